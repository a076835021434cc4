// The lexer makes one token at a time, from any offset. It never looks inside strings or regexes:
// only the parser knows whether a backtick or a slash opens one, and it reads them itself.
// There are no tokens for layout either; each token says where it stands on its line.

import * as messages from '../diagnostics/catalogue/syntax.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../diagnostics/source.js';

export interface Line {
  readonly start: number;
  readonly indent: string;
}

export interface Token {
  readonly kind: 'name' | 'keyword' | 'number' | 'symbol' | 'stray' | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: Line;
  /** Whether it is the first token of its line. The end of the file is. */
  readonly first: boolean;
  /** The token after it, once that has been read. */
  next: Token | undefined;
}

const RESERVED = new Set(
  'class if else switch while for in try catch break continue true false null'.split(' '),
);

/** Takes in trailing letters too, so that `12px` is one bad number. */
function numberPattern(letter: string): RegExp {
  const decimal = String.raw`\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?`;
  return new RegExp(String.raw`0[xb]\w*|${decimal}[${letter}\d_]*`, 'uy');
}

const ASCII_NUMBER = numberPattern('A-Za-z');
/** Making these takes milliseconds, so it waits for a word that touches a character beyond ASCII. */
let unicodeWords: Record<'name' | 'number', RegExp> | undefined;

/** Those that can take a `=` after them, to assign. */
export const ASSIGNING = '>>> >> << ** // +% - + * / % & | ^'.split(' ');

const SYMBOLS = new Set([
  ...[...ASSIGNING, '<', '>', '=', '!'].flatMap((symbol) => [symbol, `${symbol}=`]),
  ...'==> === !== => ++ -- !! && || ?? ?! ?. .. ( ) [ ] { } , . : ? @ ~ `'.split(' '),
]);

/** Every symbol without its last character is a symbol too. */
function symbolEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && text[end] !== ' ' && SYMBOLS.has(text.slice(start, end + 1))) end++;
  return end;
}

const INDENT = /[ \t]*/y;
const SPACES = Array.from({ length: 64 }, (_, count) => ''.padEnd(count));

/** Where a sticky pattern's match at `offset` ends, which is `offset` if there is none. */
function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

type WordKind = 'name' | 'number' | 'symbol';

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isAsciiLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f;
}

/** The only kind of word that could start here. */
function kindAt(text: string, start: number): WordKind {
  const code = text.charCodeAt(start);
  if (isDigit(code)) return 'number';
  return isAsciiLetter(code) || code >= 0x80 ? 'name' : 'symbol';
}

function asciiNameEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    if (!isAsciiLetter(code) && !isDigit(code)) break;
    end++;
  }
  return end;
}

function wordEnd(kind: WordKind, text: string, start: number): number {
  if (kind === 'symbol') return symbolEnd(text, start);
  const end = kind === 'name' ? asciiNameEnd(text, start) : matchEnd(ASCII_NUMBER, text, start);
  if (end === text.length || text.charCodeAt(end) < 0x80) return end;
  unicodeWords ??= {
    name: new RegExp(String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`, 'uy'),
    number: numberPattern('\\p{L}'),
  };
  return matchEnd(unicodeWords[kind], text, start);
}

export class Lexer {
  /** By start offset, since the parser may lex the same text twice. */
  readonly comments = new Map<number, Span>();
  private readonly spellings = new Map<string, string>();

  constructor(
    readonly file: SourceFile,
    private readonly report: Report,
  ) {}

  lineAt(start: number): Line {
    const { text } = this.file;
    let end = start;
    while (end < text.length && text[end] === ' ') end++;
    const usual = text[end] === '\t' ? undefined : SPACES[end - start];
    return { start, indent: usual ?? matchAt(INDENT, text, start) ?? '' };
  }

  /** The offset of the line break at or after `offset`, or of the end of the file. */
  endOfLine(offset: number): number {
    const end = this.file.text.indexOf('\n', offset);
    return end < 0 ? this.file.text.length : end;
  }

  /** The first token at or after `offset`, which is on `line`. */
  tokenAt(offset: number, line: Line): Token {
    const { text } = this.file;
    let first = offset === line.start;
    for (let start = offset; start < text.length;) {
      const character = text[start];
      if (character === ' ' || character === '\t') {
        start++;
      } else if (character === '\n') {
        line = this.lineAt(++start);
        start += line.indent.length;
        first = true;
      } else if (character === '#') {
        start = this.skipComment(start);
      } else {
        return this.wordAt(start, line, first);
      }
    }
    const end = text.length;
    return {
      kind: 'end',
      text: '',
      start: end,
      end,
      line: this.lineAt(end),
      first: true,
      next: undefined,
    };
  }

  /**
   * The first token of the next line that has one, for skipping a line that failed. What is
   * skipped may be the text of a string, so a `#*` in it is not reported if it has no end.
   */
  nextLine(token: Token): Token {
    const rest = this.file.text.slice(token.start, this.endOfLine(token.start));
    const comment = this.comments.get(token.start + rest.lastIndexOf('#*'));
    const from = Math.max(token.start, comment?.end ?? 0);
    return new Lexer(this.file, () => undefined).tokenAt(this.endOfLine(from), token.line);
  }

  private wordAt(start: number, line: Line, first: boolean): Token {
    const source = this.file.text;
    const kind = kindAt(source, start);
    const end = wordEnd(kind, source, start);
    if (end === start) {
      const text = String.fromCodePoint(source.codePointAt(start) ?? 0);
      return { kind: 'stray', text, start, end: start + text.length, line, first, next: undefined };
    }
    const text = end === start + 1 ? source.charAt(start) : this.shared(source.slice(start, end));
    const isKeyword = kind === 'name' && RESERVED.has(text);
    return { kind: isKeyword ? 'keyword' : kind, text, start, end, line, first, next: undefined };
  }

  /** One string for each spelling keeps the tree small, and is hashed only once. */
  private shared(spelling: string): string {
    const known = this.spellings.get(spelling);
    if (known === undefined) this.spellings.set(spelling, spelling);
    return known ?? spelling;
  }

  /** A block comment counts as a blank, whatever line breaks it holds. */
  private skipComment(start: number): number {
    const { file } = this;
    const known = this.comments.get(start);
    if (known) return known.end;
    let end = this.endOfLine(start);
    if (file.text[start + 1] === '*') {
      const closer = file.text.indexOf('*#', start + 2);
      if (closer < 0) this.report(messages.unclosed('#*', '*#'), { file, start, end: start + 2 });
      end = closer < 0 ? file.text.length : closer + 2;
    }
    this.comments.set(start, { file, start, end });
    return end;
  }
}
