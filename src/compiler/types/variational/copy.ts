// The one copy behind generalising, instantiating and joining schemes. It keeps conditions as they are.
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { MAX_TYPE_DEPTH, MAX_TYPE_NODES, TypeTooLarge } from '../store.js';
import { linksWithin, relink, type Context } from './context.js';
import { absorbTail } from './flat-rows.js';
import { noDeeperThan } from './levels.js';
import { follow, isOpen, Node, type Alternatives, type Fields } from './node.js';

export interface CopyPolicy {
  /** Variables of this level or a shallower one are shared with the original. */
  readonly shares: number;
  /** If given, the types around shared variables are copied too, so that they can be compacted with others. These are not. */
  readonly allBut?: ReadonlySet<Node>;
  /** The level that a copied variable gets. It never exceeds `ceiling`. */
  readonly level: (original: number) => number;
  readonly ceiling: number;
}

const STEPS_A_NODE = 20;
const MAX_ROUNDS = 8;

function deepestIn(node: Node): number {
  let deepest = isOpen(node) ? node.level : 0;
  for (const { ceiling } of node.parts) deepest = Math.max(deepest, ceiling);
  if (node.links) for (const { ceiling } of node.links.keys()) deepest = Math.max(deepest, ceiling);
  if (node.fields) for (const { value } of node.fields.values()) deepest = Math.max(deepest, value.ceiling);
  return deepest;
}

class Copy {
  /** The `domain` of each copy says where its original was reached. */
  private readonly copies = new Map<Node, Node>();
  private readonly pending: { readonly original: Node; readonly depth: number }[] = [];
  /** Whether a node was reached twice. If not, each copy is younger than the one that holds it. */
  private isTangled = false;

  constructor(
    private readonly context: Context,
    private readonly policy: CopyPolicy,
  ) {}

  run(roots: readonly Node[]): Node[] {
    const copied = roots.map((root) => this.copyOf(root, ALWAYS, 0));
    for (const { original, depth } of this.pending) this.fill(original, depth + 1);
    const copies = [...this.copies.values()].reverse();
    this.settleCeilings(copies);
    for (const copy of copies) if (copy.links) relink(copy, copy.links);
    return copied;
  }

  /** What holds no copied variable need not be copied again. Ceilings rise from nothing, so that this holds on a cycle too. */
  private settleCeilings(copies: readonly Node[]): void {
    const { ceiling: highest } = this.policy;
    for (const copy of copies) copy.ceiling = 0;
    for (let round = 0, hasRisen = true; hasRisen; round++) {
      hasRisen = false;
      for (const copy of copies) {
        const ceiling = round < MAX_ROUNDS ? Math.min(highest, deepestIn(copy)) : highest;
        hasRisen ||= ceiling > copy.ceiling;
        copy.ceiling = ceiling;
      }
      hasRisen &&= this.isTangled;
    }
  }

  private isShared(node: Node): boolean {
    const { shares, allBut } = this.policy;
    if (node.ceiling > shares) return false;
    return !allBut || isOpen(node) || (node.parts.length === 0 && !node.links) || allBut.has(node);
  }

  private copyOf(start: Node, within: Presence, depth: number): Node {
    const { context, policy } = this;
    if (!policy.allBut && start.ceiling <= policy.shares) return start;
    if (policy.allBut && this.isShared(follow(start)) && policy.allBut.has(follow(start))) return follow(start);
    const original = context.resolve(start, within);
    if (this.isShared(original)) return original;
    if (depth > MAX_TYPE_DEPTH || this.copies.size > MAX_TYPE_NODES) throw new TypeTooLarge();
    let copy = this.copies.get(original);
    if (copy) {
      this.isTangled = true;
      // Joining the conditions of all the ways to a node would cost more than it saves.
      const whole = copy.domain === within || copy.domain === ALWAYS ? copy.domain : context.extentOf(original);
      if (copy.domain === whole) return copy;
      copy.domain = whole;
    } else {
      copy = new Node(original.kind, original.sort, { scope: context.when, domain: within }, policy.ceiling);
      this.copies.set(original, copy);
    }
    this.pending.push({ original, depth });
    return copy;
  }

  private fill(original: Node, depth: number): void {
    const { context } = this;
    const copy = this.copies.get(original)!;
    const { domain } = copy;
    if (original.fields) absorbTail(context.logic, original);
    context.logic.spend(STEPS_A_NODE + 2 * (original.fields?.size ?? 0));
    if (original.kind === 'variable') return this.fillVariable(original, copy, depth);
    copy.parts = original.parts.map((part) => this.copyOf(part, domain, depth));
    if (!original.fields) return;
    const fields: Fields = (copy.fields = new Map());
    for (const [label, field] of original.fields) {
      if (this.isShared(follow(field.value))) {
        fields.set(label, field.value.forward ? { when: field.when, value: follow(field.value) } : field);
        continue;
      }
      const within = context.narrow(domain, field.when);
      if (within !== NEVER) fields.set(label, { when: field.when, value: this.copyOf(field.value, within, depth) });
    }
  }

  private fillVariable(original: Node, copy: Node, depth: number): void {
    const { context, policy } = this;
    const { logic } = context;
    const { domain } = copy;
    const links: Alternatives = new Map();
    for (const { value, when } of linksWithin(context, original, domain))
      include(logic, links, this.copyOf(value, when, depth), original.links?.get(value) ?? when);
    const shared = noDeeperThan(context, original, policy.shares);
    if (context.narrow(domain, shared) !== NEVER) include(logic, links, original, shared);
    const free = logic.without(original.free, shared);
    copy.links = links.size > 0 ? links : undefined;
    copy.free = !copy.links ? ALWAYS : context.narrow(domain, free) === NEVER ? NEVER : free;
    copy.level = policy.level(original.level);
    copy.lacks = original.lacks && new Map(original.lacks);
  }
}

export function copy(context: Context, roots: readonly Node[], policy: CopyPolicy): Node[] {
  const isShared = ({ ceiling }: Node): boolean => ceiling <= policy.shares;
  return !policy.allBut && roots.every(isShared) ? [...roots] : new Copy(context, policy).run(roots);
}
