// Operators, by precedence climbing.

import * as messages from '../diagnostics/catalogue/syntax.js';
import { continueOnDeeperLine } from './arguments.js';
import type { BinaryOperator, Expression, PrefixOperator } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseOperand } from './operands.js';
import { parseType } from './types.js';

type Infix = BinaryOperator | 'is' | 'as';

/** Loosest first. `**` binds tighter than the prefix operators, so it has a rule of its own. */
const LEVELS: readonly (readonly Infix[])[] = [
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>=', 'is'],
  ['??', '?!'],
  ['..'],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '//', '%', '+%'],
  ['as'],
];

const INFIX = new Map<string, { operator: Infix; level: number }>(
  LEVELS.flatMap((operators, level) =>
    operators.map((operator) => [operator, { operator, level }]),
  ),
);

const PREFIX = new Map<string, PrefixOperator>(
  (['-', '!', '+', '!!', '@', '~'] as const).map((operator) => [operator, operator]),
);

const FROM_OTHER_LANGUAGES = new Map([
  ['&&', '&'],
  ['||', '|'],
  ['===', '=='],
  ['!==', '!='],
]);

/** Makes `--` or `++` two signs. */
function splitSigns(cursor: Cursor): void {
  const { token } = cursor;
  cursor.token = { ...token, text: token.text.charAt(0), end: token.start + 1, next: undefined };
}

function atDoubledSign(cursor: Cursor): boolean {
  return cursor.at('--') || cursor.at('++');
}

function parsePrefixed(cursor: Cursor): Expression {
  const { depth } = cursor;
  cursor.deepen();
  if (atDoubledSign(cursor)) splitSigns(cursor);
  const start = cursor.token;
  const operator = cursor.continues() ? PREFIX.get(start.text) : undefined;
  let result: Expression;
  if (operator) {
    cursor.advance();
    const value = parsePrefixed(cursor);
    result = { kind: 'prefix', span: cursor.spanFrom(start), operator, value };
  } else {
    result = parseOperand(cursor);
    if (cursor.at('**')) result = finishBinary(cursor, result, '**', LEVELS.length);
  }
  cursor.depth = depth;
  return result;
}

function finishBinary(
  cursor: Cursor,
  left: Expression,
  operator: BinaryOperator,
  rightLevel: number,
): Expression {
  const operatorSpan = cursor.spanOf(cursor.advance());
  continueOnDeeperLine(cursor, true);
  const right = parseBinary(cursor, rightLevel);
  return { kind: 'binary', span: cursor.spanFrom(left.span), operator, operatorSpan, left, right };
}

function nextInfix(cursor: Cursor): { operator: Infix; level: number } | undefined {
  if (!cursor.continues()) return undefined;
  const instead = FROM_OTHER_LANGUAGES.get(cursor.token.text);
  if (instead) cursor.fail(messages.doubledOperator(cursor.token.text, instead));
  if (atDoubledSign(cursor)) {
    // `a--b` subtracts; `a--` is a statement.
    const next = cursor.peek();
    if (!next.first && (next.kind === 'name' || next.kind === 'number' || next.text === '(')) {
      splitSigns(cursor);
    }
  }
  return INFIX.get(cursor.token.text);
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  const { depth } = cursor;
  let left = parsePrefixed(cursor);
  for (let infix; (infix = nextInfix(cursor)) && infix.level >= loosest;) {
    const { operator, level } = infix;
    cursor.deepen();
    if (operator === 'is' || operator === 'as') {
      const operatorSpan = cursor.spanOf(cursor.advance());
      const type = parseType(cursor, 'expression');
      const parts = { span: cursor.spanFrom(left.span), value: left, type };
      left = operator === 'is' ? { kind: 'is', ...parts } : { kind: 'as', ...parts, operatorSpan };
    } else {
      const rightLevel = operator === '??' || operator === '?!' ? level : level + 1;
      left = finishBinary(cursor, left, operator, rightLevel);
    }
  }
  cursor.depth = depth;
  return left;
}

export function parseExpression(cursor: Cursor): Expression {
  const condition = parseBinary(cursor, 0);
  if (!cursor.take('?')) return condition;
  cursor.deepen();
  continueOnDeeperLine(cursor);
  const then = parseExpression(cursor);
  cursor.expect(':');
  continueOnDeeperLine(cursor);
  const otherwise = parseExpression(cursor);
  cursor.depth--;
  return { kind: 'conditional', span: cursor.spanFrom(condition.span), condition, then, otherwise };
}
