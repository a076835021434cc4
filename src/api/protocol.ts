// What passes between a `Compiler` and its worker. The typed tree stays in the worker: `check`
// leaves it there, and the other jobs use it.

import type { Clang, SharedLibrary } from '../../backend-llvm/index.js';
import type { Variant } from '../check/host.js';
import type { Program } from '../program/index.js';
import type { Entry } from './entry.js';
import type { FormatJob, FormatResult } from './format-job.js';
import type { ReplJob, ReplResult } from './repl-job.js';
import type { CheckedTests, TestsJob } from './tests-job.js';
import type { CheckResult, Emit } from './types.js';

export interface NativeSettings {
  readonly optimise: boolean;
  readonly cpu?: 'baseline' | 'native' | undefined;
  readonly static: boolean;
  readonly sanitize: boolean;
  readonly emit: Emit;
  /** For a program that was checked for debugging. */
  readonly sourceFolder?: string | undefined;
  /** For one that was checked as a library. */
  readonly library?: SharedLibrary | undefined;
}

export const OPTIMISED_EXECUTABLE: NativeSettings = {
  optimise: true,
  static: false,
  sanitize: false,
  emit: 'executable',
};

export interface CheckJob {
  readonly entry: Entry;
  readonly color: boolean;
  readonly variant?: Variant | undefined;
  /** The job throws as soon as the program's own files prove larger than this. */
  readonly mostBytes?: number;
}

export interface InterpretJob {
  readonly args: readonly string[];
  /** Shared, so that output survives a worker whose heap fills up. */
  readonly outputBuffer: SharedArrayBuffer;
  /** Whether to send the output back as messages, and not to the descriptors. */
  readonly capture: boolean;
  /** The `Compiler` adds this if the output is not captured, which makes the process the run's own. */
  readonly interrupts?: SharedArrayBuffer;
  /** A program that another thread has checked. Its output is not captured. */
  readonly tree?: Omit<Program, 'isObservable'>;
}

export interface BuildJob {
  readonly settings: NativeSettings;
  readonly clang: Clang;
  /** A folder that the caller removes. It takes the output and every temporary file. */
  readonly scratch: string;
  readonly cacheFolder: string;
}

export interface Jobs {
  check(job: CheckJob): CheckResult;
  /** The absolute path of every file that the check read. */
  sourcePaths(job: undefined): readonly string[];
  /** A digest of all that decides the program's meaning: its sources, library and compiler. */
  digest(job: undefined): string;
  /** Gives the exit code. */
  interpret(job: InterpretJob): Promise<number>;
  /** The same, in the form that node-counts.ts describes. Output is always captured. */
  interpretCounting(job: undefined): Promise<number>;
  /** In place of `check`: leaves a program that runs one of some tests. */
  checkTests(job: TestsJob): Promise<CheckedTests>;
  /** Says which of them `interpret` is to run. */
  chooseTest(index: number): void;
  format(job: FormatJob): Promise<FormatResult>;
  /** Begins a session of the REPL, or goes on with it. */
  repl(job: ReplJob): Promise<ReplResult>;
  /** Gives the path of the output. */
  build(job: BuildJob): Promise<string>;
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export interface WorkerSettings {
  /** Whether the process is ours, so that V8 may be set up for interpreting. */
  readonly ownsProcess: boolean;
}

export interface Request<Name extends JobName = JobName> {
  readonly name: Name;
  readonly input: JobInput<Name>;
}

export type Reply =
  | { readonly kind: 'output'; readonly stream: 1 | 2; readonly bytes: Uint8Array }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'refused'; readonly message: string; readonly cause: unknown }
  | { readonly kind: 'failed'; readonly error: unknown };
