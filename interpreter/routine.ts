// A function at run time. Each of its two forms is compiled when it is first called, so a run pays
// only for the code it reaches.

import {
  newFrame,
  type Code,
  type Frame,
  type Outcome,
  type Resumable,
  type Unfinished,
} from './code.js';
import { Region } from './speed/region.js';
import { CONTENTS, SHAPE, type Cell, type Shape, type Value } from './values/value.js';

export interface Body<Run> {
  readonly frameSize: number;
  readonly run: Run;
}

export interface RoutineCompiler {
  direct(): Body<Code<Value>>;
  resumable(): Body<Resumable>;
}

class DirectBody extends Region<Value> {
  constructor(
    code: Code<Value>,
    readonly frameSize: number,
  ) {
    super(code);
  }
}

/** A call lends its arguments: the caller holds them until the call returns. */
export class Routine {
  // Each form starts as a body that only compiles the real one. A test at each call would be
  // simpler, but V8 would then inline the compiler into every caller.

  /** A caller reads this once, before the arguments, which may make the first call themselves. */
  direct: Body<Code<Value>>;
  private resumable: Body<Resumable>;

  constructor(parameterCount: number, compiler: RoutineCompiler) {
    const firstDirect = new DirectBody((args) => {
      if (this.direct === firstDirect) {
        const { run, frameSize } = compiler.direct();
        this.direct = new DirectBody(run, frameSize);
      }
      return this.call(args);
    }, parameterCount);
    this.direct = firstDirect;
    this.resumable = {
      frameSize: parameterCount,
      run: (args): Outcome | Unfinished => {
        this.resumable = compiler.resumable();
        return this.start(args);
      },
    };
  }

  /** Calls the function where nothing suspends: on the main stack, or in a hook. */
  call(args: readonly Value[]): Value {
    const { frameSize, run } = this.direct;
    return run(frameWith(args, frameSize));
  }

  /** Calls the function on a fiber. */
  start(args: readonly Value[]): Outcome | Unfinished {
    const { frameSize, run } = this.resumable;
    return run(frameWith(args, frameSize));
  }
}

function frameWith(args: readonly Value[], size: number): Frame {
  const frame = newFrame(size);
  for (let slot = 0; slot < args.length; slot++) frame[slot] = args[slot];
  return frame;
}

export interface ClosureShape extends Shape {
  readonly routine: Routine;
}

export function routineOf(closure: Cell): Routine {
  return (closure[SHAPE] as ClosureShape).routine;
}

/** Calls a function value on a fiber. */
export function startClosure(closure: Cell, args: readonly Value[]): Outcome | Unfinished {
  return routineOf(closure).start([...(closure.slice(CONTENTS) as Value[]), ...args]);
}
