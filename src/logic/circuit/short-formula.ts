// A short formula for a set. It need agree with the set only on models of the clauses, which leaves out much.
import type { Cnf } from '../cnf.js';
import { and, FALSE, feature, not, or, references, TRUE, type Formula } from '../formula.js';
import { ALL, NONE, type Edge } from './circuit.js';
import type { ModelSets } from './model-sets.js';
import { Search } from './search.js';

/** A formula with more mentions of features is not short. */
export const MAX_MENTIONS = 40;
const TERMS_OF_A_PART = 3;

export const mentionsIn = (formula: Formula): number => references(formula).length;

/** Literals that all hold, as edges. */
type Term = readonly Edge[];

export class Describer {
  private readonly search: Search;

  /** Formulas will use only `variables`, which must decide the sets that are described. Later ones are spared first. */
  constructor(
    private readonly sets: ModelSets,
    cnf: Cnf,
    private readonly variables: readonly number[],
    private readonly nameOf: (variable: number) => string,
  ) {
    this.search = new Search(sets.circuit, cnf);
  }

  /** A formula that holds in all of `inside` and in none of `outside`, if there is one of at most `room` mentions. */
  between(inside: Edge, outside: Edge, room = MAX_MENTIONS): Formula | undefined {
    const { sets } = this;
    if (inside === NONE || outside === NONE) return inside === NONE ? FALSE : TRUE;
    const [shared, absent] = [this.factors(inside, outside, room), this.factors(outside, inside, room)];
    if (!shared || !absent) return undefined;
    // Literals that settle the whole on their own are taken out in front.
    if (shared.length > 0 && (absent.length === 0 || shared.length <= absent.length)) {
      const rest = this.between(inside, sets.and(outside, this.setOf(shared)), room - shared.length);
      return rest && and([...this.literals(shared, true), rest]);
    }
    if (absent.length > 0) {
      const rest = this.between(sets.and(inside, this.setOf(absent)), outside, room - absent.length);
      return rest && or([...this.literals(absent, false), rest]);
    }
    const sum = this.cover(inside, outside, room);
    const product = this.cover(outside, inside, sum ? sum.flat().length - 1 : room);
    return product ? and(product.map((term) => or(this.literals(term, false)))) : sum && this.sumOf(sum);
  }

  /** A formula for a part of a set, with the model `seed` in it. */
  partOf(set: Edge, seed: Uint8Array): Formula {
    const terms = [this.termAround(seed, set ^ 1)];
    while (terms.length < TERMS_OF_A_PART) {
      const model = this.search.find([set, ...terms.map((term) => this.setOf(term) ^ 1)]);
      const term = model && this.termAround(model, set ^ 1);
      if (!term || terms.flat().length + term.length > MAX_MENTIONS / 4) break;
      terms.push(term);
    }
    return this.sumOf(terms);
  }

  /** What all of `inside` has and some of `outside` lacks, less what follows from the rest. Nothing, if too long. */
  private factors(inside: Edge, outside: Edge, room: number): Term | undefined {
    const { sets } = this;
    const edges = this.variables.flatMap((variable) => [2 * variable, 2 * variable + 1]);
    const all = edges.filter((edge) => sets.meet(outside, edge ^ 1) && !sets.meet(inside, edge ^ 1));
    if (all.length === 0) return [];
    const lacking = all.reduce((both, edge) => sets.circuit.add(both, edge)) ^ 1;
    const needed = this.shrink(all, [outside, lacking], room);
    return needed.length <= room ? needed : undefined;
  }

  /** Prime implicants, none of which the others make needless. */
  private cover(inside: Edge, outside: Edge, room: number): Term[] | undefined {
    const terms = new Map<Edge, Term>();
    const uncovered = (spared?: Edge): Uint8Array | undefined =>
      this.search.find([inside, ...[...terms.keys()].filter((set) => set !== spared).map((set) => set ^ 1)]);
    const size = (): number => [...terms.values()].flat().length;
    for (let model = uncovered(); model; model = uncovered()) {
      const term = this.termAround(model, outside, room);
      terms.set(this.setOf(term), term);
      if (size() > 2 * room) return undefined;
    }
    for (const set of terms.keys()) if (!uncovered(set)) terms.delete(set);
    return size() <= room ? [...terms.values()].sort((a, b) => this.rank(a[0]) - this.rank(b[0])) : undefined;
  }

  private termAround(model: Uint8Array, outside: Edge, room = Infinity): Term {
    const all = this.variables.map((variable) => 2 * variable + 1 - model[variable]);
    return this.shrink(all, [outside], 2 * room);
  }

  /** Drops literals while the rest still rule out `forbidden`. It stops once more than `room` are known to stay. */
  private shrink(literals: Term, forbidden: readonly Edge[], room: number): Term {
    const kept: Edge[] = [];
    const open = [...literals];
    for (let last = open.pop(); last !== undefined; last = open.pop()) {
      const tried = [...forbidden, ...kept, ...open];
      if (this.search.find(tried)) {
        if (kept.push(last) > room) return [...open, ...kept];
        continue;
      }
      // A core may prefer a later literal to an earlier one, so it is used only where trying each would be slow.
      if (open.length <= MAX_MENTIONS) continue;
      const core = new Set(this.search.core(tried));
      open.splice(0, open.length, ...open.filter((literal) => core.has(literal)));
    }
    return kept.reverse();
  }

  private rank(literal: Edge): number {
    return this.variables.indexOf(literal >> 1);
  }

  private setOf(term: Term): Edge {
    const { sets } = this;
    return term.reduce((all, literal) => sets.and(all, sets.variable(literal >> 1) ^ (literal & 1)), ALL);
  }

  private sumOf(terms: readonly Term[]): Formula {
    return or(terms.map((term) => and(this.literals(term, true))));
  }

  private literals(term: Term, sign: boolean): Formula[] {
    return term.map((edge) => {
      const mention = feature(this.nameOf(edge >> 1));
      return (edge & 1) === Number(sign) ? not(mention) : mention;
    });
  }
}
