// Generic traversals of the typed tree.

import type { Variable } from './definitions.js';
import type { Block, Expression, Statement } from './tree.js';

export type Node = Expression | Statement;

/** Calls `visit` on a node's children, in the order in which they first run. */
function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case 'integer':
    case 'float':
    case 'boolean':
    case 'string':
    case 'null':
    case 'local':
    case 'static':
    case 'releaseStatic':
    case 'allocate':
    case 'break':
    case 'continue':
      return;
    case 'setLocal':
    case 'setStatic':
    case 'wrap':
    case 'unwrap':
    case 'cast':
    case 'isNull':
    case 'isInstance':
    case 'evaluate':
    case 'declare':
      return visit(node.value);
    case 'field':
      return visit(node.object);
    case 'tupleItem':
      return visit(node.tuple);
    case 'setField':
      visit(node.object);
      return visit(node.value);
    case 'tuple':
    case 'vector':
      return node.items.forEach(visit);
    case 'concat':
      return node.parts.forEach(visit);
    case 'closure':
      return node.captures.forEach(visit);
    case 'call':
    case 'dispatch':
    case 'intrinsic':
    case 'callForeign':
      return node.args.forEach(visit);
    case 'callClosure':
      visit(node.closure);
      return node.args.forEach(visit);
    case 'compare':
      visit(node.left);
      return visit(node.right);
    case 'conditional':
      visit(node.condition);
      visit(node.then);
      return visit(node.otherwise);
    case 'let':
      visit(node.value);
      return visit(node.body);
    case 'sequence':
      node.effects.forEach(visit);
      return node.value && visit(node.value);
    case 'raise':
      return visit(node.error);
    case 'block':
      return node.statements.forEach(visit);
    case 'if':
      for (const { condition, body } of node.arms) {
        visit(condition);
        visit(body);
      }
      return node.otherwise && visit(node.otherwise);
    case 'loop':
      visit(node.condition);
      visit(node.body);
      return node.step && visit(node.step);
    case 'return':
      return node.value && visit(node.value);
    case 'try':
      visit(node.body);
      return visit(node.handler);
    case 'finally':
      visit(node.body);
      return visit(node.cleanup);
  }
}

/** A node's children, in the order in which they first run. */
export function childrenOf(node: Node): readonly Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Calls `visit` on a node and then on everything below it. */
export function forEachNode(root: Node, visit: (node: Node) => void): void {
  function descend(node: Node): void {
    visit(node);
    forEachChild(node, descend);
  }
  descend(root);
}

/** A copy of an expression whose operands have been through `map`, in order. */
export function mapOperands(
  node: Expression,
  map: (operand: Expression) => Expression,
): Expression {
  const all = (operands: readonly Expression[]): Expression[] => operands.map((each) => map(each));
  switch (node.kind) {
    case 'integer':
    case 'float':
    case 'boolean':
    case 'string':
    case 'null':
    case 'local':
    case 'static':
    case 'releaseStatic':
    case 'allocate':
      return node;
    case 'setLocal':
    case 'setStatic':
    case 'wrap':
    case 'unwrap':
    case 'cast':
    case 'isNull':
    case 'isInstance':
      return { ...node, value: map(node.value) };
    case 'field':
      return { ...node, object: map(node.object) };
    case 'tupleItem':
      return { ...node, tuple: map(node.tuple) };
    case 'setField':
      return { ...node, object: map(node.object), value: map(node.value) };
    case 'tuple':
    case 'vector':
      return { ...node, items: all(node.items) };
    case 'concat':
      return { ...node, parts: all(node.parts) };
    case 'closure':
      return { ...node, captures: all(node.captures) };
    case 'call':
    case 'dispatch':
    case 'intrinsic':
    case 'callForeign':
      return { ...node, args: all(node.args) };
    case 'callClosure':
      return { ...node, closure: map(node.closure), args: all(node.args) };
    case 'compare':
      return { ...node, left: map(node.left), right: map(node.right) };
    case 'conditional':
      return {
        ...node,
        condition: map(node.condition),
        then: map(node.then),
        otherwise: map(node.otherwise),
      };
    case 'let':
      return { ...node, value: map(node.value), body: map(node.body) };
    case 'sequence':
      return { ...node, effects: all(node.effects), value: node.value && map(node.value) };
    case 'raise':
      return { ...node, error: map(node.error) };
  }
}

/** A copy of a statement with `map` applied to its own expressions and `mapBlock` to its blocks. */
export function mapParts(
  node: Statement,
  map: (expression: Expression) => Expression,
  mapBlock: (block: Block) => Block,
): Statement {
  switch (node.kind) {
    case 'block':
      return mapBlock(node);
    case 'break':
    case 'continue':
      return node;
    case 'evaluate':
    case 'declare':
      return { ...node, value: map(node.value) };
    case 'return':
      return { ...node, value: node.value && map(node.value) };
    case 'if':
      return {
        ...node,
        arms: node.arms.map((arm) => ({
          ...arm,
          condition: map(arm.condition),
          body: mapBlock(arm.body),
        })),
        otherwise: node.otherwise && mapBlock(node.otherwise),
      };
    case 'loop':
      return {
        ...node,
        condition: map(node.condition),
        body: mapBlock(node.body),
        step: node.step && map(node.step),
      };
    case 'try':
      return { ...node, body: mapBlock(node.body), handler: mapBlock(node.handler) };
    case 'finally':
      return { ...node, body: mapBlock(node.body), cleanup: mapBlock(node.cleanup) };
  }
}

/** A copy of a block in which `rewrite` has replaced every expression, operands first. */
export function rewriteBlock(
  block: Block,
  rewrite: (node: Expression, original: Expression) => Expression,
): Block {
  const deep = (node: Expression): Expression => rewrite(mapOperands(node, deep), node);
  const inner = (node: Block): Block => ({
    ...node,
    statements: node.statements.map((statement) => mapParts(statement, deep, inner)),
  });
  return inner(block);
}

/** What a statement has been rewritten to, still at its place. */
export function withPlaceOf<New extends Statement>({ place }: Statement, rewritten: New): New {
  return place === undefined ? rewritten : { ...rewritten, place };
}

/** Whether a tree has at most `mostNodes`, all of which pass the test. It looks at no more. */
export function isWithin(
  root: Node,
  mostNodes: number,
  test: (node: Node) => boolean = () => true,
): boolean {
  let room = mostNodes;
  const fits = (node: Node): boolean => --room >= 0 && test(node) && childrenOf(node).every(fits);
  return fits(root);
}

/** Whether a node is a plain read of the variable. */
export function reads(node: Expression | undefined, variable: Variable): boolean {
  return node?.kind === 'local' && node.variable === variable;
}
