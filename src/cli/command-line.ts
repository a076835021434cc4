// The command line. Each command is defined in grammar/, and does its work in commands/.

import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { UsageError } from '../api/errors.js';
import { EXIT } from './failure.js';
import { defineBuild } from './grammar/build.js';
import { defineCheck } from './grammar/check.js';
import { defineConform } from './grammar/conform.js';
import { CURRENT_FOLDER, type Definition, type Work } from './grammar/definition.js';
import { defineDoctor } from './grammar/doctor.js';
import { defineExplain } from './grammar/explain.js';
import { defineFmt } from './grammar/fmt.js';
import { defineFuzz } from './grammar/fuzz.js';
import { defineInterp } from './grammar/interp.js';
import { defineLsp } from './grammar/lsp.js';
import { defineNew } from './grammar/new.js';
import { defineRepl } from './grammar/repl.js';
import { defineRun } from './grammar/run.js';
import { defineSetup } from './grammar/setup.js';
import { defineTest } from './grammar/test.js';
import { STDERR, STDOUT, write } from './terminal.js';

/** In the order of `prey --help`. */
const COMMANDS: Readonly<Record<string, Definition>> = {
  new: defineNew,
  run: defineRun,
  interp: defineInterp,
  repl: defineRepl,
  check: defineCheck,
  test: defineTest,
  fmt: defineFmt,
  build: defineBuild,
  explain: defineExplain,
  lsp: defineLsp,
  conform: defineConform,
  fuzz: defineFuzz,
  doctor: defineDoctor,
  setup: defineSetup,
};

/** In `prey run -- a`, `a` is for the program. Commander would take it for the path. */
function withPathBeforeArguments(args: readonly string[]): readonly string[] {
  const [command, ...rest] = args;
  const divider = rest.indexOf('--');
  if ((command !== 'run' && command !== 'interp') || divider < 0) return args;
  const hasPath = rest.slice(0, divider).some((each) => !each.startsWith('-'));
  return hasPath ? args : [command, CURRENT_FOLDER, ...rest];
}

/** What the arguments ask for, or the exit code if reading them has settled it. */
export function chooseWork(args: readonly string[]): Work | number {
  const prey = new Command('prey')
    .description('The Prey language: checker, reference interpreter and native compiler')
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => write(STDOUT, text),
      writeErr: (text) => write(STDERR, text),
    });
  let chosen: Work | undefined;
  const [first = ''] = args;
  const named = Object.hasOwn(COMMANDS, first) ? COMMANDS[first] : undefined;
  // Defining them all takes milliseconds.
  for (const define of named ? [named] : Object.values(COMMANDS)) {
    define(prey, (work) => (chosen = work));
  }

  const isCommand = first === 'help' || named !== undefined;
  if (!isCommand && existsSync(first)) {
    throw new UsageError(`\`${first}\` is not a command; did you mean \`prey run ${first}\`?`);
  }
  try {
    prey.parse(withPathBeforeArguments(args), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
    throw error;
  }
  return chosen ?? EXIT.usage;
}

/** Does what the arguments ask, and gives the exit code. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const work = chooseWork(args);
  return typeof work === 'number' ? work : work();
}
