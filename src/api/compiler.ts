import { Worker } from 'node:worker_threads';
import type { OutputSink } from '../../interpreter/index.js';
import { errorCode, OutOfMemoryError, UsageError } from './errors.js';
import { WORKER_BUNDLE } from './installation.js';
import { heapLimits, memoryLimitMb, NURSERY_MB, watchMemory } from './memory-limit.js';
import type {
  CheckJob,
  InterpretJob,
  JobInput,
  JobName,
  JobResult,
  Reply,
  WorkerSettings,
} from './protocol.js';
import { relaySignals } from './signal-relay.js';

/** What the interpreter needs for 100,000 nested Prey calls. */
const STACK_SIZE_MB = 512;

/** A job's input is nested too deeply to be copied, or holds what cannot be. */
export class UnsentError extends Error {}

interface Pending {
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly sink: OutputSink | undefined;
}

function withSignals(input: unknown): InterpretJob {
  const job = input as InterpretJob;
  return job.capture ? job : { ...job, interrupts: relaySignals() };
}

/** A worker that does the jobs of protocol.ts, one at a time, from the first on. It must be closed. */
export class Compiler {
  protected readonly limitMb = memoryLimitMb();
  protected readonly settings: WorkerSettings = { ownsProcess: false };
  private worker: Worker | undefined;
  private pending: Pending | undefined;
  private ended: { readonly reason: unknown } | undefined;

  private start(nurseryMb?: number): Worker {
    const { limitMb } = this;
    const resourceLimits = { stackSizeMb: STACK_SIZE_MB, ...heapLimits(limitMb, nurseryMb) };
    // Left to itself, a worker opens `process.stdout`, which makes a shared pipe non-blocking
    // for the program that `prey run` starts. The host's Node options are not meant for it either.
    const isolation = { stdout: true, stderr: true, execArgv: [] };
    const worker = new Worker(WORKER_BUNDLE, {
      resourceLimits,
      workerData: this.settings,
      ...isolation,
    });
    const watch = watchMemory(limitMb, () => void this.close(new OutOfMemoryError()));

    worker.on('message', (reply: Reply) => this.receive(reply));
    worker.on('error', (error) => {
      const isFull = errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      this.ended ??= { reason: isFull ? new OutOfMemoryError() : error };
    });
    // A job fails only now, when the last of its output has arrived.
    worker.on('exit', () => {
      clearInterval(watch);
      this.ended ??= { reason: new Error('the compiler thread stopped') };
      this.pending?.reject(this.ended.reason);
    });
    for (const stream of [worker.stdout, worker.stderr]) {
      stream.on('data', (chunk: Uint8Array) => process.stderr.write(chunk));
    }
    return worker;
  }

  /** Lets the worker start while this thread does something else. */
  protected startEarly(): void {
    this.worker ??= this.start();
  }

  protected get hasWorker(): boolean {
    return this.worker !== undefined;
  }

  get isAlive(): boolean {
    return this.ended === undefined;
  }

  call<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    sink?: OutputSink,
  ): Promise<JobResult<Name>> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended.reason;
      this.pending = { resolve: (result) => resolve(result as JobResult<Name>), reject, sink };
      const isOnlyCheck = name === 'check' && (input as CheckJob).variant?.onlyDiagnostics;
      const worker = (this.worker ??= this.start(
        isOnlyCheck ? NURSERY_MB.onlyChecking : undefined,
      ));
      try {
        worker.postMessage({ name, input: name === 'interpret' ? withSignals(input) : input });
      } catch (cause) {
        throw new UnsentError('a job could not be sent to the compiler thread', { cause });
      }
    });
  }

  /** Stops the worker. A job under way fails with `reason`. */
  async close(reason: unknown = new Error('the compiler is closed')): Promise<void> {
    this.ended ??= { reason };
    await this.worker?.terminate();
  }

  private receive(reply: Reply): void {
    switch (reply.kind) {
      case 'output':
        return this.pending?.sink?.write(reply.stream, reply.bytes);
      case 'done':
        return this.pending?.resolve(reply.result);
      case 'refused':
        return this.pending?.reject(new UsageError(reply.message, { cause: reply.cause }));
      case 'failed':
        return this.pending?.reject(reply.error);
    }
  }
}

export async function withCompiler<Result>(
  use: (compiler: Compiler) => Promise<Result>,
  compiler: Compiler = new Compiler(),
): Promise<Result> {
  try {
    return await use(compiler);
  } finally {
    await compiler.close();
  }
}
