// Gathers the blocks of each procedure. On the way it drops moves and handlers that nothing can reach, joins blocks
// that follow each other, splits edges into joins, and copies short final blocks into their predecessors.
import { predecessorsOf, reversePostorder } from '../../../support/graph.js';
import { operandsOf, targetsOf } from '../../anf/flat-parts.js';
import type * as flat from '../../anf/flat.js';
import { ZERO, type Block, type Cluster, type Exit, type Leaf, type Program } from './cluster.js';
import type { Operation, Statement, Value } from './cluster.js';
import { findExceptions, type Exceptions } from './exceptions.js';

const COPIED_ENDING_THRESHOLD = 2;

interface OpenBlock {
  readonly index: number;
  parameters: Value[];
  readonly statements: Statement[];
  exit: Exit;
  operands: Leaf[];
  targets: number[];
}

/** One for each edge that the cluster will have, so both ways of a branch count. */
function successors(exit: flat.Exit, mayRaise: Exceptions['mayRaise']): flat.BlockId[] {
  if (exit.kind === 'call' && !mayRaise(exit.callee)) return [exit.next];
  return exit.kind === 'switch' ? [...new Set(targetsOf(exit))] : targetsOf(exit);
}

function withoutOperands(operation: Exclude<flat.Operation, { kind: 'move' }>): Operation {
  switch (operation.kind) {
    case 'splice':
      return { kind: 'splice', pieces: operation.pieces.map((piece) => piece.kind), mutable: operation.mutable };
    case 'store':
      return { kind: 'store', integer: operation.integer ?? false };
    // These have the right shape already; their operand fields are not looked at again.
    case 'arithmetic':
    case 'compare':
    case 'allocate':
    case 'length':
    case 'tag':
    case 'load':
    case 'global':
    case 'setGlobal':
    case 'primitive':
      return operation;
  }
}

function isShortEnding({ instructions, exit }: flat.Block): boolean {
  const isCheap = ({ operation }: flat.Instruction): boolean =>
    operation.kind === 'arithmetic' ? !'/%'.includes(operation.operator) : operation.kind === 'load';
  const ends = exit.kind === 'return' || exit.kind === 'raise' || exit.kind === 'unreachable';
  return ends && instructions.length <= COPIED_ENDING_THRESHOLD && instructions.every(isCheap);
}

class ClusterBuilder {
  private readonly blocks: OpenBlock[] = [];
  private valueCount = 0;
  private readonly edgeCounts = new Map<flat.BlockId, number>();
  /** Where the code of each flat block is to go. */
  private readonly homes = new Map<flat.BlockId, OpenBlock>();
  private readonly leaves = new Map<flat.Temporary, Leaf>();

  constructor(
    private readonly source: readonly flat.Block[],
    private readonly exceptions: Exceptions,
    private readonly optimise: boolean,
  ) {}

  build({ name, entry }: flat.Procedure, index: number): Cluster {
    const successorsOf = (id: number): number[] => successors(this.source[id].exit, this.exceptions.mayRaise);
    const order = reversePostorder(entry, successorsOf);
    for (const id of order) {
      for (const next of successorsOf(id)) this.edgeCounts.set(next, (this.edgeCounts.get(next) ?? 0) + 1);
    }
    this.blockWithParameters(entry);
    for (const id of order) {
      const home = this.homes.get(id);
      if (home) this.fill(home, this.source[id]);
    }
    const blocks = this.orderedBlocks();
    const tested = this.exceptions.isTested(index);
    return { index, name, predecessors: predecessorsOf(blocks), blocks, valueCount: this.valueCount, tested };
  }

  private orderedBlocks(): Block[] {
    const order = reversePostorder(0, (index) => this.blocks[index].targets);
    const ranks = this.blocks.map(() => 0);
    order.forEach((index, rank) => (ranks[index] = rank));
    return order.map((index) => {
      const { parameters, statements, exit, operands, targets } = this.blocks[index];
      return {
        parameters,
        statements: statements.slice(),
        exit,
        operands,
        targets: targets.map((target) => ranks[target]),
      };
    });
  }

  private newBlock(): OpenBlock {
    const exit: Exit = { kind: 'unreachable' };
    const block = { index: this.blocks.length, parameters: [], statements: [], exit, operands: [], targets: [] };
    this.blocks.push(block);
    return block;
  }

  private blockWithParameters(id: flat.BlockId): OpenBlock {
    const block = this.newBlock();
    block.parameters = this.source[id].parameters.map((parameter) => this.define(parameter));
    this.homes.set(id, block);
    return block;
  }

  private define(temporary: flat.Temporary): Value {
    this.leaves.set(temporary, this.valueCount);
    return this.valueCount++;
  }

