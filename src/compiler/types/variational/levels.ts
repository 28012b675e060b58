// A variable's level depends on the variant, and so does whether it is generalised.
import { include, NEVER, type Presence } from '../presence.js';
import { GENERIC } from '../store.js';
import type { Context } from './context.js';
import { follow, isOpen, type Alternatives, type Node } from './node.js';

const MAX_SCAN_DEPTH = 1000;

let scans = 0;

/**
 * Looks through a type without regard to conditions, which is cheap and mostly shows that there is nothing to do.
 * On the way it brings ceilings down to what the nodes hold now.
 */
class Scan {
  /** Whether the wanted variable may be in there. */
  found = false;
  steps = 0;
  private readonly mark = ++scans;

  constructor(
    private readonly floor: number,
    private readonly wanted?: Node,
  ) {}

  ceilingOf(start: Node, depth = 0): number {
    this.steps++;
    if (start.ceiling < this.floor) return start.ceiling;
    const node = follow(start);
    this.found ||= node === this.wanted || depth > MAX_SCAN_DEPTH;
    if (node.ceiling < this.floor || node.mark === this.mark || depth > MAX_SCAN_DEPTH) return node.ceiling;
    node.mark = this.mark;
    let deepest = isOpen(node) ? node.level : 0;
    for (const part of node.parts) deepest = Math.max(deepest, this.ceilingOf(part, depth + 1));
    if (node.fields)
      for (const { value } of node.fields.values()) deepest = Math.max(deepest, this.ceilingOf(value, depth + 1));
    if (node.links)
      for (const target of node.links.keys()) deepest = Math.max(deepest, this.ceilingOf(target, depth + 1));
    return (node.ceiling = Math.min(node.ceiling, deepest));
  }
}

/** Calls `visit` on each free variable inside `type`, as often as more variants are found in which it is there. */
export function forEachVariable(
  context: Context,
  type: Node,
  within: Presence,
  enters: (node: Node) => boolean,
  visit: (variable: Node, within: Presence) => void,
): void {
  const { logic } = context;
  const seen: Alternatives = new Map();
  const pending: Alternatives = new Map();
  const push = (start: Node, path: Presence, when: Presence): void => {
    const node = follow(start);
    if (!enters(node) || seen.get(node) === within) return;
    const known = pending.get(node);
    if (known !== within) include(logic, pending, node, context.narrow(path, when));
  };
  push(type, within, within);
  for (const [node, reached] of pending) {
    pending.delete(node);
    const added = context.except(reached, seen.get(node) ?? NEVER);
    if (added === NEVER) continue;
    include(logic, seen, node, added);
    logic.spend(10 + (node.fields?.size ?? 0));
    if (isOpen(node)) visit(node, added);
    for (const part of node.parts) push(part, added, added);
    for (const { when, value } of node.fields?.values() ?? []) push(value, added, when);
    for (const [target, when] of node.links ?? []) push(target, added, when);
  }
}

/** The variants in which a free variable is no deeper than `level`, as a condition on it. */
export function noDeeperThan({ logic }: Context, variable: Node, level: number): Presence {
  if (variable.level <= level) return variable.free;
  let shallow = NEVER;
  for (const [lower, when] of variable.lowered ?? []) if (lower <= level) shallow = logic.or(shallow, when);
  return logic.and(shallow, variable.free);
}

/** Within these variants, no unquantified variable of `type` stays deeper than `level`. */
export function lower(context: Context, type: Node, level: number, within: Presence): void {
  if (within === NEVER || follow(type).ceiling <= level) return;
  const scan = new Scan(level + 1);
  const ceiling = scan.ceilingOf(type);
  context.logic.spend(scan.steps);
  if (ceiling <= level) return;
  const lowerVariable = (variable: Node, reached: Presence): void => {
    if (variable.level <= level || variable.level >= GENERIC) return;
    if (context.isLocal(variable, reached)) variable.level = level;
    else include(context.logic, (variable.lowered ??= new Map()), level, context.conditionOn(variable, reached));
    if (!variable.links) variable.ceiling = variable.level;
  };
  forEachVariable(context, type, within, ({ ceiling }) => ceiling > level, lowerVariable);
}

/** Gives `type` no deeper level than `variable` has, wherever that is free within these variants. */
export function lowerTo(context: Context, variable: Node, type: Node, within: Presence): void {
  if (follow(type).ceiling === 0) return;
  const free = context.narrow(within, variable.free);
  lower(context, type, variable.level, free);
  for (const [level, when] of variable.lowered ?? []) lower(context, type, level, context.narrow(free, when));
}

/** The variants in which `type` holds `variable` outside every sum. */
export function occurs(context: Context, variable: Node, type: Node, within: Presence): Presence {
  if (variable.sort === 'sum') return NEVER;
  const floor = variable.lowered ? Math.min(variable.level, ...variable.lowered.keys()) : variable.level;
  if (follow(type).ceiling < floor) return NEVER;
  const scan = new Scan(floor, variable);
  scan.ceilingOf(type);
  context.logic.spend(scan.steps);
  let found = NEVER;
  if (!scan.found) return found;
  const enters = ({ ceiling, sort }: Node): boolean => ceiling >= floor && sort !== 'sum';
  forEachVariable(context, type, within, enters, (each, reached) => {
    if (each === variable) found = context.logic.or(found, context.narrow(reached, variable.free));
  });
  return found;
}
