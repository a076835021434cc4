// Each way in which the outside can end a command leaves a clear message and no file.

import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  BACKENDS,
  clangScript,
  filesIn,
  HELLO,
  prey,
  program,
  shell,
  startPrey,
  succeeded,
  workspace,
} from './harness.js';

/** A program with a cache and a temporary folder of its own. */
function isolated(source) {
  const [root, temporary, cache] = [workspace({ 'Main.prey': source }), workspace(), workspace()];
  const expectNoStrays = () => {
    expect(filesIn(root)).toEqual(['Main.prey']);
    expect(filesIn(temporary)).toEqual([]);
    expect(filesIn(cache).filter((path) => !CACHE_ENTRY.test(path))).toEqual([]);
  };
  return { root, env: { TMPDIR: temporary, PREY_CACHE: cache }, expectNoStrays };
}

const CACHE_ENTRY = /^(programs(\/[0-9a-f]+)?|runtime-[0-9a-f]+\.o|link-[0-9a-f]+\.json)$/;
const fatal = (message) => ({ stdout: 'start\n', stderr: `error: ${message}\n`, exitCode: 1 });
const growing = (empty, grow) =>
  program('print(`start`)', '@let', `  all = ${empty}`, 'while i = 0, true, i++', `  ${grow}`);

describe.each(BACKENDS)('prey %s', (command) => {
  test.each([
    ['computes', ['while random() < 2.0', '  continue']],
    ['sleeps', ['~sleep(600_000)']],
    ['waits for input', ['print(readLine())']],
  ])('Ctrl-C ends a program that %s', async (_, lines) => {
    const { root, env, expectNoStrays } = isolated(program('printError(`ready`)', ...lines));
    const child = startPrey(root, [command, '.'], { env, stdin: 'pipe', detached: true });
    await once(child.stderr, 'data');
    // A terminal signals the whole group.
    process.kill(-child.pid!, 'SIGINT');
    expect(await child).toMatchObject({ signal: 'SIGINT', stdout: '', stderr: 'ready\n' });
    expectNoStrays();
  });

  test.each([
    ['small vectors', growing('Vector<Vector<integer>>()', 'all.push([i, i, i])')],
    ['one vector', growing('Vector<integer>()', 'all.push(i)')],
    ['one map', growing('Map<integer, string>()', 'all.set(i, `{i}`)')],
    ['one string', growing('`é`', 'all `= all')],
    ['waiting tasks', growing('Vector<Future<void>>()', 'all.push(sleep(1000))')],
  ])('memory that fills with %s is an error', async (_, source) => {
    const { root, env, expectNoStrays } = isolated(source);
    // Node needs more address space than the program may have, so the binary is run by itself.
    const script =
      command === 'interp'
        ? 'PREY_MEMORY_MB=100 prey interp .'
        : 'prey build . -o "$OUT" && ulimit -v 200000 && "$OUT"';
    const result = await shell(root, script, { ...env, OUT: join(workspace(), 'out') });
    expect(result).toEqual(fatal('out of memory'));
    expectNoStrays();
  });

  test('endless recursion inside a task is an error, while another task waits', async () => {
    const { root, env, expectNoStrays } =
      isolated(`${program('print(`start`)', '~Future.all([dive(60_000), dive(0)])')}
    @async
    dive: Future<integer>
      @params
        delay: integer
      ~sleep(delay)
      => descend(0)

    descend: integer
      @params
        depth: integer
      => descend(depth + 1) + 1
`);
    expect(await prey(root, [command, '.'], { env })).toEqual(fatal('stack overflow'));
    expectNoStrays();
  });
});

// The real clang does its work first, so whatever it has written by then must be cleared away.
test.each([
  ['the runtime', '*" -c "*', ['build', '.']],
  ['the program', '*" ir "*', ['run', '.']],
])('a clang that is killed while it compiles %s spoils nothing', async (_, pattern, args) => {
  const { root, env, expectNoStrays } = isolated(HELLO);
  const tools = workspace({
    armed: '',
    clang: clangScript(`"$CLANG" "$@" || exit
case " $* " in ${pattern}) [ -e "$(dirname "$0")/armed" ] || exit 0 ;; *) exit 0 ;; esac
while [ "$1" != -o ]; do shift; done; [ "$2" = - ] || truncate -s 100 "$2"; kill -9 $$`),
  });
  const options = { env: { ...env, PREY_CLANG: join(tools, 'clang') } };
  expect(await prey(root, args, options)).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/^error: clang was stopped[^\n]*\n$/),
    exitCode: 2,
  });
  expectNoStrays();
  fs.rmSync(join(tools, 'armed'));
  expect(await prey(root, ['run', '.'], options)).toEqual(succeeded('hello\n'));
});
