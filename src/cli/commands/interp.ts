import { interpretAccepted } from '../../api/interpret.js';
import { whenAccepted } from '../accept.js';

export interface InterpFlags {
  readonly trace?: boolean;
}

export function interpCommand(
  path: string,
  args: readonly string[],
  { trace }: InterpFlags,
): Promise<number> {
  return whenAccepted(path, (compiler) => interpretAccepted(compiler, args), {
    variant: { trace },
    willInterpret: true,
  });
}
