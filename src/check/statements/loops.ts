// `while`, `for`, `break` and `continue`. Every `for` becomes a loop over a counter.

import * as messages from '../../diagnostics/catalogue/flow.js';
import * as nameMessages from '../../diagnostics/catalogue/names.js';
import { closest } from '../../diagnostics/suggest.js';
import * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import { checkAs, checkValue, reportMaybeNull } from '../bodies/convert.js';
import { type Flow, joinFlows } from '../bodies/flow.js';
import { renewLocal } from '../bodies/locals.js';
import { checkCondition } from '../bodies/narrowing.js';
import { innerScope, type Loop, type Scope, setFacts } from '../bodies/scope.js';
import { integerValue, POISON, type Value } from '../bodies/value.js';
import * as build from '../build.js';
import { withoutEnum } from '../types/relations.js';
import { typeText } from '../types/text.js';
import { argumentsOf, ERROR, INTEGER, STRING } from '../types/type.js';
import { checkDeclaration, checkDistinct, declarePattern } from './declarations.js';
import { checkEffect } from './effects.js';
import { forgetAssigned } from './errors.js';

/** Checks a loop's body. Afterwards the flow is that at its step. */
function checkBody(scope: Scope, label: ast.Name | undefined, body: ast.Block): [Loop, tree.Block] {
  const { frame } = scope;
  const loop: Loop = {
    label: { name: label?.text ?? '' },
    name: label,
    defer: frame.defer,
    breaks: [],
    continues: [],
  };
  frame.loops.push(loop);
  const block = scope.context.rules.block(scope, body);
  frame.loops.pop();
  frame.flow = joinFlows(frame.flow, ...loop.continues);
  return [loop, block];
}

export function checkWhile(outer: Scope, node: ast.StatementOf<'while'>): tree.Statement[] {
  const scope = innerScope(outer);
  const { frame } = scope;
  const setup = node.declaration ? checkDeclaration(scope, node.declaration, 'let') : [];
  forgetAssigned(scope, [node.body, node.step]);
  const condition = checkCondition(scope, node.condition);
  const isEndless = condition.node.kind === 'boolean' && condition.node.value;
  const exit: Flow = { facts: condition.whenFalse, reachable: frame.flow.reachable && !isEndless };
  setFacts(scope, condition.whenTrue);
  const [{ label, breaks }, body] = checkBody(scope, node.label, node.body);
  const renewals = [...scope.names.values()].flatMap((binding) =>
    binding.kind === 'local' ? renewLocal(scope, binding) : [],
  );
  const steps = node.step ? [...renewals, checkEffect(scope, node.step)] : renewals;
  frame.flow = joinFlows(exit, ...breaks);
  const step = steps.length > 1 ? build.sequence(steps) : steps[0];
  return [build.block([...setup, { kind: 'loop', label, condition: condition.node, body, step }])];
}

/** How a `for` goes through its subject, given the counter. */
interface Walk {
  readonly from: tree.Expression;
  hasNext(counter: Value): tree.Expression;
  item(counter: Value): { readonly value: Value; readonly key: Value };
}

/** Keeps a subject, and the temporaries made for it, until the last block is done. */
export function holdSubject(scope: Scope, setup: tree.Statement[], value: Value): Value {
  const variable = build.variable('subject', value.node.type);
  if (scope.context.makesProgram) scope.context.subjects.add(variable);
  setup.push(build.declare(variable, value.node));
  return { ...value, node: build.local(variable) };
}

function counting(from: tree.Expression, end: Value): Walk {
  return {
    from,
    hasNext: (counter) => build.compare('<', counter.node, end.node),
    item: (counter) => ({ value: counter, key: counter }),
  };
}

