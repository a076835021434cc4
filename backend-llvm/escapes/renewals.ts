// A captured `while` variable moves to a new cell before each step, so that the closures of one pass
// do not see the next. If no closure outlives its pass, the old cell serves as well.

import {
  type Block,
  type Expression,
  forEachNode,
  reads,
  type Statement,
  type Variable,
} from '../../src/program/index.js';

/** The steps that copy a variable's cell, where only the loop's own passes can hold the old one. */
export function findRenewals(bodies: Iterable<Block>): Set<Expression> {
  const renewals = new Set<Expression>();
  for (const body of bodies) {
    forEachNode(body, (node) => {
      if (node.kind !== 'block') return;
      const loop = node.statements.at(-1);
      if (loop?.kind !== 'loop' || !loop.step) return;
      for (const effect of loop.step.kind === 'sequence' ? loop.step.effects : [loop.step]) {
        if (effect.kind !== 'setLocal' || !copiesCell(effect.value, effect.variable)) continue;
        if (isOnlyDeclared(effect.variable, node.statements.slice(0, -1))) renewals.add(effect);
      }
    });
  }
  return renewals;
}

/** Whether it is a new instance of one field, which is set from the variable's. */
function copiesCell(content: Expression, variable: Variable): boolean {
  if (content.kind !== 'let' || content.value.kind !== 'field') return false;
  const cell = content.body;
  if (!reads(content.value.object, variable) || cell.kind !== 'let') return false;
  if (cell.value.kind !== 'allocate' || cell.body.kind !== 'sequence') return false;
  const [store, ...others] = cell.body.effects;
  return (
    store?.kind === 'setField' &&
    others.length === 0 &&
    store.field === content.value.field &&
    reads(store.object, cell.variable) &&
    reads(store.value, content.variable) &&
    reads(cell.body.value, cell.variable)
  );
}

function isOnlyDeclared(variable: Variable, statements: readonly Statement[]): boolean {
  let uses = 0;
  for (const statement of statements) {
    forEachNode(statement, (node) => {
      if (node.kind === 'local' && node.variable === variable) uses++;
    });
  }
  const declares = (each: Statement): boolean =>
    each.kind === 'declare' && each.variable === variable;
  return uses === 0 && statements.some(declares);
}
