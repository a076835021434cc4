// Shorthands for making nodes of the typed tree.

import * as tree from '../program/index.js';

type Expression = tree.Expression;

export const NOTHING: Expression = {
  kind: 'sequence',
  type: tree.VOID,
  effects: [],
  value: undefined,
};

function newInteger(value: bigint | number): Expression {
  return { kind: 'integer', type: tree.INTEGER, value: BigInt(value) };
}

const SMALL_INTEGERS = Array.from({ length: 16 }, (_, value) => newInteger(value));

export function integer(value: bigint | number): Expression {
  const index = Number(value);
  return (
    (index >= 0 && index < SMALL_INTEGERS.length && SMALL_INTEGERS[index]) || newInteger(value)
  );
}

export function float(value: number): Expression {
  return { kind: 'float', type: tree.FLOAT, value };
}

export function boolean(value: boolean): Expression {
  return { kind: 'boolean', type: tree.BOOLEAN, value };
}

export function string(value: string): Expression {
  return { kind: 'string', type: tree.STRING, value };
}

export function variable(name: string, type: tree.Type, mutable = false): tree.Variable {
  return { name, type, mutable };
}

export function local(variable: tree.Variable): Expression {
  return { kind: 'local', type: variable.type, variable };
}

export function setLocal(variable: tree.Variable, value: Expression): Expression {
  return { kind: 'setLocal', type: tree.VOID, variable, value };
}

export function field(object: Expression, field: tree.FieldDef): Expression {
  return { kind: 'field', type: field.type, object, field };
}

export function setField(
  object: Expression,
  field: tree.FieldDef,
  value: Expression,
  initial = false,
): Expression {
  return { kind: 'setField', type: tree.VOID, object, field, value, initial };
}

export function setStatic(field: tree.StaticDef, value: Expression, initial = false): Expression {
  return { kind: 'setStatic', type: tree.VOID, field, value, initial };
}

export function call(callee: tree.FunctionDef, args: readonly Expression[]): Expression {
  return { kind: 'call', type: callee.result, callee, args };
}

export function intrinsic(
  name: tree.IntrinsicName,
  type: tree.Type,
  ...args: Expression[]
): Expression {
  return { kind: 'intrinsic', type, name, args };
}

export function compare(
  operator: tree.Comparison,
  left: Expression,
  right: Expression,
): Expression {
  return { kind: 'compare', type: tree.BOOLEAN, operator, left, right };
}

export function conditional(
  condition: Expression,
  then: Expression,
  otherwise: Expression,
): Expression {
  return { kind: 'conditional', type: then.type, condition, then, otherwise };
}

export function not(value: Expression): Expression {
  return intrinsic('not', tree.BOOLEAN, value);
}

export function and(left: Expression, right: Expression): Expression {
  return conditional(left, right, boolean(false));
}

export function or(left: Expression, right: Expression): Expression {
  return conditional(left, boolean(true), right);
}

export function isNull(value: Expression): Expression {
  return { kind: 'isNull', type: tree.BOOLEAN, value };
}

export function wrap(value: Expression): Expression {
  if (value.type.kind === 'nullable') return value;
  return { kind: 'wrap', type: tree.nullableType(value.type), value };
}

export function unwrap(value: Expression): Expression {
  return value.type.kind === 'nullable' ? { kind: 'unwrap', type: value.type.inner, value } : value;
}

export function cast(value: Expression, type: tree.Type): Expression {
  if (value.kind === 'cast') return cast(value.value, type);
  return value.type === type ? value : { kind: 'cast', type, value };
}

export function tuple(items: readonly Expression[]): Expression {
  return { kind: 'tuple', type: tree.tupleType(items.map((item) => item.type)), items };
}

export function tupleItem(tuple: Expression, index: number): Expression {
  const type = tuple.type.kind === 'tuple' ? tuple.type.items[index] : undefined;
  return { kind: 'tupleItem', type: type ?? tree.VOID, tuple, index };
}

export function concat(pieces: readonly Expression[]): Expression {
  const isFlat = pieces.every((piece) => piece.kind !== 'concat');
  const parts = isFlat
    ? pieces
    : pieces.flatMap((piece) => (piece.kind === 'concat' ? piece.parts : [piece]));
  return parts.length > 1 ? { kind: 'concat', type: tree.STRING, parts } : (parts[0] ?? string(''));
}

export function sequence(effects: readonly Expression[], value?: Expression): Expression {
  return { kind: 'sequence', type: value?.type ?? tree.VOID, effects, value };
}

export function isConstant(node: Expression): boolean {
  if (node.kind === 'wrap') return isConstant(node.value);
  return ['integer', 'float', 'boolean', 'string', 'null'].includes(node.kind);
}

/**
 * Whether a node gives the same value wherever in an expression it stands. Locals do: assignments
 * are statements, and a variable that a closure could assign is a field of a cell.
 */
function isStable(node: Expression): boolean {
  if (node.kind === 'cast' || node.kind === 'unwrap') return isStable(node.value);
  return node.kind === 'local' || isConstant(node);
}

export function letIn(variable: tree.Variable, value: Expression, body: Expression): Expression {
  return { kind: 'let', type: body.type, variable, value, body };
}

/** Evaluates expressions once, in order, for a body that may use them in any order and often. */
export class Bindings {
  private readonly bound: [tree.Variable, Expression][] = [];

  add(value: Expression): Expression {
    return isStable(value) ? value : local(this.addVariable('bound', value));
  }

  addVariable(name: string, value: Expression): tree.Variable {
    const holder = variable(name, value.type);
    this.bound.push([holder, value]);
    return holder;
  }

  around(body: Expression): Expression {
    return this.bound.reduceRight((inner, [holder, value]) => letIn(holder, value, inner), body);
  }
}

export function bind(value: Expression, use: (bound: Expression) => Expression): Expression {
  const bindings = new Bindings();
  return bindings.around(use(bindings.add(value)));
}

export function block(statements: readonly tree.Statement[]): tree.Block {
  return { kind: 'block', statements };
}

export function evaluate(value: Expression): tree.Statement {
  return { kind: 'evaluate', value };
}

export function declare(variable: tree.Variable, value: Expression): tree.Statement {
  return { kind: 'declare', variable, value };
}

/** A body that computes one expression. */
export function returning(value: Expression): tree.Block {
  return block([value.type === tree.VOID ? evaluate(value) : { kind: 'return', value }]);
}

export function functionDef(
  name: string,
  parameters: readonly tree.Variable[],
  result: tree.Type,
  body: tree.Block = block([]),
  inline = false,
): tree.FunctionDef {
  return { name, parameters, result, body, inline };
}

export function classDef(name: string, fields: tree.FieldDef[] = []): tree.ClassDef {
  const def: tree.ClassDef = { name, ancestors: new Set(), fields, destroy: undefined };
  def.ancestors.add(def);
  return def;
}
