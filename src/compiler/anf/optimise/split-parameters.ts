// Arity raising: passes the fields of a record in place of the record, to procedures and to blocks. That flattens
// tuples of arguments and keeps the state of a loop in registers. The receiver builds the record again and the sender
// takes it apart; the simplifier then cancels what it can. Each round splits one level.
import type { Atom, Block, Instruction, Operation, Program, Variable } from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import { findLoops, NO_LOOP } from '../graph.js';
import { instruction, RECORD, selectField } from '../operations.js';
import { findReceivers, findUsage, type Receiver, receiverOf, type Usage } from './edges.js';
import { Flags } from './flags.js';

/** Bit n of a variable's needs says that field n is read. */
const MAX_FIELDS = 30;
const WHOLE = 1 << MAX_FIELDS;

/** The object to build at the receiver, and which of its fields are passed. */
interface Plan {
  readonly operation: Operation;
  readonly fields: readonly number[];
}

const ALL_FIELDS = Array.from({ length: MAX_FIELDS }, (_, field) => field);
const fieldsIn = (needs: number): number[] => ALL_FIELDS.filter((field) => needs & (1 << field));

export function splitParameters(program: Program): boolean {
  const receivers = findReceivers(program);
  const plans = new Planner(program, receivers).plan();
  for (const receiver of receivers.values()) {
    if (receiver.block.parameters.some((parameter) => plans.has(parameter))) split(program, receiver, plans);
  }
  return plans.size > 0;
}

class Planner {
  private readonly needs: Flags;
  /** Variables that may get an object that is built in sight. */
  private readonly supplied: Flags;
  /** Variables that a loop uses whole. */
  private readonly usedInLoop: Uint8Array;
  private readonly usage: Usage;

  constructor(
    private readonly program: Program,
    private readonly receivers: ReadonlyMap<Block, Receiver>,
  ) {
    this.needs = new Flags(program.variableCount);
    this.supplied = new Flags(program.variableCount);
    this.usedInLoop = new Uint8Array(program.variableCount);
    this.usage = findUsage(program);
  }

  plan(): Map<Variable, Plan> {
    const { needs, supplied } = this;
    for (const { blocks } of this.program.procedures) {
      const loops = findLoops(blocks);
      for (const block of blocks) this.noteUses(block, loops !== undefined && loops.innermost[block.index] !== NO_LOOP);
    }
    for (const receiver of this.receivers.values()) this.notePassing(receiver);
    needs.spread();
    supplied.spread();
    const plans = new Map<Variable, Plan>();
    for (const receiver of this.receivers.values()) {
      receiver.block.parameters.forEach((parameter, position) => {
        const need = needs.get(parameter);
        if ((need & ~WHOLE) === 0 || !supplied.has(parameter)) return;
        const plan =
          need & WHOLE ? this.planRebuilding(receiver, position) : { operation: RECORD, fields: fieldsIn(need) };
        if (plan) plans.set(parameter, plan);
      });
    }
    return plans;
  }

  private noteUses({ instructions, exit }: Block, inLoop: boolean): void {
    const { needs, usedInLoop } = this;
    for (const { operation, operands } of instructions) {
      const field =
        operation.kind === 'select' && !operation.mutable ? this.program.constants.smallValue(operands[1]) : undefined;
      if (field !== undefined && field < Math.min(MAX_FIELDS, this.program.thresholds.maxSplitFields))
        needs.set(operands[0], 1 << field);
      else {
        for (const atom of operands) {
          needs.set(atom, WHOLE);
          if (inLoop && !isConstant(atom)) usedInLoop[atom] = 1;
        }
      }
    }
    const target = receiverOf(exit);
    const parameters = target && this.receivers.has(target) ? target.parameters : undefined;
    exit.operands.forEach((atom, position) => {
      if (!parameters) needs.set(atom, WHOLE);
      if (inLoop && !isConstant(atom) && parameters?.[position] !== atom) usedInLoop[atom] = 1;
    });
  }

  private notePassing({ block, sources }: Receiver): void {
    const { needs, supplied } = this;
    block.parameters.forEach((parameter, position) => {
      if (block.parameters.length > this.program.thresholds.maxParameters) needs.set(parameter, WHOLE);
      for (const { exit } of sources) {
        const atom = exit.operands[position];
        const handedOn = atom === parameter && block.index === 0;
        if (handedOn && fieldsIn(needs.get(parameter)).length > this.program.thresholds.maxHandedOnWidth)
          needs.set(parameter, WHOLE);
        needs.imply(parameter, atom);
        supplied.imply(atom, parameter);
        if (isConstant(atom) ? this.program.constants.get(atom).kind === 'object' : this.objectOf(atom))
          supplied.set(parameter);
      }
    });
  }

  private objectOf(variable: Variable): Instruction | undefined {
    const definition = this.usage.definitions[variable];
    return definition?.operation.kind === 'object' && !definition.operation.mutable ? definition : undefined;
  }

  /** For a parameter that is also used whole, which is worth it only if no more objects are built than before. */
  private planRebuilding({ block, sources }: Receiver, position: number): Plan | undefined {
    const parameter = block.parameters[position];
    const builtHere = (atom: Atom): Instruction | undefined =>
      !isConstant(atom) && this.usage.uses[atom] === 1 ? this.objectOf(atom) : undefined;
    const goesRound = ({ exit, index }: Block): boolean => exit.kind === 'jump' && index >= block.index;
    const isLoop = sources.some(goesRound);
    const witness = sources.find(
      (source) => (!isLoop || goesRound(source)) && builtHere(source.exit.operands[position]),
    );
    const model = witness && builtHere(witness.exit.operands[position]);
    if (model?.operation.kind !== 'object' || !model.operation.record) return undefined;
    const { length } = model.operands;
    if (
      length > this.program.thresholds.maxRebuiltWidth ||
      block.parameters.length > this.program.thresholds.maxParameters
    )
      return undefined;
    const fits = (source: Block): boolean => {
      const atom = source.exit.operands[position];
      const built = builtHere(atom);
      // Within a procedure the parameter has one type. Callers may use it at several.
      if (isLoop) return !goesRound(source) || built !== undefined || !this.usedInLoop[parameter];
      return built?.operation.kind === 'object' && built.operation.record && built.operands.length === length;
    };
    return sources.every(fits) ? { operation: model.operation, fields: [...model.operands.keys()] } : undefined;
  }
}

function split(program: Program, { block, sources }: Receiver, plans: ReadonlyMap<Variable, Plan>): void {
  const before = block.parameters;
  const prologue: Instruction[] = [];
  block.parameters = before.flatMap((parameter) => {
    const plan = plans.get(parameter);
    if (!plan) return [parameter];
    const fields = new Array<Atom>(plan.fields.at(-1)! + 1).fill(ZERO);
    prologue.push(instruction(parameter, plan.operation, fields));
    return plan.fields.map((field) => (fields[field] = program.variableCount++));
  });
  block.instructions = prologue.concat(block.instructions);
  for (const source of sources) {
    source.exit.operands = source.exit.operands.flatMap(
      (atom, position) =>
        plans.get(before[position])?.fields.map((field) => selectField(program, source, atom, field)) ?? [atom],
    );
  }
}
