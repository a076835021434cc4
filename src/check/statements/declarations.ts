// Locals, and the patterns that declare them.

import * as messages from '../../diagnostics/catalogue/types.js';
import * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import { checkValue, convert, inferredType, nullOf, reportMaybeNull } from '../bodies/convert.js';
import { withFact } from '../bodies/flow.js';
import { declareLocal, fixedLocal, mutableLocal, unread } from '../bodies/locals.js';
import { type Local, lookUp, type Scope, setFacts } from '../bodies/scope.js';
import { POISON, type Value } from '../bodies/value.js';
import * as build from '../build.js';
import { memberOf } from '../classes/lookup.js';
import { withoutDuplicates } from '../classes/member-modifiers.js';
import { traced } from '../debugging/trace.js';
import { readReference } from '../expressions/access.js';
import { memberOfValue } from '../expressions/references.js';
import type { TypeNames } from '../symbols.js';
import { substitute } from '../types/instantiate.js';
import { resolveType } from '../types/resolve.js';
import { typeText } from '../types/text.js';
import { ERROR, isOpaque, nonNull, NULL, type Type, whenRead } from '../types/type.js';
import type { Span } from '../../diagnostics/source.js';

const inferredAsWritten = new WeakMap<ast.Name, { type: Type; typeNames: TypeNames }>();

/**
 * In a template, a `@let` keeps the type that it has as written. Inferring it anew could differ:
 * with `_Item` as `Null<integer>`, a narrowed `Null<_Item>` is an integer, and no longer an `_Item`.
 */
function stableType(scope: Scope, name: ast.Name, type: Type): Type {
  const { typeNames } = scope;
  if (!scope.context.unit.instantiated && isOpaque(type)) {
    inferredAsWritten.set(name, { type, typeNames });
  }
  const written = inferredAsWritten.get(name);
  if (!written) return type;
  return substitute(
    written.type,
    new Map([...written.typeNames].map(([text, each]) => [each, typeNames.get(text) ?? ERROR])),
  );
}

export function isPresent({ type }: Value): boolean {
  return type !== NULL && type.kind !== 'nullable';
}

function declareName(
  scope: Scope,
  name: ast.Name,
  value: Value,
  stated: Type | undefined,
  role: Local['role'],
  span: Span,
): tree.Statement {
  const fact = value.path && scope.frame.flow.facts.get(value.path);
  const source = (fact?.fromDeclaration ? value.wide : undefined) ?? value;
  const inferred = stated ?? inferredType(scope, source, name);
  const type = stated ?? (role === 'let' ? stableType(scope, name, inferred) : inferred);
  const local =
    role === 'let' ? mutableLocal(scope.frame, name, type) : fixedLocal(name, type, role);
  const hidden = lookUp(scope, name.text);
  const hidesLet = hidden
    ? hidden.kind === 'local' && hidden.role === 'let'
    : memberOf(scope.owner, name.text)?.kind === 'let';
  if (hidesLet && role !== 'loop') unread.add(local);
  const { node } = convert(scope, value, type, span);
  const statement = declareLocal(scope, local, traced(scope.context, name, type, node));
  if (type.kind === 'nullable' && isPresent(value)) {
    setFacts(scope, withFact(scope.frame.flow.facts, local.path, nonNull(whenRead(type)), true));
  }
  return statement;
}

/** The items of a tuple that is to be taken apart into `size` pieces. */
export function tupleItems(
  scope: Scope,
  { node, type }: Value,
  size: number,
  span: Span,
  inLoop = false,
): Value[] {
  if (type.kind === 'tuple' && type.items.length === size) {
    return type.items.map((item, index) => ({
      node: build.tupleItem(node, index),
      type: whenRead(item),
    }));
  }
  if (nonNull(type).kind === 'tuple' && type.kind === 'nullable') {
    reportMaybeNull(scope, { node, type }, span);
  } else if (type !== ERROR) {
    scope.context.report(messages.badPattern(size, typeText(type), inLoop), span);
  }
  return Array<Value>(size).fill(POISON);
}

