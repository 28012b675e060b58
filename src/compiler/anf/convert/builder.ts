// The state of the conversion: where code goes, and what each variable of LRec stands for there.
import type * as lrec from '../../lrec/lrec.js';
import type { Atom, Block, Exit, Instruction, Operation, Procedure, Program, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { orderBlocks } from '../graph.js';
import { capturedAt, closureOf, instruction, newBlock } from '../operations.js';
import { uniform } from '../uniform.js';

/** Functions that are defined together. They capture the same values, so each can make the closure of another. */
interface Group {
  readonly members: ReadonlyMap<lrec.Variable, Procedure>;
  readonly captures: Map<lrec.Variable, number>;
}

/** A procedure that is being converted. */
interface Frame {
  readonly procedure: Procedure;
  readonly group: Group;
  readonly entry: Block;
  /** What stands here for variables that are bound outside. */
  readonly imports: Map<lrec.Variable, Variable>;
}

export interface Member {
  readonly procedure: Procedure;
  /** By which the group refers to it. */
  readonly variable?: lrec.Variable;
  readonly parameterCount: number;
  /** Converts its body into the current block. */
  readonly body: (parameters: Variable[]) => void;
}

export class Builder {
  block: Block;
  /** Where an exception goes, if that is in this procedure. */
  handler: Block | undefined;
  /** Undefined in `main`. */
  private frame: Frame | undefined;
  private readonly atoms: Atom[];
  private readonly binders: (Frame | undefined)[];

  constructor(
    readonly program: Program,
    entry: Block,
    variableCount: number,
  ) {
    this.block = entry;
    this.atoms = new Array<Atom>(variableCount).fill(0);
    this.binders = new Array<Frame | undefined>(variableCount).fill(undefined);
  }

  fresh(): Variable {
    return this.program.variableCount++;
  }

  emit(operation: Operation, operands: Atom[]): Variable {
    const result = this.fresh();
    this.block.instructions.push(instruction(result, uniform(operation), operands));
    return result;
  }

  /** Ends the current block. Without `next`, what follows is unreachable. */
  end(exit: Exit, next: Block = newBlock()): void {
    this.block.exit = exit;
    // Without the spare room that growing left.
    this.block.instructions = this.block.instructions.slice();
    this.block = next;
  }

  bind(variable: lrec.Variable, atom: Atom): void {
    this.atoms[variable] = atom;
    this.binders[variable] = isConstant(atom) ? undefined : this.frame;
  }

  /** A new name for `atom`, by which inner functions can capture it. */
  name(atom: Atom): lrec.Variable {
    const variable = this.atoms.length;
    this.bind(variable, atom);
    return variable;
  }

  lookUp(variable: lrec.Variable): Atom {
    const { frame } = this;
    const binder = this.binders[variable];
    if (!frame || !binder || binder === frame) return this.atoms[variable];
    let local = frame.imports.get(variable);
    if (local === undefined) {
      const { members, captures } = frame.group;
      const member = members.get(variable);
      if (!member && !captures.has(variable)) captures.set(variable, captures.size);
      local = member === frame.procedure ? frame.entry.parameters[0] : this.fresh();
      frame.imports.set(variable, local);
    }
    return local;
  }

  /** Converts a group of functions, and gives their closures. */
  define(members: readonly Member[]): Atom[] {
    const { block, handler, frame: outer } = this;
    const { constants } = this.program;
    const named = new Map<lrec.Variable, Procedure>();
    for (const { variable, procedure } of members) {
      if (variable === undefined) continue;
      named.set(variable, procedure);
      // In `main` nothing is captured, so the closure is known already. Elsewhere `lookUp` only needs the binder.
      this.bind(variable, outer ? 0 : constants.closure(procedure, []));
    }
    const group: Group = { members: named, captures: new Map() };
    const frames = members.map(({ procedure, parameterCount, body }) => {
      const entry = newBlock(Array.from({ length: parameterCount + 1 }, () => this.fresh()));
      const frame = { procedure, group, entry, imports: new Map() };
      this.frame = frame;
      this.block = entry;
      this.handler = undefined;
      body(entry.parameters.slice(1));
      return frame;
    });
    for (const frame of frames) this.finish(frame);
    this.frame = outer;
    this.block = block;
    this.handler = handler;
    const captured = [...group.captures.keys()].map((variable) => this.lookUp(variable));
    return members.map(({ procedure, variable }) => {
      const closure =
        captured.length > 0 ? this.emit(closureOf(procedure), [...captured]) : constants.closure(procedure, []);
      if (variable !== undefined) this.bind(variable, closure);
      return closure;
    });
  }

  /** Defines the procedure's imports at its entry. */
  private finish({ procedure, group, entry, imports }: Frame): void {
    const prologue: Instruction[] = [];
    const read = (index: number, local: Variable): Variable => {
      prologue.push(instruction(local, capturedAt(index), [entry.parameters[0]]));
      return local;
    };
    let everything: Variable[] | undefined;
    for (const [variable, local] of imports) {
      const member = group.members.get(variable);
      if (!member) read(group.captures.get(variable)!, local);
      else if (member !== procedure) {
        everything ??= Array.from(group.captures.values(), (index) => read(index, this.fresh()));
        prologue.push(instruction(local, closureOf(member), [...everything]));
      }
    }
    entry.instructions = prologue.concat(entry.instructions);
    orderBlocks(procedure, entry);
  }
}
