// What the entry file suggests about a program before anything is parsed. Only speed depends on it.

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { DiskTree } from './disk-tree.js';
import type { Entry } from './entry.js';

export interface Glance {
  /** The entry and the files that it imports from its own folder are too large already. */
  readonly isLarge: boolean;
  /** One file without a loop is nearly always over before a worker could start. */
  readonly mayRunLong: boolean;
}

/** It throws if the entry alone has more than `mostBytes`. */
export function glanceAt({ root, file }: Entry, mostBytes: number): Glance {
  const bytes = new DiskTree(root, mostBytes).read(file);
  const text = bytes instanceof Buffer ? bytes.toString() : '';
  const [, imports] = /^@import\s((?:[ \t].*\s)*)/m.exec(text) ?? [];
  let size = text.length;
  const isLarge = (imports?.match(/\w+/g) ?? []).some((name) => {
    size += statSync(join(root, `${name}.prey`), { throwIfNoEntry: false })?.size ?? 0;
    return size > mostBytes;
  });
  return { isLarge, mayRunLong: imports !== undefined || /^[ \t]+(?:for|while) /m.test(text) };
}
