// A frame is one function of the typed tree being made; a scope is one block of names. Scopes run
// on through lambdas and frames do not, so a local is one symbol with a variable in each frame.

import type { Span } from '../../diagnostics/source.js';
import type * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import type { Callable } from '../calls/callable.js';
import type { Context } from '../context.js';
import type { Class, TypeNames } from '../symbols.js';
import type { Type } from '../types/type.js';
import type { Flow, Path } from './flow.js';
import type { Usage } from './usage.js';
import type { Value } from './value.js';

export interface Local {
  readonly kind: 'local';
  readonly name: string;
  readonly span: Span;
  readonly type: Type;
  readonly role: 'read' | 'let' | 'parameter' | 'loop' | 'error';
  /** Undefined if it cannot be narrowed. */
  readonly path: Path | undefined;
  /** Where a `@let` that a closure captures is kept, so that both see every assignment. */
  readonly cell: Cell | undefined;
  /** Where a variable of the REPL is kept, which outlives every frame. */
  readonly home?: tree.StaticDef;
  readonly parameterNames?: readonly string[] | undefined;
}

export interface Cell {
  readonly class: tree.ClassDef;
  readonly field: tree.FieldDef;
}

export type Binding = Local | { readonly kind: 'function'; readonly callable: Callable };

export interface Loop {
  readonly label: tree.Label;
  /** Its `@label`, as written. */
  readonly name: ast.Name | undefined;
  /** The `defer` that it is in, if any. */
  readonly defer: object | undefined;
  readonly breaks: Flow[];
  readonly continues: Flow[];
}

/** A `=>` whose value is converted once the lambda's result has been inferred. */
export interface PendingReturn {
  readonly value: Value;
  readonly span: Span;
  readonly statements: tree.Statement[];
}

/** A place where one frame calls or binds another, whose captures are not all known yet. */
export interface ClosureSite {
  readonly user: Frame;
  readonly callee: Frame;
  readonly operands: tree.Expression[];
}

/** The syntax that is checked in a frame. */
export interface Source {
  readonly body: unknown;
  /** False only if it has no lambda, local function or `defer`. */
  readonly hasLateCode: boolean;
}

export interface Frame {
  readonly source: Source;
  readonly parameters: tree.Variable[];
  readonly variables: Map<Local, tree.Variable>;
  readonly captures: Local[];
  /** Shared by a function and all the closures in it. */
  readonly sites: ClosureSite[];
  readonly usage: () => Usage;
  /** Undefined while it is being inferred, from `returns`. */
  readonly result: Type | undefined;
  readonly returns: PendingReturn[];
  readonly loops: Loop[];
  defer: object | undefined;
  flow: Flow;
}

export interface Scope {
  readonly context: Context;
  readonly frame: Frame;
  readonly owner: Class;
  readonly typeNames: TypeNames;
  readonly names: Map<string, Binding>;
  readonly parent: Scope | undefined;
  /** The instance, or why there is none. */
  readonly self: Local | string;
  /** In the library, the place of the user's call. */
  readonly place: Local | undefined;
}

export function innerScope(scope: Scope): Scope {
  const { context, frame, owner, typeNames, self, place } = scope;
  return { context, frame, owner, typeNames, names: new Map(), parent: scope, self, place };
}

export function lookUp(innermost: Scope, name: string): Binding | undefined {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const binding = scope.names.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function namesIn(scope: Scope | undefined): string[] {
  return scope ? [...scope.names.keys(), ...namesIn(scope.parent)] : [];
}

export function setFacts({ frame }: Scope, facts: Flow['facts']): void {
  if (facts !== frame.flow.facts) frame.flow = { facts, reachable: frame.flow.reachable };
}

/** Checks part of an expression that runs only where `facts` hold. */
export function assuming<Result>(
  scope: Scope,
  facts: Flow['facts'] | undefined,
  work: () => Result,
): Result {
  const { flow } = scope.frame;
  if (facts) setFacts(scope, facts);
  const result = work();
  scope.frame.flow = flow;
  return result;
}
