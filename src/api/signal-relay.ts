// Takes SIGINT and SIGTERM on the main thread, for a program that a worker interprets.

import { Interrupts } from '../../interpreter/network/interrupts.js';

let interrupts: Interrupts | undefined;

/**
 * Gives the buffer for the worker. A signal that its program does not catch still ends the process,
 * as long as this thread is idle. The listeners stay, because an echo may still be on its way.
 */
export function relaySignals(): SharedArrayBuffer {
  if (interrupts === undefined) {
    const shared = (interrupts = new Interrupts());
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      process.on(signal, () => {
        if (!shared.offer()) process.removeAllListeners(signal).kill(process.pid, signal);
      });
    }
  }
  return interrupts.buffer;
}
