// How much memory a compiler thread may take. V8's own limit cannot be the one that counts: when a
// single large array crosses it, V8 aborts the whole process. So we watch the process from outside
// the thread, and put V8's limit far enough beyond ours that nothing reaches it in one step.

import { totalmem } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { UsageError } from './errors.js';

const MEGABYTE = 2 ** 20;
const SMALLEST_LIMIT_MB = 64;
const SHARE_OF_MACHINE = 0.75;
/** Twice the size of V8's largest array or string. */
const HEADROOM_MB = 2048;
/** Touching a larger one costs more than it saves, except that each collection scans a deep stack. */
export const NURSERY_MB = { usual: 48, onlyChecking: 24 };
const WATCH_EVERY_MS = 20;

export function memoryLimitMb(): number {
  const chosen = process.env.PREY_MEMORY_MB;
  if (chosen === undefined || chosen === '') {
    const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    return Math.floor((machine * SHARE_OF_MACHINE) / MEGABYTE);
  }
  if (/^\d{1,9}$/.test(chosen) && Number(chosen) >= SMALLEST_LIMIT_MB) return Number(chosen);
  throw new UsageError(
    `PREY_MEMORY_MB must be a number from ${SMALLEST_LIMIT_MB} up, not \`${chosen}\``,
  );
}

export function heapLimits(limitMb: number, nurseryMb = NURSERY_MB.usual): ResourceLimits {
  return {
    maxOldGenerationSizeMb: limitMb + HEADROOM_MB,
    maxYoungGenerationSizeMb: Math.min(nurseryMb, Math.ceil(limitMb / 8)),
  };
}

// The figure comes from a file, which cannot be opened while a program holds every descriptor.
function residentBytes(): number | undefined {
  try {
    return process.memoryUsage.rss();
  } catch {
    return undefined;
  }
}

/** Calls `onExceeded` once, when the process has grown by more than the limit. */
export function watchMemory(limitMb: number, onExceeded: () => void): NodeJS.Timeout {
  const ceiling = (residentBytes() ?? 0) + limitMb * MEGABYTE;
  const timer = setInterval(() => {
    if ((residentBytes() ?? 0) <= ceiling) return;
    clearInterval(timer);
    onExceeded();
  }, WATCH_EVERY_MS);
  return timer.unref();
}
