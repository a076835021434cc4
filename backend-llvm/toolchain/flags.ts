// What clang is told, for the program, the runtime and the link.

import { isOnPath } from './clang.js';

export interface Variant {
  readonly optimise: boolean;
  readonly cpu?: 'baseline' | 'native' | undefined;
  readonly static: boolean;
  readonly sanitize: boolean;
  /** A shared library, and not an executable. */
  readonly shared?: boolean;
}

const CODE_FLAGS = ['-ffunction-sections', '-fdata-sections', '-ffp-contract=off'];
const SANITIZER_FLAGS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

export function programFlags({ optimise, cpu, sanitize, shared }: Variant): string[] {
  return [
    optimise ? '-O2' : '-O0',
    ...(cpu === 'native' ? ['-march=native'] : []),
    // Up to three comparisons are predicted better than a jump through a table, as in a virtual call.
    ...(optimise ? ['-mllvm', '-min-jump-table-entries=8'] : []),
    '-w',
    shared ? '-fPIC' : '-fPIE',
    ...CODE_FLAGS,
    // Generated code indexes nothing on its stack, and unwinding would leave red zones poisoned.
    ...(sanitize ? [...SANITIZER_FLAGS, '-mllvm', '-asan-stack=0'] : []),
  ];
}

export function runtimeFlags({ sanitize, shared }: Variant): string[] {
  const checks = sanitize ? ['-O1', '-DPREY_SANITIZE', ...SANITIZER_FLAGS] : ['-O2'];
  return ['-D_GNU_SOURCE', '-funwind-tables', shared ? '-fPIC' : '-fPIE', ...CODE_FLAGS, ...checks];
}

/** These follow the object files. Reading libm takes a quarter of a small program's link. */
export function linkFlags(variant: Variant, needsLibm = true): string[] {
  // Gold takes half the time of the default linker, but is little tested with a static C library.
  const linkage = variant.static ? ['-static'] : isOnPath('ld.gold') ? ['-fuse-ld=gold'] : [];
  const checks = variant.sanitize ? SANITIZER_FLAGS : [];
  return [...linkage, ...checks, '-Wl,--gc-sections,--as-needed', ...(needsLibm ? ['-lm'] : [])];
}
