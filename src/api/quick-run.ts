// Interprets a program on the command line's own thread, if it is over soon. See quick-compiler.ts.

import {
  deliverOutput,
  isSelfContained,
  runProgram,
  type OutputSink,
} from '../../interpreter/index.js';
import type { Program } from '../program/index.js';
import type { InterpretJob } from './protocol.js';
import { within } from './time-limit.js';

/** A longer run loses the attempt's time, so that is kept to a share of what starting has taken. */
const RUNNING_SHARE = 0.15;

/** The exit code. If there is none, or it throws, the run has left no trace. */
export function attemptRun(
  program: Program,
  { capture, ...options }: InterpretJob,
): number | undefined {
  if (capture || !isSelfContained(program)) return undefined;
  const pieces: [1 | 2, Uint8Array][] = [];
  const output: OutputSink = { write: (stream, bytes) => void pieces.push([stream, bytes]) };
  const held = { ...options, output, outputBuffer: undefined };
  const exitCode = within(Math.ceil(process.uptime() * 1000 * RUNNING_SHARE), () =>
    runProgram(program, held),
  );
  // Running out of this thread's stack is one of the ways to end with 1.
  return exitCode === 1 ? undefined : deliverOutput(pieces, exitCode);
}
