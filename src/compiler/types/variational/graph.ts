// Types for all variants at once. A node is itself in the variants of `own`, and in others a link to another node.
// Read in any one variant, the graph is that variant's ordinary type graph; every operation keeps this so.
import type { Constructor, RowSort } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { ALWAYS, include, NEVER, type Guarded, type Logic, type Presence } from '../presence.js';

export interface VariationalLogic extends Logic {
  /** Whether some valid variant is among these. */
  isPossible(when: Presence): boolean;
}

export type Sort = 'type' | RowSort;

/** Nodes for variants that exclude each other. */
export type Alternatives = Map<Node, Presence>;

export class Node {
  links: Alternatives | undefined;
  /** Of a constructed type; of a row, its tail. */
  parts: Node[] = [];
  /** Of a row. */
  fields: Map<Label, Guarded<Node>> | undefined;
  /** Of a variable: where it has which level, and where it lacks which label. */
  levels: Map<number, Presence> | undefined;
  lacks: Map<Label, Presence> | undefined;
  /** Of a variable: for each constructor, the one node that it is bound to wherever it has that form. */
  skeletons: Map<Constructor, Node> | undefined;

  constructor(
    readonly kind: Constructor | 'variable' | 'row' | 'closed',
    readonly sort: Sort,
    public own: Presence,
    /** In no variant does it hold a variable of a deeper level. */
    public ceiling: number,
  ) {}
}

/** A row spelt out: its fields, and the variables or closed ends after them. */
export interface FlatRow {
  readonly fields: Map<Label, Guarded<Node>>;
  readonly tails: Alternatives;
}

export class Graph {
  /** The end of a closed row. */
  readonly closed = new Node('closed', 'type', ALWAYS, 0);

  constructor(readonly logic: VariationalLogic) {}

  variable(sort: Sort, when: Presence, level: number): Node {
    const node = new Node('variable', sort, when, level);
    node.levels = new Map([[level, when]]);
    return node;
  }

  row(sort: Sort, when: Presence, fields: Map<Label, Guarded<Node>>, tail: Node): Node {
    const node = new Node('row', sort, when, tail.ceiling);
    for (const { value } of fields.values()) node.ceiling = Math.max(node.ceiling, value.ceiling);
    node.fields = fields;
    node.parts = [tail];
    return node;
  }

  choice(alternatives: Alternatives): Node {
    if (alternatives.size === 1) return alternatives.keys().next().value ?? this.closed;
    const node = new Node('variable', 'type', NEVER, 0);
    for (const alternative of alternatives.keys()) node.ceiling = Math.max(node.ceiling, alternative.ceiling);
    node.links = alternatives;
    return node;
  }

  link(node: Node, target: Node, when: Presence): void {
    node.own = this.logic.without(node.own, when);
    include(this.logic, (node.links ??= new Map()), target, when);
  }

  /** Whether all that is left of a node lies within `when`, so that linking it there splits nothing. */
  isWithin(node: Node, when: Presence): boolean {
    return this.logic.without(node.own, when) === NEVER;
  }

  /** The nodes that stand for `node` now. */
  roots(node: Node, when: Presence): Alternatives {
    const { logic } = this;
    const roots: Alternatives = new Map();
    include(logic, roots, node, logic.and(node.own, when));
    if (!node.links) return roots;
    this.shorten(node, node.links);
    for (const [target, within] of node.links) include(logic, roots, target, logic.and(within, when));
    return roots;
  }

  /** Path compression. */
  private shorten(node: Node, links: Alternatives): void {
    const { logic } = this;
    let stale = false;
    for (const [target, when] of links)
      stale ||= target.links !== undefined && logic.without(when, target.own) !== NEVER;
    if (!stale) return;
    const direct: Alternatives = new Map();
    const pending = new Map(links);
    // Followed link by link, and only in the variants concerned: two nodes may lead to each other in different ones.
    for (const [target, when] of pending) {
      pending.delete(target);
      include(logic, direct, target, logic.and(when, target.own));
      for (const [next, within] of target.links ?? []) include(logic, pending, next, logic.and(when, within));
    }
    node.links = direct;
  }

  /** The field must be absent so far in the variants of `when`. */
  addField(fields: Map<Label, Guarded<Node>>, label: Label, when: Presence, value: Node): void {
    const { logic } = this;
    const earlier = fields.get(label);
    const added = logic.without(when, earlier?.when ?? NEVER);
    if (added === NEVER) return;
    if (!earlier) return void fields.set(label, { when: added, value });
    const alternatives: Alternatives = new Map([[earlier.value, earlier.when]]);
    include(logic, alternatives, value, added);
    fields.set(label, { when: logic.or(earlier.when, added), value: this.choice(alternatives) });
  }

  flatten(row: Node, when: Presence): FlatRow {
    const { logic } = this;
    const flat: FlatRow = { fields: new Map(), tails: new Map() };
    const pending = this.roots(row, when);
    for (const [node, within] of pending) {
      pending.delete(node);
      if (!node.fields) {
        include(logic, flat.tails, node, within);
        continue;
      }
      for (const [label, field] of node.fields)
        this.addField(flat.fields, label, logic.and(field.when, within), field.value);
      for (const [next, rest] of this.roots(node.parts[0], within)) include(logic, pending, next, rest);
    }
    return flat;
  }

  /** Calls `visit` on each variable inside `type`, as often as more variants are found in which it is there. */
  forEachVariable(
    type: Node,
    when: Presence,
    enters: (node: Node) => boolean,
    visit: (variable: Node, when: Presence) => void,
  ): void {
    const { logic } = this;
    if (!enters(type)) return;
    const seen: Alternatives = new Map();
    const pending: Alternatives = new Map([[type, when]]);
    const push = (node: Node, within: Presence): void => {
      if (enters(node)) include(logic, pending, node, within);
    };
    for (const [next, reached] of pending) {
      pending.delete(next);
      for (const [node, within] of this.roots(next, reached)) {
        const added = logic.without(within, seen.get(node) ?? NEVER);
        if (added === NEVER || !enters(node)) continue;
        include(logic, seen, node, added);
        if (node.kind === 'variable') visit(node, added);
        for (const part of node.parts) push(part, added);
        for (const field of node.fields?.values() ?? []) push(field.value, logic.and(added, field.when));
      }
    }
  }
}
