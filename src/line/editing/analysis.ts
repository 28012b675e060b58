// One state of a line's text, and what is known about it. Each part is worked out when it is first asked for.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { LIBRARY, type Prelude } from '../../compiler/types/library.js';
import type { Observer } from '../../compiler/types/observer.js';
import { checkAllVariants } from '../../compiler/types/variational/check.js';
import { CheckMemo } from '../../compiler/types/variational/memo.js';
import type { Wording } from '../../compiler/types/variational/print.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { writtenSpan } from '../../diagnostics/source.js';
import type { Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { ALWAYS, Conditions, type Presence } from '../../model/conditions.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { Reasoner } from '../../model/reasoner.js';
import { Recent } from '../../support/recent.js';
import type { ParsedLine } from '../parse-line.js';
import { allSources, type AllSources } from '../proof/all-sources.js';
import { proveForEveryValue } from '../proof/every-value.js';
import { indexFile } from './index-file.js';
import type { FileIndex } from './names.js';
import { Resolver } from './resolver.js';
import { TypedNames } from './typed-names.js';

/** The steps on conditions that one question may take. */
const STEPS_A_QUESTION = 50_000_000;
/** Conditions are never freed one by one. After so many steps they are all dropped, with what depends on them. */
const STEPS_BEFORE_RENEWAL = 500_000_000;
const MAX_WORDINGS = 2_000;

/** What has no bearing on which variants there are, or on what a Handlebars file is told. */
const INCIDENTAL = new Set(['span', 'indexOf', 'kept', 'description']);

function keyOf(model: FeatureModel): string {
  return JSON.stringify(model, (key, value: unknown) => {
    if (INCIDENTAL.has(key)) return undefined;
    return value instanceof Map ? [...value] : typeof value === 'bigint' ? String(value) : value;
  });
}

function withDenialsLast(formula: Formula): Formula {
  if (formula.kind !== 'and' && formula.kind !== 'or') return formula;
  const operands = formula.operands.map(withDenialsLast);
  return { ...formula, operands: operands.sort((a, b) => Number(a.kind === 'not') - Number(b.kind === 'not')) };
}

/** What outlasts an edit, for as long as the model stays the same. */
export class Groundwork {
  readonly sets: Conditions;
  readonly memo: CheckMemo;
  private readonly indices = new WeakMap<SourceFile, FileIndex>();
  private readonly wordings = new Recent<string>(MAX_WORDINGS);

  private constructor(
    model: FeatureModel,
    private readonly key: string,
  ) {
    this.sets = new Conditions(new Reasoner(model));
    this.memo = new CheckMemo(this.sets);
  }

  /** The model must have a variant. */
  static for(model: FeatureModel, earlier?: Groundwork): Groundwork {
    const key = keyOf(model);
    return earlier?.key === key && !earlier.isWorn ? earlier : new Groundwork(model, key);
  }

  get isWorn(): boolean {
    return this.sets.steps > STEPS_BEFORE_RENEWAL;
  }

  /** Gives the next question its budget. */
  startQuestion(): void {
    this.sets.budget = this.sets.steps + STEPS_A_QUESTION;
  }

  indexOf(file: SourceFile, when: Presence): FileIndex {
    if (this.indices.get(file)?.when !== when) this.indices.set(file, indexFile(file, this.sets, when));
    return this.indices.get(file)!;
  }

  readonly wording: Wording = (when, context) =>
    this.wordings.get(`${when} ${context}`, () => {
      const formula = this.sets.describeAmong(when, context);
      return formula ? printFormula(withDenialsLast(formula)) : '…';
    });
}

/** The file that the user wrote, for a tree that may come from generated text. */
export const writtenPath = ({ source }: SourceFile): string => writtenSpan({ source, start: 0, end: 0 }).source.path;

export class Analysis {
  private all: AllSources | undefined;
  private names: Resolver | undefined;
  private typed: { path: string; names: TypedNames } | undefined;

  /** The line has its parameters' cases. */
  constructor(
    readonly line: ParsedLine,
    readonly prelude: Prelude,
    readonly groundwork: Groundwork,
  ) {}

  get sets(): Conditions {
    return this.groundwork.sets;
  }

  get files(): AllSources['files'] {
    return (this.all ??= allSources(this.line, this.sets.reasoner)).files;
  }

  get resolver(): Resolver {
    const { groundwork, prelude, sets } = this;
    const library = (key: string): FileIndex[] => {
      const names = key.includes(' ') ? [...LIBRARY.values()] : [LIBRARY.get(key) ?? []].flat();
      return [...names.flatMap((name) => prelude.library?.(name) ?? []), prelude].map((file) =>
        groundwork.indexOf(file, ALWAYS),
      );
    };
    this.names ??= new Resolver(
      this.files.map(({ file, when }) => groundwork.indexOf(file, sets.of(when))),
      sets,
      library,
    );
    return this.names;
  }

  /** A Handlebars file may have several, and the line file has one for each component. */
  indicesOf(path: string): FileIndex[] {
    const own = this.files.filter(({ file }) => writtenPath(file) === path);
    return own.map(({ file, when }) => this.groundwork.indexOf(file, this.sets.of(when)));
  }

  /** Checks the code of one file and what it uses, without guesses, so that each variant's types are its own. */
  observe(path: string, observer: Observer): void {
    const files = new Set(this.files.flatMap(({ file }) => (writtenPath(file) === path ? [file] : [])));
    checkAllVariants(this.files, this.prelude, this.sets, undefined, {
      memo: this.groundwork.memo,
      focus: { files, observer },
    });
    this.groundwork.startQuestion();
  }

  typesIn(path: string): TypedNames {
    if (this.typed?.path !== path) {
      const names = new TypedNames();
      this.observe(path, names);
      this.typed = { path, names };
    }
    return this.typed.names;
  }

  /** What `polyr check` finds. `pause` is called often, and may throw. */
  prove(pause?: () => void): Diagnostic[] {
    const { sets, memo } = this.groundwork;
    return proveForEveryValue(this.line, this.prelude, { again: { sets, memo, pause } }).diagnostics;
  }
}
