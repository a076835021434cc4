// Checks a class as written: every member, and what inheritance and `@implements` demand of it.

import * as messages from '../../diagnostics/catalogue/classes.js';
import { code } from '../../diagnostics/catalogue/entry.js';
import type { Span } from '../../diagnostics/source.js';
import { includesOf } from '../reactivity/watchers.js';
import { type Class, type ClassDecl, isHook, type Member } from '../symbols.js';
import { isUnboxed } from '../types/lower.js';
import { asWritten } from '../types/resolve.js';
import { typeText } from '../types/text.js';
import { BOOLEAN, functionType, hasError, INTEGER, STRING, type Type } from '../types/type.js';
import type { Parameter } from '../calls/callable.js';
import { constructorOf } from './constructor.js';
import { computationOf, constructorParameters, fieldType, statedFieldType } from './fields.js';
import { functionOf, typeParametersOf } from './functions.js';
import * as hierarchy from './hierarchy.js';
import { hooksOf } from './hooks.js';
import { memberOf } from './lookup.js';

function typeOf(member: Member): Type {
  if (member.kind !== 'function') return fieldType(member);
  const { parameters, result } = functionOf(member);
  return functionType(
    parameters.map((parameter) => parameter.type()),
    result,
  );
}

function describe(member: Member): string {
  const kind = member.kind === 'function' ? 'function' : `@${member.kind} field`;
  return `a ${member.isStatic ? 'static ' : ''}${kind} of type ${code(typeText(typeOf(member)))}`;
}

function sameShape(a: Member, b: Member): boolean {
  if (a.kind !== b.kind || a.isStatic !== b.isStatic) return false;
  return typeOf(a) === typeOf(b) || hasError(typeOf(a)) || hasError(typeOf(b));
}

function reportMismatch(
  member: Member,
  original: Member,
  wanted: string,
  span = member.node.name.span,
): void {
  const { context, name, inLibrary } = original.owner.decl;
  const related = inLibrary ? [] : [{ span: original.node.name.span, label: 'declared here' }];
  context.report(messages.badOverride(member.name, name, wanted), span, ...related);
}

function checkOverrides(member: Member): void {
  const { context, kind } = member.owner.decl;
  for (const original of hierarchy.overriddenBy(member)) {
    const isTemplate = [member, original].some(
      (each) => each.kind === 'function' && typeParametersOf(each).length > 0,
    );
    const canOverride =
      (original.kind === 'function' || original.kind === 'get' || kind === 'virtual') &&
      !isTemplate;
    if (canOverride && sameShape(member, original)) continue;
    if (canOverride) reportMismatch(member, original, describe(original));
    else {
      context.report(
        messages.redeclared(member.name, original.owner.decl.name),
        member.node.name.span,
      );
    }
    return;
  }
}

/** A parameter that is a parent's field takes all its properties from there. */
function checkSharing(member: Member): void {
  const inherited = hierarchy.sharedBy(member);
  const stated = statedFieldType(member) ?? fieldType(member);
  for (const original of inherited) {
    const differs =
      stated !== fieldType(original) && !hasError(stated) && !hasError(fieldType(original));
    if (differs || (member.kindIsStated && member.kind !== original.kind)) {
      reportMismatch(member, original, `${describe(original)}, as it is that same field`);
    } else if (inherited.length > 1 && original.kind === 'let') {
      reportClash(member.owner, inherited, member.node.name.span);
    }
  }
}

function reportClash(owner: Class, rivals: readonly Member[], span: Span): void {
  const origins = rivals.slice(0, 2).map((rival) => rival.owner.unit.title);
  owner.decl.context.report(messages.clash(rivals[0]?.name ?? '', origins), span);
}

function checkClashes(owner: Class): void {
  for (const [name, rivals] of hierarchy.inheritedMembers(owner)) {
    const [own] = hierarchy.ownMembersByName(owner).get(name) ?? [];
    const settles = own && hierarchy.overriddenBy(own).length + hierarchy.sharedBy(own).length > 0;
    const last = rivals[1];
    if (!last || settles) continue;
    const parent = hierarchy
      .parentsOf(owner)
      .find((each) => hierarchy.ancestorsOf(each.class).has(last.owner));
    reportClash(owner, rivals, parent?.entry.type.span ?? owner.decl.module.classKeyword);
  }
}

