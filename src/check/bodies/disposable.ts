// When only diagnostics are wanted, keeping every function's tree would cost a third of the check,
// and the passes over the whole program read few of them. So a tree is dropped once it is made, and
// made again if it is read. Checking a body twice reports nothing twice.

import type * as tree from '../../program/index.js';
import { certain } from '../memo.js';
import type { Scope } from './scope.js';

/** A function whose body is made when it is read, unless it has been given one. */
export class DisposableFunction implements tree.FunctionDef {
  readonly inline = false;
  private kept: tree.Block | undefined = undefined;

  /** `open` gives the scope in which the body begins, afresh, and `check` makes the body in it. */
  constructor(
    readonly name: string,
    readonly parameters: readonly tree.Variable[],
    readonly result: tree.Type,
    private readonly open: () => Scope,
    private readonly check: (scope: Scope) => tree.Block,
  ) {}

  get body(): tree.Block {
    return (this.kept ??= this.check(this.reopen()));
  }

  set body(body: tree.Block) {
    this.kept = body;
  }

  private reopen(): Scope {
    const scope = this.open();
    const { variables } = scope.frame;
    for (const [index, local] of [...variables.keys()].entries()) {
      variables.set(local, certain(this.parameters[index], 'a parameter'));
    }
    return scope;
  }
}
