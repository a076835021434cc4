import { withClangReady } from '../../backend-llvm/toolchain/compile.js';
import { findCacheFolder } from './cache-folder.js';
import type { Compiler } from './compiler.js';
import { chooseDestination, defaultOutput, deliver } from './destination.js';
import type { Entry } from './entry.js';
import { UsageError } from './errors.js';
import { defaultLibraryFile, headerDestination, sharedLibraryFor } from './library-files.js';
import type { CheckJob, NativeSettings } from './protocol.js';
import { withScratch } from './scratch.js';
import { requireClang, type Clang } from './toolchain.js';
import type { BuildOptions } from './types.js';

/** How the program must be checked for such a build. */
export function variantFor({
  debug,
  lib,
}: Pick<BuildOptions, 'debug' | 'lib'>): CheckJob['variant'] {
  return { debug, library: lib };
}

function settingsFrom(options: BuildOptions): NativeSettings {
  if (options.static && options.sanitize) {
    throw new UsageError('a static build cannot be sanitized: the sanitizers need dynamic linking');
  }
  if (options.lib && (options.static || (options.emit ?? 'executable') !== 'executable')) {
    throw new UsageError(
      `--lib writes a shared library, so it cannot go with ${options.static ? '--static' : '--emit'}`,
    );
  }
  return {
    optimise: options.optimise ?? !options.debug,
    cpu: options.cpu,
    static: options.static ?? false,
    sanitize: options.sanitize ?? false,
    emit: options.emit ?? 'executable',
  };
}

/** Lets clang load during `work`, which is to check a program and then to build it with these options. */
export function expectingBuild<Result>(
  options: BuildOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  let settings: NativeSettings;
  let clang: Clang;
  try {
    [settings, clang] = [settingsFrom(options), requireClang()];
  } catch (error) {
    // The build meets this again, after the program's own mistakes have been shown.
    if (error instanceof UsageError) return work();
    throw error;
  }
  const { emit } = settings;
  if (emit === 'ir') return work();
  return withClangReady({ ...settings, emit, clang, shared: options.lib ?? false }, work);
}

/** Builds the program that `compiler` has just accepted, and gives the output's name. */
export async function buildAccepted(
  compiler: Compiler,
  entry: Entry,
  options: BuildOptions,
): Promise<string> {
  const common = settingsFrom(options);
  const output =
    options.output ?? (options.lib ? defaultLibraryFile(entry) : defaultOutput(entry, common.emit));
  const sources = await compiler.call('sourcePaths', undefined);
  const destination = chooseDestination(output, sources);
  const header =
    options.lib && !destination.isStream ? headerDestination(output, sources) : undefined;
  const library = options.lib ? sharedLibraryFor(output) : undefined;
  const settings = { ...common, library, sourceFolder: entry.root };
  const clang = requireClang();
  await withScratch(async (scratch) => {
    const cacheFolder = findCacheFolder() ?? scratch;
    const built = await compiler.call('build', { settings, clang, scratch, cacheFolder });
    deliver(built, destination);
    if (header) deliver(`${built}.h`, header);
  });
  return output;
}
