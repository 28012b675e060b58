// Most calls in a recursion that branches end at once, in a base case. So the first test of the procedure and its base
// cases are copied to a small procedure, which its recursive calls go through and the simplifier then inlines.
import type { Atom, Block, Exit, Procedure, Program, Variable } from '../anf.js';
import { orderBlocks, setProcedures, successors } from '../graph.js';
import { append, branch, call, freshVariables, newBlock, newProcedure, stop, switchOn } from '../operations.js';

import { recursiveCalls } from './accumulate.js';

export function guardCalls(program: Program): boolean {
  const candidates = program.procedures
    .map((procedure) => ({ procedure, sites: recursiveCalls(procedure) }))
    .filter(({ sites }) => sites.length <= program.thresholds.maxRecursiveCalls && !sites.every(onlyBuilds))
    .sort((a, b) => b.sites.length - a.sites.length);
  const guards: Procedure[] = [];
  let room = program.thresholds.maxGuardedCalls;
  for (const { procedure, sites } of candidates) {
    const guard = sites.length <= room ? new Copier(program, procedure).guard() : undefined;
    if (!guard) continue;
    room -= sites.length;
    guards.push(guard);
    for (const block of sites)
      if (block.exit.kind === 'call')
        block.exit = call(guard, block.exit.operands, block.exit.next, block.exit.handler);
  }
  setProcedures(program, program.procedures.concat(guards));
  return guards.length > 0;
}

/** Whether the call's result just goes into a new object that is returned. The back end makes a loop of that. */
function onlyBuilds({ exit }: Block): boolean {
  const next = exit.kind === 'call' ? exit.next : undefined;
  const last = next?.instructions.at(-1);
  return (
    next?.exit.kind === 'return' && last?.operation.kind === 'object' && last.operands.includes(next.parameters[0])
  );
}

class Copier {
  private readonly names = new Map<Variable, Atom>();

  constructor(
    private readonly program: Program,
    private readonly procedure: Procedure,
  ) {}

  guard(): Procedure | undefined {
    const { program, procedure, names } = this;
    let [test] = procedure.blocks;
    const entry = newBlock(freshVariables(program, test.parameters.length));
    test.parameters.forEach((parameter, position) => names.set(parameter, entry.parameters[position]));
    while (test.exit.kind === 'jump' && test.instructions.length === 0 && test.exit.target.index > test.index) {
      const passed = this.rename(test.exit.operands);
      test = test.exit.target;
      test.parameters.forEach((parameter, position) => names.set(parameter, passed[position]));
    }
    const { exit, instructions } = test;
    const baseCases = successors(exit).filter((block) => this.isBaseCase(block)).length;
    // The procedure makes the test again, so what leads to it must be safe to repeat.
    if (instructions.length > 0 || baseCases === 0 || baseCases > program.thresholds.maxBaseCases) return undefined;
    const rest = newBlock();
    rest.exit = call(procedure, entry.parameters.slice());
    const copied = this.copyTest(exit, rest);
    if (!copied) return undefined;
    entry.exit = copied;
    const guard = newProcedure({ ...procedure, role: 'guard' }, 'direct');
    orderBlocks(guard, entry);
    return guard;
  }

  private isBaseCase({ instructions, exit }: Block): boolean {
    return exit.kind === 'return' && instructions.length <= this.program.thresholds.maxBaseCaseSize;
  }

  private copyTest(exit: Exit, rest: Block): Exit | undefined {
    const operands = this.rename(exit.operands);
    const outcome = (block: Block): Block => (this.isBaseCase(block) ? this.copyBaseCase(block) : rest);
    if (exit.kind === 'branch') return branch(exit.operator, operands, outcome(exit.then), outcome(exit.otherwise));
    if (exit.kind !== 'switch') return undefined;
    const cases = exit.cases
      .filter(({ target }) => this.isBaseCase(target))
      .map(({ tag, target }) => ({ tag, target: outcome(target) }));
    return cases.length > 0 ? switchOn(exit.on, operands, cases, rest) : undefined;
  }

  private copyBaseCase({ instructions, exit }: Block): Block {
    const copy = newBlock();
    for (const { result, operation, operands } of instructions)
      this.names.set(result, append(this.program, copy, operation, this.rename(operands)));
    copy.exit = stop('return', this.rename(exit.operands));
    return copy;
  }

  private rename(atoms: readonly Atom[]): Atom[] {
    return atoms.map((atom) => this.names.get(atom) ?? atom);
  }
}
