import type { ForeignLibrary } from '../program/index.js';

/** How the checker reaches files. Paths are relative to a root, with `/` between folders. */
export interface SourceTree {
  /** A file's bytes, or in plain words why there are none (`permission denied`). */
  read(path: string): Uint8Array | { readonly problem: string };
  /** The names in a folder (`''` is the root), exactly as stored; none if it cannot be listed. */
  list(folder: string): readonly string[];
}

export type LibrarySearch =
  | {
      /** Undefined for a part of the C library itself. */
      readonly library: ForeignLibrary | undefined;
      readonly functions: ReadonlySet<string>;
    }
  | { readonly problem: string; readonly advice: string };

/** How the checker learns which C functions there are. */
export interface CLibraries {
  /** What `@link(name)` means in a folder of the program. */
  find(name: string, folder: string): LibrarySearch;
  /** Those of the C library itself, unless they cannot be listed. */
  standardFunctions(): ReadonlySet<string> | undefined;
}

/** A tree for a debugger, one that prints its assignments, or one whose ways in are its exports. */
export interface Variant {
  readonly debug?: boolean | undefined;
  readonly trace?: boolean | undefined;
  readonly library?: boolean | undefined;
  /** No tree at all, which is quicker. */
  readonly onlyDiagnostics?: boolean | undefined;
}

export interface Sources {
  /** The folder that holds the entry file. */
  readonly program: SourceTree;
  /** The package's `library` folder. */
  readonly library: SourceTree;
  /** The entry file's name. */
  readonly entry: string;
  /** Without this, every `@extern` is taken on trust. */
  readonly cLibraries?: CLibraries;
  readonly variant?: Variant | undefined;
}
