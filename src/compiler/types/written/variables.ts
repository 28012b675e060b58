// The named variables of written types. The stores know no rigid variables: one is unified like any other, and when its
// declaration ends, it must still be a variable of its own.
import type { Span } from '../../../diagnostics/source.js';
import type { Type } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import * as errors from '../messages/written-types.js';
import { include, NEVER, type Guarded, type Presence } from '../presence.js';
import { freshOfSort } from './bundles.js';
import type { Mention } from './read-type.js';

export const isFlexible = (name: string): boolean => name.startsWith("'_");

/** A variable that must stay as general as it was made. */
export interface Rigid {
  readonly type: Type;
  readonly when: Presence;
  /** The labels that it may lack. */
  readonly lacks: ReadonlyMap<Label, Presence>;
}

/** How a rigid variable has lost generality. */
export type Loss<R> =
  | { readonly kind: 'bound' | 'escapes' }
  | { readonly kind: 'shared'; readonly other: R }
  | { readonly kind: 'lacks'; readonly label: Label };

/** Calls `report` in the variants of each loss. The variables were made deeper than the current level. */
export function findLosses<R extends Rigid>(
  checker: Checker,
  rigids: readonly R[],
  report: (rigid: R, loss: Loss<R>) => void,
): void {
  const { logic, store } = checker;
  const owners = new Map<Type, Guarded<R>[]>();
  for (const rigid of rigids) {
    let sound = logic.and(checker.when, rigid.when);
    if (sound === NEVER) continue;
    const lose = (where: Presence, loss: Loss<R>): void => {
      const when = logic.and(sound, where);
      if (when !== NEVER) checker.within(when, () => report(rigid, loss));
      sound = logic.without(sound, when);
    };
    const { variables, labelled } = checker.within(sound, () => store.inspect(rigid.type));
    lose(
      variables.reduce((rest, { when }) => logic.without(rest, when), sound),
      { kind: 'bound' },
    );
    lose(labelled, { kind: 'bound' });
    for (const { variable, when, local, lacks } of variables) {
      const earlier = owners.get(variable) ?? [];
      for (const other of earlier) lose(logic.and(when, other.when), { kind: 'shared', other: other.value });
      lose(logic.without(when, local), { kind: 'escapes' });
      for (const [label, lacking] of lacks)
        lose(logic.without(logic.and(when, lacking), rigid.lacks.get(label) ?? NEVER), { kind: 'lacks', label });
      owners.set(variable, [...earlier, { when: logic.and(when, sound), value: rigid }]);
    }
  }
}

/** The labels that a variable lacks now. */
export function currentLacks(checker: Checker, type: Type): Map<Label, Presence> {
  const found = new Map<Label, Presence>();
  for (const { when, lacks } of checker.store.inspect(type).variables)
    for (const [label, lacking] of lacks) include(checker.logic, found, label, checker.logic.and(when, lacking));
  return found;
}

export interface NamedVariable extends Mention {
  readonly lacks: Map<Label, Presence>;
}

/** The variables that belong to one declaration. */
export class VariableScope {
  readonly variables: NamedVariable[] = [];
  private readonly when: Presence;

  constructor(
    private readonly checker: Checker,
    private readonly level = checker.store.level,
  ) {
    this.when = checker.when;
  }

  /** The variants in which it has a variable of this name. */
  has(name: string): Presence {
    return this.called(name).reduce((all, { when }) => this.checker.logic.or(all, when), NEVER);
  }

  /** Makes the mention stand for this scope's variable, in the current variants. */
  bind({ name, sort, type, span }: Mention): void {
    const { checker } = this;
    const { logic } = checker;
    let when = checker.when;
    for (const other of this.called(name).filter((each) => each.sort !== sort)) {
      checker.fail(span, () => errors.twoSorts(span, name, sort, other.sort, other.span), other.when);
      when = logic.without(when, other.when);
    }
    if (when === NEVER) return;
    const variable = this.called(name).find((each) => each.sort === sort) ?? this.create(name, sort, span);
    variable.when = logic.or(variable.when, when);
    checker.within(when, () => {
      for (const [label, lacking] of currentLacks(checker, type)) include(logic, variable.lacks, label, lacking);
      checker.unify(type, variable.type, span, { kind: 'written' });
    });
  }

  private called(name: string): NamedVariable[] {
    return this.variables.filter((variable) => variable.name === name);
  }

  private create(name: string, sort: Mention['sort'], span: Span): NamedVariable {
    const { checker } = this;
    const { level } = checker.store;
    checker.store.level = this.level;
    const type = checker.within(this.when, () => freshOfSort(checker, sort));
    checker.store.level = level;
    const variable = { name, sort, span, type, when: NEVER, lacks: new Map() };
    this.variables.push(variable);
    return variable;
  }
}

/** Binds a mention in the outermost scope that has its name. `otherwise` runs in the variants where none has. */
export function bindMention(checker: Checker, mention: Mention, otherwise?: () => void): void {
  const { variableScopes: scopes } = checker;
  checker.within(mention.when, () =>
    checker.split([
      ...scopes.map((scope) => [scope.has(mention.name), () => scope.bind(mention)] as const),
      [mention.when, otherwise ?? (() => scopes[scopes.length - 1].bind(mention))],
    ]),
  );
}

export function inScope<T>(checker: Checker, scope: VariableScope, body: () => T): T {
  checker.variableScopes.push(scope);
  const result = body();
  checker.variableScopes.pop();
  return result;
}

/** Checks a declaration, which `body` generalises in the variants of `generalised`, and then its rigid variables. */
export function withRigidVariables<T>(checker: Checker, generalised: Presence, body: () => T): T {
  const scope = new VariableScope(checker, checker.store.level + (generalised === NEVER ? 0 : 1));
  const { result, failed } = checker.attempt(() => inScope(checker, scope, body));
  if (failed || scope.variables.length === 0) return result;
  const rigids = scope.variables.filter(({ name }) => !isFlexible(name));
  for (const rigid of rigids)
    checker.fail(rigid.span, () => errors.rigidInComputation(rigid), checker.logic.without(rigid.when, generalised));
  const report = (rigid: NamedVariable, loss: Loss<NamedVariable>): void =>
    checker.fail(rigid.span, () => errors.rigidLost(rigid, loss, checker.abbreviations()));
  checker.split([[generalised, () => findLosses(checker, rigids, report)]]);
  return result;
}

/** The variables in a new type, each to be kept as it is now. */
export function rigidsIn(checker: Checker, type: Type): Rigid[] {
  return checker.store
    .variablesIn(type)
    .map(({ when, value }) => ({ type: value, when, lacks: checker.within(when, () => currentLacks(checker, value)) }));
}
