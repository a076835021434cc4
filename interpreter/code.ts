// What the tree is turned into: each node becomes a closure over the closures of its children.

import type { Cell, Value } from './values/value.js';

/** The variables of one call, by slot. The parameters come first. */
export type Frame = Value[];

const NONE = -1;

/** A `break` or a `continue` on its way to its loop, which knows it by identity. */
export class Jump {
  constructor(readonly name: string) {}
}

/**
 * What running a node gives. An expression gives its value. A statement gives undefined if control
 * goes on to the next one, else a jump or the value being returned (null in a void function).
 */
export type Outcome = Value | Jump;

export type Code<Result = Outcome> = (frame: Frame) => Result;

/** The rest of some code on a fiber. It yields a call for the fiber to go on with, or undefined to suspend. */
export type Steps = Generator<Steps | undefined, Outcome, Outcome>;

/** Code that has had to leave JS's stack, usually to suspend. Its steps must be run next, before anything else. */
export class Unfinished {
  constructor(readonly steps: Steps) {}
}

/** Code that may suspend. Most runs of it do not, and those make no generator. */
export type Resumable = Code<Outcome | Unfinished>;

/** Making every frame here gives them one V8 map, so that reading a slot stays fast. */
export function newFrame(size: number): Frame {
  return new Array<Value>(size);
}

/**
 * A compiled node, as its parent sees it. Most are a variable, a field of one or a constant, and
 * calling a closure costs several times what reading those does. V8 inlines `read`, so every node
 * gets these fast paths without spelling them out.
 */
export class Operand<Result = Value> {
  // With `declare`, each field is written just once, which V8 needs to take it as a constant.
  declare private readonly slot: number;
  declare private readonly cellSlot: number;
  declare private readonly code: Code<Result> | null;
  declare private readonly constant: Result | undefined;
  /** How many reads one read of it stands for, leaving out those in other regions. */
  declare readonly weight: number;

  private constructor(
    slot: number,
    cellSlot: number,
    code: Code<Result> | null,
    constant: Result | undefined,
    weight = 1,
  ) {
    this.slot = slot;
    this.cellSlot = cellSlot;
    this.code = code;
    this.constant = constant;
    this.weight = weight;
  }

  static inSlot(slot: number): Operand {
    return new Operand<Value>(slot, NONE, null, undefined);
  }

  /** One of the slots of a cell. */
  static within(cell: Operand<Cell>, cellSlot: number): Operand {
    if (cell.slot !== NONE && cell.cellSlot === NONE) {
      return new Operand<Value>(cell.slot, cellSlot, null, undefined);
    }
    return Operand.computed([cell], (frame) => cell.read(frame)[cellSlot] as Value);
  }

  static constant<Result>(value: Result): Operand<Result> {
    return new Operand(NONE, NONE, null, value);
  }

  /** `children` are the operands that the code reads. */
  static computed<Result>(
    children: readonly Operand<unknown>[],
    code: Code<Result>,
  ): Operand<Result> {
    const weight = children.reduce((sum, child) => sum + child.weight, 1);
    return new Operand(NONE, NONE, code, undefined, weight);
  }

  read(frame: Frame): Result {
    if (this.code !== null) return this.code(frame);
    if (this.slot === NONE) return this.constant as Result;
    const value = frame[this.slot];
    return (this.cellSlot === NONE ? value : (value as Cell)[this.cellSlot]) as Result;
  }

  toCode(): Code<Result> {
    return this.code ?? ((frame): Result => this.read(frame));
  }
}
