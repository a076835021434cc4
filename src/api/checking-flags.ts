// V8's defaults suit a long run. A check runs hundreds of functions for a second or so, and keeps
// most of what it promotes.

import { setFlagsFromString } from 'node:v8';

/** Each with V8's default. */
const FLAGS = [
  // Optimised code then arrives sooner, and is thrown away less often.
  ['--no-turbo-inlining', '--turbo-inlining'],
  // What the first files teach V8 about lifetimes is wrong for function bodies.
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
  ['--heap-growing-percent=900', '--heap-growing-percent=0'],
] as const;

/** Flags hold for the whole process, and V8 refuses saved bytecode until they are as they were. */
export function withCheckingFlags<Result>(work: () => Result): Result {
  for (const [flag] of FLAGS) setFlagsFromString(flag);
  try {
    return work();
  } finally {
    for (const [, flag] of FLAGS) setFlagsFromString(flag);
  }
}
