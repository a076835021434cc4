// The code that reads a field, assigns one or calls a function, once the member is known.

import * as typeMessages from '../../diagnostics/catalogue/types.js';
import type { Span } from '../../diagnostics/source.js';
import * as tree from '../../program/index.js';
import { extendPath, STATIC_ROOT } from '../bodies/flow.js';
import { placeOf, selfType, takesPlace } from '../bodies/frames.js';
import { applyIntrinsic } from '../bodies/intrinsics.js';
import type { Scope } from '../bodies/scope.js';
import { POISON, type Value } from '../bodies/value.js';
import * as build from '../build.js';
import type { Callable, CallSite, Signature } from '../calls/callable.js';
import { signatureNames } from '../calls/parameters.js';
import { checkPointee } from '../foreign/crossing.js';
import { memo, once } from '../memo.js';
import type { Class, Member } from '../symbols.js';
import { mayExpand } from '../types/instantiate.js';
import { isUnboxed, lower } from '../types/lower.js';
import { converts } from '../types/relations.js';
import { resolveBound, type TypeScope } from '../types/resolve.js';
import { typeText } from '../types/text.js';
import { classType, ERROR, type Type, whenRead } from '../types/type.js';
import type * as ast from '../../syntax/ast.js';
import { intrinsicOf } from './attributes.js';
import { dispatch, needsDispatch } from './dispatch.js';
import { computationOf, fieldDefOf, fieldType, staticDefOf } from './fields.js';
import { functionNodeOf, functionOf, typeParametersOf } from './functions.js';
import { ownMembersByName, parametersOf } from './hierarchy.js';

/** A member, and how it was reached. */
export interface MemberUse {
  readonly member: Member;
  /** Undefined for a static member. */
  readonly receiver: Value | undefined;
  /** The class that it was looked up in. */
  readonly via: Class;
  /** Written as `Parent.name`, which means that very member and no override. */
  readonly exact?: boolean | undefined;
}

function receiverNode({ member, receiver }: MemberUse): tree.Expression | undefined {
  if (receiver?.node.type.kind !== 'instance') return receiver?.node;
  return build.cast(receiver.node, lower(selfType(member.owner)));
}

function staticAccess(
  { context }: Scope,
  member: Member,
  node: tree.Expression,
  span: Span,
): tree.Expression {
  const initialiser = computationOf(member);
  if (initialiser) context.use(initialiser.routine(), span);
  context.noteSite(node, span);
  return node;
}

function readNode(scope: Scope, use: MemberUse, span: Span): tree.Expression {
  const { member } = use;
  const object = receiverNode(use);
  const operands = object ? [object] : [];
  const intrinsic = intrinsicOf(member);
  if (intrinsic) return applyIntrinsic(scope, intrinsic, fieldType(member), operands, span).node;
  if (needsDispatch(member) && !use.exact) {
    const place = member.kind === 'get' && takesPlace(member.owner) ? [placeOf(scope, span)] : [];
    return dispatch(member, 'use', [...operands, ...place], lower(fieldType(member)), span);
  }
  if (member.kind === 'get') {
    return computationOf(member)?.emit(scope, operands, span) ?? POISON.node;
  }
  if (object === undefined) {
    const field = staticDefOf(member);
    const constant = member.isConstant ? computationOf(member)?.constant() : undefined;
    return (
      constant ?? staticAccess(scope, member, { kind: 'static', type: field.type, field }, span)
    );
  }
  if (isUnboxed(member.owner)) {
    return build.tupleItem(object, parametersOf(member.owner).indexOf(member));
  }
  return build.field(object, fieldDefOf(member));
}

