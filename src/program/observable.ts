import type { Type } from './types.js';

/** The instance and function types that a type holds directly, or is. */
export function coresOf(type: Type): Type[] {
  switch (type.kind) {
    case 'void':
    case 'integer':
    case 'float':
    case 'boolean':
    case 'string':
      return [];
    case 'instance':
    case 'function':
      return [type];
    case 'nullable':
      return coresOf(type.inner);
    case 'vector':
      return coresOf(type.item);
    case 'map':
      return coresOf(type.value);
    case 'tuple':
      return type.items.flatMap(coresOf);
  }
}

/** `Program.isObservable`, from the instance and function types for which it holds. */
export function observableAmong(cores: ReadonlySet<Type>): (type: Type) => boolean {
  const answers = new Map<Type, boolean>();
  return (type) => {
    const answer = answers.get(type) ?? coresOf(type).some((core) => cores.has(core));
    answers.set(type, answer);
    return answer;
  };
}
