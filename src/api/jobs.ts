// The jobs of protocol.ts, done on the thread that calls them.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { OutputSink } from '../../interpreter/index.js';
import { checkProgram } from '../check/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { renderDiagnostics } from '../diagnostics/render.js';
import type { Program } from '../program/index.js';
import { TEST_VARIABLE } from '../program/test-records.js';
import { InstalledLibraries } from './c-libraries/index.js';
import { DiskTree } from './disk-tree.js';
import { UsageError } from './errors.js';
import { LIBRARY_FOLDER, RUNTIME_FOLDER } from './installation.js';
import { plainDiagnostic } from './plain-diagnostic.js';
import type { JobInput, JobName, Jobs } from './protocol.js';

/** Supplied by scripts/launcher.cjs. */
declare const BUNDLE_DIGEST: string;

interface Checked {
  readonly program: Program | undefined;
  readonly entryFile: string;
  readonly trees: readonly DiskTree[];
  readonly cLibraries?: InstalledLibraries;
}

const NOTHING_CHECKED: Checked = { program: undefined, entryFile: '', trees: [] };
let checked = NOTHING_CHECKED;

export function acceptedProgram(): Program {
  if (checked.program === undefined) throw new Error('no program has passed the check');
  return checked.program;
}

/** Where the job under way sends the output that it captures. */
let output: OutputSink;

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

const jobs: Jobs = {
  check({ entry, color, variant, mostBytes }) {
    checked = NOTHING_CHECKED;
    const [own, library] = [new DiskTree(entry.root, mostBytes), new DiskTree(LIBRARY_FOLDER)];
    const cLibraries = new InstalledLibraries(entry.root);
    const sources = { program: own, library, entry: entry.file, cLibraries, variant };
    const { diagnostics, program } = checkProgram(sources);
    checked = { program, entryFile: entry.file, trees: [own, library], cLibraries };
    return {
      ok: variant?.onlyDiagnostics ? !diagnostics.some(isError) : program !== undefined,
      root: entry.root,
      diagnostics: diagnostics.map(plainDiagnostic),
      rendered: renderDiagnostics(diagnostics, { color }),
    };
  },

  sourcePaths() {
    return checked.trees.flatMap(({ root, filesRead }) =>
      Array.from(filesRead.keys(), (path) => join(root, path)),
    );
  },

  digest() {
    const { entryFile, trees } = checked;
    const hash = createHash('sha256').update(`${BUNDLE_DIGEST}\0${entryFile}\0`);
    for (const { filesRead } of trees) {
      hash.update(`${filesRead.size}\0`);
      for (const [path, bytes] of filesRead) {
        hash.update(`${path}\0${bytes.length}\0`).update(bytes);
      }
    }
    return hash.update(checked.cLibraries?.fingerprint() ?? '').digest('hex');
  },

  async interpret({ capture, ...options }) {
    const { runProgram } = await import('../../interpreter/index.js');
    return runProgram(acceptedProgram(), capture ? { ...options, output } : options);
  },

  async interpretCounting() {
    const { runProgram } = await import('../../interpreter/index.js');
    const { withCounting } = await import('./node-counts.js');
    return withCounting(acceptedProgram(), (program) => runProgram(program, { args: [], output }));
  },

  async checkTests(job) {
    const { program, ...result } = (await import('./tests-job.js')).programOfTests(job);
    checked = { ...NOTHING_CHECKED, program };
    return result;
  },

  chooseTest(index) {
    process.env[TEST_VARIABLE] = String(index);
  },

  async format(job) {
    return (await import('./format-job.js')).formatBytes(job);
  },

  async repl(job) {
    return (await import('./repl-job.js')).doReplJob(job);
  },

  async build({ settings, clang, scratch, cacheFolder }) {
    const { buildNative, ToolchainError } = await import('../../backend-llvm/index.js');
    const places = { output: join(scratch, 'output'), runtimeFolder: RUNTIME_FOLDER, cacheFolder };
    try {
      await buildNative(acceptedProgram(), {
        ...settings,
        ...places,
        scratchFolder: scratch,
        clang,
      });
      return places.output;
    } catch (error) {
      if (!(error instanceof ToolchainError)) throw error;
      throw new UsageError(error.message, { cause: error.cause });
    }
  },
};

export function doJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  sink: OutputSink,
): ReturnType<Jobs[Name]> {
  const table: { [Each in JobName]: (input: JobInput<Each>) => unknown } = jobs;
  output = sink;
  return table[name](input) as ReturnType<Jobs[Name]>;
}
