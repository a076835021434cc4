// How long a user waits for the tools, and what the smallest program costs.

import { cpSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { PACKAGE_ROOT } from '../src/api/installation.js';
import { measurePairs, ratioOf, type Pair } from './comparison.js';
import { C } from './languages.js';
import { writeLargeProgram } from './large-program.js';
import type { Meter } from './meter.js';
import { atMost, type Section, type Setting, type Target } from './section.js';
import { median } from './statistics.js';
import { markdownTable } from './table.js';

const HELLO = join(PACKAGE_ROOT, 'examples', 'hello-world');
const HELLO_IN_C = '#include <stdio.h>\nint main(void) { puts("Hello, world!"); }\n';
const LARGEST_KILOBYTES = 50;

interface Race {
  readonly what: string;
  readonly prey: readonly string[];
  readonly peer: { readonly name: string; readonly command: readonly string[] };
  readonly limit?: number;
  /** The shorter a run, the more of them it takes to see through the noise. */
  readonly pairsPerRound: number;
}

/** A copy of what npm would install. A checkout also compares its bundle with its sources. */
function installedCopy(scratch: string): string {
  const root = join(scratch, 'installed');
  const manifest = readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8');
  const { files } = JSON.parse(manifest) as { files: string[] };
  for (const name of [...files, 'package.json']) {
    cpSync(join(PACKAGE_ROOT, name), join(root, name), { recursive: true });
  }
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(root, 'node_modules'));
  return root;
}

async function races(scratch: string, binary: string): Promise<Race[]> {
  const source = join(scratch, 'hello.c');
  writeFileSync(source, HELLO_IN_C);
  const c = { name: 'C', command: await C.prepare(source, join(scratch, 'hello-c')) };
  const peer = { name: '`node -e 0`', command: [process.execPath, '-e', '0'] };
  const preyAt = (root: string): string[] => [process.execPath, join(root, 'bin', 'prey.js')];
  const checkout = preyAt(PACKAGE_ROOT);
  // This brings the bundle up to date.
  await execa(process.execPath, [...checkout.slice(1), '--version']);
  const prey = preyAt(installedCopy(scratch));
  const interp = ['interp', HELLO];
  const build = [...prey, 'build', HELLO, '-o', binary];
  const check = [...prey, 'check', writeLargeProgram(scratch, 100_000)];
  const short = { peer, pairsPerRound: 5 };
  return [
    { what: '`prey interp` of hello-world', prey: [...prey, ...interp], limit: 2, ...short },
    { what: 'the same, in a checkout', prey: [...checkout, ...interp], ...short },
    { what: '`prey build` of hello-world', prey: build, limit: 4, ...short },
    { what: '`prey check`, 100,000 lines', prey: check, limit: 25, peer, pairsPerRound: 2 },
    // Two copies of one binary differ by up to a tenth.
    { what: "hello-world's start", prey: [binary], limit: 1.1, peer: c, pairsPerRound: 30 },
  ];
}

async function run(race: Race, { meter, rounds }: Setting): Promise<Pair[]> {
  // These commands do different things, so their outputs are not compared.
  const silent: Meter = async (command) => ({ ...(await meter(command)), stdout: '' });
  // The first run fills the caches.
  await meter(race.prey);
  const commands = { prey: race.prey, twin: race.peer.command };
  return measurePairs(silent, commands, rounds * race.pairsPerRound);
}

async function sizeTarget(binary: string): Promise<Target> {
  const stripped = `${binary}-stripped`;
  await execa('strip', ['-o', stripped, binary]);
  const kilobytes = statSync(stripped).size / 1000;
  return {
    what: "hello-world's binary, stripped",
    goal: `under ${LARGEST_KILOBYTES} KB`,
    measured: `${kilobytes.toFixed(1)} KB`,
    holds: kilobytes < LARGEST_KILOBYTES,
  };
}

export const START_UP_SECTION: Section = {
  name: 'start-up',
  title: 'Start-up',
  async measure(setting) {
    const binary = join(setting.scratch, 'hello');
    const [rows, targets]: [string[][], Target[]] = [[], []];
    for (const race of await races(setting.scratch, binary)) {
      const pairs = await run(race, setting);
      const milliseconds = (side: keyof Pair): string =>
        (1000 * median(pairs.map((pair) => pair[side].seconds))).toFixed(1);
      const { what, limit, peer } = race;
      const ratio = ratioOf(pairs, 'seconds');
      if (limit !== undefined) targets.push(atMost(what, ratio, limit, peer.name));
      rows.push([what, milliseconds('prey'), peer.name, milliseconds('twin'), ratio.toFixed(2)]);
    }
    return {
      markdown: markdownTable(['what', 'Prey ms', 'peer', 'peer ms', 'time ratio'], rows),
      targets: [...targets, await sizeTarget(binary)],
    };
  },
};
