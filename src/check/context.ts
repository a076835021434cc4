import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { MOST_SHOWN } from '../diagnostics/render.js';
import type { SourceFile, Span } from '../diagnostics/source.js';
import type * as tree from '../program/index.js';
import type * as ast from '../syntax/ast.js';
import type { Scope } from './bodies/scope.js';
import type { Value } from './bodies/value.js';
import type { Construction } from './classes/constructor.js';
import type { Slot } from './classes/dispatch.js';
import type { Sources } from './host.js';
import type { Observer } from './observer.js';
import type { InstanceWatching, Watcher } from './reactivity/watchers.js';
import type { Class, ClassDecl, Member } from './symbols.js';
import type { Type } from './types/type.js';
import { blameUses, createUnit, type Unit } from './units.js';

/** The rules through which checking recurs, so that the checker's modules need no import cycle. */
export interface Rules {
  /** `expected` guides literals and lambdas. The caller converts the result. */
  expression(scope: Scope, node: ast.Expression, expected?: Type): Value;
  block(scope: Scope, statements: ast.Block): tree.Block;
  /** The body of a library function that the checker writes itself, if this is one. */
  derivedBody(scope: Scope, node: ast.FunctionNode): tree.Block | undefined;
  fieldType(field: Member): Type;
  libraryFunction(context: Context, owner: string, name: string): tree.FunctionDef;
  watchInstance(scope: Scope, owner: Class, self: tree.Expression): InstanceWatching | undefined;
  /** Reads a field or calls a function of a value, whatever its visibility. */
  useMember(scope: Scope, receiver: Value | Class, name: string, args: Value[], span: Span): Value;
}

/** A function of the typed tree whose body is checked when it is first used. */
export interface Routine {
  readonly def: tree.FunctionDef;
  readonly unit: Unit;
  /** Gone once the body has been asked for. It gives nothing if the body is dropped. */
  build: (() => tree.Block | undefined) | undefined;
}

/** The state of one run of the checker. */
export class Context {
  /** By path; undefined for a file that could not be read. Imports come before their importer. */
  readonly modules = new Map<string, ClassDecl | undefined>();
  readonly library = new Map<string, ClassDecl | undefined>();
  readonly libraryFiles = new Set<SourceFile>();
  /** Every class made so far, and how many templates have been instantiated. */
  readonly classes: Class[] = [];
  expansions = 0;
  /** Written class types, whose arguments are validated once every class is known. */
  readonly typeUses: { readonly owner: Class; readonly span: Span; readonly from: Unit }[] = [];

  readonly constructions: Construction[] = [];
  readonly slots: Slot[] = [];
  readonly watchers: Watcher[] = [];
  readonly closures: tree.ExpressionOf<'closure'>[] = [];
  readonly fields = new Map<tree.FieldDef | tree.StaticDef, Member>();
  /** The `self` parameters, and the variables that hold the subject of a `for` or `switch`. */
  readonly receivers = new Set<tree.Variable>();
  readonly subjects = new Set<tree.Variable>();
  readonly places: tree.Place[] = [];
  /** Where each store, and each read of a static field, is written, for passes that may make it raise. */
  readonly sites = new Map<tree.Expression, Span>();

  /** For a class that the REPL makes of an entry, the names that earlier entries declared. */
  readonly surroundings = new Map<ClassDecl, Scope>();

  /** If files are only skimmed, the program's functions whose bodies were skipped. */
  skimmed: ast.FunctionNode[] | undefined;

  /** The unit being checked. */
  unit: Unit = createUnit('the program', false, false);

  private readonly diagnostics = new Map<string, Diagnostic>();
  private readonly failedPlaces = new Set<string>();
  private readonly failedUnits = new Set<Unit>();
  private readonly pending: (() => void)[] = [];

  constructor(
    readonly sources: Sources,
    readonly rules: Rules,
    /** With one, only the code as written is checked, and that even through syntax errors. */
    readonly observer?: Observer,
  ) {}

  get makesProgram(): boolean {
    return this.sources.variant?.onlyDiagnostics !== true;
  }

  noteSite(node: tree.Expression, span: Span): void {
    if (this.makesProgram) this.sites.set(node, span);
  }

  readonly report: Report = (message, span, ...related) => {
    const diagnostic = { ...message, span, related };
    if (!this.unit.instantiated) {
      this.add(diagnostic);
    } else if (message.severity === 'error') {
      this.unit.problems.push(diagnostic);
      this.failedUnits.add(this.unit);
    }
  };

  /** For a mistake that does not depend on how the code is used. */
  readonly reportAsWritten: Report = (message, span, ...related) => {
    this.add({ ...message, span, related });
  };

  within<Result>(unit: Unit, work: () => Result): Result {
    const outer = this.unit;
    this.unit = unit;
    const result = work();
    this.unit = outer;
    return result;
  }

  noteUse(unit: Unit, span: Span): void {
    if (unit.instantiated) unit.uses.push({ span, from: this.unit });
  }

  /** Refers to a routine, and sees to it that its body gets checked. */
  use(routine: Routine, span: Span): tree.FunctionDef {
    this.noteUse(routine.unit, span);
    const { build, unit, def } = routine;
    if (build && !(unit.instantiated && (unit.opaque || this.observer))) {
      routine.build = undefined;
      this.pending.push(() => {
        const body = this.within(unit, build);
        if (body) def.body = body;
      });
    }
    return def;
  }

  /** Checks the bodies that have been used. Tells whether there were any. */
  checkPending(): boolean {
    for (const work of this.pending) work();
    return this.pending.splice(0).length > 0;
  }

  /** All the diagnostics so far, by file and position. */
  collectDiagnostics(): Diagnostic[] {
    const isReported = (span: Span): boolean => this.failedPlaces.has(placeKey(span));
    const isUserCode = (span: Span): boolean => !this.libraryFiles.has(span.file);
    for (const unit of this.failedUnits) {
      for (const diagnostic of blameUses(unit, isReported, isUserCode)) this.add(diagnostic);
    }
    this.failedUnits.clear();
    return [...this.diagnostics.values()].sort(({ span: a }, { span: b }) => {
      if (a.file.path === b.file.path) return a.start - b.start;
      return a.file.path < b.file.path ? -1 : 1;
    });
  }

  /** Whether so much has gone wrong that further messages need no costly hints. */
  isPastShowing(): boolean {
    return this.failedPlaces.size > 2 * MOST_SHOWN;
  }

  hasErrorIn({ file, start, end }: Span): boolean {
    return [...this.diagnostics.values()].some(
      ({ severity, span }) =>
        severity === 'error' && span.file === file && span.start >= start && span.end <= end,
    );
  }

  hasErrors(): boolean {
    return this.failedPlaces.size > 0 || this.failedUnits.size > 0;
  }

  /** Some source is checked more than once, such as a parent's entry for each descendant. */
  private add(diagnostic: Diagnostic): void {
    const key = `${placeKey(diagnostic.span)} ${diagnostic.title}`;
    if (!this.diagnostics.has(key)) this.diagnostics.set(key, diagnostic);
    if (diagnostic.severity === 'error') this.failedPlaces.add(placeKey(diagnostic.span));
  }
}

function placeKey({ file, start, end }: Span): string {
  return `${file.path}:${String(start)}:${String(end)}`;
}
