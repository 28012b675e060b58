// Why something cannot be: the fewest choices and rules of the user's own that rule it out.
import type { Note } from '../diagnostics/diagnostic.js';
import { pushing } from '../logic/backbone.js';
import type { Clause, Literal } from '../logic/cnf.js';
import { comparisonsIn, references } from '../logic/formula.js';
import { Gates } from '../logic/gates.js';
import { smallestCore } from '../logic/smallest-core.js';
import { Solver } from '../logic/solver.js';
import { DEFINITION, type Rule } from './encode.js';
import { namesWhere } from './feature-model.js';
import type { Reasoner } from './reasoner.js';
import { sayRanges } from './totals.js';
import { restsOnTree, treeBound } from './tree-bound.js';
import { describeRule } from './wording.js';

const MAX_RULES_BEHIND_A_SUM = 10;

export interface Conflict {
  /** The choices that take part, as literals. */
  readonly choices: readonly Literal[];
  readonly rules: readonly Rule[];
  /** Each of `rules` in words, with its place. Of many, only those that compare sums, if there are any. */
  readonly reasons: readonly Note[];
}

/** A solver in which rule `i` binds only while the literal `switches[i]` is assumed. */
export function switchedSolver({ encoding, model }: Reasoner): { solver: Solver; switches: Literal[] } {
  const { variableCount, rules, ruleOf } = encoding;
  const switches = rules.map((_, index) => variableCount + 1 + index);
  // The switch comes first, so that a rule which is not assumed gives way before any feature changes.
  const clauses = encoding.clauses.map((clause, index): Clause =>
    ruleOf[index] === DEFINITION ? clause : [-switches[ruleOf[index]], ...clause],
  );
  const inequalities = encoding.inequalities?.filter((inequality) => !restsOnTree(inequality)) ?? [];
  const solver = new Solver({ variableCount: variableCount + rules.length, clauses, inequalities });
  if (inequalities.length !== encoding.inequalities?.length) {
    const gates = new Gates(solver);
    const switchOf = new Map(rules.map((rule, index) => [keyOf(rule), switches[index]]));
    for (const inequality of inequalities) {
      const companion = treeBound(model, inequality, gates, (rule) => switchOf.get(keyOf(rule))!);
      if (companion) solver.addInequality(companion);
    }
  }
  return { solver, switches };
}

/** Tells the rules of the tree apart. */
function keyOf(rule: Rule): string {
  return `${rule.kind} ${'group' in rule ? rule.group.members[0] : 'feature' in rule && rule.feature}`;
}

const compares = (rule: Rule): boolean =>
  rule.kind === 'constraint' && comparisonsIn(rule.constraint.formula).length > 0;

/** What the sums of a blamed constraint come to without it: under all the choices if it can be, else the blamed. */
function sumsReached(reasoner: Reasoner, rule: Rule, chosen: readonly Literal[], blamed: readonly Literal[]): string {
  if (rule.kind !== 'constraint' || !compares(rule)) return '';
  const { encoding, model } = reasoner;
  const { solver, switches } = solvers.get(reasoner)!;
  const own = switches[encoding.rules.indexOf(rule)];
  const others = switches.filter(
    (each, index) => each !== own && (!compares(encoding.rules[index]) || blamed.includes(each)),
  );
  const assumptions = [[...chosen, ...others], blamed.filter((literal) => literal !== own)].find((literals) =>
    solver.solveNear(literals),
  );
  if (!assumptions) return '';
  const selected = pushing(solver, assumptions, () => namesWhere(model, (index) => solver.value(index + 1) > 0));
  const ranges = sayRanges({ model, solver }, rule.constraint, assumptions, new Set(selected));
  return ranges && `, but ${ranges}.`;
}

const solvers = new WeakMap<Reasoner, ReturnType<typeof switchedSolver>>();

/**
 * The fewest of `choices` and of the model's rules that leave no variant where `given` holds; or nothing if all
 * together leave one. Feature `i` is selected by the literal `i + 1`, and refused by its negation.
 */
export function explainConflict(
  reasoner: Reasoner,
  choices: readonly Literal[],
  given: readonly Literal[] = [],
): Conflict | undefined {
  const { encoding, model } = reasoner;
  if (!solvers.has(reasoner)) solvers.set(reasoner, switchedSolver(reasoner));
  const { solver, switches } = solvers.get(reasoner)!;
  const core = smallestCore(solver, [...new Set(choices), ...switches], given);
  if (!core) return undefined;
  const rules = core
    .filter((literal) => literal >= switches[0])
    .map((literal) => encoding.rules[literal - switches[0]]);
  const involved = core.filter((literal) => literal < switches[0]);
  const focus = new Set([...involved, ...given].map((literal) => Math.abs(literal) - 1));
  for (const rule of rules) {
    if (rule.kind === 'parent') focus.add(model.features[rule.feature].parent);
    if (rule.kind !== 'constraint') continue;
    for (const { name } of references(rule.constraint.formula)) focus.add(model.indexOf.get(name)!);
  }
  // A tight budget can rest on every group that has a cost, and the sum that they come to says more than their list.
  const isSummed = rules.length > MAX_RULES_BEHIND_A_SUM && rules.some(compares);
  const reasons = (isSummed ? rules.filter(compares) : rules).map((rule) => {
    const { message, span } = describeRule(model, rule, focus);
    return { message: message + sumsReached(reasoner, rule, [...choices, ...given], [...core, ...given]), span };
  });
  return { choices: involved, rules, reasons };
}
