// The syntax tree mirrors the source, modifier blocks and parentheses included.

import type { SourceFile, Span } from '../diagnostics/source.js';

type Node<Kind extends string, Fields = object> = Readonly<{ kind: Kind; span: Span } & Fields>;

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface Module {
  readonly file: SourceFile;
  readonly imports: readonly Import[];
  /** The modifiers above `class`. */
  readonly modifiers: readonly Name[];
  readonly classKeyword: Span;
  readonly members: readonly Member[];
  readonly comments: readonly Span[];
  /** A syntax error outside every function body may have swallowed a declaration. */
  readonly damaged: boolean;
}

/** A class, or a folder if it has children. */
export interface Import {
  readonly name: Name;
  readonly relative: boolean;
  readonly children: readonly Import[];
}

export type TypeNode =
  | NamedType
  | Node<'tupleType', { items: readonly { label: Name | undefined; type: TypeNode }[] }>
  | Node<'functionType', { parameters: readonly TypeNode[]; result: TypeNode }>;

export type NamedType = Node<'namedType', { name: Name; args: readonly TypeNode[] }>;

export type Member =
  | Node<'scope', { modifier: Name; members: readonly Member[] }>
  | Node<'parents', { modifier: Name; entries: readonly Parent[] }>
  | Node<'template', { parameters: readonly TypeParameter[] }>
  | Field
  | FunctionNode;

export interface Parent {
  readonly type: NamedType;
  readonly args: readonly Argument[];
}

export interface TypeParameter {
  readonly name: Name;
  readonly bound: TypeNode | undefined;
}

export interface Attribute {
  readonly name: Name;
  readonly args: readonly Expression[];
}

/** A field or a parameter. */
export type Field = Node<
  'field',
  {
    attributes: readonly Attribute[];
    name: Name;
    type: TypeNode | undefined;
    value: Expression | undefined;
  }
>;

export type FunctionNode = Node<
  'function',
  {
    attributes: readonly Attribute[];
    name: Name;
    result: TypeNode;
    typeParameters: readonly TypeParameter[];
    parameters: readonly Member[];
    body: Block;
    /** It holds code that runs at another time: a lambda, a local function or a `defer`. */
    hasLateCode: boolean;
    /** A syntax error swallowed part of the body. */
    damaged: boolean;
  }
>;

export type Pattern =
  | Node<'namePattern', { name: Name }>
  | Node<'tuplePattern', { items: readonly Pattern[] }>
  | Node<'fieldsPattern', { names: readonly Name[] }>;

export type Declaration = Node<
  'declaration',
  { pattern: Pattern; type: TypeNode | undefined; value: Expression | undefined }
>;

export type Block = readonly Statement[];

export type Statement =
  | Locals
  | Node<'functions', { functions: readonly FunctionNode[] }>
  | Effect
  | Node<'if', { arms: readonly IfArm[]; otherwise: Block | undefined }>
  | Node<
      'while',
      {
        label: Name | undefined;
        declaration: Declaration | undefined;
        condition: Expression;
        step: Effect | undefined;
        body: Block;
      }
    >
  | Node<
      'for',
      {
        label: Name | undefined;
        value: Pattern;
        key: Pattern | undefined;
        subject: Expression;
        body: Block;
      }
    >
  | Node<'switch', Switch<Block>>
  | Node<'try', { body: Block; catches: readonly Catch[] }>
  | Node<'defer', { body: Block }>
  | Node<'return', { value: Expression | undefined }>
  | Node<'raise', { error: Expression }>
  | Node<'jump', { keyword: 'break' | 'continue'; label: Name | undefined }>;

export type Locals = Node<
  'locals',
  { mutable: boolean; entries: readonly (Declaration | Locals | Evaluation)[] }
>;

export type Evaluation = Node<'evaluation', { value: Expression }>;

/** `operator` is as written; `++` and `--` have no value. */
export type Assignment = Node<
  'assignment',
  { target: Expression; operator: Name; value: Expression | undefined }
>;

export type Effect = Evaluation | Assignment;

export interface IfArm {
  readonly declaration: Declaration | undefined;
  readonly condition: Expression;
  readonly body: Block;
}

export interface Catch {
  readonly span: Span;
  readonly name: Name | undefined;
  readonly type: TypeNode | undefined;
  readonly body: Block;
}

export interface Switch<Body> {
  readonly subject: Expression;
  readonly groups: readonly SwitchGroup<Body>[];
}

/** A body, with the arms that share it. */
export interface SwitchGroup<Body> {
  readonly arms: readonly SwitchArm[];
  readonly body: Body;
}

export type SwitchArm =
  | Node<'caseArm' | 'matchArm' | 'ifArm', { value: Expression }>
  | Node<'isArm', { type: TypeNode }>
  | Node<'defaultArm'>;

export type PrefixOperator = '-' | '!' | '+' | '!!' | '@' | '~';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '//' | '%' | '+%' | '**';
export type BitOperator = '&' | '^' | '|' | '<<' | '>>' | '>>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator =
  ArithmeticOperator | BitOperator | ComparisonOperator | '..' | '??' | '?!';

export type Expression =
  | Node<'integer', { value: bigint }>
  | Node<'float', { value: number }>
  | Node<'boolean', { value: boolean }>
  | Node<'null'>
  | Node<'string', { parts: readonly (string | Expression)[] }>
  | Node<'html', { text: Node<'string', { parts: readonly (string | Expression)[] }> }>
  | Node<'regex', { pattern: string; flags: string }>
  | Node<'name', { name: Name; typeArguments: readonly TypeNode[] | undefined }>
  | Node<
      'member',
      {
        object: Expression;
        name: Name;
        optional: boolean;
        typeArguments: readonly TypeNode[] | undefined;
      }
    >
  | Node<'index', { object: Expression; index: Expression; bracket: Span }>
  | Node<'call', { callee: Expression; args: readonly Argument[] }>
  | Node<'force', { value: Expression; operatorSpan: Span }>
  | Node<'prefix', { operator: PrefixOperator; value: Expression }>
  | Node<
      'binary',
      { operator: BinaryOperator; operatorSpan: Span; left: Expression; right: Expression }
    >
  | Node<'is', { value: Expression; type: TypeNode }>
  | Node<'as', { value: Expression; type: TypeNode; operatorSpan: Span }>
  | Node<'conditional', { condition: Expression; then: Expression; otherwise: Expression }>
  | Node<'group', { value: Expression }>
  | Node<'tuple', { items: readonly Expression[] }>
  | Node<'vector', { items: readonly Expression[] }>
  | Node<'map', { entries: readonly { key: Expression; value: Expression }[] }>
  | Node<
      'lambda',
      {
        parameters: readonly { name: Name; type: TypeNode | undefined }[];
        result: TypeNode | undefined;
        body: Expression | Node<'lambdaBlock', { statements: Block }>;
      }
    >
  | Node<'switchValue', { subject: Expression; groups: readonly SwitchGroup<Expression>[] }>;

export interface Argument {
  readonly name: Name | undefined;
  readonly value: Expression;
  /** It has a line of a block call to itself, where a parameter's bare name passes by name. */
  readonly ownLine: boolean;
}

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
