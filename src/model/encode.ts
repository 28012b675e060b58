// A model as CNF. Variable i + 1 is feature i. Further variables are defined by the features, so counts are kept.
import { atLeast, atMost } from '../logic/cardinality.js';
import { Clausifier } from '../logic/clausify.js';
import type { Clause, Cnf, Literal } from '../logic/cnf.js';
import type { Gates } from '../logic/gates.js';
import type { Inequality } from '../logic/inequality.js';
import type { Constraint, FeatureModel, Group } from './feature-model.js';
import { gatesWithTreeBounds } from './tree-bound.js';

/** One thing that the user's model says, as small as can be pointed at. Numbers are indices of features. */
export type Rule =
  | { readonly kind: 'root' }
  | { readonly kind: 'parent' | 'mandatory'; readonly feature: number }
  | { readonly kind: 'atLeast' | 'atMost'; readonly parent: number; readonly group: Group }
  | { readonly kind: 'constraint'; readonly constraint: Constraint };

/** In `ruleOf`, marks a clause that only defines a further variable. */
export const DEFINITION = -1;

/** Its inequalities only define further variables, but for those that `restsOnTree` tells. */
export interface Encoding extends Cnf {
  /** Those that made it. */
  readonly gates: Gates;
  readonly featureCount: number;
  readonly rules: readonly Rule[];
  /** For each clause, its index in `rules`, or `DEFINITION`. */
  readonly ruleOf: readonly number[];
}

/** The literal of a feature that the model is known to have. */
export function variableOf(model: FeatureModel, name: string): Literal {
  const index = model.indexOf.get(name);
  if (index === undefined) throw new Error(`The model has no feature '${name}'.`);
  return index + 1;
}

/** Every rule of the model: those of the tree in its order, then the constraints. */
export function rulesOf({ features, constraints }: FeatureModel): Rule[] {
  const rules: Rule[] = [{ kind: 'root' }];
  features.forEach(({ groups }, parent) => {
    for (const group of groups) {
      for (const feature of group.members) {
        rules.push({ kind: 'parent', feature });
        if (group.kind === 'mandatory') rules.push({ kind: 'mandatory', feature });
      }
      if (group.kind !== 'mandatory' && group.min > 0) rules.push({ kind: 'atLeast', parent, group });
      if (group.max < group.members.length) rules.push({ kind: 'atMost', parent, group });
    }
  });
  for (const constraint of constraints) rules.push({ kind: 'constraint', constraint });
  return rules;
}

/** Gives the clauses that state a rule. What they need defined goes through `gates`. */
export function ruleEncoder(
  model: FeatureModel,
  gates: Gates,
  literalAt = (feature: number): Literal => feature + 1,
): (rule: Rule) => Clause[] {
  const clausifier = new Clausifier(gates, (name) => literalAt(variableOf(model, name) - 1));
  return (rule) => {
    switch (rule.kind) {
      case 'root':
        return [[literalAt(0)]];
      case 'parent':
        return [[-literalAt(rule.feature), literalAt(model.features[rule.feature].parent)]];
      case 'mandatory':
        return [[-literalAt(model.features[rule.feature].parent), literalAt(rule.feature)]];
      case 'atLeast': {
        const clauses = atLeast(gates, rule.group.members.map(literalAt), rule.group.min);
        return clauses.map((clause) => [-literalAt(rule.parent), ...clause]);
      }
      case 'atMost':
        return atMost(gates, rule.group.members.map(literalAt), rule.group.max);
      case 'constraint':
        return clausifier.clauses(rule.constraint.formula);
    }
  };
}

export function encodeModel(model: FeatureModel): Encoding {
  const featureCount = model.features.length;
  const clauses: Clause[] = [];
  const ruleOf: number[] = [];
  let variableCount = featureCount;
  const addClause = (clause: Clause, rule = DEFINITION): void => {
    clauses.push(clause);
    ruleOf.push(rule);
  };
  const inequalities: Inequality[] = [];
  const addInequality = (inequality: Inequality): void => void inequalities.push(inequality);
  const gates = gatesWithTreeBounds(model, { addVariable: () => ++variableCount, addClause, addInequality });
  const clausesOf = ruleEncoder(model, gates);
  const rules = rulesOf(model);
  rules.forEach((rule, index) => {
    for (const clause of clausesOf(rule)) addClause(clause, index);
  });
  return { variableCount, clauses, inequalities, gates, featureCount, rules, ruleOf };
}
