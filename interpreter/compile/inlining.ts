// Which calls are compiled in place. Much of the library is a check and an intrinsic, and making a
// frame for that costs as much as the work.

import {
  type ExpressionOf,
  type FunctionDef,
  isWithin,
  type Node,
} from '../../src/program/index.js';
import type { Scope } from './scope.js';

const MOST_NODES = 48;
const MOST_LEVELS = 2;

export function shouldInline({ callee }: ExpressionOf<'call'>, scope: Scope): boolean {
  return scope.inliningDepth < MOST_LEVELS && isSmall(callee);
}

/** A function that calls itself is not: its copies would only give V8 more to optimise. */
function isSmall(definition: FunctionDef): boolean {
  const isNoRecursion = (node: Node): boolean => node.kind !== 'call' || node.callee !== definition;
  return isWithin(definition.body, MOST_NODES, isNoRecursion);
}
