// Makes values that differ between variants, and takes them apart.
import { ALWAYS, NEVER, type Guarded, type Logic, type Presence } from '../types/presence.js';
import { Groups, MAX_ALTERNATIVES } from './groups.js';
import { Tables } from './tables.js';
import { Choice, Computed, countOf, Deferred, depthOf, Either, Undecided, Varying } from './values.js';
import type { Alternative, Value } from './values.js';

export interface Sets extends Logic {
  overlap(a: Presence, b: Presence): boolean;
  implies(a: Presence, b: Presence): boolean;
}

/** Deeper choices are flattened, so that code may recurse on one. */
const MAX_DEPTH = 500;
/** An operation with more combinations of operands than this is put off. */
const MAX_EAGER = 16;
/** A choice among so many results that were put off is listed from the bottom up. */
const MIN_CHAINED = 3;

const isChoice = (value: Value): boolean => value instanceof Either || value instanceof Choice;

/** Unions of neighbouring sums have most of their nodes in common, and those of scattered ones do not. */
function inOrder(all: Alternative[]): Alternative[] {
  const areNumbers = all.every(({ value }) => typeof value === 'number');
  return areNumbers ? all.sort((a, b) => (a.value as number) - (b.value as number)) : all;
}

export class Choices {
  private readonly tables = new Tables(this);

  /** `spend` hears of work, and throws once there was too much. */
  constructor(
    readonly sets: Sets,
    readonly spend: (steps: number) => void,
  ) {}

  union(parts: readonly Presence[]): Presence {
    let all = NEVER;
    this.spend(parts.length >> 1);
    for (const part of parts) all = this.sets.or(all, part);
    return all;
  }

  /** The groups, which together make up `whole`. */
  listed<Key>(groups: Groups<Key>, whole: Presence): Guarded<Key>[] {
    return Array.from(groups, ([value, parts]) => ({ value, when: groups.size === 1 ? whole : this.union(parts) }));
  }

  /** `yes` in the variants of `when`, and `no` in the others. */
  either(when: Presence, yes: Value, no: Value): Value {
    if (no === undefined || yes === no || when === ALWAYS) return yes;
    if (yes === undefined || when === NEVER) return no;
    if (no instanceof Either && no.when === when) return this.either(when, yes, no.no);
    return this.shallow(new Either(when, yes, no));
  }

  /** The conditions must exclude each other. */
  oneOf(alternatives: readonly Alternative[]): Value {
    if (alternatives.length === 1) return alternatives[0].value;
    const groups = new Groups<Value>();
    for (const { when, value } of alternatives) if (value !== undefined) groups.add(value, when);
    return this.grouped(groups);
  }

  grouped(groups: Groups<Value>): Value {
    if (groups.size > 2) return this.shallow(new Choice(this.listed(groups, NEVER)));
    const [first, second] = [...groups].sort(([, a], [, b]) => a.length - b.length);
    return second ? this.either(this.union(first[1]), first[0], second[0]) : first?.[0];
  }

  /** Drops the outer choices that `when` decides. */
  narrow(value: Value, when: Presence): Value {
    if (!(value instanceof Either)) return value;
    if (value.narrowedTo === when) return value.narrowed;
    let found: Value = value;
    for (; found instanceof Either; this.spend(1)) {
      if (this.sets.implies(when, found.when)) found = found.yes;
      else if (this.sets.overlap(when, found.when)) break;
      else found = found.no;
    }
    value.narrowedTo = when;
    return (value.narrowed = found);
  }

  /**
   * Follows choices from the top down, each once, under the union of the conditions that lead to it. `visit` gets
   * each other value, and may go on into it.
   */
  descend(
    start: Value,
    within: Presence,
    visit: (value: Value, when: Presence, into: (value: Value, when: Presence) => void) => void,
    stopsAt?: (value: Either) => boolean,
  ): void {
    const { sets } = this;
    const reached = new Map<Value, Presence>();
    const open: Value[] = [];
    const into = (value: Value, when: Presence): void => {
      if (when === NEVER) return;
      const depth = depthOf(value);
      if (depth === 0) return visit(value, when, into);
      const earlier = reached.get(value);
      reached.set(value, earlier === undefined ? when : sets.or(earlier, when));
      if (earlier !== undefined) return;
      let at = open.length;
      while (at > 0 && depthOf(open[at - 1]) > depth) at--;
      this.spend((open.length - at) >> 2);
      open.splice(at, 0, value);
    };
    into(start, within);
    while (open.length > 0) {
      const value = open.pop();
      const when = reached.get(value)!;
      reached.delete(value);
      this.spend(value instanceof Choice ? 2 * value.alternatives.length : 4);
      if (value instanceof Choice) for (const each of value.alternatives) into(each.value, sets.and(when, each.when));
      else if (value instanceof Either && !stopsAt?.(value)) {
        into(value.yes, sets.and(when, value.when));
        into(value.no, sets.without(when, value.when));
      } else visit(value, when, into);
    }
  }

