// Reads and binds variables for the variants of `when`. Conditions here are relative to that, so it is seldom conjoined
// with one: n pieces of code that each look at n optional fields would make n * n conditions.
import { ALWAYS, include, NEVER, type Guarded, type Presence } from '../presence.js';
import { follow, isChoice, type Alternatives, type Extent, type Node, type VariationalLogic } from './node.js';

const isIndirect = (node: Node): boolean => node.forward !== undefined || isChoice(node);

export class Context {
  constructor(
    readonly logic: VariationalLogic,
    readonly when: Presence,
  ) {}

  absolute(within: Presence): Presence {
    return this.logic.and(this.when, within);
  }

  /** Both conditions. It is `within` itself if the other adds nothing here, and `NEVER` if no variant here has both. */
  narrow(within: Presence, condition: Presence): Presence {
    if (condition === ALWAYS || condition === within) return within;
    if (condition === NEVER || within === NEVER) return NEVER;
    const { logic } = this;
    const variants = this.absolute(within);
    if (!logic.overlap(variants, condition)) return NEVER;
    return logic.implies(variants, condition) ? within : logic.and(within, condition);
  }

  except(within: Presence, condition: Presence): Presence {
    return condition === within ? NEVER : this.narrow(within, this.logic.without(ALWAYS, condition));
  }

  /** The same variants as a condition to keep on a node. */
  conditionOn({ scope }: Extent, within: Presence): Presence {
    return this.logic.implies(scope, this.when) ? within : this.absolute(within);
  }

  /** Where a node is valid, as a condition here. */
  extentOf({ scope, domain }: Extent): Presence {
    return this.logic.implies(this.when, scope) ? domain : this.logic.and(scope, domain);
  }

  /** Whether no other variants can see the node, or the free part of a variable. It can then be changed in all. */
  isLocal({ scope, domain, free }: Node, within: Presence): boolean {
    const { logic } = this;
    const isInScope = logic.implies(scope, this.when);
    if (isInScope && (within === ALWAYS || within === domain)) return true;
    const left = logic.and(domain, free);
    if (isInScope && logic.implies(left, within)) return true;
    return logic.implies(logic.and(scope, left), isInScope ? within : this.absolute(within));
  }

  /** Follows links for as long as all the variants take the same one. */
  resolve(start: Node, within: Presence): Node {
    let node = follow(start);
    while (node.links) {
      shorten(this.logic, node);
      const next = node.forward ?? this.onlyLink(node, within);
      if (!next) break;
      node = follow(next);
    }
    return node;
  }

  /** The free variables, closed ends and constructed types to which a type or a row leads. It changes nothing. */
  ends(start: Node, within: Presence, onRow?: (row: Node, path: Presence) => void): Alternatives {
    const { logic } = this;
    const ends: Alternatives = new Map();
    const pending: Alternatives = new Map();
    include(logic, pending, follow(start), within);
    // Followed link by link, and only in the variants concerned: two nodes may lead to each other in different ones.
    for (const [node, path] of pending) {
      pending.delete(node);
      if (node.kind === 'row') {
        onRow?.(node, path);
        include(logic, pending, follow(node.parts[0]), path);
        continue;
      }
      include(logic, ends, node, this.narrow(path, node.free));
      for (const [target, when] of node.links ?? []) include(logic, pending, follow(target), this.narrow(path, when));
    }
    return ends;
  }

  /** Binds a variable wherever it is free within these variants. */
  link(variable: Node, target: Node, within: Presence): void {
    const { logic } = this;
    const { free } = variable;
    const bound = this.isLocal(variable, within) ? ALWAYS : this.conditionOn(variable, within);
    if (bound === ALWAYS && !variable.links) return void (variable.forward = target);
    const links = (variable.links ??= new Map());
    variable.free = logic.without(free, bound);
    if (links.size > (links.has(target) ? 1 : 0)) include(logic, links, target, logic.and(free, bound));
    else if (variable.free === NEVER) variable.forward = target;
    else links.set(target, logic.without(ALWAYS, variable.free));
  }

  private onlyLink({ free, links }: Node, within: Presence): Node | undefined {
    const { logic } = this;
    if (!links) return undefined;
    for (const [target, when] of links) if (when === within) return target;
    const variants = this.absolute(within);
    if (logic.overlap(variants, free)) return undefined;
    let only: Node | undefined;
    for (const [target, when] of links) {
      if (!logic.overlap(variants, when)) continue;
      if (only) return undefined;
      only = target;
    }
    return only;
  }
}

/** The links of a variable that count in these variants. */
export function linksWithin(context: Context, { links }: Node, within: Presence): Guarded<Node>[] {
  return Array.from(links ?? [], ([value, when]) => ({ value, when: context.narrow(within, when) })).filter(
    ({ when }) => when !== NEVER,
  );
}

/**
 * Path compression, through forwards and choices. It stops at a variable that is still free somewhere: code that
 * meets that one later would otherwise be split into the variants where it is bound and the rest.
 */
export function shorten(logic: VariationalLogic, node: Node): void {
  let isStale = false;
  for (const target of node.links?.keys() ?? []) isStale ||= isIndirect(target);
  if (!node.links || !isStale) return;
  const context = new Context(logic, node.scope);
  const direct: Alternatives = new Map();
  const pending = new Map(node.links);
  for (const [start, when] of pending) {
    pending.delete(start);
    const target = follow(start);
    if (context.narrow(node.domain, when) === NEVER) continue;
    if (!isChoice(target)) include(logic, direct, target, when);
    else for (const [next, within] of target.links ?? []) include(logic, pending, next, logic.and(when, within));
  }
  relink(node, direct);
}

export function relink(node: Node, links: Alternatives): void {
  node.links = links;
  if (isChoice(node) && links.size === 1) [node.forward] = links.keys();
}