/** The field at its declared type. */
export function readField(scope: Scope, use: MemberUse, span: Span): Value {
  const { member, receiver } = use;
  const type = fieldType(member);
  if (type === ERROR) return POISON;
  const node = readNode(scope, use, span);
  if (member.isConstant) return { node, type: classType(use.via), constant: member };
  const root = receiver ? receiver.path : STATIC_ROOT;
  const isFixed = member.kind === 'read';
  return {
    node,
    type: whenRead(type),
    path: isFixed && root ? extendPath(root, member) : undefined,
    whyNotNarrowed: isFixed
      ? receiver?.whyNotNarrowed
      : `a @${member.kind} field can change, so no test narrows it; copy it to a local and test that, or use \`??\``,
    parameterNames: signatureNames(scope.context, member),
  };
}

export function writeField(
  scope: Scope,
  use: MemberUse,
  value: tree.Expression,
  span: Span,
): tree.Expression {
  const { member } = use;
  const object = receiverNode(use);
  if (object === undefined) {
    return staticAccess(scope, member, build.setStatic(staticDefOf(member), value), span);
  }
  if (needsDispatch(member)) {
    return dispatch(member, 'assign', [object, value, placeOf(scope, span)], tree.VOID, span);
  }
  const store = build.setField(object, fieldDefOf(member), value);
  scope.context.noteSite(store, span);
  return store;
}

/** Checks type arguments against their parameters' bounds, which `scope` resolves. */
export function meetsBounds(
  scope: TypeScope,
  parameters: readonly ast.TypeParameter[],
  args: readonly Type[],
  span: Span,
): boolean {
  const { report } = scope.owner.decl.context;
  return parameters.every((parameter, index) => {
    const [type = ERROR, bound] = [args[index], resolveBound(scope, parameter)];
    if (!bound || converts(type, bound)) return true;
    report(typeMessages.boundNotMet(typeText(type), parameter.name.text, typeText(bound)), span);
    return false;
  });
}

function signatureOf(member: Member, typeArguments: readonly Type[], exact: boolean): Signature {
  const { parameters, result, routine, withPlace } = functionOf(member, typeArguments);
  function callNode(site: CallSite, operands: readonly tree.Expression[]): tree.Expression {
    const { scope, span } = site;
    const intrinsic = intrinsicOf(member);
    if (intrinsic === 'pointerRead' || intrinsic === 'pointerWrite') {
      checkPointee(scope.context, typeArguments, span);
    }
    if (intrinsic) return applyIntrinsic(scope, intrinsic, result, operands, span).node;
    const args = withPlace ? [...operands, placeOf(scope, span)] : operands;
    if (needsDispatch(member) && !exact) return dispatch(member, 'use', args, lower(result), span);
    return build.call(scope.context.use(routine(), span), args);
  }
  return {
    parameters,
    result,
    emit: (site, operands) => ({ node: callNode(site, operands), type: result, callee: member }),
  };
}

/** What all the calls of a function share. */
function formOf(member: Member, exact: boolean): Omit<Callable, 'name' | 'receiver'> {
  const { owner, name } = member;
  const typeParameters = typeParametersOf(member);
  const asWritten = once(() => signatureOf(member, typeParameters, exact));
  if (typeParameters.length === 0) {
    return { typeParameters, signature: asWritten, admits: undefined };
  }
  return {
    typeParameters,
    signature: (args) => (args === typeParameters ? asWritten() : signatureOf(member, args, exact)),
    admits: ({ scope, span }, args) =>
      mayExpand(scope.context, name, args, span) &&
      meetsBounds(
        { owner, typeNames: functionOf(member, args).typeNames },
        functionNodeOf(member).typeParameters,
        args,
        span,
      ),
  };
}

const usualForm = memo((member: Member) => formOf(member, false));
const exactForm = memo((member: Member) => formOf(member, true));

/** A function, as one callable for each of its overloads. */
export function callablesOf(use: MemberUse): Callable[] {
  const { owner, name } = use.member;
  const receiver = receiverNode(use);
  return (ownMembersByName(owner).get(name) ?? []).map((member) => {
    const { typeParameters, signature, admits } = (use.exact ? exactForm : usualForm)(member);
    return { name, receiver, typeParameters, signature, admits };
  });
}
