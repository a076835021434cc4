// Makes checked functions fit to run, a few at a time. A whole program is trimmed to what it does,
// but a later entry may do anything, and code that has run cannot be called back. So here every
// reference is counted and every `@let` field can be watched.

import { addPlace } from '../check/bodies/frames.js';
import * as build from '../check/build.js';
import type { Context, Rules } from '../check/context.js';
import { RULES } from '../check/index.js';
import { libraryFunction } from '../check/modules/library-functions.js';
import { companionAt, companionsOf } from '../check/reactivity/signals.js';
import { watchStores } from '../check/reactivity/stores.js';
import { faultsOf } from '../check/whole-program/assemble.js';
import { Reach } from '../check/whole-program/reachability.js';
import { rewriteBodies } from '../check/whole-program/rewrite.js';
import { settle } from '../check/whole-program/settle.js';
import { placeTemporaries } from '../check/whole-program/temporaries.js';
import * as tree from '../program/index.js';

/** With this code, `exit` ends only the entry. */
export const ENTRY_FAILED = -1;

function holdsReferences(type: tree.Type): boolean {
  return tree.coresOf(type).length > 0;
}

/** Stands for `Session.checkpoint` until linking, so that no analysis sees what that does. */
const CHECKPOINT = build.functionDef(
  'checkpoint',
  [build.variable('place', tree.INTEGER)],
  tree.VOID,
);

/** Only the user's code looks out for Ctrl-C, so the library is never left half-way. */
export const INTERRUPTIBLE_RULES: Rules = {
  ...RULES,
  block(scope, nodes) {
    const block = RULES.block(scope, nodes);
    if (scope.owner.decl.inLibrary) return block;
    const span = nodes[0]?.span ?? scope.owner.decl.module.classKeyword;
    const checkpoint = build.call(CHECKPOINT, [addPlace(scope.context, span)]);
    return build.block([build.evaluate(checkpoint), ...block.statements]);
  },
};

export class Linker {
  readonly program: tree.Program;
  private readonly classes: tree.ClassDef[] = [];
  private readonly functions: tree.FunctionDef[] = [];
  private readonly methods: tree.Method[] = [];
  private readonly asChecked = new Map<tree.FunctionDef, tree.Block>();
  /** Between them they reach every class and method, since a later one of either needs targets. */
  private readonly roots: tree.FunctionDef[];

  constructor(private readonly context: Context) {
    const faults = faultsOf(context);
    this.roots = Object.values(faults);
    this.program = {
      main: build.functionDef('main', [], tree.VOID),
      functions: this.functions,
      classes: this.classes,
      methods: this.methods,
      statics: [],
      places: context.places,
      faults,
      isObservable: holdsReferences,
    };
  }

  /** Adds all that some functions reach to the program, and gives the static fields in use. */
  link(roots: readonly tree.FunctionDef[]): ReadonlySet<tree.StaticDef> {
    const size = (): number => this.classes.length + this.methods.length;
    const sizeBefore = size();
    let additions = this.additions(roots);
    this.watchEveryField();
    watchStores(this.context, additions);
    // What that brings in is setters and the library, whose own stores must stay as they are.
    for (; additions.functions.size > 0; additions = this.additions(roots)) {
      this.finish(additions.functions);
    }
    if (size() > sizeBefore) this.roots.push(...roots);
    return additions.statics;
  }

  /** The hidden fields that say who watches a static field. Each must start as null. */
  get staticSignals(): tree.StaticDef[] {
    const pairs = [...companionsOf(this.context)];
    return pairs.flatMap(([field, companion]) => ('mutable' in field ? [] : [companion]));
  }

  /** Lends `work` the functions as they were checked, which is how the checker's analyses need them. */
  unlinked<Result>(work: () => Result): Result {
    const swap = (): void => {
      for (const [def, body] of this.asChecked) {
        this.asChecked.set(def, def.body);
        def.body = body;
      }
    };
    swap();
    try {
      return work();
    } finally {
      swap();
    }
  }

  /** What is reachable and not yet in the program, which it is from now on. */
  private additions(
    roots: readonly tree.FunctionDef[],
  ): Pick<Reach, 'functions' | 'classes' | 'statics'> {
    settle(this.context);
    const reach = new Reach([...this.roots, ...roots]);
    const functions = [...reach.functions].filter(
      (def) => def !== CHECKPOINT && !this.asChecked.has(def),
    );
    const classes = [...reach.classes].filter((def) => !this.classes.includes(def));
    for (const def of functions) this.asChecked.set(def, def.body);
    this.functions.push(...functions);
    this.classes.push(...classes);
    this.methods.splice(0, Infinity, ...reach.methods);
    return { functions: new Set(functions), classes: new Set(classes), statics: reach.statics };
  }

  private watchEveryField(): void {
    for (const [field, { kind, owner }] of this.context.fields) {
      const canChange = kind === 'let' || kind === 'react';
      if (canChange && !owner.decl.inLibrary && !owner.unit.opaque) {
        companionAt(this.context, { object: undefined, field });
      }
    }
  }

  private finish(functions: ReadonlySet<tree.FunctionDef>): void {
    const { context } = this;
    rewriteBodies(context, functions, (node) => forSession(context, node));
    for (const def of functions) {
      def.body = placeTemporaries(def.body, holdsReferences, context.subjects);
    }
  }
}

function forSession(context: Context, node: tree.Expression): tree.Expression {
  if (node.kind === 'call' && node.callee === CHECKPOINT) {
    return build.call(libraryFunction(context, 'Session', 'checkpoint'), node.args);
  }
  if (node.kind !== 'intrinsic') return node;
  const [first = build.NOTHING, ...rest] = node.args;
  // The library gives a constant when it reports a failure, and passes on the code of a user's `exit`.
  if (node.name === 'exit' && first.kind === 'integer') {
    return { ...node, args: [build.integer(ENTRY_FAILED)] };
  }
  if (node.name !== 'timerPause' && node.name !== 'pollerWait') return node;
  const place = build.integer(0);
  const shortened = build.call(libraryFunction(context, 'Session', 'shorten'), [first, place]);
  return { ...node, args: [shortened, ...rest] };
}
