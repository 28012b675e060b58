// What an edit does to the set of variants (Thüm, Batory and Kästner, 2009). Features are matched by name, and a
// feature that a model lacks is off in all its variants.
import type { Note } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/words.js';
import type { Clause, Literal } from '../logic/cnf.js';
import type { Solver } from '../logic/solver.js';
import { negate } from '../logic/gates.js';
import { printFormula } from '../logic/print-formula.js';
import { ruleEncoder, type Rule } from './encode.js';
import type { Constraint, FeatureModel, Group } from './feature-model.js';
import type { Reasoner } from './reasoner.js';
import { quantitiesOf } from './totals.js';
import { describeBreach } from './wording.js';

export type EditKind = 'refactoring' | 'generalisation' | 'specialisation' | 'arbitrary';

/** A variant of one model only. */
export interface Witness {
  readonly features: readonly string[];
  /** Why the other model does not have it. */
  readonly reason: Note;
}

export interface Difference {
  readonly kind: EditKind;
  readonly gained?: Witness;
  readonly lost?: Witness;
}

/** The same text says something else once an attribute has changed. */
function meaningOf(constraint: Constraint): string {
  return printFormula(constraint.formula) + JSON.stringify(quantitiesOf([constraint]));
}

/** Recognises the rules of `other` that `model` states too, or more strictly. Proving a wide group again is slow. */
function statedBy(model: FeatureModel, other: FeatureModel, indexHere: readonly number[]): (rule: Rule) => boolean {
  const constraints = new Set(model.constraints.map(meaningOf));
  const groupOf = new Map<number, Group>();
  for (const { groups } of model.features) {
    for (const group of groups) for (const member of group.members) groupOf.set(member, group);
  }
  return (rule) => {
    if (rule.kind === 'constraint') return constraints.has(meaningOf(rule.constraint));
    if (rule.kind === 'root') return indexHere[0] === 0;
    if (!('group' in rule)) {
      const here = indexHere[rule.feature];
      if (here <= 0 || model.features[here].parent !== indexHere[other.features[rule.feature].parent]) return false;
      return rule.kind === 'parent' || groupOf.get(here)!.kind === 'mandatory';
    }
    const members = rule.group.members.map((member) => indexHere[member]).filter((member) => member >= 0);
    const group = groupOf.get(members[0]);
    if (!group) return false;
    const shared = members.filter((member) => groupOf.get(member) === group).length;
    if (rule.kind === 'atMost') return group.max + members.length - shared <= rule.group.max;
    const sameParent = model.features[members[0]].parent === indexHere[rule.parent];
    return sameParent && group.min - (group.members.length - shared) >= rule.group.min;
  };
}

/** A rule of the other model, over this one's variables. */
interface Claim {
  readonly rule: Rule;
  readonly clauses: readonly Clause[];
  /** Literals of which only one may hold. Asking of each pair is far easier for the solver than their encoding. */
  readonly exclusive: readonly Literal[];
}

/** The first claim that a model of the solver breaks, and literals that break it. */
function firstBreach(solver: Solver, claims: readonly Claim[]): { rule: Rule; literals: Literal[] } | undefined {
  // Questions that start alike, as those about the pairs of an alternative do, share one propagation.
  let pushed = 0;
  const stillPossible = (first: Literal): boolean => {
    if (first !== pushed) {
      solver.popTo(0);
      solver.push((pushed = first));
    }
    return solver.depth > 0;
  };
  for (const { rule, clauses, exclusive } of claims) {
    for (const clause of clauses) {
      const literals = clause.map(negate);
      if (stillPossible(literals[0] ?? 1) && solver.solveNear(literals)) return { rule, literals };
    }
    for (const [at, first] of exclusive.entries()) {
      if (!stillPossible(first)) continue;
      const second = exclusive.find(
        (other, index) => index > at && solver.value(other) >= 0 && solver.solveNear([other]),
      );
      if (second) return { rule, literals: [first, second] };
    }
  }
  return undefined;
}

/** A small variant of the first model that is none of the second. */
function variantOutside(reasoner: Reasoner, { model: other, encoding }: Reasoner): Witness | undefined {
  const { model, gates, solver } = reasoner;
  const indexHere = other.features.map(({ name }) => model.indexOf.get(name) ?? -1);
  // An invented root is no part of a variant. It is always true, and so matches only the other root.
  if (model.inventedRoot && indexHere.indexOf(0) > 0) indexHere[indexHere.indexOf(0)] = -1;
  if (other.inventedRoot) indexHere[0] = 0;
  const shared = new Set(
    indexHere.filter(
      (here, index) => !other.inventedRoot || index > 0 || model.features[here].name === other.features[0].name,
    ),
  );
  for (const [index, { name, span }] of model.features.entries()) {
    if (shared.has(index) || (index === 0 && model.inventedRoot)) continue;
    const features = reasoner.findAssuming([index + 1], true);
    if (features) return { features, reason: { message: `It has no feature ${quoted(name)}.`, span } };
  }
  const isStated = statedBy(model, other, indexHere);
  const literalAt = (index: number): Literal => indexHere[index] + 1 || gates.or([]);
  const clausesOf = ruleEncoder(other, gates, literalAt);
  const claimOf = (rule: Rule): Claim =>
    rule.kind === 'atMost' && rule.group.max === 1
      ? { rule, clauses: [], exclusive: rule.group.members.map(literalAt) }
      : { rule, clauses: clausesOf(rule), exclusive: [] };
  const breach = firstBreach(solver, encoding.rules.filter((rule) => !isStated(rule)).map(claimOf));
  solver.popTo(0);
  if (!breach) return undefined;
  const features = reasoner.findAssuming(breach.literals, true)!;
  return { features, reason: describeBreach(other, breach.rule, features) };
}

export function compareModels(before: Reasoner, after: Reasoner): Difference {
  const gained = variantOutside(after, before);
  const lost = variantOutside(before, after);
  if (gained) return { kind: lost ? 'arbitrary' : 'generalisation', gained, lost };
  return { kind: lost ? 'specialisation' : 'refactoring', lost };
}
