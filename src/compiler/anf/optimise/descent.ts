// Proves that a procedure cannot go on making certain calls of itself for ever: each makes some argument smaller, and
// none makes any of those arguments larger.
import type { TreeNode } from '../../../support/dominators.js';
import type { Atom, Block, Procedure, Variable } from '../anf.js';
import { type Constants, isConstant } from '../constants.js';
import { dominatorTree, predecessors } from '../graph.js';
import type { Usage } from './edges.js';

/** Steps and bounds below this size cannot make an integer wrap. */
const MODEST = 2n ** 60n;

export class Descent {
  private readonly sources: Block[][];
  private readonly tree: TreeNode[];
  private readonly homes = new Map<Variable, Block>();

  constructor(
    private readonly procedure: Procedure,
    private readonly constants: Constants,
    private readonly usage: Usage,
  ) {
    this.sources = predecessors(procedure.blocks);
    this.tree = dominatorTree(procedure.blocks);
    for (const block of procedure.blocks) for (const parameter of block.parameters) this.homes.set(parameter, block);
  }

  /** Of the calls that end `sites`. Smaller is a part of immutable data; with `counting`, also an integer nearer its floor. */
  ends(sites: readonly Block[], counting: boolean): boolean {
    const descending = new Set<Block>();
    this.procedure.blocks[0].parameters.forEach((parameter, position) => {
      const smaller = sites.filter((site) => {
        const argument = site.exit.operands[position];
        return this.isWithin(argument, parameter, true) || (counting && this.countsDown(argument, parameter, site));
      });
      const neverGrows = (site: Block): boolean =>
        smaller.includes(site) || this.isWithin(site.exit.operands[position], parameter, false);
      if (sites.every(neverGrows)) for (const site of smaller) descending.add(site);
    });
    return descending.size === sites.length;
  }

  /** Whether `atom` is on every path a part of `whole`, or else, unless `strictly`, the same. */
  private isWithin(atom: Atom, whole: Variable, strictly: boolean): boolean {
    const seen = new Set<string>();
    for (const waiting: [Atom, boolean][] = [[atom, strictly]]; waiting.length > 0;) {
      const [value, mustShrink] = waiting.pop()!;
      if (value === whole && !mustShrink) continue;
      if (value === whole || isConstant(value)) return false;
      const key = `${value} ${mustShrink}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const home = this.homes.get(value);
      if (home) {
        const sources = this.sources[home.index];
        if (sources.length === 0 || sources.some(({ exit }) => exit.kind !== 'jump')) return false;
        for (const { exit } of sources) waiting.push([exit.operands[home.parameters.indexOf(value)], mustShrink]);
        continue;
      }
      const made = this.usage.definitions[value];
      if (made?.operation.kind === 'payload') waiting.push([made.operands[0], mustShrink && !made.operation.boxed]);
      else if (made?.operation.kind === 'select' && !made.operation.mutable) waiting.push([made.operands[0], false]);
      else return false;
    }
    return true;
  }

  private countsDown(atom: Atom, parameter: Variable, site: Block): boolean {
    const made = isConstant(atom) ? undefined : this.usage.definitions[atom];
    if (made?.operation.kind !== 'arithmetic' || made.operation.operator !== '+') return false;
    const [counter, step] = made.operands;
    return (this.modest(step) ?? 0n) < 0n && this.isWithin(counter, parameter, false) && this.hasFloor(counter, site);
  }

  /** Whether the only way to `site` is through a test that the counter is above a constant. */
  private hasFloor(counter: Atom, site: Block): boolean {
    for (let node = this.tree[site.index]; node.depth > 0; node = node.parent) {
      const [{ exit }, ...others] = this.sources[node.index];
      if (others.length > 0 || exit.kind !== 'branch') continue;
      if (exit.operands[0] !== counter || this.modest(exit.operands[1]) === undefined) continue;
      if ((exit.then.index === node.index ? ['>', '>='] : ['<', '<=']).includes(exit.operator)) return true;
    }
    return false;
  }

  private modest(atom: Atom): bigint | undefined {
    const value = this.constants.integerValue(atom);
    return value !== undefined && -MODEST < value && value < MODEST ? value : undefined;
  }
}
