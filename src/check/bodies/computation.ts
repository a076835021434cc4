// An expression that is a function of its own: a field's initialiser, a `@get`, or a default.

import { dependencyCycle } from '../../diagnostics/catalogue/reactivity.js';
import * as messages from '../../diagnostics/catalogue/types.js';
import type { Span } from '../../diagnostics/source.js';
import * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import * as build from '../build.js';
import type { Routine } from '../context.js';
import { placed } from '../debugging/places.js';
import { once } from '../memo.js';
import { lower } from '../types/lower.js';
import { ERROR, type Type } from '../types/type.js';
import { partOfUnit, type Unit } from '../units.js';
import { checkAs, checkValue, inferredType } from './convert.js';
import { type FunctionHead, openFunction, placeOf, takesPlace } from './frames.js';
import { callLibrary } from './library-calls.js';
import { connectClosures } from './locals.js';
import type { Local, Scope } from './scope.js';
import type { Value } from './value.js';

export interface Computation {
  /** The stated type, or else the expression's. */
  readonly type: () => Type;
  readonly routine: () => Routine;
  /** Its value, if it is a literal. */
  readonly constant: () => tree.Expression | undefined;
  /** Computes it, given `self` if it has one, and its parameters. */
  readonly emit: (
    scope: Scope,
    operands: readonly tree.Expression[],
    span: Span,
  ) => tree.Expression;
}

export interface ComputationSource {
  readonly head: Omit<FunctionHead, 'parameters'>;
  readonly parameters?: () => readonly Local[];
  /** The class or function that it is part of. */
  readonly partOf: Unit;
  readonly name: ast.Name;
  readonly stated: () => Type | undefined;
  readonly value: ast.Expression;
  /** It is a `@react` field's, which may not wait. */
  readonly isReactive?: boolean;
}

const CALLS = new Set<tree.Node['kind']>(['call', 'dispatch', 'callClosure', 'callForeign']);

function isLiteral(node: ast.Expression): boolean {
  if (node.kind === 'prefix') return node.operator === '-' && isLiteral(node.value);
  if (node.kind === 'string') return node.parts.every((part) => typeof part === 'string');
  return ['integer', 'float', 'boolean', 'null'].includes(node.kind);
}

function callsNothing(body: tree.Block): boolean {
  return tree.isWithin(body, Infinity, ({ kind }) => !CALLS.has(kind));
}

function withoutWaiting(scope: Scope, body: tree.Block, span: Span): tree.Block {
  if (callsNothing(body)) return body;
  const tell = (name: string): tree.Block =>
    build.returning(callLibrary(scope, `Runtime.${name}`, [], span).node);
  return build.block([
    tell('forbidWaiting'),
    { kind: 'finally', body, cleanup: tell('allowWaiting') },
  ]);
}

export function computation(source: ComputationSource): Computation {
  const { head, name, partOf, stated, value } = source;
  const { context } = head.owner.decl;
  const unit = partOfUnit(partOf, `${partOf.title}.${name.text}`);
  // Let go of once the tree is made, since all else here lives as long as the check.
  let opened: Scope | undefined;
  const scope = (): Scope =>
    (opened ??= openFunction({ parameters: source.parameters?.() ?? [], ...head }));

  const checked = once((): Value =>
    context.within(unit, () => {
      const type = stated();
      const result = type ? checkAs(scope(), value, type) : checkValue(scope(), value);
      connectClosures(scope().frame);
      return type ? result : { node: result.node, type: inferredType(scope(), result, name) };
    }),
  );

  let inferring = false;
  const type = once((): Type => {
    const known = stated();
    if (known) return known;
    if (inferring) {
      context.reportAsWritten(
        (source.isReactive ? dependencyCycle : messages.circularType)(name.text),
        name.span,
      );
      return ERROR;
    }
    inferring = true;
    return checked().type;
  });

  const routine = once((): Routine => {
    const result = lower(type());
    const def = build.functionDef(unit.title, scope().frame.parameters, result);
    const buildBody = (): tree.Block => {
      const body = placed(scope(), build.returning(checked().node), value.span);
      const whole = source.isReactive ? withoutWaiting(scope(), body, name.span) : body;
      opened = undefined;
      return whole;
    };
    return { def, unit, build: buildBody };
  });

  const constant = once(() => {
    if (!isLiteral(value) || !build.isConstant(checked().node)) return undefined;
    // A constant reads no variable, so any scope will do for its routine.
    opened = undefined;
    return checked().node;
  });

  function emit(user: Scope, operands: readonly tree.Expression[], span: Span): tree.Expression {
    const place = (head.withPlace ?? takesPlace(head.owner)) ? [placeOf(user, span)] : [];
    return build.call(context.use(routine(), span), [...operands, ...place]);
  }

  return { type, routine, constant, emit };
}
