import { runInThisContext } from 'node:vm';

/** Throws if the work takes longer. Only a script can be given a limit, and it sees only globals. */
export function within<Result>(timeout: number, work: () => Result): Result {
  Object.assign(globalThis, { preyTimedWork: work });
  return runInThisContext('preyTimedWork()', { timeout, displayErrors: false }) as Result;
}
