// What the tiles have in common while one cluster is being covered.
import { isConstant, statementOf, type Statement, type Tree } from '../clusters/cluster.js';
import { constantWord } from '../layout.js';
import { MOVE, type Instruction, type Opcode, type Operand } from '../machine.js';
import { isWide } from './registers.js';

function valuesIn(tree: Tree): number {
  if (typeof tree === 'number') return 1;
  return isConstant(tree) ? 0 : tree.operands.reduce((sum: number, operand) => sum + valuesIn(operand), 0);
}

export class Selection {
  readonly code: Instruction[] = [];
  /** The bytes from %r15 on that are taken from the nursery but not yet given to an object. */
  reserved = 0;
  /** Whether the block is in a loop and makes no call. */
  inTightLoop = false;

  constructor(
    public valueCount: number,
    readonly largestTag: number,
    private readonly cover: (selection: Selection, statement: Statement) => void,
  ) {}

  add(opcode: Opcode, results: readonly number[], operands: readonly Operand[]): void {
    this.code.push({ opcode, results, operands, roots: undefined });
  }

  /** Gives the result. */
  compute(opcode: Opcode, operands: readonly Operand[]): number {
    this.add(opcode, [this.valueCount], operands);
    return this.valueCount++;
  }

  /** A value, or a constant of any size. */
  readonly any = (tree: Tree): Operand => {
    if (typeof tree === 'number') return tree;
    if (isConstant(tree)) return `$${constantWord(tree)}`;
    this.cover(this, tree);
    return tree.results[0];
  };

  /** As `any` for each. Small trees go last, so that a step like `i + 1` can overwrite what the others have read. */
  all(trees: readonly Tree[]): Operand[] {
    const nested = trees.map(statementOf).filter((statement) => statement !== undefined);
    for (const statement of nested.sort((a, b) => valuesIn(b) - valuesIn(a))) this.cover(this, statement);
    return trees.map((tree) => statementOf(tree)?.results[0] ?? this.any(tree));
  }

  /** A value, or a constant of 32 bits. */
  readonly narrow = (tree: Tree): Operand => {
    const operand = this.any(tree);
    return typeof operand === 'string' && isWide(operand) ? this.compute(MOVE, [operand]) : operand;
  };

  readonly value = (tree: Tree): number => {
    const operand = this.any(tree);
    return typeof operand === 'string' ? this.compute(MOVE, [operand]) : operand;
  };
}
