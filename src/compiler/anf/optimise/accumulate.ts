// Turns a recursive call into a jump where all that is left to do with its result is to add to it or to multiply it.
// Integers wrap, so that may as well be done beforehand, on an accumulator.
import type { Atom, Block, Call, Instruction, Procedure, Program, Variable } from '../anf.js';
import { ONE, ZERO } from '../constants.js';
import { orderBlocks } from '../graph.js';
import { append, continuationFor, isMovable, jump, stop } from '../operations.js';
import { uniform } from '../uniform.js';
import { addEntry } from './contify.js';
import { Descent } from './descent.js';
import { type GetUsage, type Usage } from './edges.js';

interface Site {
  readonly block: Block;
  readonly call: Call;
  readonly next: Block;
  readonly operator: '+' | '*';
}

export function accumulate(program: Program, getUsage: GetUsage): boolean {
  let changed = false;
  for (const procedure of program.procedures) {
    // An earlier round may have split the result into several, and one accumulator cannot stand for them.
    if (procedure.results > 1) continue;
    const calls = recursiveCalls(procedure);
    const sites =
      calls.length > 0 && mayLoseTailCalls(procedure) ? chooseSites(program, procedure, calls, getUsage()) : [];
    if (sites.length === 0) continue;
    rewrite(program, procedure, sites);
    changed = true;
  }
  return changed;
}

export function recursiveCalls(procedure: Procedure): Block[] {
  return procedure.blocks.filter(({ exit }) => exit.kind === 'call' && exit.callee === procedure);
}

/** Its tail calls will stop being so, which is harmless only if they cannot come back by others. */
function mayLoseTailCalls({ blocks }: Procedure): boolean {
  const endsInTailCall = ({ exit }: Block): boolean => exit.kind === 'call' && !exit.next;
  const callees = new Set(blocks.filter(endsInTailCall).map(({ exit }) => (exit as Call).callee));
  return [...callees].every((callee) => callee && !callee.blocks.some(endsInTailCall));
}

function chooseSites(program: Program, procedure: Procedure, calls: readonly Block[], usage: Usage): Site[] {
  const found = calls.flatMap((block) => siteAt(program, block, usage) ?? []);
  const sites = found.filter(({ operator }) => operator === found[0].operator);
  // A recursion without end must still exhaust the stack, and not become a loop that never stops.
  // Counting down is enough only beside a call that remains: a lone one may start too high ever to finish.
  const blocks = sites.map(({ block }) => block);
  return sites.length > 0 && new Descent(procedure, program.constants, usage).ends(blocks, sites.length < calls.length)
    ? sites
    : [];
}

function siteAt({ constants }: Program, block: Block, { uses }: Usage): Site | undefined {
  const call = block.exit as Call;
  const { next } = call;
  if (!next || call.handler || next.exit.kind !== 'return') return undefined;
  let [result] = next.parameters;
  let operator: Site['operator'] | undefined;
  for (const made of next.instructions) {
    if (!isMovable(made, constants)) return undefined;
    if (!made.operands.includes(result)) continue;
    const step = operatorOn(result, made);
    if (!step || step !== (operator ??= step) || uses[result] > 1) return undefined;
    result = made.result;
  }
  return operator && next.exit.operands[0] === result ? { block, call, next, operator } : undefined;
}

function operatorOn(result: Variable, { operation, operands }: Instruction): Site['operator'] | undefined {
  if (operation.kind !== 'arithmetic') return undefined;
  if (operation.operator === '-') return operands[0] === result ? '+' : undefined;
  return operation.operator === '+' || operation.operator === '*' ? operation.operator : undefined;
}

function rewrite(program: Program, procedure: Procedure, sites: readonly Site[]): void {
  const { operator } = sites[0];
  const [header] = procedure.blocks;
  const entry = addEntry(program, header);
  const accumulator = program.variableCount++;
  header.parameters.push(accumulator);
  entry.exit.operands.push(operator === '*' ? ONE : ZERO);
  for (const { block, call, next } of sites) {
    const [result] = next.parameters;
    for (const made of next.instructions)
      made.operands = made.operands.map((atom) => (atom === result ? accumulator : atom));
    next.parameters = [];
    next.exit = jump(header, [...call.operands, next.exit.operands[0]]);
    block.exit = jump(next);
  }
  const finish = (block: Block, value: Atom): void => {
    block.exit = stop('return', [
      append(program, block, uniform({ kind: 'arithmetic', operator }), [accumulator, value]),
    ]);
  };
  for (const block of procedure.blocks) {
    const { exit } = block;
    if (exit.kind === 'return') finish(block, exit.operands[0]);
    if (exit.kind !== 'call' || exit.next) continue;
    exit.next = continuationFor(program, exit);
    if (exit.next.parameters.length > 0) finish(exit.next, exit.next.parameters[0]);
  }
  orderBlocks(procedure, entry);
}
