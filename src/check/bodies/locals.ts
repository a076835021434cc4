// Declaring, reading and assigning locals, and capturing them in closures.

import * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import * as build from '../build.js';
import { memo } from '../memo.js';
import { lower } from '../types/lower.js';
import { type Type, whenRead } from '../types/type.js';
import { sharedPath } from './flow.js';
import type { Cell, Frame, Local, Scope } from './scope.js';
import { NO_USAGE } from './usage.js';
import type { Value } from './value.js';

const cellOf = memo((type: tree.Type): Cell => {
  const field = { name: 'value', type, storage: undefined, mutable: true };
  return { class: build.classDef('captured variable', [field]), field };
});

/** The locals that hide a `@let`, until something reads them. */
export const unread = new WeakSet<Local>();

/** A local that nothing assigns. */
export function fixedLocal(
  { text, span }: ast.Name,
  type: Type,
  role: Local['role'],
  parameterNames?: readonly string[],
): Local {
  const path = { variable: undefined };
  return { kind: 'local', name: text, span, type, role, path, cell: undefined, parameterNames };
}

export function mutableLocal(frame: Frame, name: ast.Name, type: Type): Local {
  const { captured, assignedLater } = frame.source.hasLateCode ? frame.usage() : NO_USAGE;
  const { text, span } = name;
  const follows = (uses: ReadonlyMap<string, number>): boolean =>
    (uses.get(text) ?? -1) > span.start;
  const path = follows(assignedLater) ? undefined : { variable: text };
  const cell = follows(captured) ? cellOf(lower(type)) : undefined;
  return {
    kind: 'local',
    name: text,
    span,
    type,
    role: 'let',
    path,
    cell,
    parameterNames: undefined,
  };
}

/** Gives a local its variable in a frame. */
export function addVariable(frame: Frame, local: Local, mutable = false): tree.Variable {
  const type = local.cell ? tree.instanceType(local.cell.class) : lower(local.type);
  const variable = build.variable(local.name, type, mutable);
  frame.variables.set(local, variable);
  return variable;
}

/** A local's variable. A frame that has none captures it. */
export function variableOf(frame: Frame, local: Local): tree.Variable {
  const variable = frame.variables.get(local);
  if (variable) return variable;
  frame.captures.push(local);
  return addVariable(frame, local);
}

function newCell(cell: Cell, value: tree.Expression): tree.Expression {
  const bindings = new build.Bindings();
  const content = bindings.add(value);
  const object = bindings.add({
    kind: 'allocate',
    type: tree.instanceType(cell.class),
    class: cell.class,
  });
  return bindings.around(
    build.sequence([build.setField(object, cell.field, content, true)], object),
  );
}

export function declareLocal(scope: Scope, local: Local, value: tree.Expression): tree.Statement {
  scope.names.set(local.name, local);
  scope.context.observer?.declared(scope, { text: local.name, span: local.span }, local);
  const variable = addVariable(scope.frame, local, local.role === 'let');
  return build.declare(variable, local.cell ? newCell(local.cell, value) : value);
}

function isCapturedLet(local: Local, frame: Frame): boolean {
  return local.role === 'let' && frame.captures.includes(local);
}

function narrowingAdvice(local: Local, frame: Frame): string | undefined {
  const { role, path } = local;
  if (!path) {
    return 'a closure or `defer` assigns it, so no test can narrow it; copy it to a `@read` local and test that';
  }
  if (isCapturedLet(local, frame) || (role === 'let' && frame.defer)) {
    return 'a test outside this closure or `defer` does not narrow a `@let`; test it here';
  }
  return role === 'let'
    ? 'test it with `!= null` after it is last assigned (in a loop, on each pass), or use `??`'
    : undefined;
}

/** The local at its declared type. */
export function readLocal({ frame }: Scope, local: Local): Value {
  const variable: tree.Expression = local.home
    ? { kind: 'static', type: local.home.type, field: local.home }
    : build.local(variableOf(frame, local));
  unread.delete(local);
  return {
    node: local.cell ? build.field(variable, local.cell.field) : variable,
    type: whenRead(local.type),
    path: local.path && isCapturedLet(local, frame) ? sharedPath(local.path) : local.path,
    whyNotNarrowed: narrowingAdvice(local, frame),
    parameterNames: local.parameterNames,
  };
}

export function writeLocal(
  { frame }: Scope,
  local: Local,
  value: tree.Expression,
): tree.Expression {
  if (local.home) return build.setStatic(local.home, value);
  const variable = variableOf(frame, local);
  if (!local.cell) return build.setLocal(variable, value);
  return build.setField(build.local(variable), local.cell.field, value);
}

/** Moves a captured loop variable to a cell of its own for the next pass. */
export function renewLocal(scope: Scope, local: Local): tree.Expression[] {
  if (!local.cell) return [];
  const copy = newCell(local.cell, readLocal(scope, local).node);
  return [build.setLocal(variableOf(scope.frame, local), copy)];
}

/** Once a whole function is checked, passes each closure in it the locals that it needs. */
export function connectClosures({ sites }: Frame): void {
  if (sites.length === 0) return;
  for (let changed = true; changed;) {
    changed = false;
    for (const { user, callee } of sites) {
      const known = user.captures.length;
      for (const local of callee.captures) variableOf(user, local);
      changed ||= user.captures.length > known;
    }
  }
  for (const callee of new Set(sites.map((site) => site.callee))) {
    callee.captures.sort((a, b) => a.span.start - b.span.start);
    callee.parameters.unshift(...callee.captures.map((local) => variableOf(callee, local)));
  }
  for (const { user, callee, operands } of sites.splice(0)) {
    operands.unshift(...callee.captures.map((local) => build.local(variableOf(user, local))));
  }
}
