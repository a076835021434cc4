// The tightest expressions: literals, names, brackets and lambdas, and the suffixes that follow.

import * as messages from '../diagnostics/catalogue/syntax.js';
import { parseArguments } from './arguments.js';
import type { Expression, ExpressionOf, Name, TypeNode } from './ast.js';
import {
  bracketed,
  closeBracket,
  compact,
  hasBlock,
  inBrackets,
  isDeeper,
  openEnded,
} from './blocks.js';
import type { Cursor } from './cursor.js';
import type { Token } from './lexer.js';
import { atHtml, parseHtml, parseNumber, parseRegex, parseString } from './literals.js';
import { parseSwitch } from './switches.js';
import { tryType, tryTypeArguments } from './types.js';

type LambdaHead = Pick<ExpressionOf<'lambda'>, 'parameters' | 'result'>;

/** `(a, b: integer): float`, if an arrow follows. */
function tryLambdaHead(cursor: Cursor): LambdaHead | undefined {
  cursor.advance();
  const parameters: { name: Name; type: TypeNode | undefined }[] = [];
  while (cursor.token.kind === 'name') {
    const name = cursor.nameOf(cursor.advance());
    const type = cursor.take(':') ? (tryType(cursor) ?? null) : undefined;
    if (type === null) return undefined;
    parameters.push({ name, type });
    if (!cursor.take(',')) break;
  }
  if (cursor.token.text !== ')') return undefined;
  cursor.advance();
  const result = cursor.take(':') ? (tryType(cursor, 'lambdaResult') ?? null) : undefined;
  if (result === null || cursor.token.first || !cursor.at('=>')) return undefined;
  return { parameters, result };
}

function parseLambda(cursor: Cursor, opener: Token, head: LambdaHead): Expression {
  const arrow = cursor.advance();
  cursor.lateCode++;
  let body: ExpressionOf<'lambda'>['body'];
  if (cursor.token.first) {
    const statements = openEnded(cursor, arrow, () => cursor.rules.block(cursor, arrow));
    body = { kind: 'lambdaBlock', span: cursor.spanOf(arrow), statements };
  } else {
    body = cursor.rules.expression(cursor);
  }
  return { kind: 'lambda', span: cursor.spanFrom(opener), ...head, body };
}

function parseParenthesised(cursor: Cursor): Expression {
  const opener = cursor.token;
  const head = cursor.attempt(() => tryLambdaHead(cursor));
  if (head) return parseLambda(cursor, opener, head);
  cursor.advance();
  if (cursor.at(')')) cursor.unexpected('an expression');
  const items = bracketed(cursor, opener, ')', () => cursor.rules.expression(cursor));
  const span = cursor.spanFrom(opener);
  const [value] = items;
  return value && items.length === 1
    ? { kind: 'group', span, value }
    : { kind: 'tuple', span, items };
}

function parseCollection(cursor: Cursor): Expression {
  const opener = cursor.advance();
  const items: Expression[] = [];
  const entries: { key: Expression; value: Expression }[] = [];
  bracketed(cursor, opener, ']', () => {
    const key = cursor.rules.expression(cursor);
    if (entries.length === 0 && (items.length > 0 || !cursor.at(':'))) return items.push(key);
    cursor.expect(':');
    return entries.push({ key, value: cursor.rules.expression(cursor) });
  });
  const span = cursor.spanFrom(opener);
  return entries.length > 0
    ? { kind: 'map', span, entries }
    : { kind: 'vector', span, items: compact(items) };
}

function parseSwitchValue(cursor: Cursor): Expression {
  const keyword = cursor.token;
  const parseBody = (arm: Token): Expression => {
    if (!hasBlock(cursor, arm)) cursor.fail(messages.missingBlock(arm.text), cursor.spanOf(arm));
    const { indent } = cursor.token.line;
    cursor.enterLine();
    const value = cursor.within({ indent }, () => cursor.rules.expression(cursor));
    if (hasBlock(cursor, arm)) {
      cursor.enterLine();
      cursor.unexpected(
        'the next arm',
        'each arm of a `switch` that gives a value is one expression',
      );
    }
    return value;
  };
  const parts = openEnded(cursor, keyword, () => parseSwitch(cursor, parseBody));
  return { kind: 'switchValue', span: cursor.spanOf(keyword), ...parts };
}

