import type { Constructor, RowSort, Scheme, Type } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { anyOf } from '../merge.js';
import { ALWAYS, include, NEVER, type Guarded, type Presence } from '../presence.js';
import {
  GENERIC,
  monomorphic,
  TOP_LEVEL,
  type Clash,
  type Closed,
  type FieldSpec,
  type Inspection,
  type TypeStore,
} from '../store.js';
import { copy } from './copy.js';
import { Graph, Node, type Alternatives, type VariationalLogic } from './graph.js';
import { lower } from './levels.js';
import { Unification } from './unify.js';

// The rules never look inside a type, so this store gives them its own nodes as types. A scheme lists no
// variables: their level tells. The Core that the rules build meanwhile is thrown away.
const asType = (node: Node): Type => node as unknown as Type;
const asNode = (type: Type): Node => type as unknown as Node;
const asScheme = (node: Node): Scheme => monomorphic(asType(node));

/** The level of what a scheme quantified before the last `close`, whose own variables are `GENERIC`. */
const INNER = GENERIC + 1;

/** The variational store: it holds the types of all variants of a line at once. */
export class VariationalStore implements TypeStore {
  level = TOP_LEVEL;
  when = ALWAYS;
  private readonly graph: Graph;
  private readonly bases = new Map<Constructor, Node>();

  constructor(private readonly logic: VariationalLogic) {
    this.graph = new Graph(logic);
  }

  fresh(): Type {
    return asType(this.graph.variable('type', this.when, this.level));
  }

  freshRow(sort: RowSort, lacking: readonly FieldSpec[] = []): Type {
    const variable = this.graph.variable(sort, this.when, this.level);
    for (const { label, when } of lacking) include(this.logic, (variable.lacks ??= new Map()), label, when);
    return asType(variable);
  }

  construct(kind: Constructor, parts: readonly Type[]): Type {
    if (parts.length === 0) {
      const base = this.bases.get(kind) ?? new Node(kind, 'type', ALWAYS, 0);
      this.bases.set(kind, base);
      return asType(base);
    }
    const node = new Node(kind, 'type', this.when, Math.max(...parts.map((part) => asNode(part).ceiling)));
    node.parts = parts.map(asNode);
    return asType(node);
  }

  row(sort: RowSort, specs: readonly FieldSpec[], tail: Type | undefined): Type {
    const fields = new Map<Label, Guarded<Node>>();
    for (const { label, type, when } of specs)
      this.graph.addField(fields, label, this.logic.and(when, this.when), asNode(type));
    return asType(this.graph.row(sort, this.when, fields, tail ? asNode(tail) : this.graph.closed));
  }

  choice(alternatives: readonly Guarded<Type>[]): Type {
    const nodes: Alternatives = new Map();
    for (const { when, value } of alternatives) include(this.logic, nodes, asNode(value), when);
    return asType(this.graph.choice(nodes));
  }

  unify(actual: Type, expected: Type): Clash[] | undefined {
    const [a, b] = [asNode(actual), asNode(expected)];
    const [root] = this.graph.roots(a, this.when).keys();
    const unification = new Unification(this.graph);
    if (root) unification.unify(a, b, this.when, root.sort !== 'type' || root.kind === 'closed');
    const { clashes } = unification;
    return clashes.size > 0 ? Array.from(clashes.values(), (when) => ({ when })) : undefined;
  }

  knownParts(type: Type, kind: Constructor): readonly Type[] | undefined {
    const roots = this.graph.roots(asNode(type), this.when);
    const [root] = roots.keys();
    return roots.size === 1 && root.kind === kind ? root.parts.map(asType) : undefined;
  }

  knownField(row: Type, label: Label): Type | undefined {
    const field = asNode(row).fields?.get(label);
    return field && this.logic.without(this.when, field.when) === NEVER ? asType(field.value) : undefined;
  }

  inspect(type: Type): Inspection {
    const { fields, tails } = this.graph.flatten(asNode(type), this.when);
    const variables = [...tails]
      .filter(([node]) => node.kind === 'variable')
      .map(([node, when]) => ({
        variable: asType(node),
        when,
        local: this.fromLevel(node, this.level + 1),
        lacks: node.lacks ?? new Map(),
      }));
    return { variables, labelled: anyOf(this.logic, [...fields.values()]) };
  }

  variablesIn(type: Type): Guarded<Type>[] {
    const { logic, level } = this;
    const found: Alternatives = new Map();
    const note = (node: Node, when: Presence): void =>
      include(logic, found, node, logic.and(when, this.fromLevel(node, level)));
    this.graph.forEachVariable(asNode(type), this.when, ({ ceiling }) => ceiling >= level, note);
    return Array.from(found, ([node, when]) => ({ when, value: asType(node) }));
  }

  /** The variants in which a variable has at least this level. */
  private fromLevel({ levels }: Node, least: number): Presence {
    return [...(levels ?? [])].reduce((all, [level, when]) => (level < least ? all : this.logic.or(all, when)), NEVER);
  }

  close(schemes: readonly Scheme[], generalised: Presence): Closed {
    const { graph, when, level: shares } = this;
    const roots = schemes.map(({ type }) => asNode(type));
    for (const root of roots) lower(graph, root, shares, this.logic.without(when, generalised));
    const level = (original: number): number => (original < GENERIC ? GENERIC : INNER);
    return { variables: [], schemes: copy(graph, roots, { when, shares, level, ceiling: INNER }).map(asScheme) };
  }

  open({ schemes }: Closed): { typeArguments: Type[]; schemes: Scheme[] } {
    const level = (original: number): number => (original === INNER ? INNER : this.level);
    return { typeArguments: [], schemes: this.copyGeneric(schemes, this.when, level, INNER) };
  }

  instantiate(scheme: Scheme): { typeArguments: Type[]; type: Type } {
    const [{ type }] = this.copyGeneric([scheme], this.when, () => this.level, this.level);
    return { typeArguments: [], type };
  }

  chooseScheme(alternatives: readonly Guarded<Scheme>[]): Scheme {
    const narrow = (type: Type, when: Presence): Type => {
      const policy = { when, shares: GENERIC - 1, thorough: true, level: () => INNER, ceiling: INNER };
      return asType(copy(this.graph, [asNode(type)], policy)[0]);
    };
    const narrowed = alternatives.map(({ when, value }) => ({ when, value: narrow(value.type, when) }));
    return monomorphic(narrow(this.choice(narrowed), anyOf(this.logic, alternatives)));
  }

  private copyGeneric(
    schemes: readonly Scheme[],
    when: Presence,
    level: (original: number) => number,
    ceiling: number,
  ): Scheme[] {
    const roots = schemes.map(({ type }) => asNode(type));
    return copy(this.graph, roots, { when, shares: GENERIC - 1, level, ceiling }).map(asScheme);
  }
}
