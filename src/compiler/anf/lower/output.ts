// The flat program while it grows.
import type { Atom, Procedure, Program } from '../anf.js';
import { isConstant } from '../constants.js';
import type * as flat from '../flat.js';

export const integer = (value: number): flat.Constant => ({ kind: 'integer', value: BigInt(value) });
export const temporary = (temporary: flat.Temporary): flat.Operand => ({ kind: 'temporary', temporary });
export const code = (procedure: number): flat.Constant => ({ kind: 'code', procedure });

export function load(object: flat.Operand, index: number, mutable = false): flat.Operation {
  return { kind: 'load', object, index: integer(index), mutable };
}

interface OpenBlock extends flat.Block {
  readonly instructions: flat.Instruction[];
  exit: flat.Exit;
}

/** The variables and procedures of the ANF program keep their numbers. */
export class Output {
  /** The block that `emit` and `end` work on. */
  current: flat.BlockId = 0;
  private readonly blocks: OpenBlock[] = [];
  private readonly procedures: flat.Procedure[];
  private readonly statics: flat.Static[] = [];
  private readonly lowered = new Map<Atom, flat.Constant>();
  /** Constants that have an index in `statics`, but no content yet. */
  private readonly unfilled: [Atom, number][] = [];
  private temporaryCount: number;

  constructor(private readonly program: Program) {
    this.temporaryCount = program.variableCount;
    this.procedures = program.procedures.map(({ name }) => ({ name, entry: -1 }));
  }

  fresh(): flat.Temporary {
    return this.temporaryCount++;
  }

  newBlock(parameters: readonly flat.Temporary[] = []): flat.BlockId {
    return this.blocks.push({ parameters, instructions: [], exit: { kind: 'unreachable' } }) - 1;
  }

  emit(operation: flat.Operation, result: flat.Temporary = this.fresh()): flat.Operand {
    this.blocks[this.current].instructions.push({ result, operation });
    return temporary(result);
  }

  end(exit: flat.Exit): void {
    this.blocks[this.current].exit = exit;
  }

  /** Ends the current block with a comparison, and gives the blocks for its two outcomes. */
  fork(operator: '==' | '<>' | '<', left: flat.Operand, right: flat.Operand): [flat.BlockId, flat.BlockId] {
    const [then, otherwise] = [this.newBlock(), this.newBlock()];
    this.end({ kind: 'branch', operator, left, right, then, otherwise });
    return [then, otherwise];
  }

  setEntry({ index, name }: Procedure, entry: flat.BlockId): void {
    this.procedures[index] = { name, entry };
  }

  /** Adds the code of a cases value, which `body` writes. */
  casesProcedure(name: string, body: (closure: flat.Operand, sum: flat.Operand) => void): flat.Constant {
    const { current } = this;
    const [closure, sum] = [this.fresh(), this.fresh()];
    this.current = this.newBlock([closure, sum]);
    const index = this.procedures.push({ name, entry: this.current }) - 1;
    body(temporary(closure), temporary(sum));
    this.current = current;
    return code(index);
  }

  /** Ends the current block by passing the sum on to other cases. */
  passOn(cases: flat.Operand, sum: flat.Operand): void {
    this.end({ kind: 'tailCall', callee: this.emit(load(cases, 0)), arguments: [cases, sum] });
  }

  staticObject(fields: readonly flat.Constant[]): flat.Constant {
    return { kind: 'static', index: this.statics.push({ kind: 'object', tag: 0, fields }) - 1 };
  }

  constant(atom: Atom): flat.Constant {
    let lowered = this.lowered.get(atom);
    if (lowered) return lowered;
    if (!isConstant(atom)) throw new Error(`A constant holds the variable v${atom}.`);
    const constant = this.program.constants.get(atom);
    if (constant.kind === 'integer') lowered = { kind: 'integer', value: constant.value };
    else {
      this.unfilled.push([atom, this.statics.length]);
      lowered = this.staticObject([]);
    }
    this.lowered.set(atom, lowered);
    return lowered;
  }

  finish(globalCount: number): flat.FlatProgram {
    for (const [atom, index] of this.unfilled) {
      const constant = this.program.constants.get(atom);
      if (constant.kind === 'string') this.statics[index] = { kind: 'string', value: constant.value };
      else if (constant.kind !== 'integer') {
        const fields = constant.fields.map((field) => this.constant(field));
        if (constant.kind === 'closure') fields.unshift(code(constant.procedure.index));
        this.statics[index] = { kind: 'object', tag: constant.kind === 'object' ? constant.tag : 0, fields };
      }
    }
    const { blocks, procedures, statics, temporaryCount } = this;
    return { blocks, procedures, statics, globalCount, temporaryCount };
  }
}
