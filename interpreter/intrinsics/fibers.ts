// Fibers, which the program knows by number.

import type { Operand } from '../code.js';
import { Fiber } from '../fibers/fiber.js';
import { startClosure } from '../routine.js';
import { broken } from '../unwinding.js';
import { release } from '../values/lifetime.js';
import type { Cell } from '../values/value.js';
import { taking, type Implementation } from './site.js';

class Fibers {
  private readonly live = new Map<number, { fiber: Fiber; closure: Cell }>();
  private created = 0;

  create(closure: Cell): number {
    this.live.set(++this.created, { fiber: new Fiber(() => startClosure(closure, [])), closure });
    return this.created;
  }

  resume(id: number): void {
    const { fiber, closure } = this.live.get(id) ?? broken('a fiber was resumed after its end');
    if (!fiber.resume()) return;
    this.live.delete(id);
    release(closure);
  }
}

export const FIBERS = {
  fiberCreate: taking(0, ({ machine }, closure: Operand<Cell>) => {
    const fibers = machine.service(Fibers);
    return (frame) => fibers.create(closure.read(frame));
  }),

  fiberResume({ machine }, id: Operand<number>) {
    const fibers = machine.service(Fibers);
    return (frame) => fibers.resume(id.read(frame));
  },

  // On a fiber this node is a `yield` (fibers/resumable.ts), so this is the form that never runs.
  fiberSuspend: () => () => broken('a suspension outside a fiber, or inside a hook'),
} satisfies Record<string, Implementation>;
