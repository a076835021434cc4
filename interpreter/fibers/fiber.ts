// A fiber is a stack of generators, one for each call under way that has left JS's stack. The fiber
// runs them itself. If they delegated to each other, every resumption would pass through them all.

import { Unfinished, type Outcome, type Steps } from '../code.js';
import { broken, Raise, STACK_OVERFLOW } from '../unwinding.js';
import type { Value } from '../values/value.js';

/** The calls are on the heap, so nothing else would stop an endless recursion in good time. */
const MOST_NESTED_CALLS = 200_000;

/** Past this many, the calls under way move to the fiber. V8 scans its whole stack at each collection. */
const MOST_CALLS_ON_STACK = 1000;

export type Start = (operands: Value[]) => Outcome | Unfinished;

/** Makes the calls that may suspend. */
export class FiberCalls {
  private depth = 0;

  call(start: Start, operands: Value[]): Outcome | Unfinished {
    if (this.depth >= MOST_CALLS_ON_STACK) return later(start, operands);
    this.depth++;
    try {
      const result = start(operands);
      return result instanceof Unfinished ? new Unfinished(handOver(result.steps)) : result;
    } finally {
      this.depth--;
    }
  }
}

function later(start: Start, operands: Value[]): Unfinished {
  return new Unfinished(handOver(whenResumed(() => start(operands))));
}

function* handOver(call: Steps): Steps {
  return yield call;
}

function* whenResumed(start: () => Outcome | Unfinished): Steps {
  const result = start();
  return result instanceof Unfinished ? yield* result.steps : result;
}

export class Fiber {
  private readonly calls: Steps[];

  constructor(start: () => Outcome | Unfinished) {
    this.calls = [whenResumed(start)];
  }

  /** Runs until the fiber suspends or ends, and tells whether it has ended. */
  resume(): boolean {
    const { calls } = this;
    // How the call that has just ended did so, to be handed to its caller.
    let result: Outcome = undefined;
    let raise: Raise | undefined;

    while (calls.length > 0) {
      const call = calls[calls.length - 1] as Steps;
      let step: IteratorResult<Steps | undefined, Outcome>;
      try {
        step = raise === undefined ? call.next(result) : call.throw(raise);
      } catch (thrown) {
        if (!(thrown instanceof Raise)) throw thrown;
        raise = thrown;
        calls.pop();
        continue;
      }
      raise = undefined;
      if (step.done === true) {
        result = step.value;
        calls.pop();
      } else if (step.value === undefined) {
        return false;
      } else if (calls.push(step.value) > MOST_NESTED_CALLS) {
        throw STACK_OVERFLOW;
      }
    }
    return raise === undefined || broken('an error left a fiber');
  }
}
