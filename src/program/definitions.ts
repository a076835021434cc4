// A checked program. Definitions refer to each other by identity. A `name` is for people reading
// generated code: it may hold any character, and two definitions may share one.

import type { DebugInfo } from './debug.js';
import type { CForm, ExportParameter, ExportType } from './foreign.js';
import type { FaultName } from './intrinsics.js';
import type { Block } from './tree.js';
import type { Storage, Type } from './types.js';

export interface Program {
  /**
   * The whole run: static fields, the entry class, tasks, last hooks. It never raises. In a library
   * it only initialises the static fields, before the first call of an export.
   */
  readonly main: FunctionDef;
  /** Every function that `main`, an export or a fault can reach, and no other. */
  readonly functions: readonly FunctionDef[];
  /** Every class that the program allocates. A type or field may name others as well. */
  readonly classes: readonly ClassDef[];
  readonly methods: readonly Method[];
  readonly statics: readonly StaticDef[];
  /** A place operand is an integer that indexes this table. */
  readonly places: readonly Place[];
  /** What a failed intrinsic calls. These always raise. */
  readonly faults: Readonly<Record<FaultName, FunctionDef>>;
  /**
   * Whether releasing a value of this type can run a `destroy` hook. For any other type, the
   * moment of a release cannot be seen, so a backend may move it or leave it out.
   */
  readonly isObservable: (type: Type) => boolean;
  /** The same as data, for `observableAmong` on another thread. */
  readonly observableCores?: ReadonlySet<Type>;
  /** Only a library has these. */
  readonly exports?: Exports | undefined;
  readonly debug?: DebugInfo | undefined;
}

/** C calls these in any order and with any arguments, but one at a time. None of them raises. */
export interface Exports {
  readonly functions: readonly Export[];
  /** Follows `main` and each call. It gives the address of an error's text, from `malloc`, or 0. */
  readonly takeError: FunctionDef;
}

export interface Export {
  readonly symbol: string;
  readonly function: FunctionDef;
  readonly parameters: readonly ExportParameter[];
  readonly result: ExportType | undefined;
}

export interface Place {
  /** Relative to the program's root, with `/` between folders. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A parameter or a local. It belongs to one function and is declared once in it. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Whether a `setLocal` may assign it. Never true of a parameter. */
  readonly mutable: boolean;
}

/** A function has no implicit inputs: its instance and its captures are leading parameters. */
export interface FunctionDef {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly result: Type;
  /** Control reaches the end of the body only if the result is void. */
  body: Block;
  /** The source asked for `@inline`. */
  readonly inline: boolean;
}

/** A function in C. It runs none of the program's code, and keeps none of its values. */
export interface ForeignFunction {
  readonly symbol: string;
  /** Undefined for the C library itself, with its mathematical part. */
  readonly library: ForeignLibrary | undefined;
  readonly parameters: readonly CForm[];
  readonly result: CForm | 'void';
}

/** A C library, which has a shared form, a static one or both. */
export interface ForeignLibrary {
  /** As `@link` gives it. */
  readonly name: string;
  readonly shared: string | undefined;
  readonly archive: string | undefined;
  /** The libraries that it needs, directly or not: `m` for libm. */
  readonly needs: readonly string[];
}

/** A call whose target depends on the class of its first argument. */
export interface Method {
  readonly name: string;
  /**
   * The target for each allocated class that can be the receiver; empty if there is none. A
   * target's first parameter has the type of that class or of one of its ancestors.
   */
  readonly targets: Map<ClassDef, FunctionDef>;
}

/**
 * When an instance's last reference goes:
 *
 * 1. If its hook is owed (see `oweHook`), it stops being owed and `destroy` is called with the
 *    instance. If that leaves a reference behind, the instance lives on.
 * 2. Otherwise the fields that were set are released, last first.
 *
 * Deaths are depth first: all that one field's release kills dies before the next field is
 * released, and a release made inside a hook is complete before the hook goes on. A vector
 * releases first to last; a map in ascending key order; a tuple and a closure last first.
 */
export interface ClassDef {
  readonly name: string;
  /** The class itself, every class it extends and every virtual class it implements. */
  readonly ancestors: Set<ClassDef>;
  /**
   * All the fields of an instance, inherited ones included, in the order of construction. Filled
   * for allocated classes. Classes that share an ancestor share its `FieldDef`s, at any index.
   */
  readonly fields: FieldDef[];
  /** Runs all the class's `destroy` hooks. It never raises and never suspends. */
  destroy: FunctionDef | undefined;
}

export interface FieldDef {
  readonly name: string;
  readonly type: Type;
  readonly storage: Storage | undefined;
  /** Whether anything stores to it after its initial store. */
  readonly mutable: boolean;
}

/** A static field. Nothing reads it before its initial store or after `releaseStatic`. */
export interface StaticDef {
  readonly name: string;
  readonly type: Type;
}
