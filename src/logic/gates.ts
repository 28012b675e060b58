// Tseitin gates. Each output is defined in both directions, so adding gates never changes the number of models.
import { Thresholds } from './arithmetic/thresholds.js';
import { tidyClause, type ClauseSink, type Literal } from './cnf.js';

export const negate = (literal: Literal): Literal => -literal;

export class Gates {
  readonly thresholds: Thresholds = new Thresholds(this);
  private readonly known = new Map<string, Literal>();

  constructor(readonly sink: ClauseSink) {}

  /** Takes over the gates of another, whose definitions this sink has too. */
  adopt(other: Gates): void {
    for (const [key, output] of other.known) this.known.set(key, output);
    this.thresholds.adopt(other.thresholds);
  }

  /** With no input, a literal that is always false. */
  or(inputs: readonly Literal[]): Literal {
    const tidy = tidyClause(inputs);
    if (!tidy) return -this.or([]);
    if (tidy.length === 1) return tidy[0];
    return this.define(tidy.toSorted((a, b) => a - b).join(), (output) => {
      this.sink.addClause([-output, ...tidy]);
      for (const input of tidy) this.sink.addClause([output, -input]);
    });
  }

  and(inputs: readonly Literal[]): Literal {
    return -this.or(inputs.map(negate));
  }

  iff(a: Literal, b: Literal): Literal {
    if (Math.abs(a) === Math.abs(b)) return a === b ? this.and([]) : this.or([]);
    return this.define(`${a}=${b}`, (output) => {
      this.sink.addClause([-output, -a, b]);
      this.sink.addClause([-output, a, -b]);
      this.sink.addClause([output, a, b]);
      this.sink.addClause([output, -a, -b]);
    });
  }

  private define(key: string, addClauses: (output: Literal) => void): Literal {
    let output = this.known.get(key);
    if (output === undefined) {
      this.known.set(key, (output = this.sink.addVariable()));
      addClauses(output);
    }
    return output;
  }
}
