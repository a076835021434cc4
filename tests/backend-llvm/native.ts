import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { buildNative, findClang } from '../../backend-llvm/index.js';

export const runtimeFolder = fileURLToPath(new URL('../../runtime', import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), 'prey native é '));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let outputs = 0;

export async function build(program, options = {}) {
  const output = join(folder, `output ${outputs++}`);
  await buildNative(program, {
    clang: findClang(),
    output,
    optimise: true,
    static: false,
    sanitize: false,
    emit: 'executable',
    runtimeFolder,
    cacheFolder: join(folder, 'cache'),
    scratchFolder: mkdtempSync(join(folder, 'scratch ')),
    ...options,
  });
  return output;
}

export function run(path, env = {}) {
  const { stdout, stderr, status } = spawnSync(path, {
    encoding: 'utf8',
    env,
    timeout: 60_000,
    maxBuffer: 1 << 28,
  });
  return { stdout, stderr, status };
}

/** Runs under the sanitizers, and adds the number of objects that were left. */
export async function audit(program) {
  const path = await build(program, { optimise: false, sanitize: true });
  const result = run(path, { PREY_AUDIT_FILE: `${path}.audit` });
  return {
    ...result,
    live: result.status === 0 ? readFileSync(`${path}.audit`, 'utf8') : undefined,
  };
}
