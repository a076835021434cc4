import {
  type ClassDef,
  type FunctionDef,
  instanceType,
  type Program,
  type Type,
} from '../../src/program/index.js';
import { DebugUnit } from '../debug/unit.js';
import { ClassLayouts } from '../layout/classes.js';
import { llvmType } from '../layout/values.js';
import { type FunctionSymbol, Module } from '../llvm/module.js';
import type { CycleTypes } from '../passes/cycles.js';
import { type Placed, TypeTable } from './type-table.js';

export interface CodeOptions {
  readonly optimise: boolean;
  readonly sanitize: boolean;
  readonly cpu?: 'native' | 'baseline' | undefined;
  readonly typedPointers: boolean;
  /** Where a debugger is to look for the source. */
  readonly sourceFolder?: string | undefined;
  readonly library?: { readonly name: string } | undefined;
}

/** Makes a value for a key on first use, once for each unit. */
export function oncePerUnit<Key, Value>(
  create: (unit: Unit, key: Key) => Value,
): (unit: Unit, key: Key) => Value {
  const caches = new WeakMap<Unit, Map<Key, Value>>();
  return (unit, key) => {
    const cache = caches.get(unit) ?? new Map<Key, Value>();
    caches.set(unit, cache);
    const value = cache.get(key) ?? create(unit, key);
    cache.set(key, value);
    return value;
  };
}

/** A function with some leading parameters bound. */
export interface ClosureShape {
  readonly callee: FunctionDef;
  readonly captureCount: number;
}

/** What all the functions of one module share. */
export class Unit {
  readonly module: Module;
  readonly types: TypeTable;
  readonly layouts: ClassLayouts;
  readonly debug: DebugUnit | undefined;
  /** All the closures that the program makes, by their type. */
  readonly closures = new Map<Type, ClosureShape[]>();
  /** The functions that something refers to. No other is emitted. */
  readonly wanted = new Set<FunctionDef>();
  /** Helpers to define once the program's own functions are done. Each may add more. */
  readonly postponed: (() => void)[] = [];

  constructor(
    readonly program: Program,
    readonly cycles: CycleTypes,
    readonly options: CodeOptions,
  ) {
    this.module = new Module(options.typedPointers);
    this.types = new TypeTable(this.module, program, cycles);
    this.layouts = new ClassLayouts(program.classes);
    this.debug = program.debug && new DebugUnit(this.module, this.layouts, program.debug, options);
  }
}

export const functionSymbol = oncePerUnit((unit, definition: FunctionDef): FunctionSymbol => {
  unit.wanted.add(definition);
  const parameters = definition.parameters.map(({ type }) => llvmType(type));
  return unit.module.function(definition.name, llvmType(definition.result), parameters);
});

export function placedFields({ layouts }: Unit, { fields }: ClassDef): Placed[] {
  return fields.map((field) => ({ type: field.type, offset: layouts.offsetOf(field) }));
}

export const classId = oncePerUnit((unit, allocated: ClassDef): number => {
  const { layouts, types, program, cycles } = unit;
  const { destroy } = allocated;
  return types.add({
    shape: 'record',
    size: layouts.sizeOf(allocated),
    contents: placedFields(unit, allocated),
    destroy: destroy && functionSymbol(unit, destroy).address,
    observable: program.isObservable(instanceType(allocated)),
    cyclic: cycles.isCyclic(allocated),
  });
});
