import type { Constructor, RowSort, Scheme, Type } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { anyOf } from '../merge.js';
import { ALWAYS, include, NEVER, type Guarded, type Presence } from '../presence.js';
import { GENERIC, monomorphic, TOP_LEVEL } from '../store.js';
import type { Clash, Closed, FieldSpec, Inspection, TypeStore } from '../store.js';
import { Context } from './context.js';
import { copy } from './copy.js';
import { addField, compactNew } from './flat-rows.js';
import { belowFailedLayer, WideSchemes, type Guesses } from './guesses.js';
import { forEachVariable, lower, noDeeperThan } from './levels.js';
import { commonParts } from './likeness.js';
import { follow, newChoice, newRow, Node, now } from './node.js';
import type { Alternatives, Extent, Fields, Sort, VariationalLogic } from './node.js';
import { Alignment } from './rows.js';
import { Unification } from './unify.js';

// The rules never look inside a type, so this store gives them its own nodes as types. A scheme lists no
// variables: their level tells. The Core that the rules build meanwhile is thrown away.
const asType = (node: Node): Type => node as unknown as Type;
const asNode = (type: Type): Node => type as unknown as Node;
const asScheme = (node: Node): Scheme => monomorphic(asType(node));

/** The level of what a scheme quantified before the last `close`, whose own variables are `GENERIC`. */
const INNER = GENERIC + 1;

/**
 * The types without parts, and the ends of closed rows. Unification tells them by identity, and a remembered type
 * meets those of later stores, so all stores have the same.
 */
const constants = new Map<string, Node>();

/** The variational store: it holds the types of all variants of a line at once. */
export class VariationalStore implements TypeStore {
  level = TOP_LEVEL;
  when = ALWAYS;
  /** The variants in which an error has been found. */
  failing = NEVER;
  private readonly wideSchemes: WideSchemes | undefined;

  /** Without `guesses`, the types of each variant are its principal ones. */
  constructor(
    private readonly logic: VariationalLogic,
    private readonly guesses?: Guesses,
  ) {
    this.wideSchemes = guesses?.wide ? new WideSchemes(guesses.wide) : undefined;
  }

  fresh(): Type {
    return asType(new Node('variable', 'type', this.extent, this.level));
  }

  freshRow(sort: RowSort, lacking: readonly FieldSpec[] = []): Type {
    const variable = new Node('variable', sort, this.extent, this.level);
    for (const { label, when } of lacking) include(this.logic, (variable.lacks ??= new Map()), label, when);
    return asType(variable);
  }

  construct(kind: Constructor, parts: readonly Type[]): Type {
    if (parts.length === 0) return asType(this.constant(kind, 'type'));
    const node = new Node(kind, 'type', this.extent, Math.max(...parts.map((part) => asNode(part).ceiling)));
    node.parts = parts.map(asNode);
    return asType(node);
  }

  row(sort: RowSort, specs: readonly FieldSpec[], tail: Type | undefined): Type {
    const { extent } = this;
    const fields: Fields = new Map();
    for (const { label, type, when } of specs)
      if (when !== NEVER) addField(this.logic, extent, fields, label, { when, value: asNode(type) });
    const end = tail ? asNode(tail) : this.constant('closed', sort);
    return asType(fields.size > 0 ? newRow(extent, fields, end) : end);
  }

  choice(alternatives: readonly Guarded<Type>[]): Type {
    const nodes: Alternatives = new Map();
    for (const { when, value } of alternatives) include(this.logic, nodes, asNode(value), when);
    return nodes.size > 0 ? asType(newChoice(this.extent, nodes)) : alternatives[0].value;
  }

  unify(actual: Type, expected: Type): Clash[] | undefined {
    if (this.when === NEVER) return undefined;
    const unification = new Unification(this.context, this.guesses);
    unification.unify(asNode(actual), asNode(expected), ALWAYS);
    const { clashes } = unification;
    return clashes.size > 0 ? Array.from(clashes.values(), (when) => ({ when })) : undefined;
  }

  knownParts(type: Type, kind: Constructor): readonly Type[] | undefined {
    const node = this.context.resolve(asNode(type), ALWAYS);
    return node.kind === kind ? node.parts.map(asType) : undefined;
  }

  knownField(row: Type, label: Label): Type | undefined {
    const type = new Alignment(new Unification(this.context, undefined), ALWAYS).supply(asNode(row), label);
    return type && asType(type);
  }

