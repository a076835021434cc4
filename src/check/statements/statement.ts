// Blocks, `if`, `=>` and `defer`, and the way to every other statement.

import * as messages from '../../diagnostics/catalogue/flow.js';
import { unreadDeclaration } from '../../diagnostics/catalogue/names.js';
import type { Span } from '../../diagnostics/source.js';
import type * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import { compact } from '../../syntax/blocks.js';
import { checkAs } from '../bodies/convert.js';
import { type Flow, joinFlows, lasting, type Path, startsAt, without } from '../bodies/flow.js';
import { unread } from '../bodies/locals.js';
import { checkCondition } from '../bodies/narrowing.js';
import { innerScope, type Scope, setFacts } from '../bodies/scope.js';
import type { Value } from '../bodies/value.js';
import * as build from '../build.js';
import { placed } from '../debugging/places.js';
import { typeText } from '../types/text.js';
import { ERROR, VOID } from '../types/type.js';
import { checkDeclaration } from './declarations.js';
import { checkEffect } from './effects.js';
import { checkRaise, checkTry } from './errors.js';
import { checkLocalFunctions } from './local-functions.js';
import { checkFor, checkJump, checkWhile } from './loops.js';
import { checkSwitch } from './switch.js';

/** Checks a chain from `start` on. An arm that declares a variable begins a nested chain, which is that variable's life. */
function checkIf(outer: Scope, node: ast.StatementOf<'if'>, start = 0): tree.Block {
  const scope = innerScope(outer);
  const { frame } = scope;
  const declaration = node.arms[start]?.declaration;
  const setup = declaration ? checkDeclaration(scope, declaration, 'let') : [];
  const arms: tree.Arm[] = [];
  const ends: Flow[] = [];
  let otherwise: tree.Block | undefined;
  for (const arm of node.arms.slice(start)) {
    if (arm.declaration && arms.length > 0) {
      otherwise = placed(scope, checkIf(scope, node, start + arms.length), arm.condition.span);
      break;
    }
    const condition = checkCondition(scope, arm.condition);
    const { reachable } = frame.flow;
    setFacts(scope, condition.whenTrue);
    const checked: tree.Arm = { condition: condition.node, body: checkBlock(scope, arm.body) };
    arms.push(arms.length > 0 ? placed(scope, checked, arm.condition.span) : checked);
    ends.push(frame.flow);
    frame.flow = { facts: condition.whenFalse, reachable };
  }
  otherwise ??= node.otherwise && checkBlock(scope, node.otherwise);
  frame.flow = joinFlows(frame.flow, ...ends);
  return build.block([...setup, { kind: 'if', arms: compact(arms), otherwise }]);
}

function returnedValue(scope: Scope, node: ast.StatementOf<'return'>): Value {
  const { context, frame } = scope;
  const { result } = frame;
  if (!node.value) {
    if (result && result !== VOID && result !== ERROR) {
      context.report(messages.returnsNothing(typeText(result)), node.span);
    }
    return { node: build.NOTHING, type: VOID };
  }
  if (result && result !== VOID) return checkAs(scope, node.value, result);
  const value = context.rules.expression(scope, node.value, result && ERROR);
  if (result && value.type !== VOID && value.type !== ERROR) {
    context.report(messages.returnsValue(), node.value.span);
  }
  return value;
}

function checkReturn(scope: Scope, node: ast.StatementOf<'return'>): tree.Statement[] {
  const { frame } = scope;
  if (frame.defer) {
    scope.context.report(messages.leavesDefer('=>'), node.span);
    return [];
  }
  const value = returnedValue(scope, node);
  frame.flow = { facts: frame.flow.facts, reachable: false };
  if (frame.result === undefined) {
    const statements: tree.Statement[] = [];
    frame.returns.push({ value, span: node.value?.span ?? node.span, statements });
    return [build.block(statements)];
  }
  if (frame.result !== VOID) return [{ kind: 'return', value: value.node }];
  return [
    ...(node.value ? [build.evaluate(value.node)] : []),
    { kind: 'return', value: undefined },
  ];
}

function checkLocals(scope: Scope, { entries, mutable }: ast.Locals): tree.Statement[] {
  const statements: tree.Statement[] = [];
  for (const entry of entries) {
    const own =
      entry.kind === 'declaration'
        ? checkDeclaration(scope, entry, mutable ? 'let' : 'read')
        : checkStatement(scope, entry);
    for (const statement of own) statements.push(statement);
  }
  return statements;
}

/** The first takes the place, and those after it go on from there. */
function placeAll(scope: Scope, span: Span, statements: tree.Statement[]): tree.Statement[] {
  if (statements[0]) statements[0] = placed(scope, statements[0], span);
  return statements;
}

function checkStatement(
  scope: Scope,
  node: Exclude<ast.Statement, { kind: 'defer' }>,
): tree.Statement[] {
  switch (node.kind) {
    case 'locals':
      return checkLocals(scope, node);
    case 'functions':
      checkLocalFunctions(scope, node);
      return [];
    case 'evaluation':
    case 'assignment':
      return [build.evaluate(checkEffect(scope, node))];
    case 'if':
      return [flatten(checkIf(scope, node))];
    case 'while':
      return checkWhile(scope, node);
    case 'for':
      return checkFor(scope, node);
    case 'switch':
      return checkSwitch(scope, node);
    case 'try':
      return checkTry(scope, node);
    case 'return':
      return checkReturn(scope, node);
    case 'raise':
      return checkRaise(scope, node);
    case 'jump':
      return checkJump(scope, node);
  }
}

/** A block of one `if` needs no block. */
function flatten(block: tree.Block): tree.Statement {
  const [only, second] = block.statements;
  return only && !second ? only : block;
}

function checkDeferred(scope: Scope, node: ast.StatementOf<'defer'>): tree.Block {
  const { frame } = scope;
  const { flow, defer } = frame;
  frame.defer = node;
  setFacts(scope, lasting(flow.facts));
  const cleanup = checkBlock(scope, node.body);
  Object.assign(frame, { flow, defer });
  return cleanup;
}

function endLocals(scope: Scope): void {
  if (scope.names.size === 0) return;
  const ended = [...scope.names.values()].filter((binding) => binding.kind === 'local');
  for (const local of ended) {
    if (unread.has(local)) scope.context.report(unreadDeclaration(local.name), local.span);
  }
  const isEnded = (path: Path): boolean =>
    ended.some((local) => local.path !== undefined && startsAt(path, local.path));
  setFacts(scope, without(scope.frame.flow.facts, isEnded));
}

export function checkBlock(outer: Scope, nodes: ast.Block): tree.Block {
  const scope = innerScope(outer);
  const statements: tree.Statement[] = [];
  let rest = statements;
  for (const node of nodes) {
    if (node.kind !== 'defer') {
      for (const statement of placeAll(scope, node.span, checkStatement(scope, node))) {
        rest.push(statement);
      }
      continue;
    }
    // What follows a `defer` is its body, so later locals go before it runs, and earlier ones after.
    const body: tree.Statement[] = [];
    rest.push({ kind: 'finally', body: build.block(body), cleanup: checkDeferred(scope, node) });
    rest = body;
  }
  endLocals(scope);
  return build.block(compact(statements));
}
