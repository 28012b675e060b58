// A mutable record that only its own procedure reads and assigns needs no memory: its fields become variables. Every
// join below its definition gets them as parameters, and later passes drop those that are not needed.
import type { Atom, Block, Instruction, Procedure, Program, Variable } from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import { dominatorTree, orderBlocks, predecessors, redirect, successors } from '../graph.js';
import { freshVariables, instruction, jump, MOVE, newBlock } from '../operations.js';
import { type GetUsage } from './edges.js';

export function promoteRecords(program: Program, getUsage: GetUsage): boolean {
  let changed = false;
  for (const procedure of program.procedures) {
    const records = findRecords(procedure);
    let room = program.thresholds.maxPromotedFields;
    for (const [variable, { block, size, accesses }] of records) {
      if (size > room || accesses !== getUsage().uses[variable]) continue;
      if (room === program.thresholds.maxPromotedFields) splitEdges(program, procedure);
      promote(program, procedure, variable, block);
      room -= size;
      changed = true;
    }
  }
  return changed;
}

interface Candidate {
  readonly block: Block;
  readonly size: number;
  accesses: number;
}

const isAccess = ({ operation, operands }: Instruction): boolean =>
  (operation.kind === 'select' || operation.kind === 'assign') && isConstant(operands[1]);

function findRecords({ blocks }: Procedure): Map<Variable, Candidate> {
  const records = new Map<Variable, Candidate>();
  for (const block of blocks) {
    for (const made of block.instructions) {
      const { result, operation, operands } = made;
      if (operation.kind === 'object' && operation.mutable)
        records.set(result, { block, size: operands.length, accesses: 0 });
      const record = records.size > 0 && isAccess(made) ? records.get(operands[0]) : undefined;
      if (record) record.accesses++;
    }
  }
  return records;
}

/** Makes every edge into a join a jump, which can pass values. */
function splitEdges(program: Program, procedure: Procedure): void {
  const sources = predecessors(procedure.blocks);
  for (const { exit } of procedure.blocks) {
    redirect(exit, (target) => {
      if (sources[target.index].length === 1) return target;
      const link = newBlock(freshVariables(program, target.parameters.length));
      link.exit = jump(target, link.parameters.slice());
      return link;
    });
  }
  orderBlocks(procedure);
}

function promote(program: Program, { blocks }: Procedure, record: Variable, home: Block): void {
  const tree = dominatorTree(blocks);
  const sources = predecessors(blocks);
  const fieldsAtStart = new Map<Block, Atom[]>([[home, []]]);
  for (const block of blocks) {
    let fields = fieldsAtStart.get(block)?.slice();
    if (!fields) continue;
    block.instructions = block.instructions.map((made) => {
      const { result, operation, operands } = made;
      if (result === record) fields = operands.slice();
      else if (operands[0] !== record) return made;
      else if (operation.kind === 'assign') fields![program.constants.smallValue(operands[1])!] = operands[2];
      else return instruction(result, MOVE, [fields![program.constants.smallValue(operands[1])!]]);
      return instruction(result, MOVE, [ZERO]);
    });
    for (const target of successors(block.exit)) {
      if (target === home || !tree[home.index].covers(tree[target.index])) continue;
      if (sources[target.index].length === 1) {
        fieldsAtStart.set(target, fields);
        continue;
      }
      if (!fieldsAtStart.has(target)) {
        const parameters = freshVariables(program, fields.length);
        fieldsAtStart.set(target, parameters);
        target.parameters = target.parameters.concat(parameters);
      }
      block.exit.operands = block.exit.operands.concat(fields);
    }
  }
}
