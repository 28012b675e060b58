// Unification under a presence condition: it binds variables only in those variants, and says in which it fails.
// What it learns is added to the conditions on shared nodes, and does not split the code's own condition.
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { MAX_TYPE_DEPTH, TypeTooLarge } from '../store.js';
import { compactLinks } from './compact.js';
import { Context, linksWithin } from './context.js';
import { areBothOpen, isWideMeeting, Pairs, type Guesses } from './guesses.js';
import { lowerTo, occurs } from './levels.js';
import { areSame } from './likeness.js';
import { follow, isChoice, isLesser, isUnbound, now, replace, type Alternatives, type Node } from './node.js';
import { Alignment, type Unifier } from './rows.js';
import { kinOf, skeletonOf, viaAlias } from './skeleton.js';

/** The variants in which unification fails, by cause: a label, or a pair of constructors. */
export type Clashes = Map<string, Presence>;

const STEPS_A_PAIR = 10;

export class Unification implements Unifier {
  readonly clashes: Clashes = new Map();
  private assumed: Map<Node, Alternatives> | undefined;
  /** The types that are being unified with a skeleton. */
  private readonly arriving: Node[] = [];
  private readonly start = now();

  constructor(
    readonly context: Context,
    private readonly guesses: Guesses | undefined,
    private depth = 0,
    /** Within a guess: the types that are being made equal wherever both are valid. */
    private readonly guessed?: Pairs,
  ) {}

  clash(cause: string, within: Presence): void {
    include(this.context.logic, this.clashes, cause, this.context.absolute(within));
  }

  unify(first: Node, second: Node, within: Presence): void {
    const { context } = this;
    if (within === NEVER || follow(first) === follow(second)) return;
    context.logic.spend(STEPS_A_PAIR);
    if (++this.depth > MAX_TYPE_DEPTH) throw new TypeTooLarge();
    if (first.sort !== 'type') {
      for (const shared of new Alignment(this, within).align(first, second))
        this.unify(shared.a, shared.b, shared.within);
    } else {
      const a = this.settled(first, within);
      const b = this.settled(second, within);
      if (a.forward) this.unify(a, b, within);
      else if (a !== b) this.unifyTypes(a, b, within);
    }
    this.depth--;
  }

  /** Makes a guess, if one is worth making. */
  unifyEverywhere(a: Node, b: Node, within: Presence): boolean {
    const { guesses, context } = this;
    const { logic } = context;
    if (!guesses) return false;
    const isOpen = !this.guessed && areBothOpen(a, b);
    if (!isOpen && !(guesses.wide && isWideMeeting(a, b, guesses.wide))) return false;
    if (context.isLocal(a, within) || context.isLocal(b, within)) return false;
    const wider = new Context(logic, logic.and(a.scope, b.scope));
    const both = logic.and(a.domain, b.domain);
    if (logic.implies(wider.absolute(both), context.absolute(within))) return false;
    const guessed = this.guessed ?? new Pairs();
    if (guessed.has(a, b)) return true;
    const rows = a.sort !== 'type' ? [a, b] : a.kind === b.kind && [a.parts[0], b.parts[0]];
    if (!isOpen && rows && !new Alignment(new Unification(wider, undefined), both).fits(rows[0], rows[1])) return false;
    guesses.made = true;
    guesses.madeWide ||= !isOpen;
    guessed.add(a, b);
    const unification = new Unification(wider, guesses, this.depth, guessed);
    unification.unify(a, b, both);
    for (const [cause, when] of unification.clashes) this.clash(cause, context.narrow(within, when));
    guesses.failed ||= unification.clashes.size > 0;
    return true;
  }

  areSame(a: Node, b: Node, within: Presence): boolean {
    const covers = (x: Node, y: Node): boolean => {
      const when = this.assumed?.get(x)?.get(y);
      return when === within || when === ALWAYS || this.guessed?.has(x, y) === true;
    };
    return areSame(a, b, (x, y) => covers(x, y) || covers(y, x));
  }

  private settled(type: Node, within: Presence): Node {
    const node = this.context.resolve(type, within);
    if (!node.links) return node;
    compactLinks(this.context.logic, node);
    return this.context.resolve(node, within);
  }

