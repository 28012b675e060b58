// Types for all variants at once. Read in any one variant, the graph is that variant's ordinary type graph, and every
// operation keeps this so.
//
// A node can be reached only in the variants of both its `scope` and its `domain`. Every other condition on it is
// relative: it says nothing outside those. So a type is copied, or bound to a variable, with its conditions as they are.
import type { Constructor, RowSort } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { ALWAYS, NEVER, type Guarded, type Logic, type Presence } from '../presence.js';

export interface VariationalLogic extends Logic {
  overlap(a: Presence, b: Presence): boolean;
  implies(a: Presence, b: Presence): boolean;
  /** Counts work on types against the budget. */
  spend(steps: number): void;
}

export type Sort = 'type' | RowSort;

/** Nodes for variants that exclude each other. */
export type Alternatives = Map<Node, Presence>;

export type Fields = Map<Label, Guarded<Node>>;

/** Where a node is valid: the variants of the code that made it, and within those. */
export interface Extent {
  readonly scope: Presence;
  readonly domain: Presence;
}

const NO_PARTS: readonly Node[] = [];

let made = 0;

/** Above the `age` of every node so far. */
export const now = (): number => made;

export class Node implements Extent {
  readonly age = made++;
  readonly scope: Presence;
  domain: Presence;
  /** Another node that stands for this one in all variants. If it is set, nothing else counts. */
  forward: Node | undefined;
  /** The last scan that met it. */
  mark = 0;

  /** Of a constructed type; of a row, its tail. */
  parts = NO_PARTS;
  /** Of a constructed type: a skeleton that is equal to it in some variants. This condition is not relative. */
  alias: Guarded<Node> | undefined;
  /** Of a row. */
  fields: Fields | undefined;

  /** Of a variable: where it is unbound, and what it is elsewhere. One that is nowhere free is a choice. */
  free = ALWAYS;
  links: Alternatives | undefined;
  /** Of a variable, where it is free: its level is the least of `level` and those of `lowered` that hold. */
  level: number;
  lowered: Map<number, Presence> | undefined;
  lacks: Map<Label, Presence> | undefined;
  /** Of a variable: for each constructor, the one node that it is bound to wherever it has that form. */
  skeletons: Map<Node['kind'], Node> | undefined;
  /** Of a row variable: the one type that a label gets in whichever variants it is added. */
  spares: Map<Label, Node> | undefined;

  constructor(
    readonly kind: Constructor | 'variable' | 'row' | 'closed',
    readonly sort: Sort,
    { scope, domain }: Extent,
    /** In no variant does it hold a variable of a deeper level. */
    public ceiling: number,
  ) {
    this.scope = scope;
    this.domain = domain;
    this.level = ceiling;
  }
}

export function follow(node: Node): Node {
  let end = node;
  while (end.forward) end = end.forward;
  for (let at = node, next = at.forward; next && next !== end; at = next, next = at.forward) at.forward = end;
  return end;
}

/** Lets an equal type stand for one. Expressions still hold the old node, so it lets go of its own parts. */
export function replace(type: Node, equal: Node): void {
  type.forward = equal;
  type.parts = equal.parts;
}

export const isChoice = (node: Node): boolean => node.free === NEVER;
export const isOpen = (node: Node): boolean => node.kind === 'variable' && node.free !== NEVER;
export const isUnbound = (node: Node): boolean => node.kind === 'variable' && !node.links;

export function newRow(extent: Extent, fields: Fields, tail: Node): Node {
  const row = new Node('row', tail.sort, extent, tail.ceiling);
  for (const { value } of fields.values()) row.ceiling = Math.max(row.ceiling, value.ceiling);
  row.fields = fields;
  row.parts = [tail];
  return row;
}

export function newChoice(extent: Extent, alternatives: Alternatives): Node {
  const [first] = alternatives.keys();
  if (alternatives.size === 1) return first;
  const choice = new Node('variable', first.sort, extent, 0);
  for (const { ceiling } of alternatives.keys()) choice.ceiling = Math.max(choice.ceiling, ceiling);
  choice.free = NEVER;
  choice.links = alternatives;
  return choice;
}

/** A new variable with the extent and the levels of `variable`. */
export function variableLike(variable: Node, sort: Sort): Node {
  const node = new Node('variable', sort, variable, variable.ceiling);
  node.level = variable.level;
  node.lowered = variable.lowered && new Map(variable.lowered);
  return node;
}

/** Puts fields in front of a row variable, and gives the variable that takes its place behind them. */
export function prepend(variable: Node, fields: Fields): Node {
  const rest = variableLike(variable, variable.sort);
  rest.free = variable.free;
  rest.links = variable.links;
  rest.lacks = variable.lacks;
  rest.spares = variable.spares;
  variable.forward = newRow(variable, fields, rest);
  return rest;
}

/** Of two variables that other variants see too, the one to bind. Many then lead to one, and none to many. */
export function isLesser(variable: Node, other: Node): boolean {
  const lead = (variable.links?.size ?? 0) - (other.links?.size ?? 0);
  return lead === 0 ? variable.age > other.age : lead < 0;
}
