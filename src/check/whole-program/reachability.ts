import * as tree from '../../program/index.js';

/** All that a set of functions can reach. A method's target counts only for classes that are allocated. */
export class Reach {
  readonly functions = new Set<tree.FunctionDef>();
  readonly classes = new Set<tree.ClassDef>();
  readonly methods = new Set<tree.Method>();
  readonly statics = new Set<tree.StaticDef>();
  readonly closures: tree.ExpressionOf<'closure'>[] = [];
  private readonly waiting: tree.FunctionDef[] = [];
  /** The targets that become reachable if a class is allocated. */
  private readonly onAllocation = new Map<tree.ClassDef, tree.FunctionDef[]>();

  constructor(roots: Iterable<tree.FunctionDef>) {
    this.add(roots);
  }

  add(roots: Iterable<tree.FunctionDef>): void {
    for (const root of roots) this.enter(root);
    const visit = (node: tree.Node): void => this.visit(node);
    for (let def; (def = this.waiting.pop());) tree.forEachNode(def.body, visit);
  }

  private enter(def: tree.FunctionDef): void {
    if (this.functions.has(def)) return;
    this.waiting.push(def);
    this.functions.add(def);
  }

  private visit(node: tree.Node): void {
    const { kind } = node;
    if (kind === 'closure') this.closures.push(node);
    if (kind === 'call' || kind === 'closure') this.enter(node.callee);
    if (kind === 'static' || kind === 'setStatic') this.statics.add(node.field);
    if (kind === 'allocate' && !this.classes.has(node.class)) {
      this.classes.add(node.class);
      if (node.class.destroy) this.enter(node.class.destroy);
      for (const target of this.onAllocation.get(node.class) ?? []) this.enter(target);
    }
    if (kind === 'dispatch' && !this.methods.has(node.method)) {
      this.methods.add(node.method);
      for (const [receiver, target] of node.method.targets) {
        if (this.classes.has(receiver)) this.enter(target);
        else this.onAllocation.set(receiver, [...(this.onAllocation.get(receiver) ?? []), target]);
      }
    }
  }
}

/** The functions that a node may call, or makes a value of. */
export function calleesOf(node: tree.Node): Iterable<tree.FunctionDef> {
  if (node.kind === 'call' || node.kind === 'closure') return [node.callee];
  return node.kind === 'dispatch' ? node.method.targets.values() : [];
}
