export * from './debug.js';
export * from './definitions.js';
export * from './foreign.js';
export * from './intrinsics.js';
export * from './observable.js';
export * from './tree.js';
export * from './types.js';
export * from './walk.js';
