// From LLVM text to machine code. Clang takes longer to load than a small program takes to check and
// to compile, so it is started first, and waits for its input.

import type { Clang } from './clang.js';
import { programFlags, type Variant } from './flags.js';
import { runClang } from './run.js';

export interface CompileOptions extends Variant {
  readonly clang: Clang;
  readonly emit: 'executable' | 'asm' | 'obj';
}

interface Waiting {
  readonly command: string;
  readonly give: (llvm: Promise<string>) => void;
  readonly code: Promise<Buffer>;
}

let waiting: Waiting | undefined;

function argumentsFor(options: CompileOptions): string[] {
  const stage = options.emit === 'asm' ? '-S' : '-c';
  return [...programFlags(options), '-x', 'ir', '-', stage, '-o', '-'];
}

function commandFor(options: CompileOptions): string {
  return JSON.stringify([options.clang.path, ...argumentsFor(options)]);
}

function start(options: CompileOptions): Waiting {
  let give: Waiting['give'] = () => undefined;
  const input = new Promise<string>((resolve) => (give = resolve));
  const code = runClang(options.clang, { args: argumentsFor(options), input });
  return { command: commandFor(options), give, code: code.then(({ stdout }) => stdout) };
}

/** Keeps a clang ready during `work`, for a build with these options that it may do on this thread. */
export async function withClangReady<Result>(
  options: CompileOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  const ready = (waiting = start(options));
  // A failure is for the build to report, if one comes.
  const ended = ready.code.catch(() => undefined);
  try {
    return await work();
  } finally {
    if (waiting === ready) {
      waiting = undefined;
      ready.give(Promise.reject(new Error('nothing was built')));
      await ended;
    }
  }
}

/** The object file, or the assembly text. */
export function compile(llvm: Promise<string>, options: CompileOptions): Promise<Buffer> {
  const clang = waiting?.command === commandFor(options) ? waiting : start(options);
  if (clang === waiting) waiting = undefined;
  clang.give(llvm);
  return clang.code;
}
