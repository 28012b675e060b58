// The encoding that the counter works on. The solver's unary sums propagate well, but leave no narrow place at which
// to cut a group such as "10 to 30 of 60". Here such a group is summed in binary, by a tree of adders.
import { reaches } from '../logic/arithmetic/adders.js';
import type { Clause, Cnf, Literal } from '../logic/cnf.js';
import { Gates } from '../logic/gates.js';
import { encodeModel } from './encode.js';
import type { FeatureModel, Group } from './feature-model.js';

const needsSum = ({ min, max, members }: Group): boolean =>
  (min > 1 && min < members.length) || (max > 1 && max < members.length - 1);

/** How many of the literals hold: binary digits, the lowest first. */
function sumOf(gates: Gates, literals: readonly Literal[]): Literal[] {
  if (literals.length === 1) return [...literals];
  const middle = literals.length >> 1;
  const [a, b] = [sumOf(gates, literals.slice(0, middle)), sumOf(gates, literals.slice(middle))];
  const zero = gates.or([]);
  let carry = zero;
  return Array.from({ length: 32 - Math.clz32(literals.length) }, (_, place) => {
    const [x, y, z] = [a[place] ?? zero, b[place] ?? zero, carry];
    const differ = -gates.iff(x, y);
    carry = gates.or([gates.and([x, y]), gates.and([differ, z])]);
    return -gates.iff(differ, z);
  });
}

/** As in `encodeModel`, variable `i + 1` is feature `i`, and the features define all others. */
export function encodeForCounting(model: FeatureModel): Cnf {
  const loosened = (group: Group): Group => (needsSum(group) ? { ...group, min: 0, max: group.members.length } : group);
  const features = model.features.map((feature) => ({ ...feature, groups: feature.groups.map(loosened) }));
  const rest = encodeModel({ ...model, features });
  const clauses: Clause[] = [...rest.clauses];
  let { variableCount } = rest;
  const gates = new Gates({ addVariable: () => ++variableCount, addClause: (clause) => clauses.push(clause) });
  model.features.forEach(({ groups }, parent) => {
    for (const { min, max, members } of groups.filter(needsSum)) {
      const sum = sumOf(
        gates,
        members.map((member) => member + 1),
      );
      clauses.push([-parent - 1, reaches(gates, sum, BigInt(min))], [-reaches(gates, sum, BigInt(max + 1))]);
    }
  });
  return { variableCount, clauses, inequalities: rest.inequalities };
}
