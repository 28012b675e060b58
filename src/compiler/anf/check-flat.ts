// The invariants that flat.ts promises to the back end.
import { TreeNode } from '../../support/dominators.js';
import { blocksByProcedure, operandsOf, targetsOf } from './flat-parts.js';
import { type BlockId, type Exit, type FlatProgram, MAX_RESULTS, type Operand, type Temporary } from './flat.js';

export function checkFlat(program: FlatProgram): void {
  const { blocks, procedures, statics } = program;
  const binders = new Array<TreeNode | undefined>(program.temporaryCount);
  const nodes = new Array<TreeNode | undefined>(blocks.length);
  let place = 'static data';
  const require = (holds: boolean, complaint: string): void => {
    if (!holds) throw new Error(`Bad flat program in ${place}: ${complaint}.`);
  };
  const bind = (temporary: Temporary, node: TreeNode): void => {
    require(temporary < program.temporaryCount && !binders[temporary], `t${temporary} is assigned twice`);
    binders[temporary] = node;
  };
  const use = (operand: Operand, node?: TreeNode): void => {
    if (operand.kind === 'static') require(operand.index in statics, 'a static is missing');
    if (operand.kind === 'code') require(operand.procedure in procedures, 'a procedure is missing');
    if (operand.kind === 'integer')
      require(BigInt.asIntN(63, operand.value) === operand.value, 'an integer is too wide');
    if (operand.kind === 'temporary')
      require(!!node && !!binders[operand.temporary]?.covers(node), `t${operand.temporary} is not in scope`);
  };
  const takes = (target: BlockId, count: number): void =>
    require(blocks[target].parameters.length === count, `b${target} does not take ${count} values`);
  const checkCounts = (exit: Exit): void => {
    if (exit.kind === 'jump') takes(exit.target, exit.arguments.length);
    if (exit.kind === 'branch' || exit.kind === 'switch') for (const target of targetsOf(exit)) takes(target, 0);
    if (exit.kind === 'return') require(exit.values.length <= MAX_RESULTS, 'there are too many results');
    if (exit.kind === 'call' && exit.handler !== undefined) takes(exit.handler, 1);
    if ((exit.kind === 'call' || exit.kind === 'tailCall') && exit.callee.kind === 'code') {
      takes(procedures[exit.callee.procedure].entry, exit.arguments.length);
    }
  };

  for (const data of statics) if (data.kind === 'object') for (const field of data.fields) use(field);
  blocksByProcedure(program).forEach((ids, index) => {
    const parents = new Map<BlockId, TreeNode>();
    for (const id of ids) {
      const { parameters, instructions, exit } = blocks[id];
      const node = (nodes[id] = new TreeNode(parents.get(id)));
      place = `${procedures[index].name}#${index}, block b${id}`;
      for (const parameter of parameters) bind(parameter, node);
      for (const { result, operation } of instructions) {
        for (const operand of operandsOf(operation)) use(operand, node);
        if (operation.kind === 'allocate') require(operation.fields.length > 0, 'an object has no field');
        if (operation.kind === 'global' || operation.kind === 'setGlobal')
          require(operation.index < program.globalCount, 'a global is missing');
        bind(result, node);
      }
      for (const operand of operandsOf(exit)) use(operand, node);
      checkCounts(exit);
      for (const target of targetsOf(exit)) {
        const earlier = nodes[target];
        if (earlier)
          require(target !== ids[0] &&
            earlier.covers(node), 'it leads to an entry, out of its procedure or into a loop');
        else parents.set(target, parents.get(target)?.meet(node) ?? node);
      }
    }
  });
}
