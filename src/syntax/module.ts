import * as messages from '../diagnostics/catalogue/syntax.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../diagnostics/source.js';
import type * as ast from './ast.js';
import { endLine, linesUnder, recovering } from './blocks.js';
import { type BlockExtent, Cursor, type Rules, SyntaxFailure } from './cursor.js';
import { parseExpression } from './expressions.js';
import { parseMembers, parseTemplate } from './members.js';
import { CLASS_KINDS, IMPORT_ACCESS, parseModifier } from './modifiers.js';
import { SkimFailure } from './skimming.js';
import { parseBlock, parseStatement } from './statements.js';

function parseImport(cursor: Cursor): ast.Import {
  const header = cursor.token;
  const relative = cursor.take('.') !== undefined;
  const { token } = cursor;
  // A folder may have any name that a file system and a line of source both allow.
  const importName = /[\p{L}\p{M}\p{Nd}_-]+/uy;
  importName.lastIndex = token.start;
  const text = token.first ? undefined : importName.exec(cursor.file.text)?.[0];
  if (text === undefined) cursor.unexpected('a class or a folder');
  cursor.resumeAt(token.start + text.length, token.line);
  const name = { text, span: cursor.spanFrom(token) };
  if (!cursor.token.first) {
    const hint =
      'give the folder a line of its own, and indent the class under it, without `.prey`';
    cursor.unexpected('the end of the line', hint);
  }
  return { name, relative, children: linesUnder(cursor, header, () => parseImport(cursor)) };
}

interface Parts {
  imports: ast.Import[];
  modifiers: ast.Name[];
  members: ast.Member[];
  classKeyword: Span | undefined;
}

function parseTopLine(cursor: Cursor, parts: Parts): void {
  const header = cursor.token;
  if (header.kind === 'stray') cursor.unexpected('`class`');
  if (header.line.indent !== '') cursor.fail(messages.badIndent());
  if (parts.classKeyword !== undefined || !(cursor.at('class') || cursor.at('@'))) {
    // One report is enough for a file that is a script, or in another language.
    throw new SyntaxFailure(messages.outsideClass(), cursor.spanOf(header), true);
  }
  if (cursor.take('class')) {
    parts.classKeyword = cursor.spanOf(header);
    if (!cursor.token.first) {
      cursor.unexpected('the end of the line', 'a class is named by its file');
    }
    parts.members.push(...parseMembers(cursor, header, false, parseStatement));
    return;
  }
  const modifier = parseModifier(cursor, ['import', 'template', ...IMPORT_ACCESS, ...CLASS_KINDS]);
  endLine(cursor);
  if (modifier.text === 'import') {
    parts.imports.push(...linesUnder(cursor, header, () => parseImport(cursor)));
  } else if (modifier.text === 'template') {
    const parameters = parseTemplate(cursor, header);
    parts.members.push({ kind: 'template', span: modifier.span, parameters });
  } else {
    parts.modifiers.push(modifier);
  }
}

const RULES: Rules = { expression: parseExpression, block: parseBlock };

/** Parses a file. Whatever is wrong with it, there is a tree. Its blocks are added to `blocks`. */
export function parseModule(file: SourceFile, report: Report, blocks?: BlockExtent[]): ast.Module {
  const cursor = new Cursor(file, RULES, report);
  cursor.blocks = blocks;
  return readModule(cursor);
}

/**
 * Parses a file but for its functions' bodies, and adds those functions to `skimmed`. This and any
 * read of such a body throw a `SkimFailure` in place of a syntax error. Not all comments are listed.
 */
export function skimModule(file: SourceFile, skimmed: ast.FunctionNode[]): ast.Module {
  const cursor = new Cursor(file, RULES, () => {
    throw new SkimFailure();
  });
  cursor.skimmed = skimmed;
  const module = readModule(cursor);
  cursor.skimmed = undefined;
  return module;
}

function readModule(cursor: Cursor): ast.Module {
  const { file } = cursor;
  const parts: Parts = { imports: [], modifiers: [], members: [], classKeyword: undefined };
  const top = { file, start: 0, end: 0 };
  try {
    while (cursor.token.kind !== 'end') {
      recovering(cursor, () => {
        parseTopLine(cursor, parts);
      });
    }
    if (!parts.classKeyword && cursor.errors === 0) cursor.report(messages.missingClass(), top);
  } catch (failure) {
    if (!(failure instanceof SyntaxFailure)) throw failure;
    cursor.report(failure.diagnosis, failure.span);
  }
  return {
    ...parts,
    file,
    classKeyword: parts.classKeyword ?? top,
    comments: [...cursor.lexer.comments.values()],
    damaged: cursor.errors > cursor.errorsInBodies,
  };
}
