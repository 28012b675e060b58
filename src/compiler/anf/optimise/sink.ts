// Moves an allocation down to the branch that uses it, also past calls and out of loops. The records and closures that
// other passes build again at the head of a procedure or a loop then cost nothing on the paths that do not need them.
import type { TreeNode } from '../../../support/dominators.js';
import { effectsOf, mayMove } from '../../core/effects.js';
import type { Atom, Instruction, Procedure, Program, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { dominatorTree, findLoops, forEachOperand, NO_LOOP, predecessors } from '../graph.js';

const isAllocation = ({ operation }: Instruction): boolean =>
  (operation.kind === 'closure' || (operation.kind === 'object' && !operation.mutable)) &&
  mayMove(effectsOf(operation));

export function sinkAllocations({ procedures: [main, ...others], variableCount, thresholds }: Program): void {
  const usedElsewhere = new Uint8Array(variableCount);
  const usedAt = new Array<TreeNode | undefined>(variableCount);
  for (const procedure of others) sink(procedure, usedAt, thresholds.maxSunkWidth, () => true);
  for (const procedure of others)
    forEachOperand(procedure, (atom) => void (isConstant(atom) || (usedElsewhere[atom] = 1)));
  sink(main, usedAt.fill(undefined), thresholds.maxSunkWidth, (variable) => !usedElsewhere[variable]);
}

function sink(
  { blocks }: Procedure,
  usedAt: (TreeNode | undefined)[],
  widest: number,
  isLocal: (variable: Variable) => boolean,
): void {
  if (blocks.length === 1 || !blocks.some(({ instructions }) => instructions.some(isAllocation))) return;
  const tree = dominatorTree(blocks);
  const sources = predecessors(blocks);
  const loops = findLoops(blocks);
  // For each block, the nearest one at or above it that only one outcome of a test or of a call leads to.
  const branches: TreeNode[] = [];
  const own = new Set<Variable>();
  for (const block of blocks) {
    const { index } = block;
    const [source, ...more] = sources[index];
    const isOutcome =
      !source ||
      (more.length === 0 &&
        source.exit.kind !== 'jump' &&
        (source.exit.kind !== 'call' || source.exit.handler === block));
    branches.push(isOutcome ? tree[index] : branches[tree[index].parent.index]);
    const inLoop = loops !== undefined && loops.innermost[index] !== NO_LOOP;
    for (const made of block.instructions)
      if (isAllocation(made) && (inLoop || made.operands.length <= widest) && isLocal(made.result))
        own.add(made.result);
  }
  const placeFor = (use: TreeNode, home: TreeNode): TreeNode => {
    for (let place = branches[use.index]; place.depth > home.depth;) {
      const loop = loops?.innermost[place.index] ?? NO_LOOP;
      if (loop === NO_LOOP || tree[loop].depth <= home.depth) return place;
      place = branches[tree[loop].parent.index];
    }
    return home;
  };
  const note = (atoms: readonly Atom[], node: TreeNode): void => {
    for (const atom of atoms) if (own.has(atom)) usedAt[atom] = usedAt[atom]?.meet(node) ?? node;
  };

  // Backwards, so that all uses have found their places before their definition does.
  const reversed = blocks.map((): Instruction[] => []);
  for (const { index, instructions, exit } of blocks.toReversed()) {
    note(exit.operands, tree[index]);
    for (const made of instructions.toReversed()) {
      const use = usedAt[made.result];
      const place = use ? placeFor(use, tree[index]) : tree[index];
      reversed[place.index].push(made);
      note(made.operands, place);
    }
  }
  for (const block of blocks) block.instructions = reversed[block.index].reverse();
}
