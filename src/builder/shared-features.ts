// What the variants that fail alike have in common. A set of variants is a bigint, with a bit for each one tried.
import { and, feature, not, or, type Formula } from '../logic/formula.js';

const MAX_ALTERNATIVES = 8;

interface Literal {
  readonly name: string;
  readonly selected: boolean;
  readonly variants: bigint;
}

const setOf = (members: readonly boolean[]): bigint => BigInt(`0b0${members.map(Number).reverse().join('')}`);
const sizeOf = (set: bigint): number => set.toString(2).replaceAll('0', '').length;
const conjunction = (literals: readonly Literal[]): Formula =>
  and(literals.map(({ name, selected }) => (selected ? feature(name) : not(feature(name)))));

export interface Common {
  /** Of the features in which the variants tried differ, those that all failing ones have, and those that all lack. */
  readonly have: readonly string[];
  readonly lack: readonly string[];
  /** Among the variants tried, it holds for just the failing ones. If that takes too long to say, for a few more. */
  readonly when: Formula;
}

export class TriedVariants {
  private readonly literals: Literal[];
  private readonly all: bigint;

  constructor(
    names: readonly string[],
    private readonly variants: readonly (readonly string[])[],
  ) {
    const columns = new Map(names.map((name) => [name, variants.map(() => false)]));
    variants.forEach((features, index) => {
      for (const name of features) (columns.get(name) ?? [])[index] = true;
    });
    this.all = (1n << BigInt(variants.length)) - 1n;
    const having = [...columns].map(([name, column]) => ({ name, selected: true, variants: setOf(column) }));
    const lacking = having.map(({ name, variants }) => ({ name, selected: false, variants: this.all ^ variants }));
    this.literals = [...having, ...lacking].filter(({ variants }) => variants !== 0n && variants !== this.all);
  }

  /** `indices` are the failing variants. `when` separates them from the rest of `among`, which defaults to all. */
  commonTo(indices: ReadonlySet<number>, among?: ReadonlySet<number>): Common {
    const failing = setOf(this.variants.map((_, index) => indices.has(index)));
    const passing = (among ? setOf(this.variants.map((_, index) => among.has(index))) : this.all) & ~failing;
    const shared = this.literals.filter(({ variants }) => (variants & failing) === failing);
    const names = (selected: boolean): string[] =>
      shared.filter((each) => each.selected === selected).map(({ name }) => name);
    const alternatives: Formula[] = [];
    let open = failing;
    while (open !== 0n && alternatives.length < MAX_ALTERNATIVES) {
      const literals = this.separate(open, passing);
      alternatives.push(conjunction(literals));
      open &= ~literals.reduce((set, { variants }) => set & variants, this.all);
    }
    return { have: names(true), lack: names(false), when: open === 0n ? or(alternatives) : conjunction(shared) };
  }

  /** Few literals that hold for the first of `failing`, for many others of them, and together for none of `passing`. */
  private separate(failing: bigint, passing: bigint): Literal[] {
    const candidates = this.literals.filter(({ variants }) => variants & failing & -failing);
    const chosen = new Set<Literal>();
    for (let [kept, left] = [failing, passing]; left !== 0n;) {
      // Covering failing variants matters more than excluding passing ones.
      const scored = candidates
        .filter(({ variants }) => (left & variants) !== left)
        .map((literal) => ({
          literal,
          keeps: sizeOf(kept & literal.variants),
          leaves: sizeOf(left & literal.variants),
        }));
      const best = scored.sort((a, b) => b.keeps - a.keeps || a.leaves - b.leaves).at(0)?.literal;
      // Two products may have the same features and differ by name only.
      if (!best) break;
      chosen.add(best);
      kept &= best.variants;
      left &= best.variants;
    }
    return candidates.filter((literal) => chosen.has(literal));
  }
}
