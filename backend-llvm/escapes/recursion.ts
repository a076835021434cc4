import { forEachNode, type FunctionDef, type Program, type Type } from '../../src/program/index.js';
import { nodesOnCycles } from '../passes/components.js';

/** A function type stands for a call of any closure that has it. */
type Callee = FunctionDef | Type;

/** The functions that may have many frames on one stack. */
export function recursiveFunctions({ functions }: Program): Set<FunctionDef> {
  const graph = new Map<Callee, Callee[]>();
  const link = (from: Callee, to: Callee): void => {
    const callees = graph.get(from);
    if (callees) callees.push(to);
    else graph.set(from, [to]);
  };
  for (const caller of functions) {
    forEachNode(caller.body, (node) => {
      if (node.kind === 'call') link(caller, node.callee);
      else if (node.kind === 'callClosure') link(caller, node.closure.type);
      else if (node.kind === 'closure') link(node.type, node.callee);
      else if (node.kind === 'dispatch') {
        for (const target of node.method.targets.values()) link(caller, target);
      }
    });
  }
  const onCycles = nodesOnCycles(graph);
  return new Set(functions.filter((each) => onCycles.has(each)));
}
