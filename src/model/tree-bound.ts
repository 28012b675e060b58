// What the tree says about a sum. An inequality alone does not know that each alternative costs at least its cheapest
// member, and learning clauses takes exponential time to find that out. So each has a companion, in which whatever a
// feature's subtree must cost is charged to the feature itself.
import type { ClauseSink, Literal } from '../logic/cnf.js';
import { Gates } from '../logic/gates.js';
import { inequalityOf, termsOf, type Inequality } from '../logic/inequality.js';
import type { Rule } from './encode.js';
import type { FeatureModel } from './feature-model.js';

const MIN_TERMS = 6;

export const restsOnTree = (inequality: Inequality): boolean => 'restsOnTree' in inequality;

/**
 * An inequality that follows from this one and the tree, or nothing if the tree adds nothing. If rules have switches,
 * it gives way as far as those that are off allow.
 */
export function treeBound(
  { features }: FeatureModel,
  inequality: Inequality,
  gates: Gates,
  switchOf?: (rule: Rule) => Literal,
): Inequality | undefined {
  if (inequality.implied || inequality.literals.length < MIN_TERMS) return undefined;
  // A feature's cost is what selecting it takes from the left side.
  const costs = new Float64Array(features.length);
  const terms: [Literal, number][] = [];
  let { bound } = inequality;
  for (const [literal, weight] of termsOf(inequality)) {
    if (Math.abs(literal) > features.length) terms.push([literal, weight]);
    else {
      costs[Math.abs(literal) - 1] = literal > 0 ? -weight : weight;
      if (literal < 0) bound -= weight;
    }
  }
  let helps = false;
  const restOn = (rule: Rule, amount: number): void => void (switchOf && terms.push([-switchOf(rule), amount]));

  for (let parent = features.length - 1; parent >= 0; parent--) {
    const move = (members: readonly number[], amount: number, count: number): void => {
      for (const member of members) costs[member] -= amount;
      costs[parent] += amount * count;
    };
    for (const group of features[parent].groups) {
      const { kind, members, min, max } = group;
      const least = members.reduce((cost, member) => Math.min(cost, costs[member]), Infinity);
      if (kind === 'mandatory') {
        for (const feature of members.filter((member) => costs[member] !== 0)) {
          restOn({ kind: costs[feature] > 0 ? 'mandatory' : 'parent', feature }, Math.abs(costs[feature]));
          move([feature], costs[feature], 1);
        }
      } else if (least > 0 && min > 0) {
        restOn({ kind: 'atLeast', parent, group }, least * min);
        move(members, least, min);
        helps = true;
      } else if (least < 0 && max > 0 && max < members.length) {
        // At most `max` members gain, so each gains as much as the last of the best `max`, and the best perhaps more.
        const gain = -members.map((member) => costs[member]).sort((a, b) => a - b)[max - 1];
        const gaining = min === max ? members : members.filter((member) => costs[member] < 0);
        if (gain <= 0) continue;
        restOn({ kind: 'atMost', parent, group }, gain * gaining.length);
        for (const feature of gaining) restOn({ kind: 'parent', feature }, gain);
        move(gaining, -gain, max);
        helps = true;
      }
    }
    // What a member may gain, its parent may gain; leaving the member out then costs as much.
    for (const feature of parent === 0 ? [] : features[parent].groups.flatMap(({ members }) => members)) {
      if (costs[feature] >= 0) continue;
      restOn({ kind: 'parent', feature }, -costs[feature]);
      terms.push([gates.and([parent + 1, -feature - 1]), costs[feature]]);
      move([feature], costs[feature], 1);
    }
  }
  costs.forEach((cost, feature) => cost !== 0 && terms.push([feature + 1, -cost]));
  const size = terms.reduce((sum, [, weight]) => sum + Math.abs(weight), Math.abs(bound));
  return helps && size <= Number.MAX_SAFE_INTEGER ? inequalityOf(terms, bound, true) : undefined;
}

/** For a sink that holds the rules of the model's tree. */
export function gatesWithTreeBounds(model: FeatureModel, sink: Required<ClauseSink>): Gates {
  const gates: Gates = new Gates({
    addVariable: () => sink.addVariable(),
    addClause: (clause) => sink.addClause(clause),
    addInequality: (inequality) => {
      sink.addInequality(inequality);
      const companion = hasBoundGroup(model) && treeBound(model, inequality, gates);
      if (companion) sink.addInequality(Object.assign(companion, { restsOnTree: true }));
    },
  });
  return gates;
}

function hasBoundGroup({ features }: FeatureModel): boolean {
  return features.some(({ groups }) => groups.some(({ kind }) => kind !== 'optional' && kind !== 'mandatory'));
}
