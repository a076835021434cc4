// Control flow for code that may suspend: the twin of compile/direct-flow.ts. Each construct runs as
// plain code until a part is `Unfinished`, and only then makes a generator for what is left of it.

import {
  Operand,
  Unfinished,
  type Frame,
  type Outcome,
  type Resumable,
  type Steps,
} from '../code.js';
import type { Branch, Flow } from '../compile/control.js';
import { DIRECT_FLOW, returnedBy, type Direct } from '../compile/direct-flow.js';
import { Raise } from '../unwinding.js';
import { release } from '../values/lifetime.js';
import type { Reference, Value } from '../values/value.js';

export type Part = Operand<Outcome | Unfinished>;

type Result = Outcome | Unfinished;

const SUSPENDING = new WeakSet<Part>();

export function suspending(code: Resumable): Part {
  const part = Operand.computed([], code);
  SUSPENDING.add(part);
  return part;
}

function isDirect(part: Part): part is Direct {
  return !SUSPENDING.has(part);
}

/** What goes on from a part's outcome, or from the error that it raised. */
interface Sequel {
  ended(frame: Frame, outcome: Outcome): Result;
  raised?(frame: Frame, raise: Raise): Result;
}

function followedBy(first: Part, sequel: Sequel): Part {
  return suspending((frame) => runWith(first, sequel, frame));
}

function runWith(first: Part, sequel: Sequel, frame: Frame): Result {
  let result: Result;
  try {
    result = first.read(frame);
  } catch (thrown) {
    return recover(sequel, frame, thrown);
  }
  if (result instanceof Unfinished) return new Unfinished(finish(result.steps, sequel, frame));
  return sequel.ended(frame, result);
}

function recover(sequel: Sequel, frame: Frame, thrown: unknown): Result {
  if (sequel.raised && thrown instanceof Raise) return sequel.raised(frame, thrown);
  throw thrown;
}

function* finish(steps: Steps, sequel: Sequel, frame: Frame): Steps {
  let outcome: Outcome;
  try {
    outcome = yield* steps;
  } catch (thrown) {
    const result = recover(sequel, frame, thrown);
    return result instanceof Unfinished ? yield* result.steps : result;
  }
  const result = sequel.ended(frame, outcome);
  return result instanceof Unfinished ? yield* result.steps : result;
}

const NOTHING: Part = DIRECT_FLOW.constant(undefined);

export const RESUMABLE_FLOW: Flow<Part> = {
  constant: (outcome) => DIRECT_FLOW.constant(outcome),

  series(parts) {
    if (parts.length === 1) return parts[0] as Part;
    if (parts.every(isDirect)) return DIRECT_FLOW.series(parts);
    const half = parts.length >> 1;
    const rest = this.series(parts.slice(half));
    return followedBy(this.series(parts.slice(0, half)), {
      ended: (frame, outcome) => (outcome === undefined ? rest.read(frame) : outcome),
    });
  },

  choose(branches, otherwise = NOTHING) {
    // A loop, or a call from the last of many branches would be deep in the stack.
    function from(start: number, frame: Frame): Result {
      for (let index = start; index < branches.length; index++) {
        const holds = (branches[index] as Branch<Part>).condition.read(frame);
        if (holds === true) return (branches[index] as Branch<Part>).body.read(frame);
        if (holds !== false) return new Unfinished(finishTest(holds as Unfinished, index, frame));
      }
      return otherwise.read(frame);
    }
    function finishTest({ steps }: Unfinished, index: number, frame: Frame): Steps {
      const { body } = branches[index] as Branch<Part>;
      const ended: Sequel['ended'] = (_, holds) =>
        holds === true ? body.read(frame) : from(index + 1, frame);
      return finish(steps, { ended }, frame);
    }
    return suspending((frame) => from(0, frame));
  },

  repeat({ condition, body, step = NOTHING, jumps }) {
    const { break: leave, continue: again } = jumps;
    const onward = followedBy(step, { ended: () => again });
    const work = followedBy(body, {
      ended(frame, outcome) {
        if (outcome === undefined || outcome === again) return onward.read(frame);
        return outcome === leave ? undefined : outcome;
      },
    });
    const pass = this.choose([{ condition, body: work }], undefined);

    function* finishLoop(frame: Frame, unfinished: Unfinished): Steps {
      for (let result: Result = unfinished; ; result = pass.read(frame)) {
        const outcome: Outcome = result instanceof Unfinished ? yield* result.steps : result;
        if (outcome !== again) return outcome;
      }
    }
    return suspending((frame) => {
      for (;;) {
        const result = pass.read(frame);
        if (result instanceof Unfinished) return new Unfinished(finishLoop(frame, result));
        if (result !== again) return result;
      }
    });
  },

  store(slot, value) {
    if (isDirect(value)) return DIRECT_FLOW.store(slot, value);
    return followedBy(value, { ended: (frame, stored) => void (frame[slot] = stored as Value) });
  },

  discard(value, counted) {
    if (isDirect(value)) return DIRECT_FLOW.discard(value, counted);
    return followedBy(value, {
      ended: (_, dropped) => (counted ? release(dropped as Reference) : undefined),
    });
  },

  holding(slot, body) {
    if (isDirect(body)) return DIRECT_FLOW.holding(slot, body);
    return followedBy(body, {
      ended(frame, outcome) {
        release(frame[slot] as Reference);
        return outcome;
      },
      raised(frame, raise) {
        release(frame[slot] as Reference);
        throw raise;
      },
    });
  },

  catching: (body, errorSlot, handler) =>
    followedBy(body, {
      ended: (_, outcome) => outcome,
      raised(frame, { error }) {
        frame[errorSlot] = error;
        return handler.read(frame);
      },
    }),

  cleaning(body, cleanup, resultIsCounted) {
    const clean = (frame: Frame, inFlight: Reference, goOn: () => Outcome): Result =>
      runWith(
        cleanup,
        {
          ended: goOn,
          raised(_, raise) {
            release(inFlight);
            throw raise;
          },
        },
        frame,
      );
    return followedBy(body, {
      ended: (frame, outcome) =>
        clean(frame, resultIsCounted ? returnedBy(outcome) : null, () => outcome),
      raised: (frame, raise) =>
        clean(frame, raise.error, () => {
          throw raise;
        }),
    });
  },
};
