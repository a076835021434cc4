import * as messages from '../diagnostics/catalogue/syntax.js';
import { continueOnDeeperLine } from './arguments.js';
import type * as ast from './ast.js';
import { atClause, endLine, linesUnder, requireBlock } from './blocks.js';
import type { Cursor } from './cursor.js';
import { optionalDeclaration, parseEffect, parseLocals, tryPattern } from './declarations.js';
import type { Token } from './lexer.js';
import { parseFunction } from './members.js';
import { isModifier, modifierAhead, parseModifier } from './modifiers.js';
import { parseSwitch } from './switches.js';
import { parseType } from './types.js';

export function parseBlock(cursor: Cursor, header: Token): ast.Block {
  requireBlock(cursor, header);
  return linesUnder(cursor, header, () => parseStatement(cursor));
}

/** `condition` or `name = value, condition`. */
function parseGuard(cursor: Cursor): Omit<ast.IfArm, 'body'> {
  return cursor.within({ header: true }, () => {
    const declaration = optionalDeclaration(cursor);
    if (declaration && !cursor.take(',')) {
      cursor.unexpected(
        '`,` and a condition',
        'here `=` declares a variable; to compare, write `==`',
      );
    }
    return { declaration, condition: cursor.rules.expression(cursor) };
  });
}

function parseArm(cursor: Cursor, header: Token): ast.IfArm {
  const { declaration, condition } = parseGuard(cursor);
  return { declaration, condition, body: parseBlock(cursor, header) };
}

function parseIf(cursor: Cursor): ast.Statement {
  const keyword = cursor.advance();
  const arms = [parseArm(cursor, keyword)];
  let otherwise: ast.Block | undefined;
  while (otherwise === undefined && atClause(cursor, keyword, 'else')) {
    const clause = cursor.advance();
    if (cursor.take('if')) arms.push(parseArm(cursor, clause));
    else otherwise = parseBlock(cursor, clause);
  }
  return { kind: 'if', span: cursor.spanOf(keyword), arms, otherwise };
}

function parseWhile(cursor: Cursor, label?: ast.Name): ast.Statement {
  const keyword = cursor.advance();
  const { declaration, condition } = parseGuard(cursor);
  const step =
    declaration && cursor.take(',') && cursor.within({ header: true }, () => parseEffect(cursor));
  const body = parseBlock(cursor, keyword);
  return { kind: 'while', span: cursor.spanOf(keyword), label, declaration, condition, step, body };
}

function parseFor(cursor: Cursor, label?: ast.Name): ast.Statement {
  const keyword = cursor.advance();
  const shape =
    'write `for value in items`, `for value, key in items` or `while i = 0, i < n, i++`';
  const variable = (): ast.Pattern => tryPattern(cursor) ?? cursor.unexpected('a name', shape);
  const value = variable();
  const key = cursor.take(',') && variable();
  cursor.expect('in', shape);
  const subject = cursor.within({ header: true }, () => cursor.rules.expression(cursor));
  const body = parseBlock(cursor, keyword);
  return { kind: 'for', span: cursor.spanOf(keyword), label, value, key, subject, body };
}

function parseLabelled(cursor: Cursor): ast.Statement {
  const header = cursor.token;
  const { span } = parseModifier(cursor, ['label']);
  cursor.expect('(');
  const label = cursor.name();
  cursor.expect(')');
  endLine(cursor);
  if (atClause(cursor, header, 'while')) return parseWhile(cursor, label);
  if (atClause(cursor, header, 'for')) return parseFor(cursor, label);
  const home = 'it stands on its own line just above a loop, at the same indent';
  return cursor.fail(messages.misplacedModifier('label', home), span);
}

function parseTry(cursor: Cursor): ast.Statement {
  const keyword = cursor.advance();
  const span = cursor.spanOf(keyword);
  const body = parseBlock(cursor, keyword);
  const catches: ast.Catch[] = [];
  while (atClause(cursor, keyword, 'catch')) {
    const clause = cursor.advance();
    const name = cursor.token.first ? undefined : cursor.name();
    const type = name && cursor.take(':') && parseType(cursor);
    const handler = linesUnder(cursor, clause, () => parseStatement(cursor));
    catches.push({ span: cursor.spanOf(clause), name, type, body: handler });
  }
  // A `catch` at the wrong indent is reported as that.
  const isMisplaced =
    cursor.token.text === 'catch' &&
    cursor.token.line.indent.length > keyword.line.indent.length - (cursor.indentStep ?? '').length;
  if (catches.length === 0 && !isMisplaced) cursor.report(messages.missingCatch(), span);
  return { kind: 'try', span, body, catches };
}

