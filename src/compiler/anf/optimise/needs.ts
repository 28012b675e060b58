// What is needed of each parameter that may be split: some of its fields, or the whole.
import type { Atom, Block, Program, Variable } from '../anf.js';
import { findLoops, NO_LOOP } from '../graph.js';
import { type Receiver, receiverOf } from './edges.js';
import { Flags } from './flags.js';

export class Needs {
  readonly whole: Flags;
  /** Variables that a loop uses whole. */
  readonly usedInLoop: Uint8Array;
  /** Bit n says that field n is read. */
  private readonly fields = new Map<Variable, bigint>();
  /** For each parameter, the candidates that are passed for it. */
  private readonly passed = new Map<Variable, Variable[]>();

  /** Only `candidates` are studied. It must hold each parameter to which one of them is passed. */
  constructor(
    private readonly program: Program,
    private readonly receivers: ReadonlyMap<Block, Receiver>,
    private readonly candidates: Flags,
  ) {
    this.whole = new Flags(program.variableCount);
    this.usedInLoop = new Uint8Array(program.variableCount);
    for (const procedure of program.procedures) {
      const loops = findLoops(procedure.blocks);
      for (const block of procedure.blocks)
        this.noteUses(block, loops !== undefined && loops.innermost[block.index] !== NO_LOOP);
    }
  }

  fieldsOf(variable: Variable): number[] {
    const digits = (this.fields.get(variable) ?? 0n).toString(2);
    const fields: number[] = [];
    for (let field = 0; field < digits.length; field++)
      if (digits[digits.length - 1 - field] === '1') fields.push(field);
    return fields;
  }

  /** Adds to each variable the fields that are read of the parameters to which it is passed. */
  spreadFields(): void {
    const { fields } = this;
    const waiting = [...fields.keys()];
    for (let from = waiting.pop(); from !== undefined; from = waiting.pop()) {
      for (const to of this.passed.get(from) ?? []) {
        const before = fields.get(to) ?? 0n;
        const after = before | fields.get(from)!;
        if (after !== before && fields.set(to, after)) waiting.push(to);
      }
    }
  }

  private noteUses({ instructions, exit }: Block, inLoop: boolean): void {
    const { candidates, fields } = this;
    for (let at = 0; at < instructions.length; at++) {
      const { operation, operands } = instructions[at];
      for (let position = 0; position < operands.length; position++) {
        const atom = operands[position];
        if (atom < 0 || !candidates.has(atom)) continue;
        const selects = position === 0 && operation.kind === 'select' && !operation.mutable;
        const field = selects ? this.program.constants.integerValue(operands[1]) : undefined;
        if (field !== undefined && field >= 0n) fields.set(atom, (fields.get(atom) ?? 0n) | (1n << field));
        else this.useWhole(atom, inLoop);
      }
    }
    for (let position = 0; position < exit.operands.length; position++) {
      const atom = exit.operands[position];
      if (atom < 0 || !candidates.has(atom)) continue;
      const target = receiverOf(exit);
      const parameter = target && this.receivers.has(target) ? target.parameters[position] : undefined;
      if (parameter === undefined) this.useWhole(atom, inLoop);
      else if (parameter !== atom) {
        if (inLoop) this.usedInLoop[atom] = 1;
        this.whole.imply(parameter, atom);
        if (!this.passed.get(parameter)?.push(atom)) this.passed.set(parameter, [atom]);
      }
    }
  }

  private useWhole(atom: Atom, inLoop: boolean): void {
    this.whole.set(atom);
    if (inLoop) this.usedInLoop[atom] = 1;
  }
}
