// A call: chooses the overload and the type arguments, then converts and orders the arguments.

import * as messages from '../../diagnostics/catalogue/calls.js';
import * as typeMessages from '../../diagnostics/catalogue/types.js';
import type * as tree from '../../program/index.js';
import { compact } from '../../syntax/blocks.js';
import { accepts, checkAs, checkValue, convert } from '../bodies/convert.js';
import { POISON, type Value } from '../bodies/value.js';
import * as build from '../build.js';
import { certain } from '../memo.js';
import { typeText } from '../types/text.js';
import { ERROR, hasError, type Type, whenRead } from '../types/type.js';
import type { Callable, CallSite, Operand, Parameter, Signature } from './callable.js';
import { Inference, learnFromOperands } from './inference.js';
import { matchOperands, type Mismatch } from './matching.js';

export interface Call extends CallSite {
  readonly operands: readonly Operand[];
  readonly typeArguments?: readonly Type[] | undefined;
  readonly expected?: Type | undefined;
}

function parametersOf(callable: Callable): readonly Parameter[] {
  return callable.signature(callable.typeParameters).parameters;
}

function match(call: Call, callable: Callable): number[] | Mismatch {
  return matchOperands(
    { text: callable.name, span: call.span },
    parametersOf(callable),
    call.operands,
  );
}

function patternsOf(callable: Callable, indexes: readonly number[]): Type[] {
  return indexes.map((index) => parametersOf(callable)[index]?.type() ?? ERROR);
}

/** Still checks the arguments of a call that has failed, for their own mistakes. */
export function abandon({ scope, operands }: Pick<Call, 'scope' | 'operands'>): Value {
  for (const { node, value } of operands) {
    if (!value) scope.context.rules.expression(scope, node, ERROR);
  }
  return POISON;
}

function acceptsValues(call: Call, callable: Callable, values: readonly Value[]): boolean {
  const indexes = match(call, callable);
  if (!Array.isArray(indexes)) return false;
  const patterns = patternsOf(callable, indexes);
  const inference = new Inference(callable.typeParameters);
  for (const [index, value] of values.entries()) {
    inference.learn(patterns[index] ?? ERROR, value.type);
  }
  return values.every((value, index) => {
    const type = inference.known(patterns[index] ?? ERROR);
    return type !== undefined && accepts(type, value);
  });
}

/** Picks among the library's forms of one name, by the arguments' number, names and types. */
function applyOverloads(call: Call, forms: readonly Callable[]): Value {
  const fitting = forms.filter((form) => Array.isArray(match(call, form)));
  if (fitting.length <= 1) return applyOne(call, certain(fitting[0] ?? forms.at(-1), 'a callee'));
  const operands = call.operands.map((operand) => ({
    ...operand,
    value: operand.value ?? checkValue(call.scope, operand.node),
  }));
  const values = operands.map((operand) => operand.value);
  if (values.some((value) => hasError(value.type))) return POISON;
  const chosen = fitting.find((form) => acceptsValues(call, form, values));
  if (chosen) return applyOne({ ...call, operands }, chosen);
  const list = (types: readonly Type[]): string => `(${types.map(typeText).join(', ')})`;
  const offered = fitting.map((form) =>
    list(parametersOf(form).map((parameter) => parameter.type())),
  );
  const given = list(values.map((value) => value.type));
  call.scope.context.report(
    messages.noMatchingForm(forms[0]?.name ?? '', given, offered),
    call.span,
  );
  return POISON;
}

/** The type arguments, and the operands with those that inference had to check. */
function typeArgumentsOf(
  call: Call,
  callable: Callable,
  indexes: readonly number[],
): { types: readonly Type[] | undefined; operands: readonly Operand[] } {
  const { scope, span, typeArguments } = call;
  const { typeParameters, name } = callable;
  if (typeArguments || typeParameters.length === 0) {
    const types = typeArguments ?? [];
    if (types.length === typeParameters.length) return { types, operands: call.operands };
    scope.context.report(
      typeMessages.typeArgumentCount(name, typeParameters.length, types.length),
      span,
    );
    return { types: undefined, operands: call.operands };
  }
  const inference = new Inference(typeParameters);
  const fromResult = new Inference(typeParameters);
  if (call.expected && call.expected !== ERROR) {
    fromResult.learn(callable.signature(typeParameters).result, call.expected);
  }
  const operands = learnFromOperands(
    scope,
    inference,
    call.operands,
    patternsOf(callable, indexes),
    fromResult,
  );
  const types: Type[] = [];
  for (const parameter of typeParameters) {
    const type = inference.solution(parameter) ?? fromResult.solution(parameter);
    if (type === undefined) {
      if (
        call.expected !== ERROR &&
        !reportedOperand(call, operands, patternsOf(callable, indexes), inference)
      ) {
        scope.context.report(messages.cannotInfer(name, typeText(parameter)), span);
      }
      return { types: undefined, operands };
    }
    types.push(type);
  }
  return { types, operands };
}

