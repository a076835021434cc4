import { code } from '../diagnostics/catalogue/entry.js';
import * as messages from '../diagnostics/catalogue/syntax.js';
import type { Message, Report } from '../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../diagnostics/source.js';
import type { Block, Expression, FunctionNode, Name } from './ast.js';
import { habitAt } from './habits.js';
import { Lexer, type Line, type Token } from './lexer.js';
import { describeStray } from './stray-characters.js';

export const DEEPEST_NESTING = 2000;

/** Abandons the current line. The block that holds the line reports it and goes on. */
export class SyntaxFailure extends Error {
  constructor(
    readonly diagnosis: Message,
    readonly span: Span,
    /** The rest of the file cannot be read reliably. */
    readonly fatal = false,
  ) {
    super(diagnosis.title);
  }
}

/** The two rules through which the grammar recurs, so that its modules need no import cycle. */
export interface Rules {
  expression(cursor: Cursor): Expression;
  /** The statements indented under a line. */
  block(cursor: Cursor, header: Token): Block;
}

/** What decides whether an expression goes on past a line break. */
export interface Layout {
  /** The indent of the line on which the current statement began. */
  readonly indent: string;
  /** In brackets, line breaks mean nothing. In a string, they end everything. */
  readonly within: 'line' | 'brackets' | 'string';
  /** The lines below belong to the statement's own block, so no expression may take them. */
  readonly header: boolean;
}

/** A place where lines may be indented under a header. The tree does not show them all. */
export interface BlockExtent {
  /** The token under whose line they stand. */
  readonly header: Token;
  /** Where the last token before them ends. */
  readonly opensAt: number;
  /** Each with all that is under it. */
  readonly items: Span[];
}

/** The parser's position in the tokens. */
export class Cursor {
  readonly lexer: Lexer;
  token: Token;
  /** Where the last token taken ends. */
  previousEnd = 0;
  layout: Layout = { indent: '', within: 'line', header: false };
  /** The last line that ended in an indented block, and the offset at which that block ended. */
  openEnded: { readonly line: Line; readonly until: number } | undefined;
  /** One level of indent, as the file's first block has it. */
  indentStep: string | undefined;
  /** The offsets of `<` that proved to compare, so that a list of comparisons is not tried again and again. */
  readonly notTypeArguments = new Set<number>();
  /** Every block so far, if the caller wants them. */
  blocks: BlockExtent[] | undefined;
  /** The functions whose bodies were skipped, if the caller wants that. See skimming.ts. */
  skimmed: FunctionNode[] | undefined;
  /** How many lambdas, local functions and `defer`s have been read. */
  lateCode = 0;
  depth = 0;
  errors = 0;
  errorsInBodies = 0;

  constructor(
    readonly file: SourceFile,
    readonly rules: Rules,
    private readonly sink: Report,
  ) {
    this.lexer = new Lexer(file, this.report);
    this.token = this.lexer.tokenAt(0, this.lexer.lineAt(0));
  }

  readonly report: Report = (message, span) => {
    this.errors++;
    this.sink(message, span);
  };

  /** Goes on from `offset`, for a rule that has read or split the text itself. */
  resumeAt(offset: number, line: Line): void {
    this.previousEnd = offset;
    this.token = this.lexer.tokenAt(offset, line);
  }

  advance(): Token {
    const { token } = this;
    this.previousEnd = token.end;
    this.token = this.peek(token);
    return token;
  }

  peek(after: Token = this.token): Token {
    return (after.next ??= this.lexer.tokenAt(after.end, after.line));
  }

  /** Runs a rule that may not match, and takes no tokens if it gives undefined. */
  attempt<Result>(rule: () => Result | undefined): Result | undefined {
    const { token, previousEnd } = this;
    const result = rule();
    if (result === undefined) {
      this.token = token;
      this.previousEnd = previousEnd;
    }
    return result;
  }

  /** Whether the token belongs to the construct being read, and not to a later line. */
  continues(): boolean {
    const { token } = this;
    if (!token.first) return true;
    if (token.kind === 'end' || this.layout.within !== 'brackets') return false;
    // After a block, only brackets that were opened on an earlier line go on.
    return this.openEnded?.until !== token.start || [')', ']', ','].includes(token.text);
  }

  at(text: string): boolean {
    return this.token.text === text && this.continues();
  }

  take(text: string): Token | undefined {
    return this.at(text) ? this.advance() : undefined;
  }

  expect(text: string, hint?: string): Token {
    return this.take(text) ?? this.unexpected(code(text), hint);
  }

  /** Makes the first token of a line part of the construct being read. */
  enterLine(): void {
    const { kind, text, start, end, line, next } = this.token;
    if (kind !== 'end') this.token = { kind, text, start, end, line, first: false, next };
  }

  name(wanted = 'a name'): Name {
    const { token } = this;
    if (this.continues() && token.kind === 'keyword') this.fail(messages.reservedWord(token.text));
    if (!this.continues() || token.kind !== 'name') this.unexpected(wanted);
    return this.nameOf(this.advance());
  }

  nameOf(token: Token): Name {
    return { text: token.text, span: this.spanOf(token) };
  }

  spanOf({ start, end }: Pick<Token, 'start' | 'end'>): Span {
    return { file: this.file, start, end };
  }

  /** From the start of something to the end of the last token taken. */
  spanFrom({ start }: { readonly start: number }): Span {
    return { file: this.file, start, end: this.previousEnd };
  }

  within<Result>(changes: Partial<Layout>, rule: () => Result): Result {
    const outer = this.layout;
    const { indent = outer.indent, within = outer.within, header = outer.header } = changes;
    this.layout = { indent, within, header };
    const result = rule();
    this.layout = outer;
    return result;
  }

  /** Counts one level of the tree. The caller restores `depth`. */
  deepen(): void {
    if (++this.depth <= DEEPEST_NESTING) return;
    throw new SyntaxFailure(messages.tooDeep(DEEPEST_NESTING), this.spanOf(this.token), true);
  }

  fail(message: Message, span: Span = this.spanOf(this.token)): never {
    throw new SyntaxFailure(message, span);
  }

  unexpected(wanted: string, hint?: string): never {
    const { token, previousEnd } = this;
    if (!this.continues()) {
      const span = this.spanOf({ start: previousEnd, end: previousEnd });
      this.fail(messages.expected(wanted, 'the end of the line', hint), span);
    }
    if (token.kind === 'stray') this.fail(describeStray(token.text));
    const advice = hint ?? habitAt(this.file.text, token.line.start, token.start);
    this.fail(
      messages.expected(wanted, token.text === '`' ? 'a string' : code(token.text), advice),
    );
  }
}
