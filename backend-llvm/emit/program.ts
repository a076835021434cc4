import type { Program } from '../../src/program/index.js';
import { instructionsOf } from '../ir/graph.js';
import type { IrFunction } from '../ir/ir.js';
import { NONE, PTR } from '../llvm/types.js';
import type { ProgramFacts } from '../passes/index.js';
import { closureShape } from './closures.js';
import { emitExports } from './exports.js';
import { emitFunction } from './functions.js';
import { keptOutOfLine } from './inlining.js';
import { callExternal, callPrey, defineHelper, type Site } from './site.js';
import { classId, type CodeOptions, functionSymbol, Unit } from './unit.js';

export function emitProgram(
  program: Program,
  bodies: readonly IrFunction[],
  facts: ProgramFacts,
  options: CodeOptions,
): string {
  const unit = new Unit(program, facts.cycles, options);
  // Classes take the first ids, which keeps the switches over them dense.
  for (const allocated of program.classes) classId(unit, allocated);
  for (const { operation, operands, result } of bodies.flatMap(instructionsOf)) {
    if (operation.kind === 'closure' && result) {
      closureShape(unit, result.type, operation.callee, operands.length);
    }
  }
  const outOfLine = keptOutOfLine(bodies);

  const entry = unit.module.namedFunction('@prey_main', NONE, []);
  const callMain = (site: Site): void => {
    callPrey(site, functionSymbol(unit, program.main), []);
    // The audit then counts only what is held by mistake.
    if (options.sanitize && facts.cycles.exist) callExternal(site, 'prey_collect_at_end', NONE, []);
    site.code.return();
  };
  defineHelper(unit, entry, callMain, 'dso_local');
  const release = facts.cycles.exist ? 'prey_release_suspecting' : 'prey_release';
  const { address } = unit.module.externalFunction(release, NONE, [PTR], 'nounwind');
  unit.module.exportConstant('prey_release_any', address);
  if (program.exports && options.library) emitExports(unit, program.exports, options.library.name);
  const waiting = new Map(bodies.map((body) => [body.definition, body]));
  do {
    for (const definition of unit.wanted) {
      const body = waiting.get(definition);
      if (body) emitFunction(unit, body, facts, !outOfLine.has(definition));
      waiting.delete(definition);
    }
    for (const define of unit.postponed) define();
  } while (unit.postponed.splice(0).length > 0);
  unit.debug?.finish(program.places[0]?.file ?? '');
  unit.types.finish();
  return unit.module.render();
}
