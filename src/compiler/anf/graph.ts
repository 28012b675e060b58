// The control flow of a procedure, and the call graph of a program.
import { findDominators, type TreeNode } from '../../support/dominators.js';
import { depthFirst } from '../../support/graph.js';
import type { Atom, Block, Exit, Procedure, Program, Variable } from './anf.js';
import { isConstant } from './constants.js';

const NONE: readonly Block[] = [];

export function successors(exit: Exit): readonly Block[] {
  switch (exit.kind) {
    case 'jump':
      return [exit.target];
    case 'branch':
      return [exit.then, exit.otherwise];
    case 'switch': {
      const targets = exit.cases.map(({ target }) => target);
      if (exit.otherwise) targets.push(exit.otherwise);
      return targets;
    }
    case 'call':
      if (!exit.next) return NONE;
      return exit.handler ? [exit.next, exit.handler] : [exit.next];
    case 'return':
    case 'raise':
    case 'unreachable':
      return NONE;
  }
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
  const seen: Block[] = [];
  const visit = (block: Block): boolean => {
    if (block.index >= 0 && block.index < seen.length && seen[block.index] === block) return false;
    block.index = seen.push(block) - 1;
    return true;
  };
  const finished = depthFirst([entry], ({ exit }) => successors(exit), visit);
  procedure.blocks = finished.reverse();
  for (let index = 0; index < finished.length; index++) finished[index].index = index;
}

export function predecessors(blocks: readonly Block[]): Block[][] {
  const sources = blocks.map((): Block[] => []);
  for (const block of blocks) {
    for (const { index } of successors(block.exit)) {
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

export interface Loops {
  /** For each block, the header of the innermost loop that holds it. A header is in its own loop. */
  readonly innermost: Int32Array;
  /** For each header, that of the loop around its own. */
  readonly outer: Int32Array;
}

/** Undefined if there is none. No pass makes a loop with two entries. */
export function findLoops(blocks: readonly Block[]): Loops | undefined {
  if (!blocks.some(({ exit, index }) => exit.kind === 'jump' && exit.target.index <= index)) return undefined;
  const sources = predecessors(blocks);
  const innermost = new Int32Array(blocks.length).fill(NO_LOOP);
  const outer = new Int32Array(blocks.length).fill(NO_LOOP);
  for (let header = blocks.length - 1; header > 0; header--) {
    const waiting = sources[header].filter((source) => source.index >= header);
    if (waiting.length > 0) innermost[header] = header;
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

/** Calls `use` on every operand in the procedure. */
export function forEachOperand(procedure: Procedure, use: (atom: Atom, block: Block) => void): void {
  for (const block of procedure.blocks) {
    for (const { operands } of block.instructions) for (const atom of operands) use(atom, block);
    for (const atom of block.exit.operands) use(atom, block);
  }
}

/** Numbers the variables of `main` that other procedures use. */
export function findGlobals({ procedures, variableCount }: Program): Map<Variable, number> {
  const inMain = new Uint8Array(variableCount);
  for (const block of procedures[0].blocks) {
    for (const parameter of block.parameters) inMain[parameter] = 1;
    for (const { result } of block.instructions) inMain[result] = 1;
  }
  const globals = new Map<Variable, number>();
  for (const procedure of procedures.slice(1)) {
    forEachOperand(procedure, (atom) => {
      if (!isConstant(atom) && inMain[atom] && !globals.has(atom)) globals.set(atom, globals.size);
    });
  }
  return globals;
}

export function setProcedures(program: Program, procedures: Procedure[]): void {
  program.procedures = procedures;
  for (let index = 0; index < procedures.length; index++) procedures[index].index = index;
}

/** Makes the program's procedures those that `main` can reach. */
export function keepReachable(program: Program, main: Procedure = program.procedures[0]): void {
  const reached = new Set([main]);
  const constants = new Set<Atom>();
  const use = (atom: Atom): void => {
    if (program.constants.depth(atom) === 0 || constants.has(atom)) return;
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