function walkOf(
  scope: Scope,
  written: ast.Expression,
  setup: tree.Statement[],
  span = written.span,
): Walk {
  const hold = (value: Value): Value => holdSubject(scope, setup, value);
  if (written.kind === 'group') return walkOf(scope, written.value, setup, span);
  if (written.kind === 'binary' && written.operator === '..') {
    const from = hold(checkAs(scope, written.left, INTEGER));
    return counting(from.node, hold(checkAs(scope, written.right, INTEGER)));
  }
  const subject = hold(checkValue(scope, written));
  const type = withoutEnum(subject.type);
  const from = build.integer(0);
  const use = (name: string, ...args: Value[]): Value =>
    scope.context.rules.useMember(scope, subject, name, args, span);
  if (type === INTEGER) return counting(from, subject);
  if (type === STRING || argumentsOf(type, 'Vector') || argumentsOf(type, 'Queue')) {
    return {
      from,
      hasNext: (counter) => build.compare('<', counter.node, use('size').node),
      item: (key) => ({ value: use('get', key), key }),
    };
  }
  if (argumentsOf(type, 'Set')) {
    const version = hold(use('version'));
    return {
      from,
      hasNext: (rank) => use('continuesAt', rank, version).node,
      item: (key) => ({ value: use('itemAt', key), key }),
    };
  }
  if (argumentsOf(type, 'Map')) {
    const version = hold(use('version'));
    const item: Walk['item'] = (rank) => ({
      value: use('valueOf', use('entryAt', rank)),
      key: use('keyOf', use('entryAt', rank)),
    });
    return { from, hasNext: (rank) => use('continuesAt', rank, version).node, item };
  }
  if (type.kind === 'nullable') reportMaybeNull(scope, subject, span);
  else if (type !== ERROR) scope.context.report(messages.notIterable(typeText(type)), span);
  return { from, hasNext: () => POISON.node, item: () => ({ value: POISON, key: POISON }) };
}

export function checkFor(outer: Scope, node: ast.StatementOf<'for'>): tree.Statement[] {
  const scope = innerScope(outer);
  const setup: tree.Statement[] = [];
  const walk = walkOf(scope, node.subject, setup);
  forgetAssigned(scope, node.body);
  const exit = scope.frame.flow;

  const variable = build.variable('counter', tree.INTEGER, true);
  const counter = integerValue(build.local(variable));
  const { value, key } = walk.item(counter);
  checkDistinct(scope, node.key ? [node.value, node.key] : [node.value]);
  const names = [
    ...declarePattern(scope, node.value, value, 'loop', node.value.span),
    ...(node.key ? declarePattern(scope, node.key, key, 'loop', node.key.span) : []),
  ];
  const [{ label, breaks }, block] = checkBody(scope, node.label, node.body);
  scope.frame.flow = joinFlows(exit, ...breaks);
  // The counter is below its end, so the step cannot overflow.
  const step = build.setLocal(
    variable,
    build.intrinsic('addWrap', tree.INTEGER, counter.node, build.integer(1)),
  );
  const body = build.block(names.concat(block.statements));
  const loop: tree.Statement = {
    kind: 'loop',
    label,
    condition: walk.hasNext(counter),
    body,
    step,
  };
  return [build.block(setup.concat([build.declare(variable, walk.from), loop]))];
}

export function checkJump(
  scope: Scope,
  { keyword, label, span }: ast.StatementOf<'jump'>,
): tree.Statement[] {
  const { frame, context } = scope;
  const loop = frame.loops.findLast((each) => !label || each.label.name === label.text);
  if (label && loop?.name) context.observer?.namedLabel(label, loop.name);
  const { flow } = frame;
  frame.flow = { ...flow, reachable: false };
  if (loop && loop.defer === frame.defer) {
    (keyword === 'break' ? loop.breaks : loop.continues).push(flow);
    return [{ kind: keyword, label: loop.label }];
  }
  const labels = frame.loops.map((each) => each.label.name);
  if (loop) context.report(messages.leavesDefer(keyword), span);
  else if (label && labels.length > 0) {
    context.report(nameMessages.unknownLabel(label.text, closest(label.text, labels)), label.span);
  } else context.report(messages.jumpOutsideLoop(keyword), span);
  return [];
}
