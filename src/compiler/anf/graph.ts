// The control flow of a procedure, and the call graph of a program.
import { findDominators, type TreeNode } from '../../support/dominators.js';
import type { Atom, Block, Exit, Loops, Procedure, Program, Variable } from './anf.js';

function pushSuccessors(exit: Exit, list: (Block | null)[]): void {
  const { kind } = exit;
  if (kind === 'jump') list.push(exit.target);
  else if (kind === 'branch') list.push(exit.then, exit.otherwise);
  else if (kind === 'call' && exit.next) {
    list.push(exit.next);
    if (exit.handler) list.push(exit.handler);
  } else if (kind === 'switch') {
    for (const { target } of exit.cases) list.push(target);
    if (exit.otherwise) list.push(exit.otherwise);
  }
}

export function successors(exit: Exit): readonly Block[] {
  const targets: Block[] = [];
  pushSuccessors(exit, targets);
  return targets;
}

/** Replaces each target of a test, and the handler of a call. */
export function redirect(exit: Exit, replace: (target: Block) => Block): void {
  if (exit.kind === 'branch') {
    exit.then = replace(exit.then);
    exit.otherwise = replace(exit.otherwise);
  } else if (exit.kind === 'switch') {
    for (const arm of exit.cases) arm.target = replace(arm.target);
    exit.otherwise &&= replace(exit.otherwise);
  } else if (exit.kind === 'call') exit.handler &&= replace(exit.handler);
}

/** Makes the procedure's blocks those that `entry` reaches, in reverse postorder, and numbers them. */
export function orderBlocks(procedure: Procedure, entry: Block = procedure.blocks[0]): void {
  // As `depthFirst` does, but without a list for each block, since this runs very often. A gap ends a block.
  const seen: Block[] = [];
  const finished: Block[] = [];
  const path: Block[] = [];
  const waiting: (Block | null)[] = [entry];
  while (waiting.length > 0) {
    const block = waiting.pop();
    if (!block) finished.push(path.pop()!);
    else if (block.index < 0 || block.index >= seen.length || seen[block.index] !== block) {
      block.index = seen.push(block) - 1;
      path.push(block);
      waiting.push(null);
      pushSuccessors(block.exit, waiting);
    }
  }
  procedure.blocks = finished.reverse();
  for (let index = 0; index < finished.length; index++) finished[index].index = index;
}

export function predecessors(blocks: readonly Block[]): Block[][] {
  const sources = blocks.map((): Block[] => []);
  const targets: Block[] = [];
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at];
    for (pushSuccessors(block.exit, targets); targets.length > 0;) {
      const { index } = targets.pop()!;
      // Most blocks have one, and `push` would make room for seventeen.
      if (sources[index].length === 0) sources[index] = [block];
      else sources[index].push(block);
    }
  }
  return sources;
}

export function dominatorTree(blocks: readonly Block[]): TreeNode[] {
  return findDominators(blocks.length, (node) => successors(blocks[node].exit).map(({ index }) => index));
}

export const NO_LOOP = -1;

/**
 * Undefined if there is none. No pass makes a loop with two entries. The answer is kept, since whoever changes the
 * edges must call `orderBlocks`, which makes a new list.
 */
export function findLoops(blocks: readonly Block[]): Loops | undefined {
  if (blocks.length < 2) return undefined;
  const entry = blocks[0];
  if (entry.nesting?.blocks !== blocks)
    entry.nesting = { blocks, loops: blocks.some(jumpsBack) ? nestLoops(blocks) : undefined };
  return entry.nesting.loops;
}

const jumpsBack = ({ exit, index }: Block): boolean => exit.kind === 'jump' && exit.target.index <= index;

function nestLoops(blocks: readonly Block[]): Loops {
  const sources = predecessors(blocks);
  const innermost = new Int32Array(blocks.length).fill(NO_LOOP);
  const outer = new Int32Array(blocks.length).fill(NO_LOOP);
  for (let header = blocks.length - 1; header > 0; header--) {
    // Sources are in ascending order.
    if (sources[header][sources[header].length - 1].index < header) continue;
    const waiting = sources[header].filter((source) => source.index >= header);
    innermost[header] = header;
    for (let block = waiting.pop(); block; block = waiting.pop()) {
      let index = block.index;
      if (innermost[index] === NO_LOOP) innermost[index] = header;
      else {
        for (index = innermost[index]; outer[index] !== NO_LOOP;) index = outer[index];
        if (index === header) continue;
        outer[index] = header;
      }
      for (const source of sources[index]) waiting.push(source);
    }
  }
  return { innermost, outer };
}

/** Calls `use` on each list of operands in the procedure. */
function forEachOperands({ blocks }: Procedure, use: (operands: readonly Atom[]) => void): void {
  for (let index = 0; index < blocks.length; index++) {
    const { instructions, exit } = blocks[index];
    for (let at = 0; at < instructions.length; at++) use(instructions[at].operands);
    use(exit.operands);
  }
}

export function forEachOperand(procedure: Procedure, use: (atom: Atom) => void): void {
  forEachOperands(procedure, (operands) => {
    for (let at = 0; at < operands.length; at++) use(operands[at]);
  });
}

/** Numbers the variables of `main` that other procedures use. */
export function findGlobals({ procedures, variableCount }: Program): Map<Variable, number> {
  const inMain = new Uint8Array(variableCount);
  for (const block of procedures[0].blocks) {
    for (const parameter of block.parameters) inMain[parameter] = 1;
    for (const { result } of block.instructions) inMain[result] = 1;
  }
  const globals = new Map<Variable, number>();
  const note = (operands: readonly Atom[]): void => {
    for (let at = 0; at < operands.length; at++) {
      const atom = operands[at];
      if (atom >= 0 && inMain[atom] === 1 && !globals.has(atom)) globals.set(atom, globals.size);
    }
  };
  for (let index = 1; index < procedures.length; index++) forEachOperands(procedures[index], note);
  return globals;
}

export function setProcedures(program: Program, procedures: Procedure[]): void {
  const before = program.procedures;
  program.procedures = procedures;
  for (let index = 0; index < procedures.length; index++) procedures[index].index = index;
  // Constants are never forgotten, and through their closures they would keep the code of every round alive.
  for (const procedure of before) if (procedures[procedure.index] !== procedure) procedure.blocks = [];
}

/** Makes the program's procedures those that `main` can reach. */
export function keepReachable(program: Program, main: Procedure = program.procedures[0]): void {
  const reached = new Set([main]);
  const constants = new Set<Atom>();
  const use = (atom: Atom): void => {
    if (atom >= 0 || program.constants.depth(atom) === 0 || constants.has(atom)) return;
    constants.add(atom);
    for (const waiting = [atom]; waiting.length > 0;) {
      const constant = program.constants.get(waiting.pop()!);
      if (constant.kind === 'closure') reached.add(constant.procedure);
      if (constant.kind !== 'closure' && constant.kind !== 'object') continue;
      for (const field of constant.fields) {
        if (program.constants.depth(field) === 0 || constants.has(field)) continue;
        constants.add(field);
        waiting.push(field);
      }
    }
  };
  for (const procedure of reached) {
    forEachOperand(procedure, use);
    for (const { instructions, exit } of procedure.blocks) {
      for (const { operation } of instructions) if (operation.kind === 'closure') reached.add(operation.procedure);
      if (exit.kind === 'call' && exit.callee) reached.add(exit.callee);
    }
  }
  setProcedures(program, [...reached]);
}
