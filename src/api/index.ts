// The package's API. Each function takes a folder with Main.prey, or a .prey file. A program's
// errors come back as diagnostics; a bad path or a missing tool rejects with a `UsageError`.

import { buildAccepted, variantFor } from './build.js';
import { withCompiler } from './compiler.js';
import { locateEntry } from './entry.js';
import { interpretAccepted } from './interpret.js';
import type {
  BuildOptions,
  BuildResult,
  CheckResult,
  InterpretOptions,
  InterpretResult,
} from './types.js';

export { OutOfMemoryError, UsageError } from './errors.js';
export type * from './types.js';

export async function check(path: string): Promise<CheckResult> {
  const entry = locateEntry(path);
  const job = { entry, color: false, variant: { onlyDiagnostics: true } };
  return withCompiler((compiler) => compiler.call('check', job));
}

/** Runs a program in the reference interpreter, on a thread of its own, and collects its output. */
export async function interpret(
  path: string,
  { args = [], signal, trace }: InterpretOptions = {},
): Promise<InterpretResult> {
  signal?.throwIfAborted();
  const entry = locateEntry(path);
  return withCompiler(async (compiler) => {
    const stop = (): void => void compiler.close(signal?.reason);
    signal?.addEventListener('abort', stop);
    try {
      const checked = await compiler.call('check', { entry, color: false, variant: { trace } });
      const chunks: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };
      const sink = {
        write: (stream: 1 | 2, bytes: Uint8Array): unknown => chunks[stream].push(bytes),
      };
      const exitCode = checked.ok ? await interpretAccepted(compiler, args, sink) : 1;
      const text = (stream: 1 | 2): string => Buffer.concat(chunks[stream]).toString();
      return { ...checked, stdout: text(1), stderr: text(2), exitCode };
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  });
}

/** Compiles a program to native code. Unless that succeeds, an earlier output stays as it was. */
export async function build(path: string, options: BuildOptions = {}): Promise<BuildResult> {
  const entry = locateEntry(path);
  return withCompiler(async (compiler) => {
    const variant = variantFor(options);
    const checked = await compiler.call('check', { entry, color: false, variant });
    const output = checked.ok ? await buildAccepted(compiler, entry, options) : null;
    return { ...checked, output };
  });
}
