// Skimming finds the end of a function's body by indentation alone, and parses the body when it is
// first read. A program uses few of the library's functions, and a body that is parsed, checked and
// dropped in one go never costs the garbage collector a copy.
//
// The guess is wrong if brackets or a comment span a line that is not indented. Parsing the body
// shows that. Then, as after any syntax error, the file must be parsed again without skimming.

import type { Span } from '../diagnostics/source.js';
import type * as ast from './ast.js';
import { linesUnder } from './blocks.js';
import { type Cursor, SyntaxFailure } from './cursor.js';
import type { Token } from './lexer.js';

/** Nothing that was made from a skimmed file can be trusted after this. */
export class SkimFailure extends Error {}

export interface SkippedBody {
  readonly cursor: Cursor;
  readonly header: Token;
  readonly first: Token;
  readonly depth: number;
  /** Where the first token after it starts. */
  readonly until: number;
}

const lastLineEnds = new Map<string, RegExp>();

/** Finds the line break before the next line of code that is no deeper than `indent`. */
function lastLineEnd(indent: string): RegExp {
  const pattern =
    lastLineEnds.get(indent) ?? new RegExp(`\\n(?!${indent}[ \t]|[ \t]*[#\n])|$`, 'g');
  lastLineEnds.set(indent, pattern);
  return pattern;
}

/** Moves past the body whose first token is at hand, unless its end is plainly in doubt. */
export function skipBody(cursor: Cursor, header: Token): SkippedBody | undefined {
  const { token, file, lexer, depth } = cursor;
  const pattern = lastLineEnd(header.line.indent);
  pattern.lastIndex = token.start;
  const end = pattern.exec(file.text)?.index ?? file.text.length;
  if (file.text.slice(token.start, end).includes('#*')) return undefined;
  const next = lexer.tokenAt(end, token.line);
  if (next.kind === 'symbol' && next.text !== '@') return undefined;
  cursor.previousEnd = end;
  cursor.token = next;
  return {
    cursor,
    header: { ...header, next: undefined },
    first: { ...token, first: true, next: undefined },
    depth: depth - 1,
    until: next.start,
  };
}

type Head = Omit<ast.FunctionNode, 'kind' | 'body' | 'damaged' | 'hasLateCode'>;

export class SkimmedFunction implements ast.FunctionNode {
  readonly kind = 'function';
  readonly damaged = false;
  readonly span: Span;
  readonly attributes: Head['attributes'];
  readonly name: Head['name'];
  readonly result: Head['result'];
  readonly typeParameters: Head['typeParameters'];
  readonly parameters: Head['parameters'];
  /** Whether the body has ever been parsed. */
  isConfirmed = false;
  private parsed: Pick<ast.FunctionNode, 'body' | 'hasLateCode'> | undefined;

  constructor(
    head: Head,
    private readonly skipped: SkippedBody,
    private readonly parseStatement: (cursor: Cursor) => ast.Statement,
  ) {
    this.span = head.span;
    this.attributes = head.attributes;
    this.name = head.name;
    this.result = head.result;
    this.typeParameters = head.typeParameters;
    this.parameters = head.parameters;
  }

  get body(): ast.Block {
    return this.parse().body;
  }

  get hasLateCode(): boolean {
    return this.parse().hasLateCode;
  }

  /** The next read of the body gives equal nodes, but not the same ones. */
  dropBody(): void {
    this.parsed = undefined;
  }

  parse(): Pick<ast.FunctionNode, 'body' | 'hasLateCode'> {
    if (this.parsed) return this.parsed;
    const { cursor, header, first, depth, until } = this.skipped;
    const { lateCode } = cursor;
    // A copy, or the token would keep all those after it.
    cursor.token = { ...first };
    cursor.depth = depth;
    try {
      const body = linesUnder(cursor, header, () => this.parseStatement(cursor));
      if (cursor.token.start !== until) throw new SkimFailure();
      this.isConfirmed = true;
      return (this.parsed = { body, hasLateCode: cursor.lateCode > lateCode });
    } catch (failure) {
      throw failure instanceof SyntaxFailure ? new SkimFailure() : failure;
    }
  }
}

/** Throws unless the bodies that nothing has read would have parsed too. */
export function confirmAll(functions: readonly ast.FunctionNode[]): void {
  for (const node of functions) {
    if (node instanceof SkimmedFunction && !node.isConfirmed) node.parse();
  }
}
