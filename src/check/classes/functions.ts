// A class's functions: their signatures, and a routine for each set of type arguments.

import { notTailCall } from '../../diagnostics/catalogue/flow.js';
import type * as tree from '../../program/index.js';
import { Interner } from '../../program/interner.js';
import type * as ast from '../../syntax/ast.js';
import { SkimmedFunction } from '../../syntax/skimming.js';
import { computation } from '../bodies/computation.js';
import { DisposableFunction } from '../bodies/disposable.js';
import { openFunction, takesPlace } from '../bodies/frames.js';
import { checkFunctionBody, hasAttribute } from '../bodies/function-body.js';
import { connectClosures } from '../bodies/locals.js';
import type { Scope } from '../bodies/scope.js';
import { loopTailCalls } from '../bodies/tail-calls.js';
import * as build from '../build.js';
import type { Parameter } from '../calls/callable.js';
import {
  declaredParameters,
  parameterLocal,
  resolveParameters,
  statedType,
} from '../calls/parameters.js';
import type { Routine } from '../context.js';
import { isExtern } from '../foreign/attributes.js';
import { checkExport } from '../foreign/export-checks.js';
import { externBody } from '../foreign/externs.js';
import { memo, once } from '../memo.js';
import type { Member, TypeNames } from '../symbols.js';
import { bindTypeNames } from '../types/instantiate.js';
import { lower } from '../types/lower.js';
import { opaqueArguments, resolveResult, scopeOf } from '../types/resolve.js';
import { withArguments } from '../types/text.js';
import { isOpaque, type Type } from '../types/type.js';
import { partOfUnit } from '../units.js';

export const IN_STATIC_MEMBER =
  'a static member belongs to the class; make this static too, or pass an instance';

export interface FunctionInstance {
  readonly typeNames: TypeNames;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
  /** Whether its routine has the hidden last parameter for a place. */
  readonly withPlace: boolean;
  readonly routine: () => Routine;
}

export function functionNodeOf({ node }: Member): ast.FunctionNode {
  if (node.kind !== 'function') throw new Error(`${node.name.text} is not a function`);
  return node;
}

const NO_TYPES: readonly Type[] = [];

const opaqueParametersOf = memo((member: Member): readonly Type[] =>
  opaqueArguments(functionNodeOf(member).typeParameters, () => scopeOf(member.owner)),
);

export function typeParametersOf(member: Member): readonly Type[] {
  return functionNodeOf(member).typeParameters.length > 0 ? opaqueParametersOf(member) : NO_TYPES;
}

function instantiateFunction(member: Member, args: readonly Type[]): FunctionInstance {
  const { owner } = member;
  const { context } = owner.decl;
  const node = functionNodeOf(member);
  const isAsWritten = args.every((type, index) => type === typeParametersOf(member)[index]);
  if (args.length > 0) context.expansions++;
  const title =
    owner.decl.inLibrary && owner.decl.name === 'Library'
      ? member.name
      : `${owner.unit.title}.${member.name}`;
  const unit = partOfUnit(
    owner.unit,
    withArguments(title, args),
    !isAsWritten,
    args.some(isOpaque),
  );
  const head = {
    owner,
    typeNames: bindTypeNames(owner.typeNames, node.typeParameters, args),
    withoutSelf: member.isStatic ? IN_STATIC_MEMBER : undefined,
    withPlace: (takesPlace(owner) && member.name !== 'destroy') || isExtern(member),
  };
  const result = context.within(unit, () => resolveResult(head, node.result));
  const parameters = resolveParameters(declaredParameters(context, node), {
    context,
    stated: (parameter) => context.within(unit, () => statedType(head, parameter)),
    compileDefault: (source) => computation({ head, partOf: unit, ...source }),
  });

  const open = (): Scope =>
    openFunction({ parameters: parameters.map(parameterLocal), source: node, result, ...head });
  const check = (scope: Scope): tree.Block =>
    context.within(unit, () => checkFunctionBody(scope, node, parameters, result));

  const routine = once((): Routine => {
    const scope = open();
    const signature = [unit.title, scope.frame.parameters, lower(result)] as const;
    const isDisposable =
      !context.makesProgram && !unit.instantiated && node.attributes.length === 0;
    const def = isDisposable
      ? new DisposableFunction(...signature, open, check)
      : build.functionDef(...signature, undefined, hasAttribute(node, 'inline'));
    const buildBody = (): tree.Block | undefined => {
      if (isExtern(member)) return externBody(scope, member, node, parameters, result);
      if (hasAttribute(node, 'export')) checkExport(member, node, parameters, result);
      const body = checkFunctionBody(scope, node, parameters, result);
      connectClosures(scope.frame);
      // The context keeps closures, which belong to this very tree.
      const isDropped = isDisposable && !node.hasLateCode;
      // A template's instances go by what was inferred for its very nodes.
      if (node instanceof SkimmedFunction && head.typeNames.size === 0) node.dropBody();
      if (isDropped) return undefined;
      if (!hasAttribute(node, 'tailRecursive')) return body;
      if (scope.frame.usage().captured.has(member.name)) {
        context.report(notTailCall(member.name, 'calls itself from a closure'), node.name.span);
      }
      return loopTailCalls(def, scope.frame.parameters, body, node.name, context.report);
    };
    return { def, unit, build: buildBody };
  });
  return { typeNames: head.typeNames, parameters, result, withPlace: head.withPlace, routine };
}

const instances = new Interner<FunctionInstance>();
const plainFunctionOf = memo((member: Member) => instantiateFunction(member, []));

function templateInstance(member: Member, args: readonly Type[]): FunctionInstance {
  return instances.get([member, ...args], () => instantiateFunction(member, args));
}

/** Without `args`, the function as written. */
export function functionOf(
  member: Member,
  args: readonly Type[] = typeParametersOf(member),
): FunctionInstance {
  return args.length === 0 ? plainFunctionOf(member) : templateInstance(member, args);
}
