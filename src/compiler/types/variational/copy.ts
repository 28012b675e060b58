// The one copy behind generalising, instantiating and joining schemes. It also compacts: nodes that stand in the
// same place in variants that exclude each other become one. Without that, each optional layer would double a type.
import type { Constructor } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { include, NEVER, type Guarded, type Presence } from '../presence.js';
import { MAX_TYPE_DEPTH, MAX_TYPE_NODES, PARTS, TypeTooLarge } from '../store.js';
import { Node, type Alternatives, type Graph, type Sort } from './graph.js';

export interface CopyPolicy {
  /** The variants to copy for. */
  readonly when: Presence;
  /** Variables of this level or a shallower one are shared with the original. */
  readonly shares: number;
  /** Whether to compact the types around shared variables too, instead of sharing them whole. */
  readonly thorough?: boolean;
  /** The level that a copied variable gets. It never exceeds `ceiling`. */
  readonly level: (original: number) => number;
  readonly ceiling: number;
}

/** A place in the copy, and what stands there in which variants. */
interface Slot {
  readonly sort: Sort;
  readonly targets: Alternatives;
  readonly fields: Map<Label, { when: Presence; readonly slot: Slot }>;
}

const newSlot = (sort: Sort): Slot => ({ sort, targets: new Map(), fields: new Map() });

const isShared = ({ ceiling }: Node, policy: CopyPolicy): boolean => ceiling <= (policy.thorough ? 0 : policy.shares);

class Copy {
  private readonly copyOf = new Map<Node, Node>();
  /** The parts of each new node; a variable has none. */
  private readonly slotsOf = new Map<Node, Slot[]>();
  private readonly pending: {
    readonly original: Node;
    readonly slots: Slot[];
    readonly when: Presence;
    readonly depth: number;
  }[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly policy: CopyPolicy,
  ) {}

  run(roots: readonly Node[]): Node[] {
    const slots = roots.map(() => newSlot('type'));
    roots.forEach((root, index) => this.fill(slots[index], root, this.policy.when, 0));
    for (const { original, slots: parts, when, depth } of this.pending) {
      if (depth > MAX_TYPE_DEPTH || this.slotsOf.size > MAX_TYPE_NODES) throw new TypeTooLarge();
      original.parts.forEach((part, index) => this.fill(parts[index], part, when, depth + 1));
    }
    for (const [node, parts] of this.slotsOf) node.parts = parts.map((slot) => this.build(slot, node.own));
    return slots.map((slot) => this.build(slot, this.policy.when));
  }

  private fill(slot: Slot, type: Node, when: Presence, depth: number): void {
    const { graph } = this;
    if (isShared(type, this.policy)) return include(graph.logic, slot.targets, type, when);
    if (slot.sort === 'type') return this.place(slot, graph.roots(type, when), depth);
    const { fields, tails } = graph.flatten(type, when);
    for (const [label, field] of fields) {
      const known = slot.fields.get(label) ?? { when: NEVER, slot: newSlot('type') };
      known.when = graph.logic.or(known.when, field.when);
      slot.fields.set(label, known);
      this.fill(known.slot, field.value, field.when, depth + 1);
    }
    this.place(slot, tails, depth);
  }

  private place(slot: Slot, roots: Alternatives, depth: number): void {
    const { logic } = this.graph;
    if (this.policy.thorough) this.joinShared(roots);
    for (const [root, when] of roots) {
      // What the model rules out need not be carried along.
      if (roots.size > 1 && !logic.isPossible(when)) continue;
      const domain = this.domainOf(root);
      include(logic, slot.targets, root, logic.without(when, domain));
      const copied = logic.and(when, domain);
      if (copied !== NEVER)
        include(logic, slot.targets, this.copyOf.get(root) ?? this.adopt(slot, root, domain, depth), copied);
    }
  }

  /** Shared variables cannot be compacted by copying, so one takes over the others that are free in other variants. */
  private joinShared(roots: Alternatives): void {
    const { graph } = this;
    const { logic } = graph;
    const [kept, ...others] = [...roots.keys()].filter(
      (root) => root.kind === 'variable' && root.ceiling <= this.policy.shares,
    );
    let joined = kept;
    for (const other of others) {
      if (logic.and(joined.own, other.own) !== NEVER) continue;
      const both = new Node('variable', other.sort, NEVER, Math.max(joined.ceiling, other.ceiling));
      for (const variable of [joined, other]) {
        this.takeOver(both, variable, variable.own, (level) => level);
        graph.link(variable, both, variable.own);
        include(logic, roots, both, roots.get(variable) ?? NEVER);
        roots.delete(variable);
      }
      joined = both;
    }
  }

  /** Makes `node` stand for `original` too, in the variants of `domain`. */
  private takeOver(node: Node, original: Node, domain: Presence, relevel: CopyPolicy['level']): void {
    const { logic } = this.graph;
    node.own = logic.or(node.own, domain);
    for (const [level, when] of original.levels ?? [])
      include(logic, (node.levels ??= new Map()), relevel(level), logic.and(when, domain));
    for (const [label, when] of original.lacks ?? [])
      include(logic, (node.lacks ??= new Map()), label, logic.and(when, domain));
  }

  /** The variants in which a node is copied and not shared. */
  private domainOf(node: Node): Presence {
    const { logic } = this.graph;
    if (isShared(node, this.policy)) return NEVER;
    let domain = logic.and(node.own, this.policy.when);
    for (const [level, when] of node.levels ?? [])
      if (level <= this.policy.shares) domain = logic.without(domain, when);
    return domain;
  }

  private adopt(slot: Slot, original: Node, domain: Presence, depth: number): Node {
    const { logic } = this.graph;
    const fits = (node: Node): boolean =>
      node.kind === original.kind && this.slotsOf.has(node) && logic.and(node.own, domain) === NEVER;
    const copy =
      [...slot.targets.keys()].find(fits) ?? new Node(original.kind, original.sort, NEVER, this.policy.ceiling);
    const slots =
      this.slotsOf.get(copy) ?? (original.kind === 'variable' ? [] : PARTS[original.kind as Constructor].map(newSlot));
    this.slotsOf.set(copy, slots);
    this.copyOf.set(original, copy);
    this.takeOver(copy, original, domain, this.policy.level);
    this.pending.push({ original, slots, when: domain, depth });
    return copy;
  }

  private build({ sort, targets, fields }: Slot, when: Presence): Node {
    const end = this.graph.choice(targets);
    if (fields.size === 0) return end;
    const built = Array.from(fields, ([label, field]): [Label, Guarded<Node>] => [
      label,
      { when: field.when, value: this.build(field.slot, field.when) },
    ]);
    return this.graph.row(sort, when, new Map(built), end);
  }
}

export function copy(graph: Graph, roots: readonly Node[], policy: CopyPolicy): Node[] {
  return roots.every((root) => isShared(root, policy)) ? [...roots] : new Copy(graph, policy).run(roots);
}
