// The thread that checks, interprets and builds. All three recurse as deeply as a program nests,
// and only a worker's stack can be made large enough.

import { parentPort, workerData } from 'node:worker_threads';
import { runProgram, type OutputSink } from '../../interpreter/index.js';
import { supplyDoors } from '../../interpreter/speed/engine.js';
import { observableAmong } from '../program/index.js';
import { withCheckingFlags } from './checking-flags.js';
import { UsageError } from './errors.js';
import type { InterpretJob, Reply, Request, WorkerSettings } from './protocol.js';

const { ownsProcess } = workerData as WorkerSettings;

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

const toParent: OutputSink = { write: (stream, bytes) => reply({ kind: 'output', stream, bytes }) };

async function perform({ name, input }: Request): Promise<unknown> {
  if (name === 'interpret') {
    const { tree, ...options } = input as InterpretJob;
    // This needs no checker, so none is loaded.
    if (tree?.observableCores) {
      return runProgram({ ...tree, isObservable: observableAmong(tree.observableCores) }, options);
    }
  }
  const { doJob } = await import('./jobs.js');
  const work = (): unknown => doJob(name, input, toParent);
  return name === 'check' && ownsProcess ? withCheckingFlags(work) : work();
}

async function serve(request: Request): Promise<void> {
  try {
    reply({ kind: 'done', result: await perform(request) });
  } catch (error) {
    if (!(error instanceof UsageError)) return reply({ kind: 'failed', error });
    reply({ kind: 'refused', message: error.message, cause: error.cause });
  }
}

supplyDoors(ownsProcess);
parentPort?.on('message', (request: Request) => void serve(request));
