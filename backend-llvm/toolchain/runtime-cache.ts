// Compiles the runtime once for each compiler, set of flags and content.

import * as fs from 'node:fs';
import { join } from 'node:path';
import { cacheKey, readEntry, writeEntry } from './cache-entry.js';
import { type Clang, clangIdentity } from './clang.js';
import { withFiles } from './failure.js';
import { runClang } from './run.js';

export interface RuntimeRequest {
  readonly clang: Clang;
  /** Picks the sources: the `.c` files or the `.cc` files. */
  readonly language: 'c' | 'c++';
  readonly flags: readonly string[];
  readonly runtimeFolder: string;
  readonly cacheFolder: string;
  readonly scratchFolder: string;
}

/** The path of the runtime's object file. */
export async function runtimeObject(request: RuntimeRequest): Promise<string> {
  const { clang, language, flags, runtimeFolder, cacheFolder, scratchFolder } = request;
  const { names, contents } = withFiles(`read Prey's runtime in ${runtimeFolder}`, () =>
    runtimeSources(runtimeFolder),
  );
  const key = cacheKey([JSON.stringify([clangIdentity(clang), flags, names]), ...contents]);
  const entry = join(cacheFolder, `runtime-${key}.o`);
  if (readEntry(entry)) return entry;

  // As one translation unit, the runtime costs one process and inlines across its files.
  const input = names
    .filter((name) => name.endsWith(language === 'c' ? '.c' : '.cc'))
    .map((name) => `#include "${name}"\n`)
    .join('');
  const built = join(scratchFolder, `runtime-${language}.o`);
  const args = [...flags, '-iquote', runtimeFolder, '-c', '-x', language, '-', '-o', built];
  await runClang(clang, { args, input, scratchFolder });
  writeEntry(
    entry,
    withFiles("read the runtime's object file", () => fs.readFileSync(built)),
  );
  return readEntry(entry) ? entry : built;
}

export function runtimeSources(folder: string): { names: string[]; contents: Buffer[] } {
  const all = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const names = all.filter((name) => /\.(c|cc|h)$/.test(name)).sort();
  return { names, contents: names.map((name) => fs.readFileSync(join(folder, name))) };
}
