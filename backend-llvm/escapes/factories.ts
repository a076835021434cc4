// A factory is a small, straight function that returns an instance which it has just made: most
// constructors, and methods such as a vector's `plus`. Where its result does not escape, the call is
// replaced by the body, so that the instance is made by a function whose frame can hold it.

import {
  type Block,
  type Expression,
  type ExpressionOf,
  type FunctionDef,
  isWithin,
  mapOperands,
  type Program,
  rewriteBlock,
  type Statement,
  type Variable,
} from '../../src/program/index.js';
import { nth } from '../ir/ir.js';
import { ClassLayouts } from '../layout/classes.js';
import type { Flows } from './flows.js';

type Call = ExpressionOf<'call'>;

interface Factory {
  readonly body: Expression;
  /** The allocation, or the call of another factory, that gives the result. */
  readonly origin: Expression;
}

const MOST_NODES = 120;
// 100,000 frames must fit in the stack, which is about 1,300 bytes each. Unoptimised, an inlined body
// takes more of the frame than its instance does.
const LARGEST_INSTANCE = 64;
const MOST_INSTANCES_IN_FRAME = 12;
const MOST_INSTANCES_IN_RECURSIVE_FRAME = 4;

function asExpression([first, ...rest]: readonly Statement[]): Expression | undefined {
  if (first?.kind === 'return') return first.value;
  if (first?.kind !== 'declare' && first?.kind !== 'evaluate') return undefined;
  const body = asExpression(rest);
  if (!body) return undefined;
  const { type } = body;
  if (first.kind === 'evaluate') {
    return { kind: 'sequence', type, effects: [first.value], value: body };
  }
  const { variable, value } = first;
  return variable.mutable ? undefined : { kind: 'let', type, variable, value, body };
}

function originOf(node: Expression, values = new Map<Variable, Expression>()): Expression {
  if (node.kind === 'let') return originOf(node.body, values.set(node.variable, node.value));
  const inner =
    node.kind === 'local'
      ? values.get(node.variable)
      : (node.kind === 'sequence' || node.kind === 'cast') && node.value;
  return inner ? originOf(inner, values) : node;
}

export class Factories {
  private readonly known = new Map<FunctionDef, Factory | undefined>();
  private readonly layouts: ClassLayouts;
  private room = 0;

  constructor(
    private readonly program: Program,
    private readonly flows: Flows,
  ) {
    this.layouts = new ClassLayouts(program.classes);
  }

  isWorthInlining(call: Call): boolean {
    return (
      this.flows.callsForInstances.has(call) && !this.flows.escapes(call) && !!this.of(call.callee)
    );
  }

  inlineWithin(body: Block, isRecursive: boolean): Block {
    this.room = isRecursive ? MOST_INSTANCES_IN_RECURSIVE_FRAME : MOST_INSTANCES_IN_FRAME;
    return rewriteBlock(body, (node, original) =>
      original.kind === 'call' && this.isWorthInlining(original) ? this.inline(node) : node,
    );
  }

  private of(callee: FunctionDef): Factory | undefined {
    if (this.known.has(callee)) return this.known.get(callee);
    // A recursive call finds this entry.
    this.known.set(callee, undefined);
    const isCandidate =
      !this.program.isObservable(callee.result) && isWithin(callee.body, MOST_NODES);
    const body = isCandidate ? asExpression(callee.body.statements) : undefined;
    const origin = body && originOf(body);
    const isFresh =
      origin?.kind === 'allocate'
        ? this.layouts.sizeOf(origin.class) <= LARGEST_INSTANCE
        : origin?.kind === 'call' && !!this.of(origin.callee);
    if (body && origin && isFresh) this.known.set(callee, { body, origin });
    return this.known.get(callee);
  }

  /** Arguments become variables, which are released just as a call releases them. */
  private inline(call: Expression): Expression {
    const factory = call.kind === 'call' && this.of(call.callee);
    if (!factory || this.room <= 0) return call;
    this.room--;
    const renamed = new Map<Variable, Variable>();
    const rename = (variable: Variable): Variable => {
      if (!renamed.has(variable)) renamed.set(variable, { ...variable });
      return renamed.get(variable) ?? variable;
    };
    const copy = (original: Expression): Expression => {
      const node = { ...mapOperands(original, copy) };
      if ('variable' in node) node.variable = rename(node.variable);
      if (original.kind !== 'call') return node;
      if (original !== factory.origin) {
        return this.isWorthInlining(original) ? this.inline(node) : node;
      }
      // It is the same instance.
      this.room++;
      return this.inline(node);
    };
    return call.callee.parameters.reduceRight(
      (body, parameter, index): Expression => ({
        kind: 'let',
        type: call.type,
        variable: rename(parameter),
        value: nth(call.args, index),
        body,
      }),
      copy(factory.body),
    );
  }
}
