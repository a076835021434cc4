// Stores to watched fields. Every other store is left as it is, and so costs nothing extra.

import * as tree from '../../program/index.js';
import { addPlace, openFunction } from '../bodies/frames.js';
import type { Scope } from '../bodies/scope.js';
import * as build from '../build.js';
import { placeParameters } from '../classes/dispatch.js';
import { fieldDefOf, fieldType, staticDefOf } from '../classes/fields.js';
import type { Context } from '../context.js';
import { equalNodes } from '../expressions/equality.js';
import { certain, memo } from '../memo.js';
import { libraryFunction } from '../modules/library-functions.js';
import type { Member } from '../symbols.js';
import { findIncomparable } from '../types/capabilities.js';
import { whenRead } from '../types/type.js';
import type { Reach } from '../whole-program/reachability.js';
import { rewriteBodies } from '../whole-program/rewrite.js';
import { companionAt, companionsOf, type Location, read, write } from './signals.js';

/** An access that generated code makes on a member's behalf. */
export function sited(member: Member, node: tree.Expression): tree.Expression {
  member.owner.decl.context.noteSite(node, member.node.name.span);
  return node;
}

/** Stores a value, and tells whether it differs from the old one. Function values always do. */
export function storeAndCompare(
  scope: Scope,
  member: Member,
  location: Location,
  value: tree.Expression,
): tree.Expression {
  const type = whenRead(fieldType(member));
  const differs = findIncomparable(type)
    ? build.boolean(true)
    : build.not(
        equalNodes(scope, type, sited(member, read(location)), value, member.node.name.span),
      );
  return build.bind(differs, (result) =>
    build.sequence([sited(member, write(location, value))], result),
  );
}

export function locationOf(member: Member, object: tree.Expression | undefined): Location {
  return { object, field: member.isStatic ? staticDefOf(member) : fieldDefOf(member) };
}

/** The function that assigns a watched field. It takes the object if there is one, the value and a place. */
const setterOf = memo((member: Member): tree.FunctionDef => {
  const { owner } = member;
  const { context } = owner.decl;
  const scope = openFunction({ owner, withoutSelf: member.isStatic ? 'it is static' : undefined });
  const [self] = scope.frame.parameters;
  const location = locationOf(member, self && build.local(self));
  const [value, place] = [
    build.variable('value', location.field.type),
    build.variable('place', tree.INTEGER),
  ];
  const body = build.bind(read(companionAt(context, location)), (signal) => {
    const tell = (name: string): tree.Expression =>
      build.call(libraryFunction(context, 'Reactor', name), [
        build.unwrap(signal),
        build.local(place),
      ]);
    const changed = storeAndCompare(scope, member, location, build.local(value));
    const watched = build.sequence([
      tell('allowAssignment'),
      build.conditional(changed, tell('propagate'), build.NOTHING),
    ]);
    return build.conditional(
      build.isNull(signal),
      sited(member, write(location, build.local(value))),
      watched,
    );
  });
  return build.functionDef(
    `assign ${member.name}`,
    [...scope.frame.parameters, value, place],
    tree.VOID,
    build.returning(body),
  );
});

function companionsIn(context: Context, def: tree.ClassDef): tree.FieldDef[] {
  return def.fields.flatMap((field) => companionsOf(context).get(field) ?? []);
}

/** Gives instances their companion fields, and routes assignments through setters. Gives the static companions, if anything is watched. */
export function watchStores(
  context: Context,
  reach: Pick<Reach, 'functions' | 'classes'>,
): tree.StaticDef[] | undefined {
  const companions = companionsOf(context);
  if (companions.size === 0) return undefined;
  rewriteBodies(context, reach.functions, (node) => {
    if (node.kind === 'allocate') {
      const clear = (object: tree.Expression, field: tree.FieldDef): tree.Expression =>
        build.setField(object, field, { kind: 'null', type: field.type }, true);
      const fields = companionsIn(context, node.class);
      return fields.length === 0
        ? node
        : build.bind(node, (object) =>
            build.sequence(
              fields.map((field) => clear(object, field)),
              object,
            ),
          );
    }
    if (
      (node.kind !== 'setField' && node.kind !== 'setStatic') ||
      node.initial ||
      !companions.has(node.field)
    ) {
      return node;
    }
    const member = certain(context.fields.get(node.field), 'a watched field');
    if (member.kind === 'react') return node;
    const passed = node.value.kind === 'local' && placeParameters.get(node.value.variable);
    const place = passed
      ? build.local(passed)
      : addPlace(context, context.sites.get(node) ?? member.node.name.span);
    return build.call(setterOf(member), [
      ...(node.kind === 'setField' ? [node.object] : []),
      node.value,
      place,
    ]);
  });
  for (const def of reach.classes) def.fields.unshift(...companionsIn(context, def));
  return [...companions].flatMap(([field, companion]) => ('mutable' in field ? [] : [companion]));
}
