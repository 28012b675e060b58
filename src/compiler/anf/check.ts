// The invariants of ANF, which every pass keeps.
import type { TreeNode } from '../../support/dominators.js';
import { type Atom, type Block, type Exit, NEVER_RETURNS, type Procedure, type Program, type Variable } from './anf.js';
import { isConstant } from './constants.js';
import { dominatorTree, predecessors, successors } from './graph.js';

export function checkAnf(program: Program): void {
  const checker = new Checker(program);
  program.procedures.forEach((procedure, index) => checker.procedure(procedure, index));
}

class Checker {
  private readonly owners: (Procedure | undefined)[];
  private readonly binders: TreeNode[];
  private readonly checkedConstants = new Set<Atom>();
  private current: Procedure;
  private block = 0;

  constructor(private readonly program: Program) {
    this.owners = new Array(program.variableCount);
    this.binders = new Array(program.variableCount);
    this.current = program.procedures[0];
  }

  private require(holds: boolean, complaint: string): void {
    if (!holds)
      throw new Error(`Bad ANF in ${this.current.name}#${this.current.index}, block b${this.block}: ${complaint}.`);
  }

  procedure(procedure: Procedure, index: number): void {
    const { blocks } = procedure;
    this.current = procedure;
    this.require(procedure.index === index && blocks.length > 0, 'it is misnumbered or empty');
    this.require(procedure.convention === 'direct' || procedure.results === 1, 'a closure gives one result');
    for (const [position, block] of blocks.entries()) {
      this.block = position;
      this.require(block.index === position, 'it is misnumbered');
      for (const target of successors(block.exit))
        this.require(blocks[target.index] === target && target.index > 0, 'it leads to a foreign block');
    }
    const sources = predecessors(blocks);
    for (const block of blocks.slice(1)) {
      this.block = block.index;
      this.require(
        sources[block.index].some((source) => source.index < block.index),
        'it is out of order',
      );
    }
    const tree = dominatorTree(blocks);
    for (const block of blocks) this.checkBlock(block, tree, sources);
  }

  private checkBlock(block: Block, tree: readonly TreeNode[], sources: readonly Block[][]): void {
    const node = tree[block.index];
    const { exit } = block;
    this.block = block.index;
    for (const parameter of block.parameters) this.bind(parameter, node);
    for (const { result, operation, operands } of block.instructions) {
      for (const atom of operands) this.use(atom, node);
      if (operation.kind === 'closure') this.mention(operation.procedure, 'closure');
      if (operation.kind === 'object') this.require(operands.length > 0, 'an object has no field');
      if (operation.kind === 'captured') {
        const own = this.current.convention === 'closure' && operands[0] === this.current.blocks[0].parameters[0];
        this.require(own, 'it reads a foreign closure');
      }
      this.bind(result, node);
    }
    for (const atom of exit.operands) this.use(atom, node);
    for (const { index } of successors(exit)) {
      if (index <= block.index)
        this.require(
          exit.kind === 'jump' && tree[index].covers(node),
          'a loop has two entries, or is closed by no jump',
        );
    }
    if (exit.kind === 'call' && exit.next)
      this.require(sources[exit.next.index].length === 1, 'a call shares its continuation');
    this.checkCounts(exit);
  }

  private checkCounts(exit: Exit): void {
    const takes = (target: Block, count: number): void =>
      this.require(
        target.parameters.length === count,
        `${count} values go to a block that takes ${target.parameters.length}`,
      );
    switch (exit.kind) {
      case 'jump':
        return takes(exit.target, exit.operands.length);
      case 'switch':
        this.require(new Set(exit.cases.map(({ tag }) => tag)).size === exit.cases.length, 'a tag has two cases');
        return successors(exit).forEach((target) => takes(target, 0));
      case 'branch':
        return successors(exit).forEach((target) => takes(target, 0));
      case 'call': {
        const results = exit.callee?.results ?? 1;
        if (exit.callee) this.mention(exit.callee, 'direct');
        if (exit.callee) takes(exit.callee.blocks[0], exit.operands.length);
        if (exit.handler) takes(exit.handler, 1);
        if (exit.next) return takes(exit.next, Math.max(results, 0));
        this.require(!exit.handler, 'a tail call has a handler');
        return this.require(
          results === NEVER_RETURNS || results === this.current.results,
          'a tail call gives other results',
        );
      }
      case 'return':
        return this.require(exit.operands.length === this.current.results, 'it returns a wrong number of results');
      case 'raise':
      case 'unreachable':
        return;
    }
  }

  private mention(procedure: Procedure, convention: Procedure['convention']): void {
    const listed = this.program.procedures[procedure.index] === procedure;
    this.require(
      listed && procedure.convention === convention,
      `${procedure.name} is no ${convention} procedure of the program`,
    );
  }

  private bind(variable: Variable, node: TreeNode): void {
    this.require(
      variable >= 0 && variable < this.program.variableCount && !this.owners[variable],
      `v${variable} is bound twice`,
    );
    this.owners[variable] = this.current;
    this.binders[variable] = node;
  }

  private use(atom: Atom, node: TreeNode): void {
    if (isConstant(atom)) return this.checkConstant(atom);
    const owner = this.owners[atom];
    this.require(
      owner === this.current ? this.binders[atom].covers(node) : owner?.index === 0,
      `v${atom} is not in scope`,
    );
  }

  private checkConstant(outermost: Atom): void {
    for (const waiting = [outermost]; waiting.length > 0;) {
      const atom = waiting.pop()!;
      if (this.checkedConstants.has(atom)) continue;
      this.checkedConstants.add(atom);
      this.require(isConstant(atom), 'a constant holds a variable');
      const constant = this.program.constants.get(atom);
      if (constant.kind === 'closure') this.mention(constant.procedure, 'closure');
      if (constant.kind === 'closure' || constant.kind === 'object')
        for (const field of constant.fields) waiting.push(field);
    }
  }
}
