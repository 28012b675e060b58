// A guess makes two types equal in more variants than the code asks for. More equations only make errors more likely,
// so a line that passes with them is well typed.
import { ALWAYS, type Guarded, type Presence } from '../presence.js';
import { GENERIC } from '../store.js';
import { follow, isOpen, isUnbound, type Node, type VariationalLogic } from './node.js';

/** Leave to guess, and what came of it. */
export interface Guesses {
  /** If not 0, there are also guesses about rows with at least so many optional fields. */
  readonly wide?: number;
  made: boolean;
  /** Whether wide rows were treated differently. */
  madeWide: boolean;
  /** Such an equation had no solution. Errors may then have been lost. */
  failed: boolean;
}

export const WIDE_ROW = 12;
export const NO_OUTCOME: Readonly<Guesses> = { made: false, madeWide: false, failed: false };

export function addOutcome(guesses: Guesses, { made, madeWide, failed }: Guesses): void {
  guesses.made ||= made;
  guesses.madeWide ||= madeWide;
  guesses.failed ||= failed;
}

function isWide(row: Node, wide: number): boolean {
  let optional = 0;
  for (let at = follow(row); at.fields; at = follow(at.parts[0]))
    for (const { when } of at.fields.values()) if (when !== ALWAYS && ++optional >= wide) return true;
  return false;
}

const endOf = (node: Node): Node => (node.fields ? follow(node.parts[0]) : node);

/** Which of n shared variables are equal, if pairs of them meet under conditions, takes a condition for each path. */
export const areBothOpen = (a: Node, b: Node): boolean => isOpen(endOf(a)) && isOpen(endOf(b));

/** A type with n optional fields that meets another in n pieces of code takes n * n conditions. */
export function isWideMeeting(a: Node, b: Node, wide: number): boolean {
  if (a.sort !== 'type') return isWide(a, wide) || isWide(b, wide);
  const isWideForm = ({ parts }: Node): boolean => parts.length === 1 && isWide(parts[0], wide);
  // Other forms are left to their rows, which may be valid in more variants. Sums close cycles.
  if (a.kind === b.kind) return a.kind === 'sum' && (isWideForm(a) || isWideForm(b));
  const [variable, form] = a.kind === 'variable' ? [a, b] : [b, a];
  if (!isOpen(variable) || !isWideForm(form)) return false;
  return [...(variable.links?.keys() ?? [])].every((target) => [form.kind, 'variable'].includes(follow(target).kind));
}

/**
 * A binding that fails gets a scheme that fits every use. The layers above it would then build a second type beside
 * the first, and each would double the work. So it is guessed to have the type of the binding that it hides.
 */
export function belowFailedLayer(
  logic: VariationalLogic,
  layers: readonly Guarded<Node>[],
  failing: Presence,
): Node | undefined {
  if (layers.length !== 2) return undefined;
  const [{ when }] = layers;
  const [top, below] = layers.map(({ value }) => follow(value));
  if (!isUnbound(top) || top.level < GENERIC) return undefined;
  return [failing, below.scope, below.domain].every((each) => logic.implies(when, each)) ? below : undefined;
}

/** Pairs of types. One counts only until a domain in it grows, as that of a skeleton may. */
export class Pairs {
  private readonly partners = new Map<Node, Map<Node, readonly [Presence, Presence]>>();

  add(a: Node, b: Node): void {
    this.partners.set(a, (this.partners.get(a) ?? new Map()).set(b, [a.domain, b.domain]));
  }

  /** In either order. */
  has(a: Node, b: Node): boolean {
    return this.hasInOrder(a, b) || this.hasInOrder(b, a);
  }

  private hasInOrder(a: Node, b: Node): boolean {
    const domains = this.partners.get(a)?.get(b);
    return domains?.[0] === a.domain && domains[1] === b.domain;
  }
}

/** Whether an instance of the scheme gets a wide row of its own. */
function copiesWideRow(root: Node, wide: number): boolean {
  const nodes = new Set([root]);
  const add = (node: Node): unknown => follow(node).ceiling >= GENERIC && nodes.add(follow(node));
  for (const node of nodes) {
    if (isWide(node, wide)) return true;
    node.parts.forEach(add);
    for (const { value } of node.fields?.values() ?? []) add(value);
    for (const target of node.links?.keys() ?? []) add(target);
  }
  return false;
}

/** Finds the wide schemes that are used again. A layer uses the one below once, and gains nothing by a guess. */
export class WideSchemes {
  private readonly used = new WeakMap<Node, boolean | undefined>();

  constructor(private readonly wide: number) {}

  /** Notes a use. */
  isUsedAgain(root: Node): boolean {
    const { used } = this;
    if (root.ceiling < GENERIC) return false;
    used.set(root, used.has(root) ? (used.get(root) ?? copiesWideRow(root, this.wide)) : undefined);
    return used.get(root) === true;
  }
}
