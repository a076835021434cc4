// A fast path for the commonest loop, `while i < limit, i++`, which most `for` loops also become.
// It tests and steps its counter in place, where the general loop calls three closures to do so.

import { type Expression, type Node, reads, type Variable } from '../../src/program/index.js';
import type { Operand } from '../code.js';
import type { Integer } from '../values/integer.js';
import type { Compiler } from './control.js';
import { looping, type Direct } from './direct-flow.js';

/** Undefined for any other node. */
export function compileCountingLoop(
  node: Node,
  { scope, compile }: Compiler<Direct>,
): Direct | undefined {
  if (node.kind !== 'loop' || node.step === undefined) return undefined;
  const { condition } = node;
  const counter = incrementedBy(node.step);
  if (counter === undefined || condition.kind !== 'compare') return undefined;
  if (condition.operator !== '<' || !reads(condition.left, counter)) return undefined;

  const slot = scope.slotOf(counter);
  const limit = compile(condition.right) as Operand<Integer>;
  const body = compile(node.body);
  const step = compile(node.step);
  const { break: leave, continue: again } = scope.jumpsOf(node.label);

  return looping(again, (frame) => {
    if ((frame[slot] as Integer) >= limit.read(frame)) return undefined;
    const outcome = body.read(frame);
    if (outcome !== undefined && outcome !== again) return outcome === leave ? undefined : outcome;
    const count = frame[slot];
    if (typeof count === 'number' && count < Number.MAX_SAFE_INTEGER) frame[slot] = count + 1;
    else step.read(frame);
    return again;
  });
}

/** The variable that a step adds 1 to, if that is all it does. */
function incrementedBy(step: Expression): Variable | undefined {
  if (step.kind !== 'setLocal' || step.value.kind !== 'intrinsic') return undefined;
  const [left, right, place] = step.value.args;
  const adds =
    step.value.name === 'addWrap' ||
    (step.value.name === 'integerAdd' && place?.kind === 'integer');
  const addsOne = adds && right?.kind === 'integer' && right.value === 1n;
  return addsOne && reads(left, step.variable) ? step.variable : undefined;
}
