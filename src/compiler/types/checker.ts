import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { Expression } from '../core/core.js';
import type { Constructor, Type } from '../core/type.js';
import type * as ast from '../syntax/ast.js';
import { typeKey, type Abbreviation, type Definition, type Definitions } from './definitions.js';
import { shadow } from './merge.js';
import { explainMismatch } from './messages/mismatch.js';
import type { Reason } from './messages/reasons.js';
import { NestedNames } from './nested-names.js';
import type { Observer } from './observer.js';
import { admitted, ALWAYS, NEVER, type Guarded, type Logic, type Presence } from './presence.js';
import { PARTS, type TypeStore } from './store.js';
import type { VariableScope } from './written/variables.js';

/** Receives each diagnostic. Types change as checking goes on, so `describe` must be called at once or never. */
export type Report = (when: Presence, span: Span, describe: () => Diagnostic) => void;

export interface Setting {
  readonly store: TypeStore;
  readonly logic: Logic;
  readonly reportError: Report;
  readonly warn: Report;
  /** Drops each declaration's Core at once, which spares the garbage collector most of its work. */
  readonly typesOnly: boolean;
  /** Told of each declaration of a file or a module, before it is checked. */
  readonly enter?: (span: Span) => void;
  readonly observer?: Observer;
}

/** A branch to check in some of the current variants. */
export type Branch<T> = readonly [when: Presence, body: () => T];

/** The state that the typing rules share while they check one file. */
export class Checker {
  readonly store: TypeStore;
  readonly logic: Logic;
  readonly scope = new NestedNames<Definition>();
  /** In which variants an expression is a value. */
  readonly valueness = new Map<ast.Expression, Presence>();
  /** The type variables of the declarations around the current code, the outermost first. */
  readonly variableScopes: VariableScope[] = [];
  /** The row of exceptions that the current code may raise. */
  raises: Type;
  /** The current module or function, for symbols. */
  owner = '';
  private failed = NEVER;
  private readonly setting: Setting;
  private readonly globals: Definitions;

  constructor(setting: Setting, globals: Definitions) {
    this.setting = setting;
    this.globals = globals;
    this.store = setting.store;
    this.logic = setting.logic;
    this.raises = this.store.row('sum', [], undefined);
  }

  get when(): Presence {
    return this.store.when;
  }

  get observer(): Observer | undefined {
    return this.setting.observer;
  }

  enter(span: Span): void {
    this.setting.enter?.(span);
  }

  lookup(name: string): Definition | undefined {
    const local = this.scope.get(name);
    return local ? shadow(this, local, this.globals.get(name)) : this.globals.get(name);
  }

  /** Those of values, modules and templates, or else those of one other kind. */
  visibleNames(kind?: 'type' | 'signature'): string[] {
    const keys = [...new Set([...this.scope.names(), ...this.globals.keys()])];
    if (!kind) return keys.filter((key) => !key.includes(' '));
    return keys.filter((key) => key.startsWith(`${kind} `)).map((key) => key.slice(kind.length + 1));
  }

  /** For one product: those that can be used here. */
  abbreviations(): Abbreviation[] {
    return this.visibleNames('type').flatMap((name) => this.lookup(typeKey(name))?.abbreviations?.at(0)?.value ?? []);
  }

  /** Puts a name in scope, and among the `members` of the module or file that declares it. */
  define(name: string, definition: Definition, members?: Map<string, Definition>): void {
    const earlier = this.scope.get(name);
    const merged = shadow(this, definition, earlier);
    this.scope.set(name, merged);
    members?.set(name, members.get(name) === earlier ? merged : shadow(this, definition, members.get(name)));
  }

  /** The current variants that have an item with this annotation. */
  presence(condition: ast.Condition | undefined): Presence {
    return this.logic.and(this.when, admitted(this.logic, condition));
  }

  within<T>(when: Presence, body: () => T): T {
    const outer = this.store.when;
    this.store.when = when;
    const result = body();
    this.store.when = outer;
    return result;
  }

  /** Runs each branch in those of its variants that no earlier branch took. */
  split<T>(branches: readonly Branch<T>[]): Guarded<T>[] {
    const results: Guarded<T>[] = [];
    let rest = this.when;
    for (const [condition, body] of branches) {
      const when = this.logic.and(rest, condition);
      if (when !== NEVER) results.push({ when, value: this.within(when, body) });
      rest = this.logic.without(rest, when);
    }
    return results;
  }

  /**
   * Like `split`, but the last branch must take all remaining variants. Only the type of the result stands for every
   * variant.
   */
  choose(branches: readonly Branch<Expression>[]): Expression {
    const results = this.split(branches);
    if (results.length === 1) return results[0].value;
    return {
      ...results[0].value,
      type: this.store.choice(results.map(({ when, value }) => ({ when, value: value.type }))),
    };
  }

  branchesOf<From, To>(choice: ast.Choice<From>, check: (branch: From) => To): Branch<To>[] {
    const guarded = choice.branches.map(({ condition, value }): Branch<To> => [
      this.presence(condition),
      () => check(value),
    ]);
    return [...guarded, [ALWAYS, () => check(choice.otherwise)]];
  }

  /** Variables made in `body` can be generalised afterwards. */
  deeper<T>(body: () => T): T {
    this.store.level++;
    const result = body();
    this.store.level--;
    return result;
  }

  raising<T>(row: Type, body: () => T): T {
    const outer = this.raises;
    this.raises = row;
    const result = body();
    this.raises = outer;
    return result;
  }

  inside<T>(name: string, body: () => T): T {
    const outer = this.owner;
    this.owner = outer ? `${outer}.${name}` : name;
    const result = body();
    this.owner = outer;
    return result;
  }

  fail(span: Span, describe: (span: Span) => Diagnostic, where: Presence = ALWAYS): void {
    const when = this.logic.and(this.when, where);
    if (when === NEVER) return;
    this.failed = this.logic.or(this.failed, when);
    this.setting.reportError(when, span, () => describe(span));
  }

  warn(span: Span, describe: (span: Span) => Diagnostic): void {
    this.setting.warn(this.when, span, () => describe(span));
  }

  /** Also says whether `body` found an error in every current variant. */
  attempt<T>(body: () => T): { result: T; failed: boolean } {
    const earlier = this.failed;
    this.failed = NEVER;
    const result = body();
    const failed = this.logic.without(this.when, this.failed) === NEVER;
    this.failed = failed ? this.logic.or(earlier, this.failed) : earlier;
    return { result, failed };
  }

  unify(actual: Type, expected: Type, span: Span, reason: Reason): void {
    for (const { when, mismatch } of this.store.unify(actual, expected) ?? []) {
      this.fail(
        span,
        () => explainMismatch({ mismatch, actual, expected, span, reason, abbreviations: this.abbreviations() }),
        when,
      );
    }
  }

  /** The parts of `actual`, which must be of this kind. */
  partsAs(actual: Type, kind: Constructor, span: Span, reason: Reason): readonly Type[] {
    const known = this.store.knownParts(actual, kind);
    if (known) return known;
    const parts = PARTS[kind].map((sort) => (sort === 'type' ? this.store.fresh() : this.store.freshRow(sort)));
    this.unify(actual, this.store.construct(kind, parts, { ...span, role: 'use' }), span, reason);
    return parts;
  }
}
