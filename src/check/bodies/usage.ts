// Looks ahead in the syntax, by name alone, for what checking in order would learn too late.
// Confusing two variables of one name errs on the safe side.

import type * as ast from '../../syntax/ast.js';

/** A node, or a list or record on the way to one. */
type Part = ast.Expression | ast.Statement | ast.FunctionNode | ast.Pattern | { kind?: undefined };

/** The properties that lead to no node. */
function isLeaf(key: string): boolean {
  return key === 'span' || key === 'name' || key === 'file';
}

/** Calls `visit` on the lists and other objects that a piece of syntax directly holds. */
function forEachPart(syntax: object, visit: (part: object) => void): void {
  if (Array.isArray(syntax)) {
    for (const item of syntax as unknown[]) if (isObject(item)) visit(item);
    return;
  }
  for (const key in syntax) {
    const part = (syntax as Record<string, unknown>)[key];
    if (isObject(part) && !isLeaf(key)) visit(part);
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function targetNames(target: ast.Expression): ast.Name[] {
  if (target.kind === 'name') return [target.name];
  if (target.kind === 'group') return targetNames(target.value);
  return target.kind === 'tuple' ? target.items.flatMap(targetNames) : [];
}

function isNeverNull(node: ast.Expression): boolean {
  if (node.kind === 'group') return isNeverNull(node.value);
  if (node.kind === 'conditional') return isNeverNull(node.then) && isNeverNull(node.otherwise);
  if (node.kind === 'binary') {
    return node.operator === '??' ? isNeverNull(node.right) : node.operator !== '?!';
  }
  if (node.kind === 'prefix') return node.operator !== '~';
  return ['integer', 'float', 'boolean', 'string', 'vector', 'map', 'force'].includes(node.kind);
}

/** The names that some syntax assigns, each with whether it might store null. */
export function assignedNames(syntax: unknown): Map<string, boolean> {
  const names = new Map<string, boolean>();
  function visit(part: object): void {
    const node = part as Part;
    if (node.kind === 'assignment') {
      const { operator, value, target } = node;
      const mayBeNull = operator.text === '=' && !(value && isNeverNull(value));
      for (const { text } of targetNames(target)) {
        names.set(text, mayBeNull || (names.get(text) ?? false));
      }
    }
    forEachPart(part, visit);
  }
  if (isObject(syntax)) visit(syntax);
  return names;
}

/** For each name, the offset of its last such use in a body. */
export interface Usage {
  readonly declared: ReadonlyMap<string, number>;
  /** Named in a lambda or a local function. */
  readonly captured: ReadonlyMap<string, number>;
  /** Assigned in one of those or in a `defer`, which is to say at a time that flow cannot tell. */
  readonly assignedLater: ReadonlyMap<string, number>;
}

export const NO_USAGE: Usage = {
  declared: new Map(),
  captured: new Map(),
  assignedLater: new Map(),
};

export function usageIn(body: unknown): Usage {
  const declared = new Map<string, number>();
  const captured = new Map<string, number>();
  const assignedLater = new Map<string, number>();
  const note = (uses: Map<string, number>, { text, span }: ast.Name): void => {
    uses.set(text, Math.max(span.start, uses.get(text) ?? 0));
  };
  let inClosure = false;
  /** The names that the closure or `defer` at hand has declared for itself so far. */
  let own: Set<string> | undefined;

  function visitWith(part: object, names: Set<string>, closes: boolean): void {
    const outer = { own, inClosure };
    own = names;
    inClosure ||= closes;
    forEachPart(part, visit);
    ({ own, inClosure } = outer);
  }

  function visit(part: object): void {
    if (Array.isArray(part)) {
      return own ? visitWith(part, new Set(own), false) : forEachPart(part, visit);
    }
    const node = part as Part;
    const { kind } = node;
    if (kind === 'name') {
      if (inClosure && !own?.has(node.name.text)) note(captured, node.name);
    } else if (kind === 'namePattern') {
      note(declared, node.name);
    } else if (kind === 'locals') {
      for (const entry of node.entries) {
        visit(entry);
        if (entry.kind === 'declaration' && entry.pattern.kind === 'namePattern') {
          own?.add(entry.pattern.name.text);
        }
      }
    } else if (kind === 'lambda' || kind === 'function' || kind === 'defer') {
      visitWith(node, new Set(), kind !== 'defer');
    } else {
      if (kind === 'assignment' && own) {
        for (const name of targetNames(node.target)) {
          if (!own.has(name.text)) note(assignedLater, name);
        }
      }
      forEachPart(node, visit);
    }
  }
  if (isObject(body)) visit(body);
  return { declared, captured, assignedLater };
}
