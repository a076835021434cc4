// What a class or a `@params` block holds: modifier blocks, fields and functions.

import * as messages from '../diagnostics/catalogue/syntax.js';
import { continueOnDeeperLine, parseArguments } from './arguments.js';
import type * as ast from './ast.js';
import { bracketed, compact, endLine, linesUnder } from './blocks.js';
import type { Cursor } from './cursor.js';
import type { Token } from './lexer.js';
import { ATTRIBUTES, modifierAhead, parseModifier, SCOPES } from './modifiers.js';
import { SkimmedFunction, skipBody, type SkippedBody } from './skimming.js';
import { parseType } from './types.js';

/** Reads one statement. Functions hold statements and statements hold functions. */
export type StatementRule = (cursor: Cursor) => ast.Statement;

export function parseTemplate(cursor: Cursor, header: Token): ast.TypeParameter[] {
  return linesUnder(cursor, header, () => ({
    name: cursor.name('a type parameter'),
    bound: cursor.take(':') && parseType(cursor),
  }));
}

function parseParent(cursor: Cursor): ast.Parent {
  if (cursor.token.kind !== 'name') cursor.unexpected('a class name');
  const type = parseType(cursor);
  if (type.kind !== 'namedType') cursor.unexpected('a class name');
  return { type, args: cursor.at('(') ? parseArguments(cursor) : [] };
}

const NO_ATTRIBUTES: readonly ast.Attribute[] = [];

/** Reads the attribute lines above a member, and enters the member's line. */
function parseAttributes(cursor: Cursor): readonly ast.Attribute[] {
  if (!cursor.at('@')) return NO_ATTRIBUTES;
  const { indent } = cursor.token.line;
  const attributes: ast.Attribute[] = [];
  while (cursor.at('@')) {
    const name = parseModifier(cursor, ATTRIBUTES);
    const opener = cursor.take('(');
    const args = opener
      ? bracketed(cursor, opener, ')', () => cursor.rules.expression(cursor))
      : [];
    attributes.push({ name, args });
    endLine(cursor);
    const below = modifierAhead(cursor);
    const { token } = cursor;
    if (token.kind === 'end' || token.line.indent !== indent || SCOPES.includes(below ?? '')) {
      const home = 'it stands on its own line just above a function, at the same indent';
      cursor.fail(messages.misplacedModifier(name.text, home), name.span);
    }
    cursor.enterLine();
  }
  return attributes;
}

const FUNCTION_SHAPE = 'a function is `name: ReturnType`, with `@params` and its body under it';

export function parseFunction(cursor: Cursor, parseStatement: StatementRule): ast.FunctionNode {
  // Only a class's own functions are skimmed, so nothing inside this one is.
  const { skimmed, lateCode } = cursor;
  cursor.skimmed = undefined;
  const attributes = parseAttributes(cursor);
  const header = cursor.token;
  const name = cursor.name('a function name');
  cursor.expect(':', FUNCTION_SHAPE);
  const result = parseType(cursor);
  if (!cursor.token.first) cursor.unexpected('the end of the line', FUNCTION_SHAPE);

  const typeParameters: ast.TypeParameter[] = [];
  const parameters: ast.Member[] = [];
  const body: ast.Statement[] = [];
  const [errorsBefore, inBodiesBefore] = [cursor.errors, cursor.errorsInBodies];
  let errorsInSignature = 0;
  let skipped: SkippedBody | undefined;
  linesUnder(cursor, header, () => {
    const { token, errors } = cursor;
    const word = body.length === 0 ? modifierAhead(cursor) : undefined;
    if (word !== 'template' && word !== 'params') {
      if (skimmed && body.length === 0) skipped = skipBody(cursor, header);
      return skipped ?? body.push(parseStatement(cursor));
    }
    parseModifier(cursor, [word]);
    if (word === 'template') typeParameters.push(...parseTemplate(cursor, token));
    else parameters.push(...parseMembers(cursor, token, false, parseStatement));
    return (errorsInSignature += cursor.errors - errors);
  });
  const errors = cursor.errors - errorsBefore;
  // A body that lost its first line may have lost its parameters with it.
  const lostHead = errors > 0 && parameters.length === 0 && mentionsParams(cursor, header);
  cursor.errorsInBodies = inBodiesBefore + (lostHead ? 0 : errors - errorsInSignature);
  const span = cursor.spanFrom(header);
  const head = { span, attributes, name, result, typeParameters, parameters: compact(parameters) };
  cursor.skimmed = skimmed;
  if (skipped) {
    const node = new SkimmedFunction(head, skipped, parseStatement);
    skimmed?.push(node);
    return node;
  }
  const hasLateCode = cursor.lateCode > lateCode;
  return { kind: 'function', ...head, body: compact(body), hasLateCode, damaged: errors > 0 };
}

function mentionsParams(cursor: Cursor, header: Token): boolean {
  return /\bpar?a?ms\b|@par/i.test(cursor.file.text.slice(header.start, cursor.previousEnd));
}

function parseField(cursor: Cursor): ast.Field {
  const attributes = parseAttributes(cursor);
  const name = cursor.name('a member name');
  if (cursor.at('(')) {
    const hint = 'functions go under `@fun`, as `name: ReturnType`, and statements inside them';
    cursor.unexpected('`:` or `=`', hint);
  }
  const type = cursor.take(':') && parseType(cursor);
  let value: ast.Expression | undefined;
  if (cursor.take('=')) {
    continueOnDeeperLine(cursor);
    value = cursor.rules.expression(cursor);
  }
  const { token } = cursor;
  if (type && !value && token.first && token.line.indent.length > cursor.layout.indent.length) {
    cursor.fail(messages.functionOutsideFun(name.text), name.span);
  }
  return { kind: 'field', span: cursor.spanFrom(name.span), attributes, name, type, value };
}

const BLOCKS = [...SCOPES, 'extends', 'implements', 'template'];

function parseMember(cursor: Cursor, underFun: boolean, parseStatement: StatementRule): ast.Member {
  const header = cursor.token;
  const word = modifierAhead(cursor);
  if (word === undefined || ATTRIBUTES.includes(word)) {
    return underFun ? parseFunction(cursor, parseStatement) : parseField(cursor);
  }
  const modifier = parseModifier(cursor, [...BLOCKS, ...ATTRIBUTES]);
  if (!cursor.token.first) {
    cursor.unexpected(
      'the end of the line',
      'a modifier has a line to itself; indent the rest under it',
    );
  }
  const { span } = modifier;
  if (word === 'template' && underFun) {
    cursor.fail(
      messages.misplacedModifier(word, 'it goes inside the function, above its `@params`'),
      span,
    );
  }
  if (word === 'template') {
    return { kind: 'template', span, parameters: parseTemplate(cursor, header) };
  }
  if (word === 'extends' || word === 'implements') {
    const entries = linesUnder(cursor, header, () => parseParent(cursor));
    return { kind: 'parents', span, modifier, entries };
  }
  const members = parseMembers(cursor, header, underFun || word === 'fun', parseStatement);
  return { kind: 'scope', span, modifier, members };
}

export function parseMembers(
  cursor: Cursor,
  header: Token,
  underFun: boolean,
  parseStatement: StatementRule,
): ast.Member[] {
  return linesUnder(cursor, header, () => parseMember(cursor, underFun, parseStatement));
}
