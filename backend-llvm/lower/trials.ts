// The test before a loop that loops/plan.ts has a plan for. Nothing can be released while it runs,
// so it only borrows.

import {
  BOOLEAN,
  childrenOf,
  type Comparison,
  type Expression,
  INTEGER,
  INTRINSICS,
} from '../../src/program/index.js';
import { type Block, newBlock, nth, type Operation, type Value } from '../ir/ir.js';
import { isIndexing, type LoopPlan } from '../loops/plan.js';
import { integerConstant } from './cursor.js';
import type { Frame } from './frame.js';

/** Computes expressions that have a degree, for one value of the counter. */
class Trial {
  private readonly values = new Map<Expression, Value>();

  constructor(
    private readonly frame: Frame,
    private readonly plan: LoopPlan,
    private readonly failure: Block,
    private readonly counter: Value,
    /** An earlier trial, whose steady values hold here too. */
    private readonly earlier?: Trial,
  ) {}

  valueOf(written: Expression): Value {
    const { degrees } = this.plan;
    const node = degrees.resolve(written);
    if (this.earlier && degrees.of(node) === 0) return this.earlier.valueOf(node);
    const value = this.values.get(node) ?? this.compute(node);
    this.values.set(node, value);
    return value;
  }

  makeChecks(): void {
    for (const check of this.plan.checks) {
      if (!isIndexing(check) || this.plan.degrees.of(check) === 0) {
        this.valueOf(check);
        continue;
      }
      const { type } = nth(check.args, 0);
      const operands = check.args.slice(0, 2).map((each) => this.valueOf(each));
      const read = { kind: 'intrinsic', name: 'vectorGet', check: 'trial' } as const;
      const item = type.kind === 'vector' ? type.item : type;
      this.frame.cursor.add(read, [...operands, integerConstant(0)], item, this.failure);
    }
  }

  private compute(node: Expression): Value {
    const { frame } = this;
    const apply = (operation: Operation, failure?: Block): Value => {
      const operands = childrenOf(node).map((each) => this.valueOf(each as Expression));
      return frame.cursor.add(operation, operands, node.type, failure);
    };
    if (node.kind === 'local') {
      if (node.variable === this.plan.counter) return this.counter;
      const binding = frame.binding(node.variable);
      return binding.kind === 'slot' ? apply({ kind: 'load', location: binding }) : binding;
    }
    if (node.kind === 'field') {
      return apply({ kind: 'load', location: { kind: 'field', field: node.field } });
    }
    if (node.kind === 'static') {
      return apply({ kind: 'load', location: { kind: 'static', field: node.field } });
    }
    if (node.kind === 'tupleItem') return apply({ kind: 'item', index: node.index });
    if (node.kind === 'cast') return apply({ kind: 'cast' });
    if (node.kind !== 'intrinsic') return { kind: 'constant', type: node.type, literal: node };
    const { kind, name } = node;
    if (INTRINSICS[name].faults.length === 0) return apply({ kind, name });
    return apply({ kind, name, check: 'trial' }, this.failure);
  }
}

/** Goes on where the plan's checks hold in every pass, and gives the block for where they may not. */
export function lowerTrials(frame: Frame, plan: LoopPlan): Block {
  const { cursor } = frame;
  const failure = newBlock();
  const require = (left: Value, operator: Comparison, right: Value): void => {
    const holds = cursor.add({ kind: 'compare', operator }, [left, right], BOOLEAN);
    frame.branch(holds).terminator = { kind: 'jump', operands: [], targets: [failure] };
  };
  const slot = frame.binding(plan.counter);
  if (slot.kind !== 'slot') throw new Error(`\`${plan.counter.name}\` is not mutable`);
  const start = cursor.add({ kind: 'load', location: slot }, [], INTEGER);
  const first = new Trial(frame, plan, failure, start);
  const bound = first.valueOf(plan.bound);
  require(start, plan.operator, bound);
  require(first.valueOf(plan.stride), '>=', integerConstant(0));
  first.makeChecks();

  // It lies between the start and the bound, so this cannot wrap.
  const inward = integerConstant(plan.operator === '<' ? -1 : plan.operator === '>' ? 1 : 0);
  const end = cursor.add({ kind: 'intrinsic', name: 'addWrap' }, [bound, inward], INTEGER);
  new Trial(frame, plan, failure, end, first).makeChecks();
  return failure;
}
