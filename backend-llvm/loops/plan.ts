// Finds the checks in a counting loop that can be made once, before it.
//
// An index or a sum that is linear in the counter takes its extremes in the first and the last pass.
// So if its check holds at both ends, it holds throughout. Such a loop is lowered twice: without
// those checks, which lets LLVM vectorise it, and as written, for when a trial at either end fails.

import {
  childrenOf,
  type Comparison,
  type Expression,
  type ExpressionOf,
  forEachNode,
  INTRINSICS,
  isWithin,
  type Node,
  reads,
  type StatementOf,
  type Variable,
} from '../../src/program/index.js';
import type { ChangeFinder } from './changes.js';
import { Degrees } from './degrees.js';

export type Check = ExpressionOf<'intrinsic'>;

/** The loop goes on while `counter operator bound`, and moves `stride` nearer in each pass. */
interface Counting {
  readonly counter: Variable;
  readonly operator: Comparison;
  readonly bound: Expression;
  readonly stride: Expression;
}

export interface LoopPlan extends Counting {
  readonly checks: ReadonlySet<Check>;
  readonly degrees: Degrees;
}

/** A larger loop gains too little to be worth a second copy. */
const MOST_NODES = 400;

function countingOf({ condition, step, body }: StatementOf<'loop'>): Counting | undefined {
  if (condition.kind !== 'compare' || condition.left.kind !== 'local') return undefined;
  const { operator, left, right: bound } = condition;
  const counter = left.variable;
  const last = body.statements.at(-1);
  const advance = step ?? (last?.kind === 'evaluate' ? last.value : undefined);
  if (advance?.kind !== 'setLocal' || advance.variable !== counter) return undefined;
  if (advance.value.kind !== 'intrinsic') return undefined;
  const { name, args } = advance.value;
  const [from, stride] = args;
  if (!stride || !reads(from, counter)) return undefined;
  const isByOne = stride.kind === 'integer' && stride.value === 1n;
  const approaches =
    (name === 'addWrap' && operator === '<' && isByOne) ||
    (name === 'integerAdd' && (operator === '<' || operator === '<=')) ||
    (name === 'integerSubtract' && (operator === '>' || operator === '>='));
  return approaches ? { counter, operator, bound, stride } : undefined;
}

function isSmallAndInnermost(loop: StatementOf<'loop'>): boolean {
  return isWithin(loop, MOST_NODES, (node) => node === loop || node.kind !== 'loop');
}

export function isIndexing({ name }: Check): boolean {
  return name === 'vectorGet' || name === 'vectorSet';
}

/** The nodes that run only if a test in the loop lets them. */
function guardedNodes(loop: StatementOf<'loop'>): Set<Node> {
  const guarded = new Set<Node>();
  forEachNode(loop, (node) => {
    if ((node.kind !== 'if' && node.kind !== 'conditional') || guarded.has(node)) return;
    for (const part of childrenOf(node).slice(1)) forEachNode(part, (each) => guarded.add(each));
  });
  return guarded;
}

function checksIn(loop: StatementOf<'loop'>, counter: Variable, degrees: Degrees): Set<Check> {
  const guarded = guardedNodes(loop);
  const checks = new Set<Check>();
  forEachNode(loop, (node) => {
    if (node.kind !== 'intrinsic' || INTRINSICS[node.name].faults.length === 0) return;
    const [vector, index] = node.args;
    if (!isIndexing(node)) {
      if (degrees.of(node) !== undefined) checks.add(node);
    } else if (index && degrees.isSteadyVector(vector) && degrees.of(index) !== undefined) {
      // The test around `a[i + 1]` is usually there because that fails at one end.
      const isPlain = degrees.of(index) === 0 || reads(degrees.resolve(index), counter);
      if (isPlain || !guarded.has(node)) checks.add(node);
    }
  });
  return checks;
}

/** LLVM removes by itself the check on the item of a `for` over a vector. */
function isImplied({ args: [vector, index] }: Check, plan: LoopPlan): boolean {
  const { bound, counter, degrees } = plan;
  const sized = bound.kind === 'intrinsic' && bound.name === 'vectorSize' && bound.args[0];
  if (!sized || sized.kind !== 'local' || !vector || !index) return false;
  return reads(degrees.resolve(vector), sized.variable) && reads(degrees.resolve(index), counter);
}

export function planLoop(loop: StatementOf<'loop'>, finder: ChangeFinder): LoopPlan | undefined {
  const counting = countingOf(loop);
  const changes = counting && isSmallAndInnermost(loop) ? finder.within(loop) : undefined;
  if (!counting || !changes) return undefined;
  const { counter, bound, stride } = counting;
  const degrees = new Degrees(loop, counter, changes);
  const isRegular =
    degrees.assignments.get(counter) === 1 && degrees.of(bound) === 0 && degrees.of(stride) === 0;
  if (!isRegular) return undefined;
  const plan = { ...counting, degrees, checks: checksIn(loop, counter, degrees) };
  return [...plan.checks].some((check) => isIndexing(check) && !isImplied(check, plan))
    ? plan
    : undefined;
}
