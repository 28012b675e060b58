// What the tiles have in common while one cluster is being covered.
import { isConstant, type Tree } from '../clusters/cluster.js';
import type { Instruction, Operand } from '../machine.js';
import { expressionOf, operandOf } from './expressions.js';
import type { Tile, Writer } from './writer.js';

/** Gets the names of the results, the text of each tree, and the block's targets. */
type WriteTrees = Tile['write'];

export class Selection {
  readonly code: Instruction[] = [];
  /** The words that are taken from the nursery but not yet given to an object. */
  reserved = 0;

  constructor(public valueCount: number) {}

  add(opcode: Instruction['opcode'], results: readonly number[], operands: readonly Operand[]): void {
    this.code.push({ opcode, results, operands, roots: undefined });
  }

  /** One instruction that reads whole trees. C can read a slot wherever it can read a variable. */
  addTrees(name: string, results: readonly number[], trees: readonly Tree[], write: WriteTrees): void {
    const operands: Operand[] = [];
    const expressions = trees.map((tree) => expressionOf(tree, operands));
    const writeTile = (
      out: Writer,
      to: readonly string[],
      names: readonly string[],
      targets: readonly string[],
    ): void =>
      write(
        out,
        to,
        expressions.map((expression) => expression(names)),
        targets,
      );
    this.add({ name, slotsFrom: 0, write: writeTile }, results, operands);
  }

  /** Gives a new value, which holds what `text` makes of the trees. */
  compute(name: string, trees: readonly Tree[], text: (texts: readonly string[]) => string): number {
    this.addTrees(name, [this.valueCount], trees, (out, [to], texts) => out.line(`${to} = ${text(texts)};`));
    return this.valueCount++;
  }

  /** Computes a tree now, for a user that needs it twice or needs a plain operand. */
  readonly leaf = (tree: Tree): Exclude<Tree, { kind: 'statement' }> =>
    typeof tree === 'number' || isConstant(tree) ? tree : this.compute(tree.operation.kind, [tree], ([text]) => text);

  readonly operand = (tree: Tree): Operand => operandOf(this.leaf(tree));
}
