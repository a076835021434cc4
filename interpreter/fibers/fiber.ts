// A fiber is a stack of generators, one for each call under way that has suspended. The fiber runs
// them itself. If they delegated to each other, every resumption would pass through them all.

import { Unfinished, type Outcome, type Steps } from '../code.js';
import { broken, Raise, STACK_OVERFLOW } from '../unwinding.js';

/** The calls are on the heap, so nothing else would stop an endless recursion in good time. */
const MOST_NESTED_CALLS = 200_000;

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
