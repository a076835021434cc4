// A cache entry is its content followed by that content's SHA-256, which linkers ignore. It appears
// by a rename, so builds that race see it whole or not at all, and damage shows in the checksum.

import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';

const CHECKSUM_BYTES = 32;

export function checksum(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

export function cacheKey(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, 24);
}

/** The content, unless the entry is missing or damaged. */
export function readEntry(entry: string): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(entry);
    const content = bytes.subarray(0, -CHECKSUM_BYTES);
    return checksum(content).equals(bytes.subarray(-CHECKSUM_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only makes the next build slower. */
export function writeEntry(entry: string, content: Uint8Array): void {
  const partial = `${entry}.${randomUUID()}`;
  try {
    fs.mkdirSync(dirname(entry), { recursive: true });
    fs.writeFileSync(partial, Buffer.concat([content, checksum(content)]));
    fs.renameSync(partial, entry);
  } catch {
    if (fs.existsSync(partial)) fs.rmSync(partial);
  }
}