/** `defer` is a keyword only before a block or the start of a call. */
function optionalDefer(cursor: Cursor): ast.Statement | undefined {
  const next = cursor.peek();
  const startsCall = next.kind === 'name' || next.text === '~';
  if (!next.first && !startsCall) return undefined;
  if (next.first && (next.text === '.' || next.text === '?.')) return undefined;
  const keyword = cursor.advance();
  cursor.lateCode++;
  const body = next.first ? parseBlock(cursor, keyword) : [parseEffect(cursor)];
  return { kind: 'defer', span: cursor.spanOf(keyword), body };
}

function parseModified(cursor: Cursor, word: string): ast.Statement {
  if (word === 'read' || word === 'let') return parseLocals(cursor);
  if (word === 'label') return parseLabelled(cursor);
  const header = cursor.token;
  const { span } = parseModifier(cursor, ['fun', 'read', 'let', 'label']);
  requireBlock(cursor, header, '@fun');
  cursor.lateCode++;
  const functions = linesUnder(cursor, header, () => parseFunction(cursor, parseStatement));
  return { kind: 'functions', span, functions };
}

/** Words that start a statement in other languages, and are plain names here. */
const FOREIGN_WORDS = new Map([
  ['return', '`=> value` returns'],
  ['throw', '`==> MessageError(text)` raises'],
  ['raise', '`==> MessageError(text)` raises'],
  ['elif', 'write `else if`'],
  ['new', '`Name(…)` makes an instance'],
  ['await', '`~future` waits'],
  ...['let', 'var', 'const'].map((word) => [word, 'declare it under `@read` or `@let`'] as const),
]);

function parseSimple(cursor: Cursor): ast.Statement {
  const start = cursor.token;
  if (start.text === '++' || start.text === '--') {
    cursor.unexpected('a statement', `write it after the variable, as in \`count${start.text}\``);
  }
  if (start.text === 'finally' && cursor.peek().first) {
    cursor.unexpected('a statement', '`defer` runs code when its block ends, by any way out');
  }
  const effect = parseEffect(cursor);
  if (!cursor.token.first && effect.kind === 'evaluation' && effect.value.kind === 'name') {
    const hint = cursor.at(':')
      ? 'declare it under `@read` or `@let`'
      : FOREIGN_WORDS.get(start.text);
    if (hint) cursor.unexpected('the end of the line', hint);
  }
  return effect;
}

export function parseStatement(cursor: Cursor): ast.Statement {
  const { token } = cursor;
  if (token.kind === 'keyword' && cursor.peek().text === '=') cursor.name();
  switch (token.text) {
    case 'if':
      return parseIf(cursor);
    case 'while':
      return parseWhile(cursor);
    case 'for':
      return parseFor(cursor);
    case 'try':
      return parseTry(cursor);
    case 'switch': {
      const parts = parseSwitch(cursor, (arm) => parseBlock(cursor, arm));
      return { kind: 'switch', span: cursor.spanOf(token), ...parts };
    }
    case 'break':
    case 'continue': {
      cursor.advance();
      const label = cursor.token.first ? undefined : cursor.name('a label');
      return { kind: 'jump', span: cursor.spanOf(token), keyword: token.text, label };
    }
    case '=>': {
      cursor.advance();
      continueOnDeeperLine(cursor);
      const value = cursor.token.first ? undefined : cursor.rules.expression(cursor);
      return { kind: 'return', span: cursor.spanOf(token), value };
    }
    case '==>':
      cursor.advance();
      return { kind: 'raise', span: cursor.spanOf(token), error: cursor.rules.expression(cursor) };
    case 'else':
      return cursor.fail(messages.strayClause('else', 'if'));
    case 'catch':
      return cursor.fail(messages.strayClause('catch', 'try'));
    case 'defer':
      return optionalDefer(cursor) ?? parseSimple(cursor);
    default: {
      const word = modifierAhead(cursor);
      const isHeader = word !== undefined && (isModifier(word) || cursor.peek(cursor.peek()).first);
      return isHeader ? parseModified(cursor, word) : parseSimple(cursor);
    }
  }
}
