// Indentation, and recovery from errors: a failed line is dropped with all that is under it.

import * as messages from '../diagnostics/catalogue/syntax.js';
import type { Span } from '../diagnostics/source.js';
import { type Cursor, SyntaxFailure } from './cursor.js';
import type { Line, Token } from './lexer.js';

/** A list that has grown by `push` has room for 16 more items, and the tree would keep it all. */
export function compact<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

export function isDeeper(inner: string, outer: string): boolean {
  return inner.length > outer.length && inner.startsWith(outer);
}

export function indentSpan(cursor: Cursor, { start, indent }: Line): Span {
  return cursor.spanOf({ start, end: start + indent.length });
}

/** Whether `line` is deeper than `indent`. Fails if tabs and spaces leave that open. */
export function isUnder(cursor: Cursor, line: Line, indent: string): boolean {
  if (indent === line.indent || indent.startsWith(line.indent)) return false;
  if (line.indent.startsWith(indent)) return true;
  throw new SyntaxFailure(messages.mixedIndent(), indentSpan(cursor, line), true);
}

export function hasBlock(cursor: Cursor, header: Token): boolean {
  return cursor.token.first && isUnder(cursor, cursor.token.line, header.line.indent);
}

const END_OF_LINE_HINTS: ReadonlyMap<string, string> = new Map([
  [':', 'a block needs no colon: indent it under this line'],
  ['{', 'a block needs no braces: indent it under this line'],
  [')', 'there is no `(` left to close; a block call needs no `)`'],
]);

export function endLine(cursor: Cursor): void {
  if (cursor.token.first) return;
  cursor.unexpected('the end of the line', END_OF_LINE_HINTS.get(cursor.token.text));
}

/** Whether the next line is at `header`'s indent and starts with `word`. If so, enters it. */
export function atClause(cursor: Cursor, header: Token, word: string): boolean {
  const { token } = cursor;
  if (!token.first || token.text !== word || token.line.indent !== header.line.indent) return false;
  cursor.enterLine();
  return true;
}

const CLAUSES = new Map([
  ['if', ['else']],
  ['try', ['catch']],
]);

/** Skips the line of `start`, the lines under it, and the clauses and closers that belong to it. */
function skipFailedLine(cursor: Cursor, start: Token): void {
  const { lexer } = cursor;
  const sequels = [')', ']', '}', ...(CLAUSES.get(start.text) ?? [])];
  let token = start;
  do {
    token = lexer.nextLine(token);
  } while (
    isDeeper(token.line.indent, start.line.indent) ||
    (token.line.indent === start.line.indent && sequels.includes(token.text))
  );
  cursor.previousEnd = token.line.start;
  cursor.token = token;
}

/** Reads one line of a block with `rule`. Gives undefined if it failed and was skipped. */
export function recovering<Item>(cursor: Cursor, rule: () => Item): Item | undefined {
  const { token: start, layout, depth } = cursor;
  try {
    cursor.layout = { indent: start.line.indent, within: 'line', header: false };
    cursor.enterLine();
    const item = rule();
    endLine(cursor);
    return item;
  } catch (failure) {
    if (!(failure instanceof SyntaxFailure) || failure.fatal) throw failure;
    cursor.report(failure.diagnosis, failure.span);
    skipFailedLine(cursor, start);
    return undefined;
  } finally {
    cursor.layout = layout;
    cursor.depth = depth;
  }
}

/** Reads each line of the block under `header`, if there is one, while `wanted` holds. */
export function linesUnder<Item>(
  cursor: Cursor,
  header: Token,
  rule: () => Item,
  wanted: () => boolean = () => true,
): Item[] {
  endLine(cursor);
  const extents: Span[] | undefined = cursor.blocks && [];
  if (extents) cursor.blocks?.push({ header, opensAt: cursor.previousEnd, items: extents });
  if (!hasBlock(cursor, header)) return [];
  const { indent } = cursor.token.line;
  cursor.indentStep ??= indent;
  cursor.deepen();
  const items: Item[] = [];
  let misaligned = false;
  while (hasBlock(cursor, header) && wanted()) {
    const { token } = cursor;
    if (token.kind !== 'stray' && token.line.indent !== indent && !misaligned) {
      isUnder(cursor, token.line, indent);
      const continues = /^[-+*/%&|^<>?:=]/.test(token.text) && isDeeper(token.line.indent, indent);
      cursor.report(messages.badIndent(continues), cursor.spanOf(token));
      misaligned = true;
    }
    // Lines out of step are not read: what they belong to is anyone's guess.
    if (misaligned) {
      skipFailedLine(cursor, token);
      continue;
    }
    const item = recovering(cursor, rule);
    if (item !== undefined) items.push(item);
    extents?.push(cursor.spanFrom(token));
  }
  cursor.depth--;
  return compact(items);
}

/** Fails unless a block follows. An indented comment counts, as there is no empty statement. */
export function requireBlock(cursor: Cursor, header: Token, name: string = header.text): void {
  endLine(cursor);
  if (hasBlock(cursor, header)) return;
  // An odd space in the indent hides the block. That is the mistake to report.
  if (cursor.token.kind === 'stray') return;
  const gap = cursor.file.text.slice(cursor.previousEnd, cursor.token.start);
  const comments = Array.from(gap.matchAll(/\n([ \t]*)#/g), (match) => match[1] ?? '');
  if (comments.some((indent) => isDeeper(indent, header.line.indent))) return;
  cursor.fail(
    messages.missingBlock(name),
    cursor.spanOf({ ...header, end: header.start + name.length }),
  );
}

/** Reads a block that is part of an expression. The expression's line ends with it. */
export function openEnded<Result>(cursor: Cursor, opener: Token, rule: () => Result): Result {
  if (cursor.layout.within === 'string') cursor.unexpected('an expression');
  if (cursor.layout.header) cursor.fail(messages.blockInHeader(), cursor.spanOf(opener));
  const result = rule();
  cursor.openEnded = { line: opener.line, until: cursor.token.start };
  return result;
}

/** Takes the bracket that matches `opener`. */
export function closeBracket(cursor: Cursor, opener: Token, closer: string, wanted?: string): void {
  if (cursor.take(closer)) return;
  if (cursor.token.first && cursor.token.kind !== 'stray') {
    const continued = isDeeper(cursor.token.line.indent, cursor.layout.indent);
    if (!continued) cursor.fail(messages.unclosed(opener.text, closer), cursor.spanOf(opener));
  }
  cursor.unexpected(wanted ?? `\`${closer}\``);
}

/** Reads `item, item, …` and the closing bracket. A last comma is allowed. */
export function bracketed<Item>(
  cursor: Cursor,
  opener: Token,
  closer: string,
  rule: () => Item,
): Item[] {
  return inBrackets(cursor, () => {
    const items: Item[] = [];
    while (!cursor.at(closer) && cursor.continues()) {
      items.push(rule());
      if (!cursor.take(',')) break;
    }
    closeBracket(cursor, opener, closer, `\`,\` or \`${closer}\``);
    return items;
  });
}

export function inBrackets<Result>(cursor: Cursor, rule: () => Result): Result {
  return cursor.layout.within === 'string' ? rule() : cursor.within({ within: 'brackets' }, rule);
}