function checkImplements(owner: Class, { class: virtual, entry }: hierarchy.Parent): void {
  const rank = (member: Member): number =>
    hierarchy.VISIBILITY_ORDER.indexOf(hierarchy.visibilityOf(member));
  for (const wanted of hierarchy.lineageOf(virtual).flatMap(hierarchy.ownMembers)) {
    if (
      !isHook(wanted) &&
      wanted.visibility !== 'private' &&
      memberOf(virtual, wanted.name) !== wanted
    ) {
      continue;
    }
    const found = isHook(wanted)
      ? hooksOf(owner, wanted.name).at(-1)
      : memberOf(owner, wanted.name);
    const visibility = hierarchy.visibilityOf(wanted);
    const description =
      describe(wanted) + (visibility === 'private' ? '' : `, under @${visibility}`);
    if (found && (!sameShape(found, wanted) || rank(found) < rank(wanted))) {
      reportMismatch(
        found,
        wanted,
        description,
        found.owner === owner ? undefined : entry.type.span,
      );
    } else if (!found && !hierarchy.isIncomplete(owner)) {
      owner.decl.context.report(
        messages.unimplemented(virtual.decl.name, wanted.name, description),
        entry.type.span,
      );
    }
  }
}

function checkConstants(owner: Class): void {
  const base = hierarchy.enumBase(owner);
  const isValidBase = [INTEGER, BOOLEAN, STRING].includes(base);
  const parents = hierarchy
    .parentsOf(owner)
    .filter((parent) => hierarchy.constantsOf(parent.class).length > 0);
  const sources = [
    ...parents.map((parent) => ({
      type: hierarchy.enumBase(parent.class),
      span: parent.entry.type.span,
    })),
    ...hierarchy
      .ownMembers(owner)
      .flatMap((member) =>
        member.isConstant ? [{ type: fieldType(member), span: member.node.name.span }] : [],
      ),
  ];
  const odd = sources.find(
    ({ type }) => !hasError(type) && !hasError(base) && (type !== base || !isValidBase),
  );
  if (odd) {
    owner.decl.context.report(
      messages.badConstant(typeText(odd.type), isValidBase ? typeText(base) : undefined),
      odd.span,
    );
  }
}

function checkParameters(owner: Class, parameters: readonly Parameter[]): void {
  for (const parameter of parameters) {
    parameter.type();
    const fallback = parameter.fallback();
    if (!fallback?.routine) continue;
    const { context, kind } = owner.decl;
    if (kind === 'virtual') {
      context.report(messages.notAllowed('a virtual class', 'defaults'), parameter.name.span);
    } else if (!fallback.constant()) context.use(fallback.routine(), parameter.name.span);
  }
}

function checkMember(member: Member): void {
  const { owner, node } = member;
  const { context } = owner.decl;
  if (member.kind === 'function') {
    const { parameters, routine } = functionOf(member);
    for (const parameter of typeParametersOf(member)) {
      if (parameter.kind === 'parameter') parameter.bound();
    }
    checkParameters(owner, parameters);
    if (node.attributes.length > 0) includesOf(member);
    if (owner.decl.kind !== 'virtual') context.use(routine(), node.name.span);
  } else {
    fieldType(member);
    const routine = computationOf(member)?.routine();
    if (routine) context.use(routine, node.name.span);
  }
  checkOverrides(member);
  if (member.isParameter) checkSharing(member);
}

export function validateClass(decl: ClassDecl): void {
  const owner = asWritten(decl);
  decl.context.within(owner.unit, () => {
    for (const argument of owner.args) if (argument.kind === 'parameter') argument.bound();
    for (const member of hierarchy.ownMembers(owner)) checkMember(member);
    if (decl.kind !== 'virtual') checkParameters(owner, constructorParameters(owner));
    checkClashes(owner);
    for (const virtual of hierarchy.interfacesOf(owner)) checkImplements(owner, virtual);
    if (decl.kind === 'enum') checkConstants(owner);
    const isConstructed = decl.kind === 'plain' || (decl.kind === 'data' && !isUnboxed(owner));
    if (isConstructed) decl.context.use(constructorOf(owner), decl.module.classKeyword);
  });
}
