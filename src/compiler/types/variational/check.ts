// Checks the files of a whole line, annotations and all. It finds where errors are and which variants have them;
// the ordinary checker words them.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { references, type Formula } from '../../../logic/formula.js';
import type { SourceFile } from '../../syntax/ast.js';
import type { Report, Setting } from '../checker.js';
import type { Definition, Definitions } from '../definitions.js';
import { checkFileIn } from '../file.js';
import { inLibraryOrder, libraryUsedBy, type Prelude } from '../library.js';
import { shadow } from '../merge.js';
import { unusedName } from '../messages/errors.js';
import { orderFiles, type OrderedFile, type OutlinedFile } from '../order.js';
import type { Observer } from '../observer.js';
import { outlineOf, type FileOutline } from '../outline.js';
import { ALWAYS, NEVER, type Guarded, type Logic, type Presence } from '../presence.js';
import { Effort, type BudgetedLogic, type GiveUp } from './effort.js';
import type { CheckMemo, FileResult } from './memo.js';
import { VariationalStore } from './store.js';
import type { Guesses } from './guesses.js';

export interface ConditionalFile {
  readonly file: SourceFile;
  readonly when: Formula;
}

export interface Finding extends Guarded<Span> {
  /** If not, it may only be due to a file that was left unfinished. */
  readonly isSure: boolean;
}

export interface Findings {
  /** In the order found: a variant's first is a real error, and its later ones may follow from that. */
  readonly errors: Finding[];
  readonly warnings: Diagnostic[];
  /** The files checked in all their variants. */
  readonly finished: SourceFile[];
  readonly giveUps: readonly GiveUp[];
}

/** For an editor, which checks one line again and again. */
export interface Rechecking {
  /** Made for the same conditions. */
  readonly memo: CheckMemo;
  /** Called between declarations. It may throw, to give the work up. */
  readonly pause?: () => void;
  /** Only these files are of interest, so only they and what they use are checked. */
  readonly focus?: { readonly files: ReadonlySet<SourceFile>; readonly observer: Observer };
}

/** These files and all that they use, in the order given. */
function usedBy(files: ReadonlySet<SourceFile>, order: readonly OrderedFile[]): OrderedFile[] {
  const used = new Set(order.filter(({ file }) => files.has(file)));
  for (const { dependencies } of used) for (const { file } of dependencies) used.add(file);
  return order.filter((each) => used.has(each));
}

const startOf = ({ source }: SourceFile): Span => ({ source, start: 0, end: 0 });

class LineCheck {
  readonly findings: Findings;
  private readonly effort: Effort;
  private readonly setting: Setting;
  private readonly globals = new Map<string, Definition>();
  private readonly unchecked = new Map<OrderedFile, Presence>();
  /** The files that were left, and those that use one. */
  private readonly unfinished = new Set<OrderedFile>();
  private isWhole = true;

  constructor(
    private readonly logic: BudgetedLogic,
    private readonly guesses: Guesses | undefined,
    private readonly rechecking: Rechecking | undefined,
  ) {
    this.effort = new Effort(logic);
    this.findings = { errors: [], warnings: [], finished: [], giveUps: this.effort.giveUps };
    const { errors, warnings } = this.findings;
    const store = new VariationalStore(logic, guesses);
    const reportError: Report = (when, span) => {
      if (when === NEVER) return;
      errors.push({ when, value: span, isSure: this.isWhole });
      if (guesses) store.failing = logic.or(store.failing, when);
    };
    const warn: Report = (when, _span, describe) => when !== NEVER && warnings.push(describe());
    const enter = (span: Span): void => {
      rechecking?.pause?.();
      this.effort.enter(span);
    };
    this.setting = { store, logic, reportError, warn, typesOnly: true, enter };
  }

  run(files: readonly ConditionalFile[], prelude: Prelude): void {
    const { logic, setting } = this;
    const outlined = new Map<OutlinedFile, Presence>();
    for (const { file, when: formula } of files) {
      this.attempt(file, () => {
        const when = this.annotations.of(formula);
        const outline = (): FileOutline => outlineOf(file, this.annotations, when);
        outlined.set({ file, outline: this.rechecking?.memo.outline(file, when, outline) ?? outline() }, when);
      });
    }
    this.checkLibrary(prelude, [...outlined.keys()]);
    if (files.length === 0) return;
    const presenceOf = new Map(Array.from(outlined, ([{ outline }, when]) => [outline, when]));
    const ordering = (): OrderedFile[] => orderFiles([...outlined.keys()], logic, setting.reportError, () => undefined);
    const all = this.attempt(files[0].file, ordering) ?? [];
    const order = this.rechecking?.focus ? usedBy(this.rechecking.focus.files, all) : all;
    for (const each of order) this.unchecked.set(each, presenceOf.get(each.outline) ?? NEVER);

    // Two files may use each other in different variants. Each round checks a file where all that it uses is ready.
    while (order.filter((each) => this.checkWhereReady(each)).length > 0);
    for (const each of order) this.attempt(each.file, () => this.finish(each));
  }

