// Opening the frame of a function or a closure.

import { positionAt, type Span } from '../../diagnostics/source.js';
import * as tree from '../../program/index.js';
import * as build from '../build.js';
import type { Context } from '../context.js';
import { once } from '../memo.js';
import { type Class, isLibraryClass, type TypeNames } from '../symbols.js';
import { classType, FLOAT, INTEGER, STRING, type Type } from '../types/type.js';
import { type Facts, lasting, NO_FACTS } from './flow.js';
import { addVariable, fixedLocal, readLocal } from './locals.js';
import type { Frame, Local, Scope, Source } from './scope.js';
import { usageIn } from './usage.js';

/** The library classes that hold the members of primitives. */
export const PRIMITIVE_CLASSES: ReadonlyMap<string, Type> = new Map([
  ['Integer', INTEGER],
  ['Float', FLOAT],
  ['String', STRING],
]);

export function selfType(owner: Class): Type {
  return (
    (owner.decl.inLibrary ? PRIMITIVE_CLASSES.get(owner.decl.name) : undefined) ?? classType(owner)
  );
}

/**
 * Library code takes a last, hidden parameter: the place of the user's call, which is where its
 * errors are reported. `MessageError` cannot, since users' classes override its functions.
 */
export function takesPlace(owner: Class): boolean {
  return owner.decl.inLibrary && !isLibraryClass(owner, 'MessageError');
}

export function addPlace(context: Context, span: Span): tree.Expression {
  if (!context.makesProgram) return build.integer(0);
  const { line, column } = positionAt(span.file, span.start);
  return build.integer(context.places.push({ file: span.file.path, line, column }) - 1);
}

/** The place to report for a failure at `span`. The first place is the entry class. */
export function placeOf(scope: Scope, span: Span): tree.Expression {
  if (!scope.context.libraryFiles.has(span.file)) return addPlace(scope.context, span);
  return scope.place ? readLocal(scope, scope.place).node : build.integer(0);
}

const NO_SOURCE: Source = { body: undefined, hasLateCode: false };

function createFrame(source: Source, result: Type | undefined, facts: Facts, outer?: Frame): Frame {
  return {
    parameters: [],
    variables: new Map(),
    captures: [],
    sites: outer?.sites ?? [],
    usage: once(() => usageIn(source.body)),
    source,
    result,
    returns: [],
    loops: [],
    defer: undefined,
    flow: { facts, reachable: true },
  };
}

function addParameters(scope: Scope, parameters: readonly Local[]): Scope {
  for (const local of parameters) {
    scope.frame.parameters.push(addVariable(scope.frame, local));
    scope.names.set(local.name, local);
    scope.context.observer?.declared(scope, { text: local.name, span: local.span }, local);
  }
  return scope;
}

export interface FunctionHead {
  readonly owner: Class;
  readonly typeNames?: TypeNames;
  /** Why there is no instance, if there is none. */
  readonly withoutSelf: string | undefined;
  readonly parameters?: readonly Local[];
  readonly withPlace?: boolean;
  /** The syntax that will be checked in it, and what `=>` must give. */
  readonly source?: Source;
  readonly result?: Type;
}

/** The outermost scope of a function, whose parameters are `self`, its own, and the place. */
export function openFunction(head: FunctionHead): Scope {
  const { owner, parameters = [], withPlace = takesPlace(owner) } = head;
  const { context, module } = owner.decl;
  const hidden = (text: string, type: Type): Local =>
    fixedLocal({ text, span: module.classKeyword }, type, 'parameter');
  const self = head.withoutSelf ?? hidden('self', selfType(owner));
  const place = withPlace ? hidden('(place)', INTEGER) : undefined;
  const frame = createFrame(head.source ?? NO_SOURCE, head.result, NO_FACTS);
  const typeNames = head.typeNames ?? owner.typeNames;
  const scope: Scope = {
    context,
    frame,
    owner,
    typeNames,
    names: new Map(),
    parent: context.surroundings.get(owner.decl),
    self,
    place,
  };
  if (typeof self !== 'string') {
    const variable = addVariable(frame, self);
    frame.parameters.push(variable);
    context.receivers.add(variable);
  }
  return addParameters(scope, place ? [...parameters, place] : parameters);
}

export function openClosure(
  outer: Scope,
  parameters: readonly Local[],
  body?: unknown,
  result?: Type,
): Scope {
  const frame = createFrame(
    { body, hasLateCode: true },
    result,
    lasting(outer.frame.flow.facts),
    outer.frame,
  );
  return addParameters({ ...outer, frame, names: new Map(), parent: outer }, parameters);
}

/** The operands for a closure's function: its captures, which are added later, and then `args`. */
export function withCaptures(
  user: Scope,
  callee: Frame,
  args: readonly tree.Expression[] = [],
): tree.Expression[] {
  const operands = [...args];
  user.frame.sites.push({ user: user.frame, callee, operands });
  return operands;
}

/** Makes a function value of a closure's frame, once its body is checked. */
export function closeClosure(
  outer: Scope,
  { frame }: Scope,
  result: tree.Type,
  body: tree.Block,
): tree.Expression {
  const type = tree.functionType(
    frame.parameters.map((parameter) => parameter.type),
    result,
  );
  const callee = build.functionDef(
    `${outer.context.unit.title}.(closure)`,
    frame.parameters,
    result,
    body,
  );
  const closure = { kind: 'closure', type, callee, captures: withCaptures(outer, frame) } as const;
  outer.context.closures.push(closure);
  return closure;
}
