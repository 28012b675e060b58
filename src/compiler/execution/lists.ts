// A choice of lists is one list of optional elements (Walkingshaw and others, 2014). It is merged a cell at a time, as
// far as it is looked at, and is never longer than the longest of them.
import { ALWAYS, NEVER, type Presence } from '../types/presence.js';
import type { Choices } from './choices.js';
import { Cell, Choice, Either, type Alternative, type Value } from './values.js';

/** A list's first element and the rest, in the variants where it has any. */
export interface Parts {
  readonly when: Presence;
  readonly head: Value;
  readonly tail: Value;
}

export class Lists {
  constructor(private readonly choices: Choices) {}

  /** The first cell that some variant of `when` has. */
  first(list: Value, when: Presence): Cell | null {
    const { choices } = this;
    for (let rest = list; ; choices.spend(2)) {
      const cell = rest instanceof Cell ? rest : this.view(choices.narrow(rest, when));
      if (!cell || cell.when === ALWAYS || choices.sets.overlap(when, cell.when)) return cell;
      rest = cell.tail;
    }
  }

  *cells(list: Value, when: Presence): Generator<Cell> {
    for (let cell = this.first(list, when); cell; cell = this.first(cell.tail, when)) {
      this.choices.spend(2);
      yield cell;
    }
  }

  whereEmpty(list: Value, when: Presence): Presence {
    let empty = when;
    for (let cell = this.first(list, empty); cell; cell = this.first(cell.tail, empty)) {
      empty = this.choices.sets.without(empty, cell.when);
      if (empty === NEVER) break;
    }
    return empty;
  }

  /** Where the first elements are optional, the head is a choice of them, and each stays in the tail if it is not the head. */
  parts(list: Value, when: Presence): Parts {
    const { choices } = this;
    const { sets } = choices;
    const heads: Alternative[] = [];
    const later: Alternative[] = [];
    let [empty, rest] = [when, list];
    while (empty !== NEVER) {
      const cell = this.first(rest, when);
      rest = cell && cell.tail;
      if (!cell) break;
      const isHead = sets.and(empty, cell.when);
      if (isHead !== NEVER) heads.push({ when: isHead, value: cell.head });
      if (empty !== when) later.push({ when: sets.without(cell.when, empty), value: cell.head });
      empty = sets.without(empty, cell.when);
      choices.spend(8);
    }
    const tail = later.reduceRight<Value>((after, each) => new Cell(each.when, each.value, after), rest);
    return { when: sets.without(when, empty), head: choices.oneOf(heads), tail };
  }

  /** What is no list counts as empty, since no variant will take it for one. */
  private view(list: Value): Cell | null {
    if (list instanceof Cell) return list;
    if (list instanceof Either) {
      if (list.list === undefined) list.list = this.merged(list.when, list.yes, list.no);
      return list.list;
    }
    if (!(list instanceof Choice)) return null;
    return (list.list ??= list.alternatives.reduce<Cell | null>(
      (rest, { when, value }) => this.merged(when, value, rest),
      null,
    ));
  }

  private merged(when: Presence, yes: Value, no: Value): Cell | null {
    const { choices } = this;
    const { sets } = choices;
    choices.spend(8);
    const inYes = (cell: Cell, tail: Value): Cell => new Cell(sets.and(when, cell.when), cell.head, tail);
    const inNo = (cell: Cell, tail: Value): Cell => new Cell(sets.without(cell.when, when), cell.head, tail);
    if (yes instanceof Cell && yes.tail === no) return inYes(yes, no);
    if (no instanceof Cell && no.tail === yes) return inNo(no, yes);
    const [a, b] = [this.view(yes), this.view(no)];
    if (a === b) return a;
    if (a && b && (a.cells === b.cells || a.head === b.head)) {
      const present = a.when === b.when ? a.when : sets.or(sets.and(when, a.when), sets.without(b.when, when));
      return new Cell(present, choices.either(when, a.head, b.head), choices.either(when, a.tail, b.tail));
    }
    if (a && (!b || a.cells > b.cells)) return inYes(a, choices.either(when, a.tail, b));
    return inNo(b!, choices.either(when, a, b!.tail));
  }
}