  /** The logic, such that an annotation is blamed for what it costs to read it. */
  private readonly annotations: Logic = {
    and: (a, b) => this.logic.and(a, b),
    or: (a, b) => this.logic.or(a, b),
    without: (a, b) => this.logic.without(a, b),
    of: (formula) => {
      const [{ span } = { span: undefined }] = references(formula);
      if (span) this.effort.enter(span);
      return this.logic.of(formula);
    },
  };

  private attempt<T>(file: SourceFile, work: () => T): T | undefined {
    const { store } = this.setting;
    const { level } = store;
    const result = this.effort.attempt(startOf(file), work);
    Object.assign(store, { level, when: ALWAYS });
    this.isWhole &&= this.effort.giveUps.length === 0;
    return result;
  }

  private check(setting: Setting, file: SourceFile, globals?: Definitions, module?: string): FileResult {
    const { memo, focus } = this.rechecking ?? {};
    if (focus?.files.has(file)) return checkFileIn({ ...setting, observer: focus.observer }, file, globals, module);
    return memo
      ? memo.check(setting, this.guesses, file, globals, module)
      : checkFileIn(setting, file, globals, module);
  }

  /** It is the same for every line, and so no part of the budget. */
  private checkLibrary(prelude: Prelude, outlined: readonly OutlinedFile[]): void {
    const { logic, globals } = this;
    const setting = { ...this.setting, enter: undefined };
    const left = logic.budget - logic.steps;
    logic.budget = Infinity;
    const library = inLibraryOrder(outlined.flatMap(({ file, outline }) => libraryUsedBy(prelude, file, outline)));
    for (const [name, definition] of this.check(setting, prelude).interface) globals.set(name, definition);
    for (const { file, module } of library) {
      for (const [name, definition] of this.check(setting, file, globals, module).interface)
        globals.set(name, definition);
    }
    logic.budget = logic.steps + left;
    this.effort.restart();
  }

  private waiting({ dependencies }: OrderedFile): Guarded<Span>[] {
    return dependencies.map(({ file, mention }) => ({
      when: this.logic.and(mention.when, this.unchecked.get(file) ?? NEVER),
      value: mention.span,
    }));
  }

  /** Says whether it came any further. */
  private checkWhereReady(each: OrderedFile): boolean {
    const { logic, setting, globals, unchecked } = this;
    const left = unchecked.get(each) ?? NEVER;
    if (left === NEVER) return false;
    const rest = this.attempt(each.file, () => {
      const ready = this.waiting(each).reduce((when, blocked) => logic.without(when, blocked.when), left);
      if (ready === NEVER) return left;
      setting.store.when = ready;
      const checked = this.check(setting, each.file, globals);
      setting.store.when = ALWAYS;
      for (const [name, definition] of checked.interface)
        globals.set(name, shadow(setting, definition, globals.get(name)));
      const later = logic.without(left, ready);
      return checked.complete ? later : undefined;
    });
    this.isWhole &&= rest !== undefined;
    if (rest === NEVER && this.hasAllThatItUses(each)) this.findings.finished.push(each.file);
    else if (rest === undefined || rest === NEVER) this.unfinished.add(each);
    unchecked.set(each, rest ?? NEVER);
    return rest !== left;
  }

  private hasAllThatItUses({ dependencies, outline }: OrderedFile): boolean {
    if (this.isWhole) return true;
    const isKnown = [...outline.uses.keys()].every((name) => this.globals.has(name));
    return isKnown && !dependencies.some(({ file }) => this.unfinished.has(file));
  }

  private finish(each: OrderedFile): void {
    // What still waits is on a cycle, or behind one.
    for (const blocked of this.waiting(each))
      if (blocked.when !== NEVER) this.findings.errors.push({ ...blocked, isSure: this.isWhole });
    // Another rendering of the same Handlebars file may use the name.
    if (each.file.source.origins) return;
    for (const name of each.outline.unused) this.setting.warn(name.when, name.span, () => unusedName(name));
  }
}

/**
 * With `guesses`, it may find errors that no variant has, and `guesses` then says so. A file on which the budget runs
 * out is left, and the others are still checked.
 */
export function checkAllVariants(
  files: readonly ConditionalFile[],
  prelude: Prelude,
  logic: BudgetedLogic,
  guesses?: Guesses,
  rechecking?: Rechecking,
): Findings {
  const check = new LineCheck(logic, guesses, rechecking);
  check.run(files, prelude);
  return check.findings;
}