interface Piece {
  readonly name: ast.Name;
  readonly value: Value;
}

/** The names of a pattern, each with its part of `whole`, which may be read many times. */
function piecesOf(
  scope: Scope,
  pattern: ast.Pattern,
  whole: Value,
  span: Span,
  inLoop = false,
): Piece[] {
  switch (pattern.kind) {
    case 'namePattern':
      return pattern.name.text === '_' ? [] : [{ name: pattern.name, value: whole }];
    case 'tuplePattern': {
      const items = tupleItems(scope, whole, pattern.items.length, span, inLoop);
      return pattern.items.flatMap((item, index) =>
        piecesOf(scope, item, items[index] ?? POISON, item.span),
      );
    }
    case 'fieldsPattern':
      return pattern.names.map((name) => {
        const access = { kind: 'name', span: name.span, name, typeArguments: undefined } as const;
        return {
          name,
          value: readReference(scope, memberOfValue(scope, whole, span, name), access),
        };
      });
  }
}

function namesOf(pattern: ast.Pattern): readonly ast.Name[] {
  if (pattern.kind === 'tuplePattern') return pattern.items.flatMap(namesOf);
  return pattern.kind === 'fieldsPattern' ? pattern.names : [pattern.name];
}

/** The names that one line declares must differ. */
export function checkDistinct({ context }: Scope, patterns: readonly ast.Pattern[]): void {
  const names: ast.Name[] = [];
  for (const pattern of patterns) {
    for (const name of namesOf(pattern)) if (name.text !== '_') names.push(name);
  }
  withoutDuplicates(names, (name) => name, context.report);
}

export function declarePattern(
  scope: Scope,
  pattern: ast.Pattern,
  value: Value,
  role: Local['role'],
  span: Span,
  stated?: Type,
): tree.Statement[] {
  if (pattern.kind === 'namePattern') {
    return [declareName(scope, pattern.name, value, stated, role, span)];
  }
  const converted = stated ? convert(scope, value, stated, span) : value;
  const bindings = new build.Bindings();
  const pieces = piecesOf(
    scope,
    pattern,
    { node: bindings.add(converted.node), type: converted.type },
    span,
    role === 'loop',
  );
  // The named parts cross from the statement to their variables in one tuple, which is then dropped.
  const parts = bindings.around(build.tuple(pieces.map((piece) => piece.value.node)));
  const holder = build.variable('parts', tree.nullableType(parts.type), true);
  const declarations = pieces.map(({ name, value: { type } }, index) => {
    const node = build.tupleItem(build.unwrap(build.local(holder)), index);
    return declareName(scope, name, { node, type }, undefined, role, name.span);
  });
  const drop = build.setLocal(holder, { kind: 'null', type: holder.type });
  return [build.declare(holder, build.wrap(parts)), ...declarations, build.evaluate(drop)];
}

export function checkDeclaration(
  scope: Scope,
  node: ast.Declaration,
  role: Local['role'],
): tree.Statement[] {
  const { pattern } = node;
  if (pattern.kind !== 'namePattern') checkDistinct(scope, [pattern]);
  const stated = node.type && resolveType(scope, node.type);
  if (node.value) {
    return declarePattern(
      scope,
      pattern,
      checkValue(scope, node.value, stated),
      role,
      node.value.span,
      stated,
    );
  }
  const startsNull = stated?.kind === 'nullable';
  if (!startsNull && stated !== ERROR) {
    scope.context.report(
      messages.missingValue(pattern.kind === 'namePattern' ? pattern.name.text : 'this'),
      pattern.span,
    );
  }
  return declarePattern(
    scope,
    pattern,
    startsNull ? { node: nullOf(NULL), type: NULL } : POISON,
    role,
    pattern.span,
    stated,
  );
}
