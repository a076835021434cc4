import * as tree from '../../program/index.js';
import type { Reach } from './reachability.js';

/** The instance and function types that can hold, however indirectly, an instance with a `destroy` hook. */
export function observableCoresOf({ classes, closures }: Reach): Set<tree.Type> {
  /** For each type, the types that can hold a value of it. */
  const holders = new Map<tree.Type, tree.Type[]>();
  function link(holder: tree.Type, held: tree.Type): void {
    for (const core of tree.coresOf(held)) {
      const known = holders.get(core) ?? [];
      holders.set(core, known);
      known.push(holder);
    }
  }
  const observable = new Set<tree.Type>();
  for (const def of classes) {
    const type = tree.instanceType(def);
    if (def.destroy) observable.add(type);
    for (const field of def.fields) link(type, field.type);
    for (const ancestor of def.ancestors) link(tree.instanceType(ancestor), type);
  }
  for (const { type, captures } of closures) {
    for (const capture of captures) link(type, capture.type);
  }
  for (const type of observable) {
    for (const holder of holders.get(type) ?? []) observable.add(holder);
  }
  return observable;
}
