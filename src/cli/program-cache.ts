// The executables that `prey run` keeps. Each is a cache entry as in toolchain/cache-entry.ts, named
// by a digest of all that went into it. The loader ignores the checksum at its end.

import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheKey, checksum, readEntry } from '../../backend-llvm/toolchain/cache-entry.js';
import { clangIdentity } from '../../backend-llvm/toolchain/clang.js';
import { runtimeSources } from '../../backend-llvm/toolchain/runtime-cache.js';
import { replaceFile } from '../api/destination.js';
import { RUNTIME_FOLDER } from '../api/installation.js';
import type { Clang } from '../api/toolchain.js';

const KEEP_UNUSED_MS = 30 * 24 * 60 * 60 * 1000;
const ENTRY_NAME = /^[0-9a-f]{24}$/;

export function entryPath(cacheFolder: string, programDigest: string, clang: Clang): string {
  const { names, contents } = runtimeSources(RUNTIME_FOLDER);
  const settings = [programDigest, clangIdentity(clang), process.platform, process.arch, names];
  return join(cacheFolder, 'programs', cacheKey([JSON.stringify(settings), ...contents]));
}

/** Whether the entry is there and whole. If so, it counts as used now. */
export function claimEntry(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    if (!readEntry(path)) return false;
    fs.utimesSync(path, new Date(), new Date());
    return true;
  } catch {
    return false;
  }
}

/** Stores a copy of `built`, and says whether the cache took it. */
export function storeEntry(path: string, built: string): boolean {
  try {
    fs.appendFileSync(built, checksum(fs.readFileSync(built)));
    fs.mkdirSync(dirname(path), { recursive: true });
    if (fs.existsSync(`${path}/`)) fs.rmSync(path, { recursive: true, force: true });
    replaceFile(path, built);
    dropUnusedEntries(dirname(path));
    return claimEntry(path);
  } catch {
    return false;
  }
}

function dropUnusedEntries(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((each) => ENTRY_NAME.test(each))) {
    const path = join(folder, name);
    const used = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (used < Date.now() - KEEP_UNUSED_MS) fs.rmSync(path, { recursive: true, force: true });
  }
}
