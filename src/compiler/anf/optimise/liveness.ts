// Finds what the simplifier's output really uses, and asks for only those versions. Until then, its closures still
// name procedures of the input, so that one which is only called never gets code of its own.
import type { Atom, Block, Instruction, Procedure, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { closureOf, instruction, isDroppable } from '../operations.js';
import type { Knowledge } from './knowledge.js';
import type { Version, Versions } from './versions.js';

/** A block whose parameters can be dropped: the target of jumps, or the entry of a direct procedure. */
interface Receiver {
  readonly block: Block;
  readonly incoming: Atom[][];
}

export class Liveness {
  /** In the order in which they were found to be used. */
  readonly procedures = new Set<Procedure>();
  private readonly waitingDirect: Version[] = [];
  private readonly waitingClosures: Version[] = [];
  private readonly live: boolean[] = [];
  private readonly unvisited: Variable[] = [];
  private readonly receivers = new Map<Block, Receiver>();
  private readonly parameters = new Map<Variable, { readonly receiver: Receiver; readonly position: number }>();
  private readonly closures = new Map<Variable, Instruction>();
  private readonly constants = new Map<Atom, Atom>();
  /** The parameters by which closure procedures get their closures. */
  private readonly ownClosures = new Set<Variable>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly versions: Versions,
  ) {}

  demand(version: Version): void {
    if (this.procedures.has(version.procedure)) return;
    this.procedures.add(version.procedure);
    (version.procedure.convention === 'direct' ? this.waitingDirect : this.waitingClosures).push(version);
  }

  /** The next version to write. Direct ones come first, since the code of a closure may use them. */
  next(): Version | undefined {
    return this.waitingDirect.pop() ?? this.waitingClosures.pop();
  }

  /** Takes in a procedure that has been written. */
  scan({ blocks, convention }: Procedure): void {
    while (this.live.length < this.knowledge.variableCount) this.live.push(false);
    if (convention === 'closure') this.ownClosures.add(blocks[0].parameters[0]);
    for (let index = 0; index < blocks.length; index++) {
      const { instructions, exit } = blocks[index];
      for (let at = 0; at < instructions.length; at++)
        if (!isDroppable(instructions[at], this.knowledge.constants)) this.use(instructions[at].result);
      if (exit.kind === 'jump') this.pass(exit.operands, exit.target);
      else if (exit.kind === 'call' && exit.callee) {
        this.demand(this.versions.of(exit.callee));
        this.pass(exit.operands, exit.callee.blocks[0]);
      } else this.useAll(exit.operands);
    }
    while (this.unvisited.length > 0) this.visit(this.unvisited.pop()!);
  }

  isLive(variable: Variable): boolean {
    return this.live[variable];
  }

  mayDropParameters(block: Block): boolean {
    return this.receivers.has(block);
  }

  /** A live instruction, naming the output's procedures. */
  finalInstruction(made: Instruction): Instruction {
    return made.operation.kind === 'closure' ? this.closures.get(made.result)! : made;
  }

  /** A live operand, naming the output's procedures. */
  finalAtom(unresolved: Atom): Atom {
    const atom = this.knowledge.resolve(unresolved);
    return atom >= 0 || this.knowledge.constants.depth(atom) === 0 ? atom : this.constants.get(atom)!;
  }

  private pass(operands: Atom[], block: Block): void {
    if (operands.length === 0) return;
    let receiver = this.receivers.get(block);
    if (!receiver) {
      this.receivers.set(block, (receiver = { block, incoming: [] }));
      for (let position = 0; position < block.parameters.length; position++)
        this.parameters.set(block.parameters[position], { receiver, position });
    }
    receiver.incoming.push(operands);
    for (let position = 0; position < operands.length; position++)
      if (this.live[block.parameters[position]]) this.use(operands[position]);
  }

  private useAll(atoms: readonly Atom[]): void {
    for (let at = 0; at < atoms.length; at++) this.use(atoms[at]);
  }

  private use(unresolved: Atom): void {
    const atom = this.knowledge.resolve(unresolved);
    if (isConstant(atom)) {
      if (this.knowledge.constants.depth(atom) > 0) this.finishConstant(atom);
    } else if (!this.live[atom]) {
      this.live[atom] = true;
      this.unvisited.push(atom);
    }
  }

  private visit(variable: Variable): void {
    let made = this.knowledge.definitions[variable];
    if (!made) {
      const parameter = this.parameters.get(variable);
      if (parameter) for (const operands of parameter.receiver.incoming) this.use(operands[parameter.position]);
      return;
    }
    if (made.operation.kind === 'closure') {
      if (this.ownClosures.has(variable)) return;
      const { version, leaves } = this.versions.forClosure(variable, this.knowledge.closure(variable)!);
      this.demand(version);
      made = instruction(variable, closureOf(version.procedure), leaves);
      this.closures.set(variable, made);
    }
    this.useAll(made.operands);
  }

  /** Finishes the fields of a constant before the constant, without recursion: a list can be long. */
  private finishConstant(outermost: Atom): void {
    if (this.constants.has(outermost)) return;
    const { constants } = this.knowledge;
    const waiting: (Atom | (() => void))[] = [outermost];
    for (let task = waiting.pop(); task !== undefined; task = waiting.pop()) {
      if (typeof task === 'function') task();
      else if (constants.depth(task) > 0 && !this.constants.has(task)) {
        const atom = task;
        const constant = constants.get(atom);
        const after = (fields: readonly Atom[], make: (finished: Atom[]) => Atom): void => {
          waiting.push(() => this.constants.set(atom, make(fields.map((field) => this.finalAtom(field)))));
          for (const field of fields) waiting.push(field);
        };
        if (constant.kind === 'object') after(constant.fields, (fields) => constants.object(constant.tag, fields));
        else if (constant.kind === 'closure') {
          const { version, leaves } = this.versions.forClosure(atom, constant);
          this.demand(version);
          after(leaves, (fields) => constants.closure(version.procedure, fields));
        } else this.constants.set(atom, atom);
      }
    }
  }
}
