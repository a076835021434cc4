// Owing and running `destroy` hooks, whose bookkeeping is in values/lifetime.ts, and weak handles.

import type { Operand } from '../code.js';
import { oweHook } from '../values/lifetime.js';
import type { Cell } from '../values/value.js';
import { simple, withMachine, type Implementation } from './site.js';

/** The instances that have weak handles, by handle. No handle is 0. */
class WeakHandles {
  readonly instances: (Cell | null)[] = [null];
  readonly unused: number[] = [];
}

export const HOOKS = {
  oweHook: simple((instance: Cell) => oweHook(instance)),
  runOwedHooks: withMachine(({ hooks }) => hooks.runOwed()),

  weakCreate: withMachine((machine, instance: Cell) => {
    const { instances, unused } = machine.service(WeakHandles);
    const handle = unused.pop() ?? instances.length;
    instances[handle] = instance;
    return handle;
  }),
  weakRead: (site, handle: Operand<number>) => {
    const { instances } = site.machine.service(WeakHandles);
    return site.sharing((frame) => instances[handle.read(frame)]);
  },
  weakDrop: withMachine((machine, handle: number) => {
    const { instances, unused } = machine.service(WeakHandles);
    // An instance that failed before it had a handle drops 0.
    if (handle !== 0) unused.push(handle);
    instances[handle] = null;
    return undefined;
  }),
} satisfies Record<string, Implementation>;
