// Declarations of locals, and assignments.

import * as messages from '../diagnostics/catalogue/syntax.js';
import { continueOnDeeperLine } from './arguments.js';
import type * as ast from './ast.js';
import { linesUnder, requireBlock } from './blocks.js';
import type { Cursor } from './cursor.js';
import { ASSIGNING } from './lexer.js';
import { modifierAhead, parseModifier } from './modifiers.js';
import { parseType } from './types.js';

function tryPatternList(cursor: Cursor, closer: string): ast.Pattern[] | undefined {
  const items: ast.Pattern[] = [];
  do {
    cursor.advance();
    const item = tryPattern(cursor);
    if (item === undefined) return undefined;
    items.push(item);
  } while (cursor.at(','));
  return cursor.take(closer) && items;
}

/** `name`, `(a, (b, _))` or `{x, y}`. */
export function tryPattern(cursor: Cursor): ast.Pattern | undefined {
  const { token } = cursor;
  if (token.first) return undefined;
  if (token.kind === 'name') {
    const name = cursor.name();
    return { kind: 'namePattern', span: name.span, name };
  }
  if (token.text !== '(' && token.text !== '{') return undefined;
  cursor.deepen();
  const items = tryPatternList(cursor, token.text === '(' ? ')' : '}');
  cursor.depth--;
  if (items === undefined) return undefined;
  const span = cursor.spanFrom(token);
  if (token.text === '(') {
    return items.length > 1 ? { kind: 'tuplePattern', span, items } : undefined;
  }
  const names = items.flatMap((item) => (item.kind === 'namePattern' ? [item.name] : []));
  return names.length === items.length ? { kind: 'fieldsPattern', span, names } : undefined;
}

/** Reads a declaration if one starts here: a pattern and then `=` or a type. */
export function optionalDeclaration(cursor: Cursor): ast.Declaration | undefined {
  const { token } = cursor;
  if (token.kind === 'keyword' && cursor.peek().text === '=') cursor.name();
  const pattern = cursor.attempt(() => {
    const found = tryPattern(cursor);
    return cursor.at('=') || (cursor.at(':') && !cursor.peek().first) ? found : undefined;
  });
  if (pattern === undefined) return undefined;
  const type = cursor.take(':') && parseType(cursor);
  let value: ast.Expression | undefined;
  if (cursor.take('=')) {
    continueOnDeeperLine(cursor);
    value = cursor.rules.expression(cursor);
  }
  return { kind: 'declaration', span: cursor.spanFrom(token), pattern, type, value };
}

const ASSIGNMENTS = new Set(['++', '--', '=', ...ASSIGNING.map((operator) => `${operator}=`)]);

function takeAssignmentOperator(cursor: Cursor): ast.Name | undefined {
  const { token } = cursor;
  if (token.first) return undefined;
  if (ASSIGNMENTS.has(token.text)) return cursor.nameOf(cursor.advance());
  if (!cursor.file.text.startsWith('`=', token.start)) return undefined;
  cursor.resumeAt(token.start + 2, token.line);
  return { text: '`=', span: cursor.spanFrom(token) };
}

/** At the start of a statement, ``html`=`` appends to a variable, and opens no literal. */
function parseTarget(cursor: Cursor): ast.Expression {
  if (!cursor.file.text.startsWith('html`=', cursor.token.start)) {
    return cursor.rules.expression(cursor);
  }
  const name = cursor.name();
  return { kind: 'name', span: name.span, name, typeArguments: undefined };
}

/** An assignment, or an expression that stands alone. */
export function parseEffect(cursor: Cursor): ast.Effect {
  const target = parseTarget(cursor);
  const operator = takeAssignmentOperator(cursor);
  if (operator === undefined) return { kind: 'evaluation', span: target.span, value: target };
  let value: ast.Expression | undefined;
  if (operator.text !== '++' && operator.text !== '--') {
    continueOnDeeperLine(cursor);
    value = cursor.rules.expression(cursor);
  }
  return { kind: 'assignment', span: cursor.spanFrom(target.span), target, operator, value };
}

function parseLocalsEntry(cursor: Cursor, modifier: string): ast.Locals['entries'][number] {
  const word = modifierAhead(cursor);
  if (word === 'read' || word === 'let') return parseLocals(cursor);
  const declaration = optionalDeclaration(cursor);
  if (declaration) return declaration;
  const { token } = cursor;
  if (token.kind === 'keyword' || token.text === '=>' || token.text === '==>' || word === 'fun') {
    cursor.fail(messages.notADeclaration(modifier));
  }
  const effect = parseEffect(cursor);
  if (effect.kind === 'assignment') cursor.fail(messages.notADeclaration(modifier), effect.span);
  if (effect.value.kind === 'name' && cursor.token.first) cursor.unexpected('`=` or `:`');
  return effect;
}

/** A `@read` or `@let` block in a function. */
export function parseLocals(cursor: Cursor): ast.Locals {
  const header = cursor.token;
  const { text, span } = parseModifier(cursor, ['read', 'let']);
  if (!cursor.token.first) {
    cursor.unexpected('the end of the line', `indent the declarations under \`@${text}\``);
  }
  requireBlock(cursor, header, `@${text}`);
  const entries = linesUnder(cursor, header, () => parseLocalsEntry(cursor, text));
  return { kind: 'locals', span, mutable: text === 'let', entries };
}