/** An argument of the wrong shape is a better explanation than the inference that it defeated. */
function reportedOperand(
  { scope }: Call,
  operands: readonly Operand[],
  patterns: readonly Type[],
  inference: Inference,
): boolean {
  return operands.some(({ value, span }, index) => {
    const pattern = patterns[index];
    if (!value || !pattern || inference.known(pattern) || accepts(pattern, value)) return false;
    convert(scope, value, pattern, span);
    return true;
  });
}

type Written = readonly (readonly [index: number, node: tree.Expression])[];

function emitCall(
  site: CallSite,
  signature: Signature,
  operands: readonly tree.Expression[],
): Value {
  const { node, type, callee, unstamped } = signature.emit(site, operands);
  return { node, type: whenRead(type), fits: type, callee, unstamped };
}

/** Evaluates the receiver and the arguments as written, then the defaults, and makes the call. */
function arrange(
  site: CallSite,
  signature: Signature,
  receiver: tree.Expression | undefined,
  written: Written,
): Value {
  const { parameters } = signature;
  const isAscending = written.every(
    (argument, position) => position === 0 || (written[position - 1]?.[0] ?? 0) < argument[0],
  );
  if (isAscending && written.length === parameters.length) {
    const args = written.map((argument) => argument[1]);
    return emitCall(site, signature, receiver ? [receiver].concat(args) : args);
  }
  const given = new Set(written.map(([index]) => index));
  const constants = parameters.map((parameter, index) =>
    given.has(index) ? undefined : parameter.fallback()?.constant(),
  );
  const isInOrder =
    isAscending && constants.every((constant, index) => constant !== undefined || given.has(index));
  const bindings = new build.Bindings();
  const hold = (node: tree.Expression): tree.Expression => (isInOrder ? node : bindings.add(node));
  const operands = receiver ? [hold(receiver)] : [];
  const args = new Map(written.map(([index, node]) => [index, hold(node)]));
  for (const [index, parameter] of parameters.entries()) {
    const computed = (): tree.Expression =>
      hold(parameter.fallback()?.emit(site.scope, [...operands], site.span) ?? POISON.node);
    operands.push(args.get(index) ?? constants[index] ?? computed());
  }
  const value = emitCall(site, signature, compact(operands));
  if (isInOrder) return value;
  const { node, type, fits, callee } = value;
  return { node: bindings.around(node), type, fits, callee };
}

function applyOne(call: Call, callable: Callable): Value {
  const { scope } = call;
  scope.context.observer?.chose(call, callable);
  const indexes = match(call, callable);
  if (!Array.isArray(indexes)) {
    scope.context.report(indexes.message, indexes.span);
    return abandon(call);
  }
  const { types, operands } = typeArgumentsOf(call, callable, indexes);
  if (!types || types.some(hasError) || callable.admits?.(call, types) === false) {
    return abandon({ scope, operands });
  }
  const signature = callable.signature(types);
  const written = operands.map(({ node, value, span }, position) => {
    const index = indexes[position] ?? position;
    const type = signature.parameters[index]?.type() ?? ERROR;
    return [
      index,
      (value ? convert(scope, value, type, span) : checkAs(scope, node, type)).node,
    ] as const;
  });
  return arrange(call, signature, callable.receiver, written);
}

export function applyCall(call: Call, forms: readonly Callable[]): Value {
  call.scope.context.observer?.calling(call, forms);
  const [only] = forms;
  return only && forms.length === 1 ? applyOne(call, only) : applyOverloads(call, forms);
}
