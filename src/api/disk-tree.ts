import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceTree } from '../check/host.js';
import { causeOf, errorCode } from './errors.js';

export const LARGEST_FILE_MB = 32;

/** A folder as the checker sees it. It remembers what was read, which identifies the program. */
export class DiskTree implements SourceTree {
  readonly filesRead = new Map<string, Uint8Array>();

  /** Reading more than `bytesLeft` in all throws. */
  constructor(
    readonly root: string,
    private bytesLeft: number = Infinity,
  ) {}

  read(path: string): Uint8Array | { readonly problem: string } {
    try {
      const file = join(this.root, path);
      // Reading a pipe or a device might never end.
      const stats = statSync(file);
      if (!stats.isFile()) return { problem: 'it is not an ordinary file' };
      if (stats.size > LARGEST_FILE_MB * 2 ** 20) {
        return { problem: `it is larger than ${LARGEST_FILE_MB} MB` };
      }
      if (!this.filesRead.has(path)) this.bytesLeft -= stats.size;
      if (this.bytesLeft < 0) throw new RangeError('too much source');
      const bytes = readFileSync(file);
      this.filesRead.set(path, bytes);
      return bytes;
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      return { problem: causeOf(error) };
    }
  }

  list(folder: string): readonly string[] {
    try {
      return readdirSync(join(this.root, folder));
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      return [];
    }
  }
}
