import { withCompiler, type Compiler } from '../api/compiler.js';
import { locateEntry, type Entry } from '../api/entry.js';
import type { CheckJob } from '../api/protocol.js';
import { QuickCompiler } from '../api/quick-compiler.js';
import { EXIT } from './failure.js';
import { hasColor, isTerminal, STDERR, write } from './terminal.js';

/**
 * How every command starts: checks a program and shows its diagnostics. If there is no error,
 * the exit code is that of `proceed`.
 */
export async function whenAccepted(
  path: string,
  proceed: (compiler: Compiler, entry: Entry) => Promise<number> | number,
  { variant, willInterpret }: { variant?: CheckJob['variant']; willInterpret?: boolean } = {},
): Promise<number> {
  const entry = locateEntry(path);
  return withCompiler(async (compiler) => {
    const { ok, rendered, diagnostics } = await compiler.call('check', {
      entry,
      variant,
      color: hasColor(STDERR),
    });
    write(STDERR, rendered);
    const code = diagnostics.find(({ severity }) => severity === 'error')?.code;
    // Only a person needs the pointer, and logs stay the same from every command.
    if (code && isTerminal(STDERR)) write(STDERR, `\nFor more, try \`prey explain ${code}\`.\n`);
    return ok ? proceed(compiler, entry) : EXIT.failure;
  }, new QuickCompiler(willInterpret));
}
