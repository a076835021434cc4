import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/api/installation.js';
import { copyFromProject, ECHO, run, succeeded, workspace } from '../cli/harness.js';

const SOURCES = [
  'src',
  'interpreter',
  'backend-llvm',
  'conformance/fuzz',
  'conformance/runner',
  'library',
  'runtime',
];
const TOOLING = ['bin', 'scripts', 'prey.sh', 'package.json', 'package-lock.json', 'tsconfig.json'];
const PACKAGES = join(PACKAGE_ROOT, 'node_modules');

function freshCheckout() {
  const checkout = join(workspace(), 'my chëckout');
  copyFromProject(checkout, [...SOURCES, ...TOOLING]);
  return checkout;
}

function withNpm(script: string) {
  return { PATH: `${workspace({ npm: `#!/bin/sh\n${script}\n` })}:${process.env.PATH}` };
}

test('prey.sh sets a checkout up once, from any folder, and runs the program', async () => {
  const script = join(freshCheckout(), 'prey.sh');
  const options = {
    cwd: workspace({ 'my app/Main.prey': ECHO }),
    env: withNpm(`echo "npm $1"; ln -s '${PACKAGES}' node_modules`),
  };
  expect(await run('sh', [script, 'my app', '-x', 'two words'], options)).toEqual({
    stdout: '<-x>\n<two words>\n',
    stderr: 'prey: installing the npm packages\nnpm ci\n',
    exitCode: 0,
  });
  expect(await run('sh', [script, 'my app', '--', 'a'], options)).toEqual(succeeded('<a>\n'));
  const bare = await run('sh', [script], options);
  expect(bare).toMatchObject({ stderr: expect.stringMatching(/^usage: /), exitCode: 2 });
});

test('when the packages cannot be installed, the command is printed', async () => {
  const checkout = freshCheckout();
  const failed = await run('sh', [join(checkout, 'prey.sh'), '.'], { env: withNpm('exit 1') });
  expect(failed.stderr).toContain(`\n  cd '${checkout}' && npm ci\n`);
  expect(failed.exitCode).toBe(2);
  expect(await run(join(checkout, 'bin/prey.js'), ['--version'])).toMatchObject({
    stderr: expect.stringMatching(/^prey: .*packages are missing; run npm ci.*\n$/),
    exitCode: 2,
  });
});

test('in a checkout, prey runs the current sources', async () => {
  const checkout = freshCheckout();
  fs.symlinkSync(PACKAGES, join(checkout, 'node_modules'));
  const version = () => run(join(checkout, 'bin/prey.js'), ['--version']);
  const inode = () => fs.statSync(join(checkout, 'dist/cli.cjs')).ino;
  const { stdout } = await version();

  const main = join(checkout, 'src/cli/main.ts');
  fs.writeFileSync(main, `console.log('edited');\n${fs.readFileSync(main, 'utf8')}`);
  const edited = succeeded(`edited\n${stdout}`);
  expect(await Promise.all([version(), version(), version()])).toEqual([edited, edited, edited]);
  expect(fs.readdirSync(join(checkout, 'dist'))).toEqual([
    'chunks.pack',
    'cli.cjs',
    'index.js',
    'lsp-worker.cjs',
    'sources.txt',
    'worker.cjs',
  ]);

  // A bundle begun within a clock tick of the edit is made once more.
  await version();
  const settled = inode();
  await version();
  expect(inode()).toBe(settled);

  fs.appendFileSync(main, 'const = ;\n');
  expect(await version()).toEqual({
    ...edited,
    stderr: expect.stringMatching(
      /^prey: cannot bundle .*src\/cli\/main\.ts:\d+.*previous bundle\n$/,
    ),
  });
});

test('the lockfile names no registry', () => {
  expect(fs.readFileSync(join(PACKAGE_ROOT, 'package-lock.json'), 'utf8')).not.toContain(
    '"resolved"',
  );
});
