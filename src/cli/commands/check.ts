import { check } from '../../api/index.js';
import { whenAccepted } from '../accept.js';
import { EXIT } from '../failure.js';
import { STDOUT, write } from '../terminal.js';

export interface CheckFlags {
  readonly json?: boolean;
}

/** Changes only when a key is removed or changes its meaning. */
const JSON_VERSION = 1;

export async function checkCommand(path: string, { json }: CheckFlags): Promise<number> {
  if (!json) return whenAccepted(path, () => EXIT.success, { variant: { onlyDiagnostics: true } });
  const { ok, root, diagnostics } = await check(path);
  write(STDOUT, `${JSON.stringify({ version: JSON_VERSION, ok, root, diagnostics }, null, 2)}\n`);
  return ok ? EXIT.success : EXIT.failure;
}
