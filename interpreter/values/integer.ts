// Signed 64-bit integers. One is a JS number if its size is at most 2^53 - 1, and a bigint if not;
// it is never -0. So each integer has one form, and `===`, `<` and `Map` work on them as they are.
//
// An operation tries numbers first. A double result that is still safe is exact, since rounding
// never brings an unsafe result back into the safe range. A checked one gives undefined on overflow.

export type Integer = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);
const BIG_LOWEST_SAFE = -BIG_SAFE;
const WORD = 2 ** 32;
const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, power) => Number(1n << BigInt(power)));

function isSafe(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** The one form of a value that fits 64 bits. */
export function normalise(value: bigint): Integer {
  return value <= BIG_SAFE && value >= BIG_LOWEST_SAFE ? Number(value) : value;
}

function checked(value: bigint): Integer | undefined {
  return BigInt.asIntN(64, value) === value ? normalise(value) : undefined;
}

function wrapped(value: bigint): Integer {
  return normalise(BigInt.asIntN(64, value));
}

export function add(a: Integer, b: Integer): Integer | undefined {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
  return checked(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer | undefined {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
  return checked(BigInt(a) - BigInt(b));
}

// From here on, adding 0 turns a -0 into 0.

export function multiply(a: Integer, b: Integer): Integer | undefined {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
  return checked(BigInt(a) * BigInt(b));
}

/** `b` is not zero. A quotient of safe integers never rounds up to the next whole number. */
export function divide(a: Integer, b: Integer): Integer | undefined {
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return checked(BigInt(a) / BigInt(b));
}

/** `b` is not zero. On doubles, JS's `%` is a slow call, and this is just as exact. */
export function remainder(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') return a - Math.trunc(a / b) * b + 0;
  return normalise(BigInt(a) % BigInt(b));
}

/** `b` is not zero. */
export function modulo(a: Integer, b: Integer): Integer {
  const rest = remainder(a, b);
  if (rest >= 0) return rest;
  return b < 0 ? subtractWrap(rest, b) : addWrap(rest, b);
}

export function addWrap(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
  return wrapped(BigInt(a) + BigInt(b));
}

export function subtractWrap(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
  return wrapped(BigInt(a) - BigInt(b));
}

export function multiplyWrap(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
  return wrapped(BigInt(a) * BigInt(b));
}

export function isShiftCount(count: Integer): count is number {
  return typeof count === 'number' && count >= 0 && count < 64;
}

export function shiftLeft(a: Integer, count: number): Integer {
  if (typeof a === 'number') {
    const shifted = a * (POWERS_OF_TWO[count] as number);
    if (isSafe(shifted)) return shifted;
  }
  return wrapped(BigInt(a) << BigInt(count));
}

export function shiftRight(a: Integer, count: number): Integer {
  if (typeof a !== 'number') return normalise(a >> BigInt(count));
  if ((a | 0) === a && count < 32) return a >> count;
  return Math.floor(a / (POWERS_OF_TWO[count] as number));
}

export function shiftRightUnsigned(a: Integer, count: number): Integer {
  if (a >= 0) return shiftRight(a, count);
  return wrapped(BigInt.asUintN(64, BigInt(a)) >> BigInt(count));
}

// JS's bit operators see the low 32 bits of a number, so a wider one is done in two halves.

function bothFitWord(a: number, b: number): boolean {
  return (a | 0) === a && (b | 0) === b;
}

function highWord(value: number): number {
  return Math.floor(value / WORD);
}

function fromWords(high: number, low: number): Integer {
  const value = high * WORD + (low >>> 0);
  return isSafe(value) ? value : BigInt(value);
}

export function bitAnd(a: Integer, b: Integer): Integer {
  if (typeof a !== 'number' || typeof b !== 'number') return normalise(BigInt(a) & BigInt(b));
  return bothFitWord(a, b) ? a & b : fromWords(highWord(a) & highWord(b), a & b);
}

export function bitOr(a: Integer, b: Integer): Integer {
  if (typeof a !== 'number' || typeof b !== 'number') return normalise(BigInt(a) | BigInt(b));
  return bothFitWord(a, b) ? a | b : fromWords(highWord(a) | highWord(b), a | b);
}

export function bitXor(a: Integer, b: Integer): Integer {
  if (typeof a !== 'number' || typeof b !== 'number') return normalise(BigInt(a) ^ BigInt(b));
  return bothFitWord(a, b) ? a ^ b : fromWords(highWord(a) ^ highWord(b), a ^ b);
}

export function bitCount(a: Integer): number {
  if (typeof a === 'number') return onesInWord(highWord(a)) + onesInWord(a);
  return onesInWord(Number(a >> 32n)) + onesInWord(Number(a & 0xffff_ffffn));
}

function onesInWord(word: number): number {
  let ones = 0;
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) ones++;
  return ones;
}

/** Truncates a float. NaN fails both range tests. */
export function fromFloat(value: number): Integer | undefined {
  if (isSafe(value)) return Math.trunc(value) + 0;
  return value >= -(2 ** 63) && value < 2 ** 63 ? BigInt(value) : undefined;
}