  private unifyTypes(a: Node, b: Node, within: Presence): void {
    const { context } = this;
    if (isUnbound(a) && context.isLocal(a, within)) this.bind(a, b, within);
    else if (isUnbound(b) && context.isLocal(b, within)) this.bind(b, a, within);
    else if (this.unifyEverywhere(a, b, within)) return;
    else if (a.kind === 'variable' && b.kind === 'variable') {
      if (isChoice(a) || (!isChoice(b) && isLesser(a, b))) this.unifyEach(a, b, within);
      else this.unifyEach(b, a, within);
    } else if (a.kind === 'variable') this.unifyWithForm(a, b, within);
    else if (b.kind === 'variable') this.unifyWithForm(b, a, within);
    else if (a.kind !== b.kind) this.clash([a.kind, b.kind].sort().join(' '), within);
    else this.unifyParts(a, b, within);
  }

  /** Binds a variable where it is free, and unifies what it is elsewhere. */
  private unifyEach(variable: Node, other: Node, within: Presence): void {
    const links = linksWithin(this.context, variable, within);
    if (this.isFreeWithin(variable, within)) this.bind(variable, other, within);
    for (const { value, when } of links) this.unify(value, other, when);
  }

  private isFreeWithin({ free }: Node, within: Presence): boolean {
    return free === ALWAYS || this.context.logic.overlap(this.context.absolute(within), free);
  }

  private unifyWithForm(variable: Node, arrival: Node, within: Presence): void {
    const { context } = this;
    const { logic } = context;
    const kin = arrival.parts.length > 0 ? kinOf(logic, variable, arrival.kind) : [];
    if (kin.length === 0) return this.unifyEach(variable, arrival, within);
    const type = kin.includes(arrival) ? arrival : viaAlias(logic, arrival, () => context.absolute(within));
    const isFree = this.isFreeWithin(variable, within);
    const forms = kin.length + (isFree && !kin.includes(type) ? 1 : 0);
    // Each skeleton is charged to a type from before this unification, so a cycle is not unrolled for ever.
    if (forms < 2 || type.age >= this.start || this.arriving.includes(type))
      return this.unifyEach(variable, type, within);

    const skeleton = skeletonOf(logic, variable, kin);
    const others = variable.forward ? [] : linksWithin(context, variable, within);
    if (isFree && !variable.forward) {
      // Its parts are free in the variants that are new to it, but for what was guessed.
      skeleton.domain = logic.and(
        variable.domain,
        logic.or(this.whenIs(variable, skeleton), this.freePart(variable, within)),
      );
      this.bind(variable, skeleton, within);
    }
    const there = context.narrow(within, this.whenIs(variable, skeleton));
    if (type !== skeleton && there !== NEVER) {
      if (type.alias?.value !== skeleton) type.alias = { when: context.absolute(there), value: skeleton };
      this.arriving.push(type);
      this.unifyParts(type, skeleton, there);
      this.arriving.pop();
    }
    for (const { value, when } of others) if (value !== skeleton) this.unify(value, type, when);
  }

  private whenIs(variable: Node, target: Node): Presence {
    return variable.forward ? ALWAYS : (variable.links?.get(target) ?? NEVER);
  }

  private freePart(variable: Node, within: Presence): Presence {
    return this.context.logic.and(variable.free, this.context.conditionOn(variable, within));
  }

  private unifyParts(x: Node, y: Node, wanted: Presence): void {
    const { context } = this;
    if (x.parts.length === 0) return;
    const partners = (this.assumed ??= new Map()).get(x) ?? new Map<Node, Presence>();
    const within = context.except(wanted, partners.get(y) ?? NEVER);
    if (within === NEVER) return;
    include(context.logic, partners, y, within);
    this.assumed.set(x, partners);
    const others = y.parts;
    x.parts.forEach((part, index) => this.unify(part, others[index], within));

    // Forwarding only spares work later, so it is done only where it leaves a node in one piece.
    const [a, b] = [follow(x), follow(y)];
    if (this.clashes.size > 0 || a === b) return;
    if (a.ceiling > 0 && context.isLocal(a, within)) replace(a, b);
    else if (b.ceiling > 0 && context.isLocal(b, within)) replace(b, a);
  }

  /** Binds a variable wherever it is free within these variants. */
  private bind(variable: Node, type: Node, wanted: Presence): void {
    const { context } = this;
    let within = wanted;
    const cycle = occurs(context, variable, type, within);
    if (cycle !== NEVER) {
      const same = context.ends(type, within).get(variable) ?? NEVER;
      this.clash('cycle', context.except(cycle, same));
      within = context.except(within, cycle);
      if (within === NEVER || !this.isFreeWithin(variable, within)) return;
    }
    lowerTo(context, variable, type, within);
    context.link(variable, type, within);
  }
}
