import { buildAccepted, expectingBuild, variantFor } from '../../api/build.js';
import type { Compiler } from '../../api/compiler.js';
import type { Entry } from '../../api/entry.js';
import { headerFileFor } from '../../api/library-files.js';
import type { BuildOptions } from '../../api/types.js';
import { EXIT } from '../failure.js';
import { tidyOnInterrupt } from '../signals.js';
import { STDOUT, write } from '../terminal.js';

export interface BuildFlags extends Omit<BuildOptions, 'optimise'> {
  readonly O: '0' | '2';
}

export function buildCommand(path: string, { O: level, ...flags }: BuildFlags): Promise<number> {
  tidyOnInterrupt();
  const options = { ...flags, optimise: level !== '0' };
  const build = async (compiler: Compiler, entry: Entry): Promise<number> => {
    const output = await buildAccepted(compiler, entry, options);
    const files = flags.lib ? `${output} and ${headerFileFor(output)}` : output;
    if (flags.output === undefined) write(STDOUT, `built ${files}\n`);
    return EXIT.success;
  };
  return expectingBuild(options, async () => {
    // Even loading the checker is done while clang loads.
    const { whenAccepted } = await import('../accept.js');
    return whenAccepted(path, build, { variant: variantFor(flags) });
  });
}
