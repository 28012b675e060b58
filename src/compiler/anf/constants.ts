import type { Atom, Procedure } from './anf.js';

/**
 * `depth` is the deepest nesting of closures in a constant, and 1 for an `index`: an integer that was passed for a row.
 * Code is worth specialising to a constant whose depth is above 0.
 */
export type Constant = { readonly depth: number } & (
  | { readonly kind: 'integer'; readonly value: bigint }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'object'; readonly tag: number; readonly fields: readonly Atom[] }
  // While the simplifier works, a closure may also capture variables of `main`.
  | { readonly kind: 'closure'; readonly procedure: Procedure; readonly fields: readonly Atom[] }
);

/** Also `()`, `[]` and `false`. */
export const ZERO: Atom = -1;
export const ONE: Atom = -2;

export const isConstant = (atom: Atom): boolean => atom < 0;

/** The constants of a program. Each is kept once, so equal constants are equal atoms. */
export class Constants {
  private readonly all: Constant[] = [];
  private readonly depths: number[] = [];
  private readonly integers = new Map<bigint, Atom>();
  private readonly smallIntegers: Atom[] = [];
  private readonly indices = new Map<bigint, Atom>();
  private readonly strings = new Map<string, Atom>();
  private readonly objects = new Map<string, Atom>();
  private readonly closures = new Map<Procedure, Map<string, Atom>>();

  constructor() {
    this.integer(0n);
    this.integer(1n);
  }

  get(atom: Atom): Constant {
    return this.all[~atom];
  }

  /** Wraps to 63 bits. */
  integer(unwrapped: bigint): Atom {
    const value = BigInt.asIntN(63, unwrapped);
    return this.integers.get(value) ?? this.add(this.integers, value, { kind: 'integer', depth: 0, value });
  }

  /** For tags, positions and lengths. */
  small(value: number): Atom {
    return (this.smallIntegers[value] ??= this.integer(BigInt(value)));
  }

  index(value: bigint): Atom {
    return this.indices.get(value) ?? this.add(this.indices, value, { kind: 'integer', depth: 1, value });
  }

  string(value: string): Atom {
    return this.strings.get(value) ?? this.add(this.strings, value, { kind: 'string', depth: 0, value });
  }

  object(tag: number, fields: readonly Atom[]): Atom {
    const key = `${tag}${fields.join('')}`;
    return (
      this.objects.get(key) ?? this.add(this.objects, key, { kind: 'object', depth: this.deepest(fields), tag, fields })
    );
  }

  closure(procedure: Procedure, fields: readonly Atom[]): Atom {
    let known = this.closures.get(procedure);
    if (!known) this.closures.set(procedure, (known = new Map()));
    const key = fields.join();
    return (
      known.get(key) ?? this.add(known, key, { kind: 'closure', depth: this.deepest(fields) + 1, procedure, fields })
    );
  }

  integerValue(atom: Atom): bigint | undefined {
    if (!isConstant(atom)) return undefined;
    const constant = this.get(atom);
    return constant.kind === 'integer' ? constant.value : undefined;
  }

  smallValue(atom: Atom): number | undefined {
    const value = this.integerValue(atom);
    return value === undefined ? undefined : Number(value);
  }

  depth(atom: Atom): number {
    return atom < 0 ? this.depths[~atom] : 0;
  }

  private deepest(atoms: readonly Atom[]): number {
    let depth = 0;
    for (const atom of atoms) depth = Math.max(depth, this.depth(atom));
    return depth;
  }

  private add<Key>(table: Map<Key, Atom>, key: Key, constant: Constant): Atom {
    const atom = ~this.all.length;
    this.all.push(constant);
    this.depths.push(constant.depth);
    table.set(key, atom);
    return atom;
  }
}