  private readonly leaf = (operand: flat.Operand): Leaf => {
    const leaf = operand.kind === 'temporary' ? this.leaves.get(operand.temporary) : operand;
    if (leaf === undefined) throw new Error(`${JSON.stringify(operand)} is used before it is set.`);
    return leaf;
  };

  private continueAt(block: OpenBlock, id: flat.BlockId, values: Leaf[]): void {
    const target = this.source[id];
    const copied = this.optimise && isShortEnding(target);
    if (copied || this.edgeCounts.get(id) === 1) {
      target.parameters.forEach((parameter, index) => this.leaves.set(parameter, values[index]));
      if (copied) this.fill(block, target);
      else this.homes.set(id, block);
      return;
    }
    block.exit = { kind: 'jump' };
    block.operands = values.slice(0, target.parameters.length);
    block.targets = [(this.homes.get(id) ?? this.blockWithParameters(id)).index];
  }

  private edgeTo(id: flat.BlockId, values: Leaf[] = []): number {
    const block = this.newBlock();
    this.continueAt(block, id, values);
    return block.index;
  }

  private fill(block: OpenBlock, { instructions, exit }: flat.Block): void {
    for (const { result, operation } of instructions) {
      const operands = operandsOf(operation).map(this.leaf);
      if (operation.kind === 'move') {
        this.leaves.set(result, operands[0]);
        continue;
      }
      const givesZero = operation.kind === 'store' || operation.kind === 'setGlobal';
      if (givesZero) this.leaves.set(result, ZERO);
      const results = givesZero ? [] : [this.define(result)];
      block.statements.push({ kind: 'statement', results, operation: withoutOperands(operation), operands });
    }
    this.close(block, exit);
  }

  private close(block: OpenBlock, exit: flat.Exit): void {
    const end = (kind: Exit): void => {
      block.exit = kind;
      block.operands = operandsOf(exit).map(this.leaf);
    };
    switch (exit.kind) {
      case 'jump':
        return this.continueAt(block, exit.target, exit.arguments.map(this.leaf));
      case 'branch':
        end({ kind: 'branch', operator: exit.operator });
        block.targets = [this.edgeTo(exit.then), this.edgeTo(exit.otherwise)];
        return;
      case 'switch': {
        const ids = successors(exit, this.exceptions.mayRaise);
        if (ids.length === 0) return;
        if (ids.length === 1) return this.continueAt(block, ids[0], []);
        const ranks = new Map(ids.map((id, rank) => [id, rank]));
        const cases = exit.cases.map((arm) => ({ ...arm, target: ranks.get(arm.target) ?? 0 }));
        const otherwise = exit.otherwise === undefined ? undefined : ranks.get(exit.otherwise);
        end({ kind: 'switch', among: exit.among, cases: cases.sort((a, b) => a.tag - b.tag), otherwise });
        block.targets = ids.map((id) => this.edgeTo(id));
        return;
      }
      case 'call':
        return this.call(block, exit);
      case 'tailCall':
      case 'return':
      case 'raise':
        return end({ kind: exit.kind });
      case 'fail':
      case 'unreachable':
        return end(exit);
    }
  }

  private call(block: OpenBlock, call: flat.Exit & { kind: 'call' }): void {
    const raises = this.exceptions.mayRaise(call.callee);
    const handler = raises ? call.handler : undefined;
    const length = Math.max(this.source[call.next].parameters.length, handler === undefined ? 0 : 1);
    const results = Array.from({ length }, () => this.valueCount++);
    const exceptions = handler !== undefined ? 'caught' : raises ? 'passed on' : 'none';
    const operands = operandsOf(call).map(this.leaf);
    block.statements.push({ kind: 'statement', results, operation: { kind: 'call', exceptions }, operands });
    if (handler === undefined) return this.continueAt(block, call.next, results);
    block.exit = { kind: 'raised' };
    block.targets = [this.edgeTo(handler, results), this.edgeTo(call.next, results)];
  }
}

function largestTagOf(program: flat.FlatProgram): number {
  let largest = 0;
  for (const item of program.statics) if (item.kind === 'object') largest = Math.max(largest, item.tag);
  for (const { instructions } of program.blocks) {
    for (const { operation } of instructions)
      if (operation.kind === 'allocate') largest = Math.max(largest, operation.tag);
  }
  return largest;
}

export function formClusters(program: flat.FlatProgram, optimise: boolean): Program<Cluster> {
  const { blocks, statics, globalCount } = program;
  const exceptions = findExceptions(program);
  const procedures = program.procedures.map((procedure, index) =>
    new ClusterBuilder(blocks, exceptions, optimise).build(procedure, index),
  );
  return { procedures, statics, globalCount, largestTag: largestTagOf(program) };
}
