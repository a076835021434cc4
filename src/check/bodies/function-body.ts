// The body of a named function, a member or a local one.

import * as messages from '../../diagnostics/catalogue/flow.js';
import type { Span } from '../../diagnostics/source.js';
import type * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import * as build from '../build.js';
import type { Parameter } from '../calls/callable.js';
import { lower } from '../types/lower.js';
import { typeText } from '../types/text.js';
import { argumentsOf, ERROR, functionType, type Type, UNIT, VOID } from '../types/type.js';
import { closeClosure, openClosure } from './frames.js';
import { declareLocal, mutableLocal, readLocal, variableOf } from './locals.js';
import { lookUp, type Scope } from './scope.js';

export function hasAttribute(node: ast.FunctionNode, name: string): boolean {
  return node.attributes.some((attribute) => attribute.name.text === name);
}

export function requireReturn(scope: Scope, result: Type, what: string, span: Span): void {
  if (!scope.frame.flow.reachable || result === VOID || result === ERROR) return;
  scope.context.report(messages.missingReturn(what, typeText(result)), span);
}

/** A parameter is the caller's, so one under `@let` is copied to a local. */
function copyMutable(scope: Scope, { name, mutable }: Parameter): tree.Statement[] {
  const parameter = lookUp(scope, name.text);
  if (!mutable || parameter?.kind !== 'local') return [];
  const copy = mutableLocal(scope.frame, name, parameter.type);
  return [declareLocal(scope, copy, readLocal(scope, parameter).node)];
}

function checkStatements(
  scope: Scope,
  node: ast.FunctionNode,
  parameters: readonly Parameter[],
  result: Type,
): tree.Block {
  const copies = parameters.flatMap((parameter) => copyMutable(scope, parameter));
  const { statements } = scope.context.rules.block(scope, node.body);
  requireReturn(scope, result, `\`${node.name.text}\``, node.name.span);
  return build.block(copies.concat(statements));
}

/** An `@async` function hands its body to the library, as a closure over all of its inputs. */
function checkAsync(
  scope: Scope,
  node: ast.FunctionNode,
  parameters: readonly Parameter[],
  future: Type,
): tree.Block {
  const [held = ERROR] = argumentsOf(future, 'Future') ?? [];
  const result = held === UNIT ? VOID : held;
  const task = openClosure(scope, [], node.body, result);
  for (const input of [scope.self, ...scope.names.values()]) {
    if (typeof input !== 'string' && input.kind === 'local') variableOf(task.frame, input);
  }
  const body = checkStatements(task, node, parameters, result);
  if (future.kind !== 'class' || held === ERROR) return body;
  const work = {
    node: closeClosure(scope, task, lower(result), body),
    type: functionType([], result),
  };
  const starter = result === VOID ? 'startVoid' : 'start';
  return build.returning(
    scope.context.rules.useMember(scope, future.class, starter, [work], node.name.span).node,
  );
}

/** `scope` is that of a fresh frame, with the parameters in it. */
export function checkFunctionBody(
  scope: Scope,
  node: ast.FunctionNode,
  parameters: readonly Parameter[],
  result: Type,
): tree.Block {
  if (node.damaged && !scope.context.observer) return build.block([]);
  const derived = scope.context.rules.derivedBody(scope, node);
  if (derived) return derived;
  return (hasAttribute(node, 'async') ? checkAsync : checkStatements)(
    scope,
    node,
    parameters,
    result,
  );
}
