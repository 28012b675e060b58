// Unification under a presence condition: it binds variables only in those variants, and says in which it fails.
import type { Constructor } from '../../core/type.js';
import { include, NEVER, type Presence } from '../presence.js';
import { MAX_TYPE_DEPTH, PARTS, TypeTooLarge } from '../store.js';
import { Node, type Alternatives, type Graph } from './graph.js';
import { admit } from './levels.js';
import { alignRows } from './rows.js';

/** The variants in which unification fails, by cause: a label, or a pair of constructors. */
export type Clashes = Map<string, Presence>;

export class Unification {
  readonly clashes: Clashes = new Map();
  private readonly assumed = new Map<Node, Alternatives>();

  constructor(private readonly graph: Graph) {}

  unify(a: Node, b: Node, when: Presence, isRow: boolean, depth = 0): void {
    const { graph } = this;
    if (a === b || when === NEVER) return;
    if (depth > MAX_TYPE_DEPTH) throw new TypeTooLarge();
    if (isRow) {
      for (const shared of alignRows(graph, a, b, when, this.clashes))
        this.unify(shared.a, shared.b, shared.when, false, depth + 1);
      return;
    }
    for (const [x, first] of graph.roots(a, when)) {
      for (const [y, both] of graph.roots(b, first)) if (x !== y) this.unifyRoots(x, y, both, depth);
    }
  }

  private unifyRoots(x: Node, y: Node, when: Presence, depth: number): void {
    if (x.kind === 'variable' && (y.kind !== 'variable' || this.graph.isWithin(x, when))) this.bind(x, y, when, depth);
    else if (y.kind === 'variable') this.bind(y, x, when, depth);
    else if (x.kind !== y.kind) include(this.graph.logic, this.clashes, `${x.kind} ${y.kind}`, when);
    else if (x.parts.length > 0) this.unifyParts(x, y, when, depth);
  }

  private unifyParts(x: Node, y: Node, wanted: Presence, depth: number): void {
    const { graph } = this;
    const { logic } = graph;
    const partners = this.assumed.get(x) ?? new Map<Node, Presence>();
    const when = logic.without(wanted, partners.get(y) ?? NEVER);
    if (when === NEVER) return;
    include(logic, partners, y, when);
    this.assumed.set(x, partners);
    PARTS[x.kind as Constructor].forEach((sort, part) =>
      this.unify(x.parts[part], y.parts[part], when, sort !== 'type', depth + 1),
    );

    // Linking only spares work later, so it is done only where it leaves a node in one piece.
    if (this.clashes.size > 0) return;
    if (graph.isWithin(x, logic.and(when, y.own))) graph.link(x, y, x.own);
    else if (graph.isWithin(y, logic.and(when, x.own))) graph.link(y, x, y.own);
  }

  private bind(variable: Node, type: Node, wanted: Presence, depth: number): void {
    const { graph } = this;
    const occurs = admit(graph, variable, type, wanted);
    include(graph.logic, this.clashes, 'cycle', occurs);
    const when = graph.logic.without(wanted, occurs);
    const skeleton = when === NEVER ? undefined : this.skeletonFor(variable, type, when);
    if (!skeleton) return graph.link(variable, type, when);
    admit(graph, variable, skeleton, when);
    graph.link(variable, skeleton, when);
    this.unifyParts(type, skeleton, when, depth);
  }

  /**
   * A variable that n annotated pieces of code each take for a record would be n records, each split by the others.
   * So what belongs to some variants only is unified with a form that all share.
   */
  private skeletonFor(variable: Node, type: Node, when: Presence): Node | undefined {
    const { graph } = this;
    if (type.parts.length === 0 || !graph.isWithin(type, when)) return undefined;
    const kind = type.kind as Constructor;
    const known = variable.skeletons?.get(kind);
    if (known || graph.isWithin(variable, when)) return known;
    const skeleton = new Node(kind, 'type', variable.own, variable.ceiling);
    skeleton.parts = PARTS[kind].map((sort) => graph.variable(sort, variable.own, variable.ceiling));
    (variable.skeletons ??= new Map()).set(kind, skeleton);
    return skeleton;
  }
}
