import type { Span } from '../../diagnostics/source.js';
import type * as tree from '../../program/index.js';
import type * as ast from '../../syntax/ast.js';
import type { Scope } from '../bodies/scope.js';
import type { Value } from '../bodies/value.js';
import type { Routine } from '../context.js';
import type { Type } from '../types/type.js';

export interface CallSite {
  readonly scope: Scope;
  /** The callee's name, which is where the call's mistakes and faults are reported. */
  readonly span: Span;
}

export interface Default {
  /** Its value, if that depends on nothing. */
  constant(): tree.Expression | undefined;
  /** `operands` are the receiver, if there is one, and the earlier arguments. */
  emit(scope: Scope, operands: readonly tree.Expression[], span: Span): tree.Expression;
  /** For one that is checked apart from the function that it belongs to. */
  readonly routine?: () => Routine;
}

export interface Parameter {
  /** Its text is empty for the parameters of a function value. */
  readonly name: ast.Name;
  readonly mutable: boolean;
  /** Asked for late, since inferring it checks the default. */
  readonly type: () => Type;
  readonly fallback: () => Default | undefined;
  /** For a parameter declared by its signature. */
  readonly parameterNames?: readonly string[] | undefined;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly result: Type;
  /** `operands` are the receiver, if there is one, and an argument for every parameter. */
  emit(site: CallSite, operands: readonly tree.Expression[]): Value;
}

/** Anything that takes arguments: a function, a constructor, a function value. */
export interface Callable {
  readonly name: string;
  readonly receiver?: tree.Expression | undefined;
  /** With these as its arguments, the signature is the one as written. */
  readonly typeParameters: readonly Type[];
  readonly signature: (typeArguments: readonly Type[]) => Signature;
  /** Checks the type arguments of a use. Tells whether they will do. */
  readonly admits?: ((site: CallSite, typeArguments: readonly Type[]) => boolean) | undefined;
}

export function plainCallable(
  name: string,
  signature: Signature,
  receiver?: tree.Expression,
): Callable {
  return { name, receiver, typeParameters: [], signature: () => signature };
}

export function simpleParameter(name: ast.Name, type: Type, fallback?: Default): Parameter {
  return { name, mutable: false, type: () => type, fallback: () => fallback };
}

/** An argument as written, or one that the checker passes itself. */
export type Operand = {
  readonly name: ast.Name | undefined;
  readonly span: Span;
  readonly ownLine: boolean;
} & (
  | { readonly node: ast.Expression; readonly value?: undefined }
  | { readonly node?: ast.Expression | undefined; readonly value: Value }
);

export function writtenOperands(args: readonly ast.Argument[]): Operand[] {
  return args.map(({ name, value, ownLine }) => ({ name, span: value.span, ownLine, node: value }));
}

/** The same argument, now that it has been checked. */
export function withValue({ name, span, ownLine, node }: Operand, value: Value): Operand {
  return { name, span, ownLine, node, value };
}

export function givenOperand(value: Value, span: Span, name?: ast.Name): Operand {
  return { name, span, ownLine: false, value };
}
