// A jump to a block that only tests a parameter goes straight to the outcome, if the argument decides the test. That
// makes a `raise` a jump to its arm, and removes the sums and truth values that inlined procedures return.
import type { TreeNode } from '../../../support/dominators.js';
import type { Atom, Block, Branch, Instruction, Procedure, Program, Switch, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { dominatorTree, orderBlocks, predecessors, redirect, successors } from '../graph.js';
import { branch, freshVariables, instruction, jump, newBlock } from '../operations.js';
import { type GetUsage, type Usage } from './edges.js';
import { decide, GREATER, LESS, orderOf } from './relations.js';

interface Use {
  readonly block: Block;
  readonly operands: Atom[];
}

/** How to enter an outcome of the test from elsewhere. */
interface Entrance {
  readonly target: Block;
  /** Which of the test's parameters it takes, before the results of `payloads`. */
  readonly positions: readonly number[];
  readonly payloads: readonly Instruction[];
}

export function threadJumps(program: Program, getUsage: GetUsage): boolean {
  let changed = false;
  for (const procedure of program.procedures) {
    const tests = procedure.blocks.filter(isTest);
    if (tests.length > 0 && new Threader(program, getUsage(), procedure, tests).run()) {
      orderBlocks(procedure);
      changed = true;
    }
  }
  return changed;
}

function isTest({ index, parameters, instructions, exit }: Block): boolean {
  const tests = exit.kind === 'switch' || (exit.kind === 'branch' && isConstant(exit.operands[1]));
  return tests && index > 0 && instructions.length === 0 && parameters.includes(exit.operands[0]);
}

class Threader {
  private readonly sources: Block[][];
  private readonly uses = new Map<Variable, Use[]>();
  private tree: TreeNode[] | undefined;

  constructor(
    private readonly program: Program,
    private readonly usage: Usage,
    private readonly procedure: Procedure,
    private readonly tests: readonly Block[],
  ) {
    this.sources = predecessors(procedure.blocks);
  }

  run(): boolean {
    const tests = this.tests.filter((test) => this.isPromising(test));
    if (tests.length === 0) return false;
    this.tree = dominatorTree(this.procedure.blocks);
    for (const { parameters } of tests) for (const parameter of parameters) this.uses.set(parameter, []);
    for (const block of this.procedure.blocks) {
      for (const { operands } of [...block.instructions, block.exit])
        for (const atom of operands) this.uses.get(atom)?.push({ block, operands });
    }
    return tests.filter((test) => this.thread(test)).length > 0;
  }

  private isPromising(test: Block): boolean {
    const sources = this.sources[test.index];
    const helps = (source: Block): boolean =>
      this.outcomeFor(test, source) !== undefined || this.canRepeat(test, source);
    return sources.every(({ index }) => index < test.index) && sources.some(helps);
  }

  private argumentOf({ parameters, exit }: Block, source: Block): Atom | undefined {
    return source.exit.kind === 'jump' ? source.exit.operands[parameters.indexOf(exit.operands[0])] : undefined;
  }

  private outcomeFor(test: Block, source: Block): Block | undefined {
    const { constants } = this.program;
    const exit = test.exit as Branch | Switch;
    const atom = this.argumentOf(test, source);
    if (atom === undefined) return undefined;
    const origin = isConstant(atom) ? constants.get(atom) : this.usage.definitions[atom]?.operation;
    if (origin?.kind !== 'integer' && origin?.kind !== 'object') return undefined;
    if (exit.kind === 'switch') {
      const known = origin.kind === 'integer' ? Number(origin.value) : origin.tag;
      return exit.cases.find(({ tag }) => tag === known)?.target ?? exit.otherwise;
    }
    const limit = constants.integerValue(exit.operands[1]);
    if (limit === undefined) return undefined;
    const holds = decide(exit.operator, origin.kind === 'integer' ? orderOf(origin.value, limit) : LESS | GREATER);
    return holds === undefined ? undefined : holds ? exit.then : exit.otherwise;
  }

  /** Whether the source passes a comparison that is only tested, so that it can as well branch itself. */
  private canRepeat(test: Block, source: Block): boolean {
    const atom = this.argumentOf(test, source);
    const onlyTested =
      test.exit.kind === 'branch' && test.parameters.length === 1 && this.usage.uses[test.parameters[0]] === 1;
    return (
      onlyTested &&
      atom !== undefined &&
      !isConstant(atom) &&
      this.usage.definitions[atom]?.operation.kind === 'compare'
    );
  }

  private thread(test: Block): boolean {
    const usesByOutcome = this.sortUses(test);
    if (!usesByOutcome) return false;
    const sources = this.sources[test.index].map((source) => ({ source, outcome: this.outcomeFor(test, source) }));
    const entrances = new Map<Block, Entrance>();
    for (const [outcome, uses] of usesByOutcome) entrances.set(outcome, this.makeEntrance(test, outcome, uses));
    const { exit } = test;
    for (const { source, outcome } of sources) {
      if (outcome) this.enter(test, source, entrances.get(outcome) ?? { target: outcome, positions: [], payloads: [] });
      else if (exit.kind === 'branch' && this.canRepeat(test, source)) {
        source.exit = branch(exit.operator, [source.exit.operands[0], exit.operands[1]], exit.then, exit.otherwise);
      }
    }
    redirect(exit, (outcome) => {
      const entrance = entrances.get(outcome);
      if (!entrance) return outcome;
      const link = newBlock();
      link.exit = jump(outcome, test.parameters.slice());
      this.enter(test, link, entrance);
      return link;
    });
    return true;
  }

  /** The other uses of the test's parameters, by the outcome that they belong to; undefined if one belongs to none. */
  private sortUses(test: Block): Map<Block, Use[]> | undefined {
    const tree = this.tree!;
    const outcomes = new Set(successors(test.exit));
    const sorted = new Map<Block, Use[]>();
    for (const parameter of test.parameters) {
      const uses = this.uses.get(parameter)!;
      // Other procedures use it too.
      if (uses.length !== this.usage.uses[parameter]) return undefined;
      for (const use of uses) {
        if (use.block === test) continue;
        const outcome = this.procedure.blocks[tree[use.block.index].ancestorAt(tree[test.index].depth + 1).index];
        if (!outcomes.has(outcome) || this.sources[outcome.index].length > 1) return undefined;
        if (!sorted.get(outcome)?.push(use)) sorted.set(outcome, [use]);
      }
    }
    return sorted;
  }

  /** Gives an outcome parameters for what it uses of the test's. The payload is passed, so that the sum need not be. */
  private makeEntrance(test: Block, target: Block, uses: readonly Use[]): Entrance {
    const payloads = target.instructions.filter(
      ({ operation, operands }) => operation.kind === 'payload' && operands[0] === test.exit.operands[0],
    );
    target.instructions = target.instructions.filter((made) => !payloads.includes(made));
    const others = uses.filter((use) => !payloads.some(({ operands }) => operands === use.operands));
    const positions = [...test.parameters.keys()].filter((position) =>
      others.some(({ operands }) => operands.includes(test.parameters[position])),
    );
    const renamed = freshVariables(this.program, positions.length);
    const names = new Map(positions.map((position, index) => [test.parameters[position], renamed[index]]));
    for (const { operands } of others)
      operands.forEach((atom, position) => (operands[position] = names.get(atom) ?? atom));
    target.parameters = renamed.concat(payloads.map(({ result }) => result));
    return { target, positions, payloads };
  }

  private enter(test: Block, source: Block, { target, positions, payloads }: Entrance): void {
    const sum = this.argumentOf(test, source)!;
    const { operands } = source.exit;
    const passed = positions.map((position) => operands[position]);
    for (const { operation } of payloads) {
      const result = this.program.variableCount++;
      source.instructions.push(instruction(result, operation, [sum]));
      passed.push(result);
    }
    // In place, since the array may be among the uses of another test's parameter.
    operands.splice(0, operands.length, ...passed);
    source.exit = jump(target, operands);
  }
}
