import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import {
  BROKEN,
  clangScript,
  filesIn,
  HELLO,
  prey,
  refused,
  run,
  shell,
  startPrey,
  succeeded,
  workspace,
} from './harness.js';

const read = (...path: string[]) => fs.readFileSync(join(...path), 'latin1');

test('the output is named after the program, and steps aside for its folder', async () => {
  const root = workspace({ 'app/Main.prey': HELLO, 'tool.prey': HELLO });
  expect(await prey(root, ['build', 'app'])).toEqual(succeeded('built app.out\n'));
  expect(await run(join(root, 'app.out'))).toEqual(succeeded('hello\n'));
  expect(await prey(root, ['build', 'tool.prey', '-O0'])).toEqual(succeeded('built tool\n'));
  expect(await run(join(root, 'tool'))).toEqual(succeeded('hello\n'));
  const inside = await prey(join(root, 'app'), ['build', 'Main.prey', '--emit', 'ir']);
  expect(inside).toEqual(succeeded('built app.ll\n'));
});

test.each([
  ['ir', 'tool.ll', /^define /m],
  ['asm', 'tool.s', /^\s+\.text/m],
  ['obj', 'tool.o', /^\x7fELF/],
])('--emit %s writes %s and nothing else', async (kind, name, content) => {
  const root = workspace({ 'tool.prey': HELLO });
  const built = await prey(root, ['build', 'tool.prey', '--emit', kind]);
  expect(built).toEqual(succeeded(`built ${name}\n`));
  expect(read(root, name)).toMatch(content);
  expect(filesIn(root)).toEqual([name, 'tool.prey'].sort());
});

test('-O0, --static and --sanitize each change the output', async () => {
  const root = workspace({ 'Main.prey': HELLO });
  const build = async (...flags: string[]) => {
    expect(await prey(root, ['build', '.', '-o', 'out', ...flags])).toEqual(succeeded(''));
    expect(await run(join(root, 'out'))).toEqual(succeeded('hello\n'));
    return read(root, 'out');
  };
  const traits = (binary: string) =>
    ['/ld-linux-x86-64', '__asan_init'].map((t) => binary.includes(t));
  const plain = await build();
  expect(traits(plain)).toEqual([true, false]);
  expect((await build('-O0')) === plain).toBe(false);
  expect(traits(await build('--static'))).toEqual([false, false]);
  expect(traits(await build('--sanitize'))).toEqual([true, true]);
});

test.each([
  ['Main.prey', 'a .prey file is a source'],
  ['New.prey', 'a .prey file is a source'],
  ['soft', 'a .prey file is a source'],
  ['hard', "it is a link to one of the program's sources"],
  ['folder', 'it is a folder; give a file name'],
  ['folder-link', 'it is a folder; give a file name'],
  ['new/', 'it is a folder; give a file name'],
  ['nowhere/out', 'no such file or folder'],
])('-o %s is refused', async (output, reason) => {
  const root = workspace({ 'Main.prey': HELLO, 'folder/kept': '' });
  fs.symlinkSync('Main.prey', join(root, 'soft'));
  fs.linkSync(join(root, 'Main.prey'), join(root, 'hard'));
  fs.symlinkSync('folder', join(root, 'folder-link'));
  const before = filesIn(root);
  const result = await prey(root, ['build', '.', '-o', output]);
  expect(result).toEqual(refused(`cannot write \`${output}\`: ${reason}`));
  expect(read(root, 'Main.prey')).toBe(HELLO);
  expect(filesIn(root)).toEqual(before);
});

test('a link or a pipe is written through, not replaced', async () => {
  const root = workspace({ 'Main.prey': HELLO, target: 'old' });
  fs.symlinkSync('target', join(root, 'link'));
  await prey(root, ['build', '.', '--emit', 'ir', '-o', 'link']);
  expect(fs.readlinkSync(join(root, 'link'))).toBe('target');
  expect(read(root, 'target')).toContain('define ');

  const script = 'mkfifo pipe; timeout 60 cat pipe & prey build . --emit ir -o pipe; wait';
  expect((await shell(root, script)).stdout).toContain('define ');
  expect(fs.statSync(join(root, 'pipe')).isFIFO()).toBe(true);
});

function failingBuild(clangBody: string) {
  const root = workspace({ 'app/Main.prey': HELLO, 'app/bad.prey': BROKEN, 'app/out': 'earlier' });
  const [app, temporary, cache] = ['app', 'tmp', 'cache'].map((name) => join(root, name));
  fs.mkdirSync(temporary);
  fs.writeFileSync(join(root, 'clang'), clangScript(clangBody), { mode: 0o755 });
  return {
    app,
    env: { PREY_CLANG: join(root, 'clang'), TMPDIR: temporary, PREY_CACHE: cache },
    expectNoTrace() {
      expect(read(app, 'out')).toBe('earlier');
      expect(filesIn(app)).toEqual(['Main.prey', 'bad.prey', 'out']);
      expect(filesIn(temporary)).toEqual([]);
      expect(fs.existsSync(cache) ? filesIn(cache) : []).toEqual([]);
    },
  };
}

const WRITE_HALF =
  'cat > /dev/null; while [ "$1" != -o ]; do shift; done; ' +
  'if [ "$2" = - ]; then echo half; else echo half > "$2"; fi';

test('a failed build leaves the earlier output, and no other file', async () => {
  const { app, env, expectNoTrace } = failingBuild(`${WRITE_HALF}; kill -9 $$`);
  expect((await prey(app, ['build', 'bad.prey', '-o', 'out'], { env })).exitCode).toBe(1);
  expect(await prey(app, ['build', '.', '-o', 'out', '--emit', 'obj'], { env })).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/^error: clang was stopped[^\n]*\n$/),
    exitCode: 2,
  });
  expectNoTrace();
});

test.each([[['build', '.', '-o', 'out']], [['run', '.']], [['conform', '.']]])(
  'Ctrl-C during prey %j leaves no file behind',
  async (args) => {
    const { app, env, expectNoTrace } = failingBuild(`${WRITE_HALF}; touch "$0.busy"; sleep 60`);
    fs.writeFileSync(join(app, 'bad.prey'), HELLO);
    const child = startPrey(app, args, { env, detached: true });
    await vi.waitUntil(() => fs.existsSync(`${env.PREY_CLANG}.busy`), { timeout: 60_000 });
    // A terminal signals the whole group.
    process.kill(-child.pid!, 'SIGINT');
    expect(await child).toMatchObject({ signal: 'SIGINT', stdout: '', stderr: '' });
    expectNoTrace();
  },
);

test('a missing or unusable clang exits 2', async () => {
  const root = workspace({ 'Main.prey': HELLO });
  for (const command of ['build', 'conform']) {
    expect(await prey(root, [command, '.'], { env: { PATH: root, PREY_CLANG: '' } })).toEqual(
      refused('native code needs clang 14 or newer; `prey doctor` says how to get it'),
    );
  }
  const result = await prey(root, ['run', '.'], { env: { PREY_CLANG: join(root, 'none') } });
  expect(result).toMatchObject({
    stderr: expect.stringMatching(/^error: PREY_CLANG/),
    exitCode: 2,
  });
});