/** `<` opens template arguments only if types and then `>(` or `>.` follow. */
function optionalTypeArguments(cursor: Cursor): TypeNode[] | undefined {
  if (cursor.token.text !== '<') return undefined;
  return cursor.attempt(() => {
    const types = tryTypeArguments(cursor);
    return cursor.at('(') || cursor.at('.') ? types : undefined;
  });
}

function parsePrimary(cursor: Cursor): Expression {
  if (!cursor.continues()) cursor.unexpected('an expression');
  const { token } = cursor;
  if (token.kind === 'number') return parseNumber(cursor);
  if (atHtml(cursor)) return parseHtml(cursor);
  if (token.kind === 'name') {
    const name = cursor.name();
    const typeArguments = optionalTypeArguments(cursor);
    const span = typeArguments ? cursor.spanFrom(token) : name.span;
    return { kind: 'name', span, name, typeArguments };
  }
  switch (token.text) {
    case 'true':
    case 'false':
      return {
        kind: 'boolean',
        span: cursor.spanOf(cursor.advance()),
        value: token.text === 'true',
      };
    case 'null':
      return { kind: 'null', span: cursor.spanOf(cursor.advance()) };
    case '`':
      return parseString(cursor);
    case '/':
    case '/=':
      if (!cursor.file.text.startsWith('/*', token.start)) return parseRegex(cursor);
      return cursor.unexpected('an expression', 'a block comment is `#* … *#`');
    case '.':
      return cursor.unexpected(
        'an expression',
        cursor.peek().kind === 'number' ? 'a number starts with a digit, as in `0.5`' : undefined,
      );
    case '(':
      return parseParenthesised(cursor);
    case '[':
      return parseCollection(cursor);
    case 'switch':
      return parseSwitchValue(cursor);
    case '//':
      return cursor.unexpected('an expression', 'a comment starts with `#`');
    default:
      return cursor.unexpected('an expression');
  }
}

function parseMemberName(cursor: Cursor): Name {
  const { token } = cursor;
  // In `pair.0.1` the lexer sees the number `0.1`.
  const digits = token.kind === 'number' && !token.first && /^\d+/.exec(token.text)?.[0];
  if (!digits) return cursor.name('a member name');
  cursor.resumeAt(token.start + digits.length, token.line);
  return { text: digits, span: cursor.spanFrom(token) };
}

function atDot(cursor: Cursor): boolean {
  const { token, layout } = cursor;
  if (token.text !== '.' && token.text !== '?.') return false;
  if (cursor.continues()) return true;
  return layout.within !== 'string' && isDeeper(token.line.indent, layout.indent);
}

function parseSuffix(cursor: Cursor, object: Expression): Expression | undefined {
  if (atDot(cursor)) {
    const optional = cursor.advance().text === '?.';
    const name = parseMemberName(cursor);
    const typeArguments = optionalTypeArguments(cursor);
    const span = cursor.spanFrom(object.span);
    return { kind: 'member', span, object, name, optional, typeArguments };
  }
  if (cursor.at('(')) {
    const args = parseArguments(cursor);
    return { kind: 'call', span: cursor.spanFrom(object.span), callee: object, args };
  }
  if (cursor.at('[')) {
    const opener = cursor.advance();
    const index = inBrackets(cursor, () => {
      const value = cursor.rules.expression(cursor);
      closeBracket(cursor, opener, ']');
      return value;
    });
    const span = cursor.spanFrom(object.span);
    return { kind: 'index', span, object, index, bracket: cursor.spanOf(opener) };
  }
  if (cursor.at('!')) {
    const operatorSpan = cursor.spanOf(cursor.advance());
    return { kind: 'force', span: cursor.spanFrom(object.span), value: object, operatorSpan };
  }
  return undefined;
}

export function parseOperand(cursor: Cursor): Expression {
  const { depth } = cursor;
  let operand = parsePrimary(cursor);
  for (let next; (next = parseSuffix(cursor, operand)); operand = next) cursor.deepen();
  cursor.depth = depth;
  return operand;
}
