// Strings. Prey counts code points and JS counts UTF-16 units, and the two agree until a character
// lies beyond U+FFFF. So a plain JS string stands only for text without such a character, and any
// other text is an `IndexedText`.
//
// Appending takes constant time because V8 joins lazily, but reading the result makes V8 copy it
// whole. So a long text made by appending is an `IndexedText` too, whose characters can be read
// without that copy.

import { Characters, unitsFor } from './characters.js';

export type Text = string | IndexedText;

/** Copying a text up to this size costs less than indexing it. */
const LONGEST_PLAIN_JOIN = 4096;
/** A slice up to this size is put together from its characters. */
const LONGEST_SPELLED_SLICE = 16;

export class IndexedText {
  // Both are built on first use, so text that is only joined and printed has neither.
  private characters: Characters | undefined = undefined;
  /** The unit at which each character starts, and then the end. */
  private starts: Uint32Array | undefined = undefined;

  /** Whether this text has been read, or one that it was made from by appending. */
  private reading: 'never' | 'this' | 'earlier' = 'never';

  constructor(
    readonly units: string,
    readonly size: number,
  ) {}

  followedBy(more: Text): IndexedText {
    const joined = new IndexedText(this.units + unitsOf(more), this.size + sizeOf(more));
    if (this.reading !== 'never') joined.reading = 'earlier';
    if (this.characters?.count === this.size) {
      this.characters.append(unitsOf(more), sizeOf(more));
      joined.characters = this.characters;
    }
    return joined;
  }

  /** Whether to read from `units`. One copy by V8 is the cheaper way, unless reading and appending take turns. */
  readsPlainly(): boolean {
    if (this.reading === 'earlier' || this.size !== this.units.length) return false;
    this.reading = 'this';
    return true;
  }

  codeAt(index: number): number {
    if (this.characters === undefined) {
      if (this.readsPlainly()) return this.units.charCodeAt(index);
      this.characters = new Characters();
      this.characters.append(this.units, this.size);
    }
    return this.characters.at(index);
  }

  /** The unit at which a character starts, for an index from 0 to the size. */
  offsetOf(index: number): number {
    if (this.size === this.units.length) return index;
    return (this.starts ??= this.findStarts())[index] as number;
  }

  /** The character that starts at a unit. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.offsetOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private findStarts(): Uint32Array {
    const starts = new Uint32Array(this.size + 1);
    for (let index = 1, offset = 0; index <= this.size; index++) {
      offset += unitsFor(this.units.codePointAt(offset) as number);
      starts[index] = offset;
    }
    return starts;
  }
}

function sized(units: string, size: number): Text {
  return units.length === size ? units : new IndexedText(units, size);
}

/** The text of a well-formed JS string. */
export function textOf(units: string): Text {
  if (!/[\ud800-\udbff]/.test(units)) return units;
  let size = 0;
  for (let offset = 0; offset < units.length; size++) {
    offset += unitsFor(units.codePointAt(offset) as number);
  }
  return new IndexedText(units, size);
}

export function unitsOf(text: Text): string {
  return typeof text === 'string' ? text : text.units;
}

export function sizeOf(text: Text): number {
  return typeof text === 'string' ? text.length : text.size;
}

export function fromCode(code: number): Text {
  return code <= 0xffff
    ? String.fromCharCode(code)
    : new IndexedText(String.fromCodePoint(code), 1);
}

export function join(a: Text, b: Text): Text {
  if (typeof a !== 'string') return a.followedBy(b);
  if (typeof b === 'string' && a.length <= LONGEST_PLAIN_JOIN) return a + b;
  return new IndexedText(a + unitsOf(b), a.length + sizeOf(b));
}

export function codeAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text.codeAt(index);
}

export function slice(text: Text, start: number, end: number): Text {
  if (end === start + 1) return fromCode(codeAt(text, start));
  if (typeof text === 'string') return text.slice(start, end);
  if (text.readsPlainly()) return text.units.slice(start, end);
  if (end - start > LONGEST_SPELLED_SLICE) {
    return sized(text.units.slice(text.offsetOf(start), text.offsetOf(end)), end - start);
  }
  let units = '';
  for (let index = start; index < end; index++) units += unitsOf(fromCode(text.codeAt(index)));
  return sized(units, end - start);
}

/** A well-formed part cannot match half a pair, so searching by units is right. */
export function find(text: Text, part: Text, from: number): number {
  if (typeof text === 'string') return text.indexOf(unitsOf(part), from);
  const offset = text.units.indexOf(unitsOf(part), text.offsetOf(from));
  return offset < 0 ? -1 : text.indexAt(offset);
}

/** Negative, zero or positive, by code point. */
export function compareText(a: Text, b: Text): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  const left = unitsOf(a);
  const right = unitsOf(b);
  let offset = 0;
  while (offset < left.length && left.charCodeAt(offset) === right.charCodeAt(offset)) offset++;
  return (left.codePointAt(offset) ?? -1) - (right.codePointAt(offset) ?? -1);
}
