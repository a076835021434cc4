// The checker: from source files to a typed tree, or to diagnostics.

import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Program } from '../program/index.js';
import type { FunctionNode } from '../syntax/ast.js';
import { confirmAll, SkimFailure } from '../syntax/skimming.js';
import { addPlace } from './bodies/frames.js';
import { fieldType } from './classes/fields.js';
import { validateClass } from './classes/validate.js';
import { Context, type Rules } from './context.js';
import { useMember } from './expressions/access.js';
import { checkExpression } from './expressions/expression.js';
import type { Sources } from './host.js';
import { deriveJsonBody } from './json/index.js';
import { loadProgram } from './modules/imports.js';
import type { Observer } from './observer.js';
import { libraryFunction } from './modules/library-functions.js';
import { connectWatchers } from './reactivity/subscriptions.js';
import { watchInstance, watchStatics } from './reactivity/watchers.js';
import { checkBlock } from './statements/statement.js';
import { asWritten } from './types/resolve.js';
import { assemble } from './whole-program/assemble.js';
import { checkFieldOrder } from './whole-program/field-order.js';
import { checkEntry, type Start } from './whole-program/run.js';
import { settle } from './whole-program/settle.js';
import { classesInOrder, orderStatics, staticFieldsOf } from './whole-program/statics.js';

export type { Sources, SourceTree } from './host.js';

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if any diagnostic is an error, or if only they were wanted. */
  readonly program: Program | undefined;
}

export const RULES: Rules = {
  expression: checkExpression,
  block: checkBlock,
  derivedBody: deriveJsonBody,
  fieldType,
  libraryFunction,
  useMember,
  watchInstance,
};

/** How a tool wants files checked. They need not make a program. */
export interface Survey {
  /** Whether `sources.entry`, which may be any path in the tree, must be fit to start a program. */
  readonly isEntry: boolean;
  /** More files to check, whether or not anything imports them. */
  readonly others?: readonly string[];
  readonly observer?: Observer;
}

/** A survey makes no program, unless it comes with a `start` to take the entry's place. */
export function check(context: Context, survey?: Survey, start?: Start): Program | undefined {
  const decl = loadProgram(context, survey?.others);
  const classes = [...context.modules.values()].filter((each) => each !== undefined);
  // Where a syntax error has swallowed a declaration, every use of it would be reported too.
  if (!decl || (!context.observer && classes.some(({ module }) => module.damaged))) {
    return undefined;
  }
  addPlace(context, decl.module.classKeyword);

  const entry = asWritten(decl);
  for (const each of classes) {
    validateClass(each);
    // Done now, what was set up for the bodies is garbage before the collector has to keep it.
    context.checkPending();
  }
  if (!survey || survey.isEntry) checkEntry(entry);
  settle(context);
  if (context.observer) return undefined;
  const own = classesInOrder(context);
  const watchers = watchStatics(own);
  settle(context);
  connectWatchers(context);
  for (const construction of context.constructions) {
    if (!construction.owner.unit.opaque) checkFieldOrder(construction);
  }
  const program = orderStatics(context, own.flatMap(staticFieldsOf));
  if ((survey && !start) || !context.makesProgram || context.hasErrors()) return undefined;
  return assemble(entry, { program, watchers }, start);
}

function checkWhole(sources: Sources, skimmed: FunctionNode[] | undefined): CheckResult {
  const context = new Context(sources, RULES);
  context.skimmed = skimmed;
  const program = check(context);
  confirmAll(skimmed ?? []);
  return { diagnostics: context.collectDiagnostics(), program };
}

export function checkProgram(sources: Sources): CheckResult {
  try {
    return checkWhole(sources, []);
  } catch (failure) {
    if (failure instanceof SkimFailure) return checkWhole(sources, undefined);
    throw failure;
  }
}

function observedRules(observer: Observer): Rules {
  return {
    ...RULES,
    expression(scope, node, expected) {
      const value = checkExpression(scope, node, expected);
      observer.typed(scope, node, value);
      return value;
    },
  };
}

/** Checks without making a typed tree. The context has the diagnostics and the classes. */
export function surveyProgram(sources: Sources, survey: Survey): Context {
  const { observer } = survey;
  const context = new Context(sources, observer ? observedRules(observer) : RULES, observer);
  check(context, survey);
  return context;
}
