// A switch whose default is another switch on the same value takes over its cases, so that layers of cases end in
// one jump table. A chain of tests for equality with small integers becomes a switch too.
import type { Block, Case, Exit, Program, Switch } from '../anf.js';
import type { Constants } from '../constants.js';
import { orderBlocks, predecessors } from '../graph.js';
import { switchOn } from '../operations.js';

const MAX_CASE = 2 ** 23;

function asSwitch(exit: Exit, constants: Constants): Switch | undefined {
  if (exit.kind === 'switch') return exit;
  if (exit.kind !== 'branch' || exit.operator !== '==') return undefined;
  const tag = constants.smallValue(exit.operands[1]);
  if (tag === undefined || tag < 0 || tag > MAX_CASE) return undefined;
  return switchOn('integer', [exit.operands[0]], [{ tag, target: exit.then }], exit.otherwise);
}

export function mergeSwitches({ procedures, constants, thresholds }: Program): boolean {
  let changed = false;
  for (const procedure of procedures) {
    const absorbed = new Set<Block>();
    let sources: Block[][] | undefined;
    for (const block of procedure.blocks) {
      const first = absorbed.has(block) ? undefined : asSwitch(block.exit, constants);
      if (!first) continue;
      const chain: Block[] = [];
      let cases: Map<number, Case> | undefined;
      let rest = first.otherwise;
      while (rest?.instructions.length === 0) {
        const next = asSwitch(rest.exit, constants);
        if (next?.on !== first.on || next.operands[0] !== first.operands[0]) break;
        if ((sources ??= predecessors(procedure.blocks))[rest.index].length > 1) break;
        cases ??= new Map(first.cases.map((arm) => [arm.tag, arm]));
        for (const arm of next.cases) if (!cases.has(arm.tag)) cases.set(arm.tag, arm);
        chain.push(rest);
        rest = next.otherwise;
      }
      if (!cases || (first.on === 'integer' && cases.size < thresholds.minIntegerCases)) continue;
      block.exit = switchOn(first.on, first.operands, [...cases.values()], rest);
      for (const link of chain) absorbed.add(link);
    }
    if (absorbed.size > 0) orderBlocks(procedure);
    changed ||= absorbed.size > 0;
  }
  return changed;
}
