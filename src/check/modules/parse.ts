import * as messages from '../../diagnostics/catalogue/programs.js';
import type { Span } from '../../diagnostics/source.js';
import { decode } from '../../syntax/decode.js';
import { parseModule, skimModule } from '../../syntax/module.js';
import { declareClass } from '../classes/declaration.js';
import type { Context } from '../context.js';
import type { ClassDecl } from '../symbols.js';

/** Reads the class in a file. `wantedAt` is where to report a file that cannot be read. */
export function readClass(
  context: Context,
  tree: 'program' | 'library',
  path: string,
  wantedAt: Span = { file: { path, text: '' }, start: 0, end: 0 },
): ClassDecl | undefined {
  const bytes = context.sources[tree].read(path);
  if (!(bytes instanceof Uint8Array)) {
    context.reportAsWritten(messages.unreadable(path, bytes.problem), wantedAt);
    return undefined;
  }
  const inLibrary = tree === 'library';
  const file = decode(inLibrary ? `<library>/${path}` : path, bytes, context.reportAsWritten);
  if (file === undefined) return undefined;
  if (inLibrary) context.libraryFiles.add(file);
  const folder = path.split('/');
  const name = (folder.pop() ?? '').replace(/\.prey$/i, '');
  const { skimmed } = context;
  // The tests confirm the library's bodies.
  const module = skimmed
    ? skimModule(file, inLibrary ? [] : skimmed)
    : parseModule(file, context.reportAsWritten);
  return declareClass({ context, name, module, folder, inLibrary });
}