  /** What the choices in `value` lead to. Deferred values stay so. */
  leaves(value: Value, when: Presence, stopsAt?: (value: Either) => boolean): Alternative[] {
    if (!isChoice(value)) return [{ when, value }];
    const groups = new Groups<Value>();
    this.descend(value, when, (leaf, where) => groups.add(leaf, where), stopsAt);
    return this.listed(groups, when);
  }

  /** Each value that some variant of `when` sees, once. None of them varies. */
  alternatives(value: Value, when: Presence): Alternative[] {
    const narrowed = this.narrow(value, when);
    if (!(narrowed instanceof Varying)) return [{ when, value: narrowed }];
    const groups = new Groups<Value>();
    const leaves = this.leaves(narrowed, when);
    const deferred = leaves.map((leaf) => leaf.value).filter((leaf) => leaf instanceof Deferred);
    if (deferred.length >= MIN_CHAINED) {
      for (const each of deferred) this.force(each);
      const table = this.tables.of(narrowed);
      this.spend(4 * (table?.length ?? 0));
      for (const each of table ?? []) groups.add(each.value, this.sets.and(when, each.when));
      if (table) return inOrder(this.listed(groups, when));
    }
    for (const leaf of leaves) {
      if (leaf.value instanceof Computed)
        for (const each of leaf.value.within(leaf.when)) groups.add(each.value, each.when);
      else if (leaf.value instanceof Deferred) {
        const isWhole = leaf.when === leaf.value.when;
        const results = this.force(leaf.value);
        this.spend(4 * results.length);
        for (const each of results) groups.add(each.value, isWhole ? each.when : this.sets.and(leaf.when, each.when));
      } else groups.add(leaf.value, leaf.when);
    }
    return this.listed(groups, when);
  }

  /** Calls `visit` for each combination of values that some variant sees. */
  combinations(operands: readonly Value[], within: Presence, visit: (values: never[], when: Presence) => void): void {
    let rows: Guarded<Value[]>[] = [{ when: within, value: [] }];
    operands.forEach((operand, index) => {
      const twin = operands.indexOf(operand);
      const alternatives = twin < index ? [] : this.alternatives(operand, within);
      this.spend(4 * rows.length * Math.max(1, alternatives.length));
      if (alternatives.length <= 1) {
        for (const { value } of rows) value.push(twin < index ? value[twin] : alternatives[0]?.value);
        return;
      }
      const longer: Guarded<Value[]>[] = [];
      for (const row of rows) {
        for (const each of alternatives) {
          const when = rows.length === 1 ? each.when : this.sets.and(row.when, each.when);
          if (when !== NEVER) longer.push({ when, value: [...row.value, each.value] });
        }
        if (longer.length > MAX_ALTERNATIVES) throw new Undecided('values');
      }
      rows = longer;
    });
    for (const { value, when } of rows) visit(value as never[], when);
  }

  /** Applies an operation that cannot fail to operands that may vary. */
  lift(compute: (...operands: never[]) => Value, given: readonly Value[], when: Presence): Value {
    const operands = given.map((operand) => this.narrow(operand, when));
    if (!operands.some((operand) => operand instanceof Varying)) return compute(...(operands as never[]));
    this.spend(16);
    if (operands.reduce<number>((product, operand) => product * countOf(operand), 1) > MAX_EAGER)
      return new Deferred(when, operands, compute);
    return this.grouped(this.results(compute, operands, when));
  }

  /** The variants of `when` in which a Boolean is true. */
  whereTrue(value: Value, when: Presence): Presence {
    const narrowed = this.narrow(value, when);
    if (!(narrowed instanceof Varying)) return narrowed ? when : NEVER;
    if (narrowed instanceof Deferred && !narrowed.result && narrowed.when === when) {
      // Nobody else may ever ask, and only the rarer answer needs a condition.
      return this.whereTrue(this.grouped(this.results(narrowed.compute, narrowed.operands, when)), when);
    }
    return this.alternatives(narrowed, when).find((each) => each.value === true)?.when ?? NEVER;
  }

  private shallow(made: Varying): Value {
    return made.depth > MAX_DEPTH ? new Choice(this.leaves(made, ALWAYS)) : made;
  }

  private results(compute: Deferred['compute'], operands: readonly Value[], when: Presence): Groups<Value> {
    const groups = new Groups<Value>();
    this.combinations(operands, when, (values, where) => {
      const result = compute(...values);
      if (typeof result === 'string') this.spend(result.length >> 2);
      groups.add(result, where);
    });
    return groups;
  }

  /** Operands first, without recursion: a loop can put off a million additions. */
  private force(deferred: Deferred): readonly Alternative[] {
    const open = [deferred];
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const { length } = open;
      for (const operand of top.result ? [] : top.operands) {
        for (const { value } of this.leaves(operand, top.when))
          if (value instanceof Deferred && !value.result) open.push(value);
      }
      if (open.length > length) continue;
      top.result ??= inOrder(this.listed(this.results(top.compute, top.operands, top.when), top.when));
      top.count = top.result.length;
      top.operands = [];
      open.pop();
    }
    return deferred.result!;
  }
}
