/** Tarjan's algorithm. Two nodes get the same number exactly when each leads to the other. */
export function stronglyConnected<Node>(
  successors: ReadonlyMap<Node, readonly Node[]>,
): Map<Node, number> {
  const components = new Map<Node, number>();
  const arrivals = new Map<Node, number>();
  const open: Node[] = [];

  /** Gives the earliest arrival at an open node that this one leads to. */
  function search(node: Node): number {
    if (components.has(node)) return Infinity;
    const known = arrivals.get(node);
    if (known !== undefined) return known;
    const [arrival, depth] = [arrivals.size, open.length];
    arrivals.set(node, arrival);
    open.push(node);
    let earliest = arrival;
    for (const next of successors.get(node) ?? []) earliest = Math.min(earliest, search(next));
    if (earliest === arrival) for (const each of open.splice(depth)) components.set(each, arrival);
    return earliest;
  }

  for (const node of successors.keys()) search(node);
  return components;
}

/** The nodes that lead back to themselves. */
export function nodesOnCycles<Node>(successors: ReadonlyMap<Node, readonly Node[]>): Set<Node> {
  const components = stronglyConnected(successors);
  const onCycles = new Set<Node>();
  for (const [node, nexts] of successors) {
    if (nexts.some((next) => components.get(next) === components.get(node))) onCycles.add(node);
  }
  return onCycles;
}
