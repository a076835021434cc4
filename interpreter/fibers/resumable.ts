// Compiles a node for a fiber. Whatever cannot suspend is ordinary direct code, and an operation
// whose operands can suspend has them named first. That leaves only control flow, calls and the
// suspension itself to deal with it.

import type { Node } from '../../src/program/index.js';
import { Unfinished, type Frame, type Operand, type Steps } from '../code.js';
import { targetFor } from '../compile/calls.js';
import { compileControl, isControl, type Compiler } from '../compile/control.js';
import { compileDirect, compileOperands } from '../compile/direct.js';
import { nameOperands, needsNames, operandsOf, type Operation } from '../compile/ownership.js';
import type { Scope } from '../compile/scope.js';
import type { Machine } from '../machine.js';
import { startClosure } from '../routine.js';
import { broken } from '../unwinding.js';
import type { Cell, Value } from '../values/value.js';
import { FiberCalls, type Start } from './fiber.js';
import { RESUMABLE_FLOW, suspending, type Part } from './resumable-flow.js';

export function resumableCompiler(scope: Scope): Compiler<Part> {
  return { scope, flow: RESUMABLE_FLOW, compile: (node) => compileResumable(node, scope) };
}

function compileResumable(node: Node, scope: Scope): Part {
  const { suspension } = scope.machine;
  if (!suspension.reaches(node)) return compileDirect(node, scope);
  if (isControl(node)) return compileControl(node, resumableCompiler(scope));
  if (operandsOf(node).some((operand) => suspension.reaches(operand)) || needsNames(node, scope)) {
    return compileResumable(nameOperands(node, scope), scope);
  }
  if (node.kind === 'intrinsic') return suspending(() => new Unfinished(suspend()));

  const start = starterOf(node, scope.machine);
  const operands = compileOperands(node, scope);
  const stack = scope.machine.service(FiberCalls);
  return suspending((frame) => stack.call(start, readAll(operands, frame)));
}

function* suspend(): Steps {
  yield undefined;
  return undefined;
}

function readAll(operands: readonly Operand[], frame: Frame): Value[] {
  return operands.map((operand) => operand.read(frame));
}

function starterOf(call: Operation, machine: Machine): Start {
  if (call.kind === 'call') {
    const routine = machine.routine(call.callee);
    return (args) => routine.start(args);
  }
  if (call.kind === 'dispatch') {
    const targets = machine.targets(call.method);
    return (args) => targetFor(args[0] as Cell, targets).start(args);
  }
  if (call.kind === 'callClosure') {
    return ([closure, ...args]) => startClosure(closure as Cell, args);
  }
  return broken(`${call.kind} suspends`);
}
