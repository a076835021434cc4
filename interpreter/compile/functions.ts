// Compiles whole functions, in their direct and resumable forms.

import type { FunctionDef } from '../../src/program/index.js';
import type { Code, Resumable } from '../code.js';
import { resumableCompiler } from '../fibers/resumable.js';
import type { Machine } from '../machine.js';
import type { Body, RoutineCompiler } from '../routine.js';
import type { Value } from '../values/value.js';
import { compileBody } from './control.js';
import { directCompiler } from './direct.js';
import { Scope } from './scope.js';

export function compilerFor(definition: FunctionDef, machine: Machine): RoutineCompiler {
  function newScope(): Scope {
    const scope = new Scope(machine, definition);
    for (const parameter of definition.parameters) scope.declare(parameter);
    return scope;
  }

  return {
    direct(): Body<Code<Value>> {
      const scope = newScope();
      const run = compileBody(directCompiler(scope)).toCode() as Code<Value>;
      return { frameSize: scope.frameSize, run };
    },
    resumable(): Body<Resumable> {
      const scope = newScope();
      const run = compileBody(resumableCompiler(scope)).toCode();
      return { frameSize: scope.frameSize, run };
    },
  };
}
