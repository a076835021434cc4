// From LLVM text to the file the user asked for. Once the cache is warm, clang runs once.

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Clang } from './clang.js';
import { compile } from './compile.js';
import { ToolchainError, withFiles } from './failure.js';
import { linkFlags, runtimeFlags, type Variant } from './flags.js';
import { link } from './link.js';
import { re2LinkArguments, usesRe2 } from './re2.js';
import { runtimeObject } from './runtime-cache.js';

export type Emit = 'executable' | 'ir' | 'asm' | 'obj';

export interface BuildOptions extends Variant {
  readonly clang: Clang;
  readonly output: string;
  readonly emit: Emit;
  /** The linker's arguments for the C libraries that the program calls. */
  readonly libraries?: readonly string[];
  readonly runtimeFolder: string;
  readonly cacheFolder: string;
  /** For this build alone. The caller removes it. */
  readonly scratchFolder: string;
}

/** Any C function that is not the runtime's, and any float operation that LLVM may turn into a call. */
const MAY_CALL_LIBM = /^declare [^@]*@(?!prey_|llvm\.(?!.*f64))|= frem /m;

export async function buildFromLlvm(generate: () => string, options: BuildOptions): Promise<void> {
  const { clang, emit } = options;
  const output = resolve(options.output);
  if (emit === 'ir') return save(output, generate());
  refuseUnsupported(options);
  // The code is generated while clang loads.
  const llvm = Promise.resolve().then(generate);
  const compiled = compile(llvm, { ...options, emit });
  if (emit !== 'executable') {
    await Promise.allSettled([compiled, llvm]);
    await llvm;
    return save(output, await compiled);
  }
  const { scratchFolder } = options;
  const prepared = llvm.then(async (text) => {
    // The end of clang's input is sent only when the event loop turns.
    await new Promise(setImmediate);
    return linkArguments(text, options);
  });
  // Neither may be left running when the other has failed.
  await Promise.allSettled([compiled, prepared]);
  const args = await prepared;
  const object = join(scratchFolder, 'program.o');
  save(object, await compiled);
  const cacheFolder = resolve(options.cacheFolder);
  await link({ clang, object, args, output, cacheFolder, scratchFolder });
}

function save(path: string, content: string | Uint8Array): void {
  withFiles('write the output', () => writeFileSync(path, content));
}

function refuseUnsupported(options: BuildOptions): void {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new ToolchainError('native builds need Linux on x86-64; use `prey interp` here');
  }
  if (options.static && options.sanitize) {
    throw new ToolchainError('the sanitizers cannot be linked statically; drop --static');
  }
}

async function linkArguments(llvm: string, options: BuildOptions): Promise<string[]> {
  const request = {
    clang: options.clang,
    flags: runtimeFlags(options),
    runtimeFolder: resolve(options.runtimeFolder),
    cacheFolder: resolve(options.cacheFolder),
    scratchFolder: options.scratchFolder,
  };
  const runtime = await runtimeObject({
    ...request,
    language: 'c',
    flags: ['-std=c11', ...request.flags],
  });
  const re2 = usesRe2(llvm) ? await re2LinkArguments(request, options.shared) : [];
  const needsLibm = re2.length > 0 || MAY_CALL_LIBM.test(llvm);
  return [runtime, ...re2, ...(options.libraries ?? []), ...linkFlags(options, needsLibm)];
}
