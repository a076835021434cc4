// Numbers, strings, HTML and regexes.

import * as messages from '../diagnostics/catalogue/syntax.js';
import type { Expression, ExpressionOf } from './ast.js';
import { compact, isUnder, openEnded } from './blocks.js';
import { type Cursor, SyntaxFailure } from './cursor.js';
import { type Line, matchAt, type Token } from './lexer.js';

const INTEGER = /^(?:\d+(?:_\d+)*|0x[\da-fA-F]+(?:_[\da-fA-F]+)*|0b[01]+(?:_[01]+)*)$/;
const FLOAT = /^\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][+-]?\d+)?$/;

/** A short one is exact as a number, and V8 reads numbers several times as fast. */
function integerOf(digits: string): bigint {
  return BigInt(digits.length < 10 ? Number(digits) : digits);
}

export function parseNumber(cursor: Cursor): Expression {
  const { text } = cursor.token;
  const span = cursor.spanOf(cursor.advance());
  const digits = text.includes('_') ? text.replaceAll('_', '') : text;
  if (INTEGER.test(text)) return { kind: 'integer', span, value: integerOf(digits) };
  if (FLOAT.test(text)) return { kind: 'float', span, value: Number(digits) };
  return cursor.fail(messages.badNumber(text), span);
}

const REGEX = /\/(?:[^\\/[\n]|\\[^\n]|\[\^?\]?(?:\[:\^?\w+:\]|[^\\\]\n]|\\[^\n])*\])+\//y;
const FLAGS = /\w*/y;

export function parseRegex(cursor: Cursor): Expression {
  const { start, line } = cursor.token;
  const literal = matchAt(REGEX, cursor.file.text, start);
  if (literal === undefined) cursor.fail(messages.unclosed('/', '/'));
  const flags = matchAt(FLAGS, cursor.file.text, start + literal.length) ?? '';
  cursor.resumeAt(start + literal.length + flags.length, line);
  return { kind: 'regex', span: cursor.spanFrom({ start }), pattern: literal.slice(1, -1), flags };
}

type Parts = (string | Expression)[];

function addText(parts: Parts, text: string): void {
  const last = parts.at(-1);
  if (typeof last === 'string') parts[parts.length - 1] = last + text;
  else if (text !== '') parts.push(text);
}

const SIMPLE_ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', 0: '\0' }));
const ESCAPE = /\\(?:u\{[^}\n`]*\}|[^\n])?/uy;

/** Adds the character that the escape at `start` stands for, and gives the escape's end. */
function readEscape(cursor: Cursor, start: number, parts: Parts): number {
  const escape = matchAt(ESCAPE, cursor.file.text, start) ?? '\\';
  const body = escape.slice(1);
  const end = start + escape.length;
  const point = Number.parseInt(/^u\{([\da-fA-F]+)\}$/.exec(body)?.[1] ?? '', 16);
  const isScalar = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
  const character = isScalar
    ? String.fromCodePoint(point)
    : (SIMPLE_ESCAPES.get(body) ?? /^[\p{P}\p{S} ]$/u.exec(body)?.[0]);
  if (character === undefined) {
    cursor.report(messages.badEscape(escape), cursor.spanOf({ start, end }));
  } else addText(parts, character);
  return end;
}

/** Adds the expression in the braces at `start`, and gives the offset after them. */
function readInterpolation(cursor: Cursor, start: number, line: Line, parts: Parts): number {
  const brace = cursor.spanOf({ start, end: start + 1 });
  cursor.resumeAt(start + 1, line);
  const first = cursor.token;
  try {
    parts.push(cursor.within({ within: 'string' }, () => cursor.rules.expression(cursor)));
  } catch (failure) {
    // Failing at once suggests that the brace was meant as text.
    const atOnce = failure instanceof SyntaxFailure && failure.span.start <= first.start;
    if (!atOnce || failure.fatal) throw failure;
    cursor.fail(messages.badInterpolation(), brace);
  }
  if (!cursor.at('}')) cursor.fail(messages.badInterpolation(), brace);
  return cursor.token.end;
}

/** Reads text from `start` until `end` or, if `closable`, a backtick. Gives where it stopped. */
function readText(
  cursor: Cursor,
  range: { start: number; end: number; line: Line; closable: boolean },
  parts: Parts,
): number {
  const { text } = cursor.file;
  let [plain, offset] = [range.start, range.start];
  while (offset < range.end && !(range.closable && text[offset] === '`')) {
    const character = text[offset];
    if (character !== '\\' && character !== '{') {
      offset++;
      continue;
    }
    addText(parts, text.slice(plain, offset));
    plain = offset =
      character === '{'
        ? readInterpolation(cursor, offset, range.line, parts)
        : readEscape(cursor, offset, parts);
  }
  addText(parts, text.slice(plain, offset));
  return offset;
}

/** The lines under `opener`, without the blank ones at the end. */
function linesOfText(cursor: Cursor, opener: Token): { line: Line; end: number }[] {
  const { lexer, file } = cursor;
  const lines: { line: Line; end: number }[] = [];
  let kept = 0;
  for (let start = lexer.endOfLine(opener.end) + 1; start <= file.text.length;) {
    const line = lexer.lineAt(start);
    let end = lexer.endOfLine(start);
    start = end + 1;
    while (end > line.start && ' \t'.includes(file.text.charAt(end - 1))) end--;
    if (end > line.start && !isUnder(cursor, line, opener.line.indent)) break;
    lines.push({ line, end });
    if (end > line.start) kept = lines.length;
  }
  return lines.slice(0, kept);
}

function readMultiline(cursor: Cursor, opener: Token): Parts {
  const lines = linesOfText(cursor, opener);
  const last = lines.at(-1);
  if (last === undefined) cursor.fail(messages.emptyMultiline(), cursor.spanOf(opener));
  const margin = lines.reduce(
    (least, { line, end }) => (end > line.start ? Math.min(least, line.indent.length) : least),
    opener.line.indent.length + (cursor.indentStep ?? '').length,
  );
  const parts: Parts = [];
  for (const [index, { line, end }] of lines.entries()) {
    if (index > 0) addText(parts, '\n');
    readText(cursor, { start: line.start + margin, end, line, closable: false }, parts);
  }
  cursor.resumeAt(last.end, last.line);
  return parts;
}

const REST_IS_BLANK = /[ \t]*(?=\n|$)/y;

export function parseString(cursor: Cursor): ExpressionOf<'string'> {
  const opener = cursor.token;
  const { text } = cursor.file;
  const multiline = matchAt(REST_IS_BLANK, text, opener.end) !== undefined;
  if (multiline && cursor.layout.within !== 'string') {
    const parts = openEnded(cursor, opener, () => readMultiline(cursor, opener));
    return { kind: 'string', span: cursor.spanFrom(opener), parts };
  }
  const parts: Parts = [];
  const { line } = opener;
  const end = cursor.lexer.endOfLine(opener.end);
  const closer = readText(cursor, { start: opener.end, end, line, closable: true }, parts);
  if (closer >= end) cursor.fail(messages.unclosedString(), cursor.spanOf({ ...opener, end }));
  cursor.resumeAt(closer + 1, line);
  return { kind: 'string', span: cursor.spanFrom(opener), parts: compact(parts) };
}

/** `html` is a name like any other, unless a backtick touches it. */
export function atHtml({ token, file }: Cursor): boolean {
  return token.text === 'html' && file.text[token.end] === '`';
}

export function parseHtml(cursor: Cursor): Expression {
  const tag = cursor.advance();
  const text = parseString(cursor);
  return { kind: 'html', span: cursor.spanFrom(tag), text };
}
