// Why something cannot be: the fewest choices and rules of the user's own that rule it out.
import type { Note } from '../diagnostics/diagnostic.js';
import type { Clause, Literal } from '../logic/cnf.js';
import { references } from '../logic/formula.js';
import { smallestCore } from '../logic/smallest-core.js';
import { Solver } from '../logic/solver.js';
import { DEFINITION, type Encoding, type Rule } from './encode.js';
import type { Reasoner } from './reasoner.js';
import { describeRule } from './wording.js';

export interface Conflict {
  /** The choices that take part, as literals. */
  readonly choices: readonly Literal[];
  readonly rules: readonly Rule[];
  /** Each of `rules` in words, with its place. */
  readonly reasons: readonly Note[];
}

/** A solver in which rule `i` binds only while the literal `switches[i]` is assumed. */
export function switchedSolver(encoding: Encoding): { solver: Solver; switches: Literal[] } {
  const { variableCount, rules, ruleOf } = encoding;
  const switches = rules.map((_, index) => variableCount + 1 + index);
  // The switch comes first, so that a rule which is not assumed gives way before any feature changes.
  const clauses = encoding.clauses.map((clause, index): Clause =>
    ruleOf[index] === DEFINITION ? clause : [-switches[ruleOf[index]], ...clause],
  );
  return { solver: new Solver({ variableCount: variableCount + rules.length, clauses }), switches };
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
  if (!solvers.has(reasoner)) solvers.set(reasoner, switchedSolver(encoding));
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
  return { choices: involved, rules, reasons: rules.map((rule) => describeRule(model, rule, focus)) };
}
