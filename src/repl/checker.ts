// Checks items one after another, each with the names that those before it declared.
//
// Every item gets a static class of its own to be checked in. Its functions are members of that
// class, so they may be all that a member may be. Its variables are locals that live in static fields.

import { openFunction } from '../check/bodies/frames.js';
import { connectClosures, readLocal } from '../check/bodies/locals.js';
import type { Binding, Local, Scope } from '../check/bodies/scope.js';
import * as build from '../check/build.js';
import { ownMembers } from '../check/classes/hierarchy.js';
import { uncaught } from '../check/classes/hooks.js';
import { declareClass } from '../check/classes/declaration.js';
import { callablesOf } from '../check/classes/member-access.js';
import { validateClass } from '../check/classes/validate.js';
import { Context, type Rules } from '../check/context.js';
import type { Sources } from '../check/host.js';
import { loadProgram } from '../check/modules/imports.js';
import { libraryDecl } from '../check/modules/library.js';
import { connectWatchers } from '../check/reactivity/subscriptions.js';
import { watchStatics } from '../check/reactivity/watchers.js';
import { checkDeclaration } from '../check/statements/declarations.js';
import type { Class, ClassDecl, Member } from '../check/symbols.js';
import { lower } from '../check/types/lower.js';
import { asWritten } from '../check/types/resolve.js';
import { type Type, VOID } from '../check/types/type.js';
import { createUnit } from '../check/units.js';
import { checkFieldOrder } from '../check/whole-program/field-order.js';
import { settle } from '../check/whole-program/settle.js';
import { classesInOrder, orderStatics, staticFieldsOf } from '../check/whole-program/statics.js';
import type { Span } from '../diagnostics/source.js';
import * as tree from '../program/index.js';
import type * as ast from '../syntax/ast.js';
import { type Item, SESSION_NAME, withClass } from './items.js';
import { checkShown } from './showing.js';

export interface CheckedItem {
  /** The class that it was checked in. */
  readonly owner: Class;
  /** What running it does. An error leaves this function. */
  readonly work: tree.FunctionDef;
  /** The value of an expression. */
  readonly type: Type | undefined;
  readonly names: ReadonlyMap<string, Binding>;
  readonly imports: ReadonlyMap<string, ClassDecl | undefined>;
  /** The files that it was the first to import. */
  readonly paths: readonly string[];
  /** The static fields that it brings, in the order of initialisation, and their watchers. */
  readonly statics: readonly Member[];
  readonly watchers: ReadonlyMap<Member, tree.Expression>;
}

export class Checker {
  readonly context: Context;
  readonly names = new Map<string, Binding>();
  private readonly imports = new Map<string, ClassDecl | undefined>();
  private readonly knownClasses = new Set<Class>();
  private knownConstructions = 0;
  /** The file that the next item of imports is read as. */
  private importer = new Uint8Array();

  constructor(sources: Omit<Sources, 'entry'>, rules: Rules) {
    const program: Sources['program'] = {
      read: (path) => (path === SESSION_NAME ? this.importer : sources.program.read(path)),
      list: (folder) => sources.program.list(folder),
    };
    this.context = new Context({ ...sources, program, entry: SESSION_NAME }, rules);
    libraryDecl(this.context, 'MessageError').extended = true;
  }

  /** With `returns`, the work for an expression gives its value, and does not print it. */
  check(item: Item, returns = false): CheckedItem {
    const { context } = this;
    const { imports, paths } = item.kind === 'imports' ? this.load(item.span) : NO_IMPORTS;
    const owner = this.classFor(item.span, item.kind === 'functions' ? item.nodes : []);
    const names = new Map<string, Binding>(ownMembers(owner).flatMap(functionBinding));
    const isDamaged = paths.some((path) => context.modules.get(path)?.module.damaged);
    for (const path of isDamaged ? [] : paths) {
      const decl = context.modules.get(path);
      if (decl) validateClass(decl);
    }
    validateClass(owner.decl);

    const unit = createUnit(`${SESSION_NAME}.entry`, false, false);
    const { body, result, type } = context.within(unit, () =>
      checkWork(owner, item, names, returns),
    );
    const work = build.functionDef(unit.title, [], result, body);
    const additions = isDamaged ? { statics: [], watchers: new Map() } : this.complete();
    return { owner, work, type, names, imports, paths, ...additions };
  }

  /** Makes an item's names those that later items see. */
  accept({ names, imports }: CheckedItem): void {
    for (const [name, binding] of names) this.names.set(name, binding);
    for (const [name, decl] of imports) this.imports.set(name, decl);
  }

