import { spawn } from 'node:child_process';
import type { Clang } from './clang.js';
import { explainClangFailure, ToolchainError } from './failure.js';

export interface Invocation {
  readonly args: readonly string[];
  /** If it fails to come, the tool is killed. */
  readonly input?: string | Promise<string>;
  /** Takes the tool's own temporary files, so that a killed one leaves none behind. */
  readonly scratchFolder?: string;
}

interface Ending {
  readonly code: number | null;
  readonly signal: string | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** Fails only if the tool cannot be started. */
export function runTool(path: string, { args, input, scratchFolder }: Invocation): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const child = spawn(path, args, {
      // Failures are recognised by their English text.
      env: { ...process.env, ...(scratchFolder && { TMPDIR: scratchFolder }), LC_ALL: 'C' },
    });
    const pieces: Buffer[] = [];
    child.stdout.on('data', (piece: Buffer) => pieces.push(piece));
    let stderr = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    // A tool that stops reading is about to report why.
    child.stdin.on('error', () => undefined);
    Promise.resolve(input).then(
      (text) => child.stdin.end(text),
      () => child.kill('SIGKILL'),
    );
    child.on('error', reject);
    child.on('close', (code, signal) =>
      resolve({ code, signal, stdout: Buffer.concat(pieces), stderr }),
    );
  });
}

export async function runClang(clang: Clang, invocation: Invocation): Promise<Ending> {
  const args = ['-fno-crash-diagnostics', ...invocation.args];
  const ending = await runTool(clang.path, { ...invocation, args }).catch((cause: unknown) => {
    const advice = `cannot start \`${clang.path}\`; run \`prey doctor\` to see what is missing`;
    throw new ToolchainError(advice, { cause });
  });
  if (ending.code !== 0) throw explainClangFailure({ version: clang.version, ...ending });
  return ending;
}

/** The last tool that clang would run for these arguments, and that tool's own. */
export async function plannedCommand(clang: Clang, invocation: Invocation): Promise<string[]> {
  const plan = await runClang(clang, { ...invocation, args: ['-###', ...invocation.args] });
  const lastLine = plan.stderr.trimEnd().split('\n').at(-1) ?? '';
  const words = lastLine.match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  return words.map((word) => word.slice(1, -1).replace(/\\(.)/g, '$1'));
}
