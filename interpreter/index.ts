// The reference interpreter: the executable definition of Prey.

import type { Program } from '../src/program/index.js';
import { compilerFor } from './compile/functions.js';
import { Output, type OutputSink } from './host/output.js';
import { Machine } from './machine.js';
import { Interrupts } from './network/interrupts.js';
import { asHalt, broken, Halt, OUT_OF_MEMORY, Raise } from './unwinding.js';

export { createOutputBuffer, Output, type OutputSink } from './host/output.js';
export { Interrupts } from './network/interrupts.js';
export { OpenRun } from './open-run.js';
export { isSelfContained } from './intrinsics/self-contained.js';

export interface RunOptions {
  readonly args: readonly string[];
  /** Where output goes instead of descriptors 1 and 2. */
  readonly output?: OutputSink;
  /** From `createOutputBuffer`, for a thread that may have to call `reportOutOfMemory`. */
  readonly outputBuffer?: SharedArrayBuffer;
  /** That of an `Interrupts` to which another thread offers signals. Without it, none arrives. */
  readonly interrupts?: SharedArrayBuffer | undefined;
}

/** Runs a program to its end and gives the exit code. It throws only for a bug of our own. */
export function runProgram(program: Program, options: RunOptions): number {
  const output = new Output(options.output, options.outputBuffer);
  const interrupts = new Interrupts(options.interrupts);
  const machine = new Machine(program, options.args, output, compilerFor, interrupts);
  try {
    machine.routine(program.main).call([]);
    return finish(output, new Halt(0));
  } catch (thrown) {
    const halt = asHalt(thrown);
    if (halt !== undefined) return finish(output, halt);
    finish(output, new Halt(1));
    if (thrown instanceof Raise) broken('an error left main');
    throw thrown;
  } finally {
    interrupts.release();
    for (const cleanup of machine.cleanups) cleanup();
  }
}

/**
 * Ends a run whose worker died with a full heap, from the thread that outlived it: writes what the
 * program had printed, then the error. Gives the exit code.
 */
export function reportOutOfMemory(outputBuffer: SharedArrayBuffer, output?: OutputSink): number {
  return finish(new Output(output, outputBuffer), OUT_OF_MEMORY);
}

/** Writes the output that a sink took from a run, and ends as that run would have. */
export function deliverOutput(
  pieces: readonly (readonly [stream: 1 | 2, bytes: Uint8Array])[],
  exitCode: number,
): number {
  const output = new Output(undefined);
  try {
    for (const [stream, bytes] of pieces) output.sendAll(stream, bytes);
    return exitCode;
  } catch (thrown) {
    if (thrown instanceof Halt) return finish(output, thrown);
    throw thrown;
  }
}

/** Does work that writes, and flushes. If writing fails, gives the exit code for that instead. */
export async function whileWritable<Result>(
  output: Output,
  work: () => Promise<Result> | Result,
): Promise<Result | number> {
  try {
    const result = await work();
    output.flush();
    return result;
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
    output.discard();
    return finish(output, thrown);
  }
}

function finish(output: Output, { exitCode, message }: Halt): number {
  try {
    output.flush();
    if (message !== undefined) output.writeError(`error: ${message}\n`);
    return exitCode;
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
    // Writing failed, and that is now how the run ends.
    output.discard();
    return finish(output, thrown);
  }
}
