// `prey run --watch`. Each run is a `prey run` of its own. Files are polled by name, which works
// however an editor saves them, through links, and on any file system.

import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withCompiler } from '../../api/compiler.js';
import { locateEntry, type Entry } from '../../api/entry.js';
import { causeOf } from '../../api/errors.js';
import { CLI_BUNDLE } from '../../api/installation.js';
import { findSources } from '../../api/source-files.js';
import { dieBy, INTERRUPTS } from '../signals.js';
import { notify } from '../terminal.js';

const POLL_MS = 100;
/** However many files there are, looking at them takes a small share of the time. */
const RESTS_PER_LOOK = 20;
/** A server takes the first signal as a request to finish its work, and a second as an order. */
const GRACE_MS = 1000;

/** Sums up the files that matter, so that any change to them changes the text. */
type Look = () => string;

function orCause(look: Look): string {
  try {
    return look();
  } catch (error) {
    return causeOf(error);
  }
}

function stampOf(path: string): string {
  return orCause(() => {
    const { ino, size, ctimeMs } = statSync(path);
    return `${path} ${ino} ${size} ${ctimeMs}`;
  });
}

function lookAtSources(entry: Entry): Promise<Look> {
  return withCompiler(async (compiler) => {
    const { ok } = await compiler.call('check', {
      entry,
      color: false,
      variant: { onlyDiagnostics: true },
    });
    const paths = [
      join(entry.root, entry.file),
      ...(await compiler.call('sourcePaths', undefined)),
    ];
    // The cure for an error may be a file that is not there yet.
    const others: Look = () => (ok ? '' : findSources(entry.root).map(stampOf).join());
    return () => paths.map(stampOf).join() + orCause(others);
  });
}

async function untilSaved(look: Look, before: string): Promise<void> {
  // A save may take several writes, so it is over only when two looks agree.
  for (let last = before, rest = POLL_MS; ;) {
    await sleep(rest);
    const begun = performance.now();
    const now = look();
    if (now !== before && now === last) return;
    last = now;
    rest = Math.max(POLL_MS, RESTS_PER_LOOK * (performance.now() - begun));
  }
}

/** Starts a run, and gives the function that stops it. */
function startRun(path: string, args: readonly string[]): () => Promise<void> {
  const argv = [CLI_BUNDLE, 'run', path, '--', ...args];
  const child = spawn(process.execPath, argv, { stdio: 'inherit' });
  let isStopping = false;
  const ended = new Promise<void>((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => {
      const ending = signal ? `ended by ${signal}` : `exit code ${code}`;
      if (!isStopping) notify(`${ending}; waiting for a change`);
      resolve();
    });
  });
  return async () => {
    isStopping = true;
    child.kill();
    const insisting = setInterval(() => child.kill(), GRACE_MS);
    await ended;
    clearInterval(insisting);
  };
}

export async function watchCommand(path: string, args: readonly string[]): Promise<never> {
  const entry = locateEntry(path);
  const interrupted = new Promise<NodeJS.Signals>((resolve) => {
    for (const signal of INTERRUPTS) process.on(signal, () => resolve(signal));
  });
  for (;;) {
    const look = await Promise.race([interrupted, lookAtSources(entry)]);
    if (typeof look === 'string') return dieBy(look);
    const saved = untilSaved(look, look());
    const stop = startRun(path, args);
    const signal = await Promise.race([interrupted, saved]);
    await stop();
    if (signal) return dieBy(signal);
    notify('a file has changed; running again');
  }
}
