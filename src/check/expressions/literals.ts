import * as messages from '../../diagnostics/catalogue/types.js';
import type { Span } from '../../diagnostics/source.js';
import * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import { checkAs, checkValue } from '../bodies/convert.js';
import type { Scope } from '../bodies/scope.js';
import { integerValue, POISON, stringValue, type Value } from '../bodies/value.js';
import * as build from '../build.js';
import { libraryDecl } from '../modules/library.js';
import { lower } from '../types/lower.js';
import { applyClass } from '../types/resolve.js';
import * as types from '../types/type.js';
import { ERROR, type Type } from '../types/type.js';
import { textOf } from './text-form.js';
import { alternative, unify } from './unify.js';

export const LARGEST_TUPLE = 1000;

export function integerLiteral(scope: Scope, value: bigint, span: Span): Value {
  if (BigInt.asIntN(64, value) !== value) {
    scope.context.report(messages.numberTooLarge('integer'), span);
  }
  return integerValue(build.integer(value));
}

export function floatLiteral(scope: Scope, value: number, span: Span): Value {
  if (!Number.isFinite(value)) scope.context.report(messages.numberTooLarge('float'), span);
  return { node: build.float(value), type: types.FLOAT };
}

export function checkString(scope: Scope, { parts }: ast.ExpressionOf<'string'>): Value {
  const text = (part: string | ast.Expression): tree.Expression =>
    typeof part === 'string'
      ? build.string(part)
      : textOf(scope, checkValue(scope, part), part.span).node;
  return stringValue(build.concat(parts.map(text)));
}

export function checkTuple(
  scope: Scope,
  { items, span }: ast.ExpressionOf<'tuple'>,
  expected: Type | undefined,
): Value {
  const wanted = expected && types.nonNull(expected);
  const fitting =
    wanted?.kind === 'tuple' && wanted.items.length === items.length ? wanted : undefined;
  const values = items.map((item, index) => {
    const type = fitting?.items[index];
    return type
      ? checkAs(scope, item, types.whenRead(type))
      : checkValue(scope, item, wanted === ERROR ? ERROR : undefined);
  });
  if (values.some((value) => value.type === ERROR)) return POISON;
  const type = types.tupleType(
    values.map((value) => value.type),
    fitting?.labels,
  );
  // Pairs of pairs double with each line, and every part is work for each later use.
  if (types.sizeOf(type) > LARGEST_TUPLE) {
    scope.context.report(messages.tupleTooLarge(LARGEST_TUPLE), span);
    return POISON;
  }
  return { node: build.tuple(values.map((value) => value.node)), type, items: values };
}

/** The items of a literal, as the type expected of them or else as their common type. */
function checkItems(
  scope: Scope,
  items: readonly ast.Expression[],
  expected: Type | undefined,
  span: Span,
  advice?: string,
): [Type, tree.Expression[]] {
  if (expected) return [expected, items.map((item) => checkAs(scope, item, expected).node)];
  const { type, values } = unify(
    scope,
    items.map((item) => alternative(scope, item)),
    undefined,
    advice,
  );
  if (type === types.VOID) scope.context.report(messages.voidValue(), items[0]?.span ?? span);
  else if (type === types.NULL) {
    scope.context.report(
      messages.needsType('these items', 'items: Vector<Null<integer>> = [null]'),
      span,
    );
  } else return [type, values.map((value) => value.node)];
  return [ERROR, []];
}

function containerType(scope: Scope, name: string, args: readonly Type[], span: Span): Type {
  return applyClass(libraryDecl(scope.context, name), args, span);
}

/** What the expected type says of a container's type arguments. */
function expectedArguments(expected: Type | undefined, name: string): readonly Type[] {
  return expected === ERROR
    ? [ERROR, ERROR]
    : (types.argumentsOf(expected && types.nonNull(expected), name) ?? []);
}

export function vectorOf(type: Type, items: readonly tree.Expression[]): Value {
  return { node: { kind: 'vector', type: lower(type), items }, type };
}

export function emptyMap(type: Type): Value {
  return { node: build.intrinsic('mapNew', lower(type)), type };
}

export function checkVector(
  scope: Scope,
  { items, span }: ast.ExpressionOf<'vector'>,
  expected: Type | undefined,
): Value {
  const [wanted] = expectedArguments(expected, 'Vector');
  if (items.length === 0 && !wanted) {
    if (expected && expectedArguments(expected, 'Map').length > 0) {
      return emptyMap(types.nonNull(expected));
    }
    scope.context.report(messages.needsType('this empty list', 'names: Vector<string> = []'), span);
    return POISON;
  }
  const [item, nodes] = checkItems(scope, items, wanted, span);
  return vectorOf(containerType(scope, 'Vector', [item], span), nodes);
}

export function checkMap(
  scope: Scope,
  { entries, span }: ast.ExpressionOf<'map'>,
  expected: Type | undefined,
): Value {
  const [wantedKey, wantedValue] = expectedArguments(expected, 'Map');
  const [key, keys] = checkItems(
    scope,
    entries.map((entry) => entry.key),
    wantedKey,
    span,
  );
  const [value, values] = checkItems(
    scope,
    entries.map((entry) => entry.value),
    wantedValue,
    span,
    "a map's values have one type: state it, or use a `@data` class for a record",
  );
  const type =
    wantedKey && expected
      ? types.nonNull(expected)
      : containerType(scope, 'Map', [key, value], span);
  const store = (map: tree.Expression, node: tree.Expression, index: number): tree.Expression =>
    build.intrinsic('mapSet', tree.VOID, map, node, values[index] ?? POISON.node);
  const node = build.bind(emptyMap(type).node, (map) =>
    build.sequence(
      keys.map((each, index) => store(map, each, index)),
      map,
    ),
  );
  return { node, type };
}