  /** A function that never raises, for work that the session itself asks for. */
  guarded(owner: Class, work: tree.Expression): tree.FunctionDef {
    const body = build.block([uncaught(openEntry(owner), [build.evaluate(work)])]);
    return build.functionDef(SESSION_NAME, [], tree.VOID, body);
  }

  /** An empty class, or one of functions. */
  classFor(span: Span, functions: readonly ast.FunctionNode[]): Class {
    const { context } = this;
    const under = (text: string, members: readonly ast.Member[]): ast.Member[] => [
      { kind: 'scope', span, modifier: { text, span }, members },
    ];
    const module = {
      file: span.file,
      imports: [],
      modifiers: [{ text: 'static', span }],
      classKeyword: span,
      members: under('public', under('fun', functions)),
      comments: [],
      damaged: false,
    };
    const decl = declareClass({
      context,
      name: SESSION_NAME,
      module,
      folder: [],
      inLibrary: false,
    });
    for (const [name, imported] of this.imports) decl.imports.set(name, imported);
    const owner = asWritten(decl);
    // A function that is declared again calls its new self.
    const names = new Map(this.names);
    for (const { name } of functions) names.delete(name.text);
    context.surroundings.set(decl, { ...openEntry(owner), names });
    return owner;
  }

  private load({ file }: Span): Pick<CheckedItem, 'imports' | 'paths'> {
    const { modules } = this.context;
    const known = modules.size;
    this.importer = new TextEncoder().encode(withClass(file).text);
    const imports = loadProgram(this.context)?.imports ?? NO_IMPORTS.imports;
    modules.delete(SESSION_NAME);
    // Any of them may have a descendant later, so every call of theirs must dispatch from the start.
    for (const decl of modules.values()) if (decl?.kind === 'plain') decl.extended = true;
    return { imports, paths: [...modules.keys()].slice(known) };
  }

  /** Checks all that the item has asked for, as far as it is new. */
  private complete(): Pick<CheckedItem, 'statics' | 'watchers'> {
    const { context, knownClasses } = this;
    settle(context);
    const classes = classesInOrder(context).filter((each) => !knownClasses.has(each));
    for (const each of classes) knownClasses.add(each);
    const watchers = watchStatics(classes);
    settle(context);
    connectWatchers(context);
    for (const construction of context.constructions.slice(this.knownConstructions)) {
      if (!construction.owner.unit.opaque) checkFieldOrder(construction);
    }
    this.knownConstructions = context.constructions.length;
    return { statics: orderStatics(context, classes.flatMap(staticFieldsOf)), watchers };
  }
}

const NO_IMPORTS: Pick<CheckedItem, 'imports' | 'paths'> = { imports: new Map(), paths: [] };

function openEntry(owner: Class, body?: unknown): Scope {
  return openFunction({
    owner,
    withoutSelf: 'an entry is in no class',
    source: { body, hasLateCode: true },
    result: VOID,
  });
}

function functionBinding(member: Member): [string, Binding][] {
  const [callable] = callablesOf({ member, receiver: undefined, via: member.owner });
  return callable ? [[member.name, { kind: 'function', callable }]] : [];
}

interface Work {
  readonly body: tree.Block;
  readonly result: tree.Type;
  readonly type: Type | undefined;
}

/** Adds the variables that it declares to `names`. */
function checkWork(owner: Class, item: Item, names: Map<string, Binding>, returns: boolean): Work {
  let work: Work = { body: build.block([]), result: tree.VOID, type: undefined };
  if (item.kind === 'imports' || item.kind === 'functions') return work;
  const scope = openEntry(owner, item.node);
  if (item.kind === 'declaration') {
    const statements = checkDeclaration(scope, item.node, item.role === 'read' ? 'read' : 'let');
    const locals = [...scope.names.values()].filter((binding) => binding.kind === 'local');
    const stores = locals.map((local) => {
      const kept = keptLocal(local);
      names.set(local.name, kept);
      return build.evaluate(build.setStatic(kept.home, readLocal(scope, local).node, true));
    });
    work = { ...work, body: build.block([...statements, ...stores]) };
  } else if (item.node.kind === 'evaluation') {
    const { node, type } = checkShown(scope, item.node, returns);
    work = { body: build.returning(node), result: node.type, type };
  } else {
    work = { ...work, body: scope.context.rules.block(scope, [item.node]) };
  }
  connectClosures(scope.frame);
  return work;
}

/** Any function may assign a `@let`, so what a test has shown of one is checked again at each use. */
function keptLocal(local: Local): Local & { readonly home: tree.StaticDef } {
  const { name, role, type } = local;
  const path = role === 'let' ? { variable: name, isShared: true } : local.path;
  return { ...local, path, cell: undefined, home: { name, type: lower(type) } };
}