  inspect(type: Type): Inspection {
    const { context, logic } = this;
    let labelled = NEVER;
    const ends = context.ends(asNode(type), ALWAYS, ({ fields }, path) => {
      labelled = logic.or(labelled, logic.and(path, anyOf(logic, [...(fields?.values() ?? [])])));
    });
    const variables = [...ends]
      .filter(([node]) => node.kind === 'variable')
      .map(([node, within]) => ({
        variable: asType(node),
        when: context.absolute(within),
        local: logic.without(ALWAYS, noDeeperThan(context, node, this.level)),
        lacks: new Map(node.lacks),
      }));
    return { variables, labelled: context.absolute(labelled) };
  }

  variablesIn(type: Type): Guarded<Type>[] {
    const { context, logic, level } = this;
    const found: Alternatives = new Map();
    const note = (node: Node, within: Presence): void => {
      const deep = logic.without(node.free, noDeeperThan(context, node, level - 1));
      include(logic, found, node, context.absolute(context.narrow(within, deep)));
    };
    forEachVariable(context, asNode(type), ALWAYS, ({ ceiling }) => ceiling >= level, note);
    return Array.from(found, ([node, when]) => ({ when, value: asType(node) }));
  }

  close(schemes: readonly Scheme[], generalised: Presence): Closed {
    const { context, level: shares } = this;
    const roots = schemes.map(({ type }) => asNode(type));
    for (const root of roots) lower(context, root, shares, context.except(ALWAYS, generalised));
    const level = (original: number): number => (original < GENERIC ? GENERIC : INNER);
    const start = now();
    const copies = copy(context, roots, { shares, level, ceiling: INNER });
    compactNew(this.logic, copies, start);
    return { variables: [], schemes: copies.map(asScheme) };
  }

  open({ schemes }: Closed): { typeArguments: Type[]; schemes: Scheme[] } {
    const level = (original: number): number => (original === INNER ? INNER : this.level);
    return { typeArguments: [], schemes: this.copyGeneric(schemes, level, INNER) };
  }

  instantiate(scheme: Scheme): { typeArguments: Type[]; type: Type } {
    const [{ type }] = this.copyGeneric([scheme], () => this.level, this.level, this.contextFor(scheme));
    return { typeArguments: [], type };
  }

  chooseScheme(alternatives: readonly Guarded<Scheme>[]): Scheme {
    const { logic, guesses } = this;
    const roots = alternatives
      .filter(({ when }) => when !== NEVER)
      .map(({ when, value }) => ({ when, value: asNode(value.type) }));
    const below = guesses && belowFailedLayer(logic, roots, this.failing);
    if (below) {
      guesses.made = true;
      return asScheme(below);
    }
    const allBut = commonParts(logic, roots);
    const start = now();
    const policy = { shares: GENERIC - 1, allBut, level: () => INNER, ceiling: INNER };
    const copies: Alternatives = new Map();
    for (const { when, value } of roots)
      include(logic, copies, copy(new Context(logic, when), [value], policy)[0], when);
    if (copies.size === 0) return alternatives[0].value;
    const choice = newChoice({ scope: anyOf(logic, alternatives), domain: ALWAYS }, copies);
    compactNew(logic, [choice], start);
    return asScheme(choice);
  }

  private get context(): Context {
    return new Context(this.logic, this.when);
  }

  /** A guess reaches only as far as both types are valid, so a wide instance is made for all the scheme's variants. */
  private contextFor({ type }: Scheme): Context {
    const { logic, guesses, when } = this;
    const root = follow(asNode(type));
    if (!guesses || root.scope === when || !this.wideSchemes?.isUsedAgain(root)) return this.context;
    guesses.madeWide = true;
    return new Context(logic, logic.or(when, logic.and(root.scope, root.domain)));
  }

  private get extent(): Extent {
    return { scope: this.when, domain: ALWAYS };
  }

  private constant(kind: Node['kind'], sort: Sort): Node {
    const name = kind === 'closed' ? sort : kind;
    const node = constants.get(name) ?? new Node(kind, sort, { scope: ALWAYS, domain: ALWAYS }, 0);
    constants.set(name, node);
    return node;
  }

  private copyGeneric(
    schemes: readonly Scheme[],
    level: (original: number) => number,
    ceiling: number,
    context = this.context,
  ): Scheme[] {
    const roots = schemes.map(({ type }) => asNode(type));
    return copy(context, roots, { shares: GENERIC - 1, level, ceiling }).map(asScheme);
  }
}
