// Builds dist/ from the sources. Any number of processes may do so at once: each output stands
// alone, appears by a rename, and carries as its modification time the moment its build began.
// So whichever build lands last, an edit that it missed is newer than it.

import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundledAt, isStale, SOURCE_LIST } from './freshness.cjs';
import { pack } from './pack.js';

const root = resolve(fileURLToPath(import.meta.url), '../..');
const dist = join(root, 'dist');

/** Where a process or a thread starts. Each gets a copy of the launcher, as dist/NAME.cjs. */
const ENTRIES = {
  cli: 'src/cli/main.ts',
  worker: 'src/api/worker.ts',
  'lsp-worker': 'src/lsp/worker.ts',
};

const OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  write: false,
  metafile: true,
  logLevel: 'silent',
  platform: 'node',
  target: 'node20',
  format: 'esm',
  external: [
    'diff',
    'execa',
    'koffi',
    're2js',
    'vscode-languageserver',
    'vscode-languageserver-textdocument',
  ],
};

/** What decides the bundle without being part of it. The lockfile stands for the packages. */
const RECIPE = [
  'package-lock.json',
  'scripts/bundle.js',
  'scripts/bytecode.js',
  'scripts/launcher.cjs',
  'scripts/pack.js',
];

// File times come from a coarser clock than Date.now.
const CLOCK_SLACK_MS = 20;

function publish(name, contents, begun) {
  const temporary = join(dist, `.${name}.${process.pid}`);
  try {
    fs.writeFileSync(temporary, contents);
    fs.utimesSync(temporary, begun, begun);
    fs.renameSync(temporary, join(dist, name));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

export async function bundle() {
  const begun = new Date(Date.now() - CLOCK_SLACK_MS);
  const esbuild = await import('esbuild');
  const [packed, api] = await Promise.all([
    pack(esbuild, { ...OPTIONS, entryPoints: ENTRIES }),
    esbuild.build({ ...OPTIONS, entryPoints: ['src/api/index.ts'] }),
  ]);
  const launcher = fs.readFileSync(join(root, 'scripts/launcher.cjs'));
  fs.mkdirSync(dist, { recursive: true });
  const inputs = new Set([...packed.inputs, ...Object.keys(api.metafile.inputs)]);
  const sources = [...RECIPE, ...inputs].filter((path) => !path.includes('node_modules/'));
  publish(SOURCE_LIST, sources.join('\n'), begun);
  publish('chunks.pack', packed.bytes, begun);
  publish('index.js', api.outputFiles[0].contents, begun);
  for (const name of Object.keys(ENTRIES)) publish(`${name}.cjs`, launcher, begun);
}

export async function refresh() {
  if (isStale()) await bundle();
}

function causeOf(error) {
  if (error.code === 'ERR_MODULE_NOT_FOUND') return `packages are missing; run npm ci in ${root}`;
  const [first] = error.errors ?? [];
  if (first === undefined) return error.message.split('\n')[0];
  return first.location
    ? `${first.location.file}:${first.location.line}: ${first.text}`
    : first.text;
}

export function describeFailure(error) {
  return `cannot bundle the sources (${causeOf(error)})`;
}

/** Refreshes the bundles, or says why not. The result is whether there are any to run. */
export async function refreshOrWarn() {
  try {
    await refresh();
    return true;
  } catch (error) {
    const usable = bundledAt() > 0;
    const outcome = usable ? 'running the previous bundle' : 'there is nothing to run';
    fs.writeSync(2, `prey: ${describeFailure(error)}; ${outcome}\n`);
    return usable;
  }
}
