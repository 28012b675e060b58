// Makes two rows have the same labels. A field carries the variants that have it, so n optional labels make one row
// of n fields and not 2^n rows.
import type { Label } from '../../syntax/ast.js';
import { include, NEVER, type Guarded, type Presence } from '../presence.js';
import { Node, type FlatRow, type Graph } from './graph.js';
import { admit } from './levels.js';
import type { Clashes } from './unify.js';

export interface SharedField {
  readonly a: Node;
  readonly b: Node;
  readonly when: Presence;
}

type Fields = Map<Label, Guarded<Node>>;

class Alignment {
  /** The variants in which the rows have not been found to differ. */
  private when: Presence;
  private readonly renamed = new Map<Node, Node>();

  constructor(
    private readonly graph: Graph,
    when: Presence,
    private readonly clashes: Clashes,
  ) {
    this.when = when;
  }

  private clash(cause: string, when: Presence): void {
    include(this.graph.logic, this.clashes, cause, when);
    this.when = this.graph.logic.without(this.when, when);
  }

  /** The fields that `to` lacks. Records a clash where they cannot be added to it. */
  missing(from: FlatRow, to: FlatRow): Fields {
    const { logic } = this.graph;
    const fields: Fields = new Map();
    for (const [label, field] of from.fields) {
      const when = logic.without(field.when, to.fields.get(label)?.when ?? NEVER);
      if (when === NEVER) continue;
      fields.set(label, { when, value: field.value });
      for (const [tail, within] of to.tails) {
        const refused = tail.kind === 'closed' ? within : logic.and(within, tail.lacks?.get(label) ?? NEVER);
        this.clash(label, logic.and(when, refused));
      }
    }
    return fields;
  }

  private current(tail: Node): Node {
    const next = this.renamed.get(tail);
    return next ? this.current(next) : tail;
  }

  /**
   * The tail is replaced in all its variants: where no field is added, that only renames it. So it stays in one piece.
   */
  extend(row: FlatRow, wanted: Fields): void {
    const { graph } = this;
    const { logic } = graph;
    for (const [original, within] of wanted.size > 0 ? row.tails : []) {
      const tail = this.current(original);
      const fields: Fields = new Map();
      for (const [label, field] of tail.kind === 'closed' ? [] : wanted) {
        const reach = logic.and(field.when, logic.and(within, this.when));
        if (reach === NEVER) continue;
        this.clash('cycle', admit(graph, tail, field.value, reach));
        const when = logic.and(reach, this.when);
        if (when !== NEVER) fields.set(label, { when, value: field.value });
      }
      if (fields.size === 0) continue;
      const rest = new Node('variable', tail.sort, tail.own, tail.ceiling);
      rest.levels = tail.levels;
      rest.lacks = tail.lacks ?? new Map();
      for (const [label, { when }] of fields) include(logic, rest.lacks, label, when);
      this.renamed.set(tail, rest);
      graph.link(tail, graph.row(tail.sort, tail.own, fields, rest), tail.own);
    }
  }

  private passLacks(from: Node, to: Node, when: Presence): void {
    const { logic } = this.graph;
    if (to.kind === 'closed') return;
    for (const [label, within] of from.lacks ?? [])
      include(logic, (to.lacks ??= new Map()), label, logic.and(within, when));
  }

  joinTails(a: FlatRow, b: FlatRow): void {
    const { graph } = this;
    for (const [first, inA] of a.tails) {
      for (const [second, inB] of b.tails) {
        const [x, y] = [this.current(first), this.current(second)];
        const when = x === y ? NEVER : graph.logic.and(this.when, graph.logic.and(inA, inB));
        if (when === NEVER) continue;
        const [gone, kept] = y.kind === 'closed' || (x.kind !== 'closed' && graph.isWithin(x, when)) ? [x, y] : [y, x];
        admit(graph, gone, kept, when);
        this.passLacks(gone, kept, when);
        graph.link(gone, kept, when);
      }
    }
  }

  /** A row that is only a variable, and only of these variants, becomes the other row without a copy of it. */
  absorb(bare: FlatRow, row: Node, flat: FlatRow): boolean {
    const { graph } = this;
    const [variable] = bare.tails.keys();
    const fits =
      bare.fields.size === 0 && bare.tails.size === 1 && variable.kind === 'variable' && !flat.tails.has(variable);
    if (!fits || !graph.isWithin(variable, this.when)) return false;
    for (const [label, when] of variable.lacks ?? [])
      this.clash(label, graph.logic.and(when, flat.fields.get(label)?.when ?? NEVER));
    this.clash('cycle', admit(graph, variable, row, graph.logic.and(variable.own, this.when)));
    const when = graph.logic.and(variable.own, this.when);
    for (const [tail, within] of flat.tails) this.passLacks(variable, tail, graph.logic.and(within, when));
    graph.link(variable, row, when);
    return true;
  }

  shared(a: FlatRow, b: FlatRow): SharedField[] {
    const { logic } = this.graph;
    return [...a.fields].flatMap(([label, field]) => {
      const other = b.fields.get(label);
      return other
        ? [{ a: field.value, b: other.value, when: logic.and(this.when, logic.and(field.when, other.when)) }]
        : [];
    });
  }
}

/** Gives the fields that both rows had, whose types are still to be unified. */
export function alignRows(graph: Graph, first: Node, second: Node, when: Presence, clashes: Clashes): SharedField[] {
  const [a, b] = [graph.flatten(first, when), graph.flatten(second, when)];
  const alignment = new Alignment(graph, when, clashes);
  if (alignment.absorb(a, second, b) || alignment.absorb(b, first, a)) return [];
  const [onlyA, onlyB] = [alignment.missing(a, b), alignment.missing(b, a)];
  alignment.extend(b, onlyA);
  alignment.extend(a, onlyB);
  alignment.joinTails(a, b);
  return alignment.shared(a, b);
}
