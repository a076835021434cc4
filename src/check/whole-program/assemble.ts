// Puts the checked functions together as a program.

import * as tree from '../../program/index.js';
import { computationOf } from '../classes/fields.js';
import type { Context } from '../context.js';
import { debugInfoOf } from '../debugging/debug-info.js';
import { writeTracers } from '../debugging/trace-text.js';
import { keepErrorsForHost, libraryExports } from '../foreign/exports.js';
import { libraryFunction } from '../modules/library-functions.js';
import { watchStores } from '../reactivity/stores.js';
import type { Class, Member } from '../symbols.js';
import { observableCoresOf } from './observability.js';
import { Reach } from './reachability.js';
import { rewriteBodies } from './rewrite.js';
import { mainFunction, type Start, type Statics } from './run.js';
import { settle } from './settle.js';
import { guardStatics } from './static-guards.js';
import { initialiserOf, orderStatics } from './statics.js';
import { placeTemporaries } from './temporaries.js';

export function faultsOf(context: Context): tree.Program['faults'] {
  const fault = (name: tree.FaultName): tree.FunctionDef => libraryFunction(context, 'Fault', name);
  return {
    overflow: fault('overflow'),
    divisionByZero: fault('divisionByZero'),
    shiftCount: fault('shiftCount'),
    notAnInteger: fault('notAnInteger'),
    index: fault('index'),
  };
}

/** The library has only the static fields that are reached, directly or by initialising others. */
function libraryStatics(context: Context, reach: Reach): Member[] {
  const found: Member[] = [];
  for (const field of reach.statics) {
    const member = context.fields.get(field);
    if (!member?.owner.decl.inLibrary) continue;
    found.push(member);
    reach.add([initialiserOf(member)]);
  }
  return orderStatics(context, found);
}

/** Replaces reads of static fields that can only ever hold one literal. */
function foldConstants(context: Context, { functions, statics }: Reach): void {
  const constants = new Map<tree.StaticDef, tree.Expression>();
  for (const field of statics) {
    const member = context.fields.get(field);
    const constant = member?.kind === 'read' ? computationOf(member)?.constant() : undefined;
    if (constant) constants.set(field, constant);
  }
  if (constants.size === 0) return;
  rewriteBodies(
    context,
    functions,
    (node) => (node.kind === 'static' ? constants.get(node.field) : undefined) ?? node,
  );
}

/** Gives nothing if code that only the run itself uses proves to have a mistake. */
export function assemble(
  entry: Class,
  own: Pick<Statics, 'program' | 'watchers'>,
  start?: Start,
): tree.Program | undefined {
  const { context } = entry.decl;
  const faults = faultsOf(context);
  const { variant } = context.sources;
  const exports = variant?.library ? libraryExports(context) : undefined;
  if (exports) keepErrorsForHost(context);
  const waysIn = exports
    ? [exports.takeError, ...exports.functions.map((each) => each.function)]
    : [];
  let statics: Statics = { ...own, library: [], companions: [], areGuarded: false };
  const draft = (changes: Partial<Statics>): [tree.FunctionDef, Reach] => {
    statics = { ...statics, ...changes };
    const main = mainFunction(entry, statics, start);
    settle(context);
    writeTracers(entry);
    return [main, new Reach([main, ...waysIn, ...Object.values(faults)])];
  };

  // What a run must set up depends on what it reaches, and that setting up reaches more.
  let [main, reach] = draft({});
  const companions = watchStores(context, reach);
  if (companions) [main, reach] = draft({ companions });
  if (guardStatics(context, reach, own.program)) [main, reach] = draft({ areGuarded: true });
  const library = libraryStatics(context, reach);
  if (library.length > 0) [main, reach] = draft({ library });
  if (context.hasErrors()) return undefined;

  foldConstants(context, reach);
  const observableCores = observableCoresOf(reach);
  const isObservable = tree.observableAmong(observableCores);
  if ([...reach.classes].some((def) => def.destroy)) {
    for (const def of reach.functions) {
      def.body = placeTemporaries(def.body, isObservable, context.subjects);
    }
  }
  for (const { targets } of reach.methods) {
    for (const receiver of targets.keys()) {
      if (!reach.classes.has(receiver)) targets.delete(receiver);
    }
  }
  return {
    main,
    functions: [...reach.functions],
    classes: [...reach.classes],
    methods: [...reach.methods],
    statics: [...reach.statics],
    places: context.places,
    faults,
    isObservable,
    observableCores,
    exports,
    debug: variant?.debug ? debugInfoOf(context) : undefined,
  };
}
