// Takes out of a CNF variables that have one value in all models, and all but one of each set of literals that
// binary clauses make equivalent. The models of the result match those of the original one to one.
import { forcedAmong } from './backbone.js';
import { codeOf, literalOf } from './cdcl/storage.js';
import { Renumbering, tidyClause, type Clause, type Cnf, type Literal } from './cnf.js';
import { inequalityOf, restricted, termsOf, type Inequality } from './inequality.js';
import { Solver } from './solver.js';

/** The literal of a reduced CNF that always holds. */
export const ALWAYS: Literal = 1;

/** The search for fixed variables is quadratic on a wide alternative. Missing some only slows the count. */
const STEPS_FOR_FACTS = 10_000_000;
const ASKED_AT_ONCE = 500;

export interface Reduced extends Cnf {
  /** By original variable, the literal that has its value. */
  readonly image: Int32Array;
}

export function imageOf({ image }: Reduced, literal: Literal): Literal {
  return literal > 0 ? image[literal] : -image[-literal];
}

/** By code, the least code of its strongly connected part: Tarjan's algorithm, on a stack of its own. */
function leadersOf(implied: readonly number[][]): Int32Array {
  const leaders = new Int32Array(implied.length);
  const places = new Int32Array(implied.length);
  const lowest = new Int32Array(implied.length);
  const cursors = new Int32Array(implied.length);
  const waiting: number[] = [];
  for (let start = 2; start < implied.length; start++) {
    for (const path = leaders[start] ? [] : [start]; path.length > 0;) {
      const code = path[path.length - 1];
      if (!places[code]) places[code] = lowest[code] = waiting.push(code);
      if (cursors[code] < implied[code].length) {
        const next = implied[code][cursors[code]];
        if (!places[next]) {
          path.push(next);
          continue;
        }
        if (!leaders[next]) lowest[code] = Math.min(lowest[code], lowest[next]);
        cursors[code]++;
        continue;
      }
      path.pop();
      if (lowest[code] < places[code]) continue;
      const part = waiting.splice(places[code] - 1);
      const leader = part.reduce((a, b) => Math.min(a, b));
      for (const member of part) leaders[member] = leader;
    }
  }
  return leaders;
}

function solverWithFacts(cnf: Cnf): Solver | undefined {
  const solver = new Solver(cnf);
  if (!solver.solveNear()) return undefined;
  const candidates = Array.from({ length: cnf.variableCount }, (_, i) => (solver.model[i + 1] ? i + 1 : -i - 1));
  for (let start = 0; start < candidates.length && solver.steps < STEPS_FOR_FACTS; start += ASKED_AT_ONCE) {
    for (const fact of forcedAmong(solver, candidates.slice(start, start + ASKED_AT_ONCE))) solver.addClause([fact]);
  }
  return solver;
}

/** Gives nothing if the CNF has no model. */
export function reduce(cnf: Cnf): Reduced | undefined {
  const solver = solverWithFacts(cnf);
  if (!solver) return undefined;
  const valueOf = (literal: Literal): number => solver.value(literal);
  const open = cnf.clauses
    .filter((clause) => !clause.some((literal) => valueOf(literal) > 0))
    .map((clause) => clause.filter((literal) => valueOf(literal) === 0));

  const implied = Array.from({ length: 2 * cnf.variableCount + 2 }, (): number[] => []);
  for (const clause of open) {
    if (clause.length !== 2) continue;
    implied[codeOf(-clause[0])].push(codeOf(clause[1]));
    implied[codeOf(-clause[1])].push(codeOf(clause[0]));
  }
  const leaders = leadersOf(implied);

  const numbering = new Renumbering();
  numbering.literal(cnf.variableCount + 1);
  const image = new Int32Array(cnf.variableCount + 1);
  for (let variable = 1; variable <= cnf.variableCount; variable++) {
    image[variable] = valueOf(variable) * ALWAYS || numbering.literal(literalOf(leaders[codeOf(variable)]));
  }
  const clauses: Clause[] = [[ALWAYS]];
  const inequalities: Inequality[] = [];
  const reduced = { variableCount: numbering.variableCount, clauses, inequalities, image };
  const seen = new Set<string>();
  for (const clause of open) {
    const tidy = tidyClause(
      clause.map((literal) => imageOf(reduced, literal)).sort((a, b) => Math.abs(a) - Math.abs(b)),
    );
    if (tidy && seen.size < seen.add(tidy.join()).size) clauses.push(tidy);
  }
  for (const rest of (cnf.inequalities ?? []).flatMap((inequality) => restricted(inequality, valueOf) ?? [])) {
    const terms = termsOf(rest).map(([literal, weight]) => [imageOf(reduced, literal), weight] as const);
    const inequality = inequalityOf(terms, rest.bound, rest.implied);
    if (inequality) inequalities.push(inequality);
  }
  return reduced;
}
