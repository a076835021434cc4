// A worker takes as long to start as Node itself, and most small jobs are over sooner than that.
// So the command line first tries each job on its own thread. That thread has a small stack and
// nobody to watch its memory, so only a job that can be dropped without a trace is tried, and within
// limits. Once one is dropped, the worker does it and all the rest.

import type { OutputSink } from '../../interpreter/index.js';
import { Compiler, UnsentError } from './compiler.js';
import { UsageError } from './errors.js';
import { glanceAt } from './glance.js';
import type { CheckJob, InterpretJob, JobInput, JobName, JobResult } from './protocol.js';
import { within } from './time-limit.js';

const MOST_SOURCE_BYTES = 32 * 1024;
const MOST_CHECKING_MS = 1000;
/** With this much, nothing fills the heap within those times, not even V8's largest array. */
const LEAST_MEMORY_MB = 2048;

const DROPPED = Symbol('dropped');
const NO_OUTPUT: OutputSink = { write: () => undefined };

export class QuickCompiler extends Compiler {
  protected override readonly settings = { ownsProcess: true };
  private isTrying = this.limitMb >= LEAST_MEMORY_MB;
  /** The check that this thread has done and the worker has not. */
  private lastCheck: CheckJob | undefined;

  /** `willInterpret` is a guess, on which only speed depends. */
  constructor(private readonly willInterpret = false) {
    super();
  }

  override async call<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    sink?: OutputSink,
  ): Promise<JobResult<Name>> {
    if (this.isTrying && sink === undefined) {
      const result = await this.attempt(name, input);
      if (result !== DROPPED) {
        if (name === 'check') this.lastCheck = input as CheckJob;
        return result as JobResult<Name>;
      }
    }
    const { lastCheck } = this;
    [this.isTrying, this.lastCheck] = [false, undefined];
    if (lastCheck && name === 'interpret') {
      const exitCode = await this.handOver(input as InterpretJob);
      if (exitCode !== DROPPED) return exitCode as JobResult<Name>;
    }
    if (lastCheck && name !== 'check' && !(await super.call('check', lastCheck)).ok) {
      throw new UsageError('the program changed while it was being read; try again');
    }
    return super.call(name, input, sink);
  }

  /** Spares the worker a second check. */
  private async handOver(job: InterpretJob): Promise<number | typeof DROPPED> {
    const program = (await import('./jobs.js')).acceptedProgram();
    if (job.capture) return DROPPED;
    // A function cannot be sent.
    const tree = { ...program, isObservable: undefined };
    try {
      return await super.call('interpret', { ...job, tree });
    } catch (error) {
      if (error instanceof UnsentError) return DROPPED;
      throw error;
    }
  }

  private async attempt<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<unknown> {
    try {
      if (name === 'check') return await this.attemptCheck(input as CheckJob);
      const { acceptedProgram, doJob } = await import('./jobs.js');
      if (name === 'interpret') {
        if (this.hasWorker) return DROPPED;
        const { attemptRun } = await import('./quick-run.js');
        return attemptRun(acceptedProgram(), input as InterpretJob) ?? DROPPED;
      }
      const leavesNoTrace = name === 'sourcePaths' || name === 'digest' || name === 'build';
      return leavesNoTrace ? await doJob(name, input, NO_OUTPUT) : DROPPED;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      // A limit was reached. If it was a bug after all, the worker will meet it too.
      return DROPPED;
    }
  }

  private async attemptCheck(job: CheckJob): Promise<JobResult<'check'> | typeof DROPPED> {
    const { isLarge, mayRunLong } = glanceAt(job.entry, MOST_SOURCE_BYTES);
    if (isLarge) return DROPPED;
    if (this.willInterpret && mayRunLong) this.startEarly();
    const { doJob } = await import('./jobs.js');
    const limited = { ...job, mostBytes: MOST_SOURCE_BYTES };
    return within(MOST_CHECKING_MS, () => doJob('check', limited, NO_OUTPUT));
  }
}
