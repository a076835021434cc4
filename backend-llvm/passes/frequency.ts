// Bounds how often each block and function runs, so that LLVM spends its time where it counts.

import type { FunctionDef, Program } from '../../src/program/index.js';
import { entrances, successors } from '../ir/graph.js';
import type { Block, IrFunction } from '../ir/ir.js';
import { nodesOnCycles } from './components.js';

/**
 * `failing` code runs only next to the unwinding of an error, which takes far longer than it does.
 * `seldom` code runs a few times in a whole run.
 */
export type Frequency = 'failing' | 'seldom' | 'often';

const MOST_SELDOM_RUNS = 4;

/** The blocks that only unwinding leads to, or that lead only to it. None is in a loop of its own. */
function failingBlocks(body: IrFunction): Set<Block> {
  const waysIn = entrances(body);
  const leaving = new Set(
    body.blocks.filter(({ terminator: { kind } }) => kind === 'rethrow' || kind === 'unreachable'),
  );
  for (const block of leaving) {
    for (const { block: before, index } of waysIn.get(block) ?? []) {
      const isJump = index === before.instructions.length;
      if (isJump && before.terminator.targets.every((each) => leaving.has(each))) {
        leaving.add(before);
      }
    }
  }
  const caught = new Set<Block>();
  const consider = (block: Block): void => {
    const ways = waysIn.get(block) ?? [];
    const isAfterError = ways.every(({ block: before, index }) => {
      const operation = before.instructions[index]?.operation;
      return operation ? operation.kind !== 'intrinsic' || !operation.check : caught.has(before);
    });
    if (ways.length > 0 && isAfterError) caught.add(block);
  };
  body.blocks.forEach(consider);
  for (const block of caught) block.terminator.targets.forEach(consider);
  return new Set([...leaving, ...caught]);
}

function loopingBlocks({ blocks }: IrFunction): Set<Block> {
  return nodesOnCycles(new Map(blocks.map((block) => [block, successors(block)])));
}

export class Frequencies {
  private readonly owners = new Map<Block, FunctionDef>();
  private readonly failing = new Set<Block>();
  private readonly looping = new Set<Block>();
  private readonly callers = new Map<FunctionDef, Block[]>();
  private readonly runs = new Map<FunctionDef, number>();

  constructor(program: Program, bodies: readonly IrFunction[]) {
    const calledIndirectly = [
      ...program.methods.flatMap(({ targets }) => [...targets.values()]),
      ...program.classes.flatMap(({ destroy }) => destroy ?? []),
      ...(program.exports?.functions.map((each) => each.function) ?? []),
    ];
    for (const body of bodies) {
      for (const block of failingBlocks(body)) this.failing.add(block);
      for (const block of loopingBlocks(body)) this.looping.add(block);
      for (const block of body.blocks) {
        this.owners.set(block, body.definition);
        for (const { operation } of block.instructions) {
          if (operation.kind === 'closure') calledIndirectly.push(operation.callee);
          if (operation.kind !== 'call') continue;
          const callers = this.callers.get(operation.callee) ?? [];
          this.callers.set(operation.callee, callers);
          callers.push(block);
        }
      }
    }
    for (const definition of calledIndirectly) this.runs.set(definition, Infinity);
    for (const fault of Object.values(program.faults)) this.runs.set(fault, 0);
    this.runs.set(program.main, 1);
  }

  of(block: Block): Frequency {
    const runs = this.runsOfBlock(block);
    return runs === 0 ? 'failing' : runs <= MOST_SELDOM_RUNS ? 'seldom' : 'often';
  }

  private runsOfBlock(block: Block): number {
    if (this.failing.has(block)) return 0;
    const owner = this.owners.get(block);
    return owner && !this.looping.has(block) ? this.runsOfFunction(owner) : Infinity;
  }

  private runsOfFunction(definition: FunctionDef): number {
    const known = this.runs.get(definition);
    if (known !== undefined) return known;
    // A recursive call finds this entry. It also stays for a function that only C calls.
    this.runs.set(definition, Infinity);
    const callers = this.callers.get(definition);
    const runs = callers?.reduce((sum, block) => sum + this.runsOfBlock(block), 0) ?? Infinity;
    this.runs.set(definition, runs);
    return runs;
  }
}
