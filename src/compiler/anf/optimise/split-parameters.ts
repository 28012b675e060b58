// Arity raising: passes the fields of a record in place of the record, to procedures and to blocks. That flattens
// tuples of arguments and keeps the state of a loop in registers. The receiver builds the record again and the sender
// takes it apart; the simplifier then cancels what it can. Each round splits one level.
import type { Atom, Block, Instruction, Operation, Program, Variable } from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import { instruction, RECORD, selectField } from '../operations.js';
import { findReceivers, type GetUsage, type Receiver, type Usage } from './edges.js';
import { Flags } from './flags.js';
import { Needs } from './needs.js';

/** The object to build at the receiver, and which of its fields are passed. */
interface Plan {
  readonly operation: Operation;
  readonly fields: readonly number[];
}

interface Candidate {
  readonly receiver: Receiver;
  readonly parameter: Variable;
  readonly position: number;
}

export function splitParameters(program: Program, getUsage: GetUsage): boolean {
  const receivers = findReceivers(program);
  const plans = new Planner(program, receivers, getUsage()).plan();
  for (const receiver of receivers.values()) {
    if (receiver.block.parameters.some((parameter) => plans.has(parameter))) split(program, receiver, plans);
  }
  return plans.size > 0;
}

class Planner {
  /** Parameters that may get an object that is built in sight. */
  private readonly supplied: Flags;
  private readonly needs: Needs;

  constructor(
    private readonly program: Program,
    private readonly receivers: ReadonlyMap<Block, Receiver>,
    private readonly usage: Usage,
  ) {
    this.supplied = new Flags(program.variableCount);
    for (const receiver of receivers.values()) this.noteSupply(receiver);
    this.supplied.spread();
    this.needs = new Needs(program, receivers, this.supplied);
  }

  plan(): Map<Variable, Plan> {
    const { needs } = this;
    const { maxSplitFields, maxParameters, maxJumpFields } = this.program.thresholds;
    const candidates: Candidate[] = [];
    for (const receiver of this.receivers.values())
      receiver.block.parameters.forEach((parameter, position) => {
        if (this.supplied.has(parameter)) candidates.push({ receiver, parameter, position });
      });
    for (const candidate of candidates) if (this.isOnlyHandedOn(candidate)) needs.whole.set(candidate.parameter);
    needs.spreadFields();

    const fields = candidates.map(({ parameter }) => needs.fieldsOf(parameter));
    const passed = candidates.reduce((sum, { receiver }, at) => sum + fields[at].length * receiver.sources.length, 0);
    // A jump leaves a value where it is, so it may pass any number. A call must move each one.
    const isBounded = ({ block }: Receiver): boolean => block.index === 0 || passed > maxJumpFields;
    candidates.forEach(({ receiver, parameter }, at) => {
      const tooMany = fields[at].length > maxSplitFields || receiver.block.parameters.length > maxParameters;
      if (tooMany && isBounded(receiver)) needs.whole.set(parameter);
    });
    const usedWhole = candidates.map(({ parameter }) => needs.whole.has(parameter));
    needs.whole.spread();

    const plans = new Map<Variable, Plan>();
    candidates.forEach((candidate, at) => {
      if (fields[at].length === 0) return;
      const plan = needs.whole.has(candidate.parameter)
        ? this.planRebuilding(candidate, usedWhole[at])
        : { operation: RECORD, fields: fields[at] };
      if (plan) plans.set(candidate.parameter, plan);
    });
    return plans;
  }

  private noteSupply({ block: { parameters }, sources }: Receiver): void {
    for (let way = 0; way < sources.length; way++) {
      const { operands } = sources[way].exit;
      for (let position = 0; position < parameters.length; position++) {
        const atom = operands[position];
        if (isConstant(atom) ? this.program.constants.get(atom).kind === 'object' : this.objectOf(atom))
          this.supplied.set(parameters[position]);
        else this.supplied.imply(atom, parameters[position]);
      }
    }
  }

  private isOnlyHandedOn({ receiver: { block, sources }, parameter, position }: Candidate): boolean {
    const handedOn = block.index === 0 && sources.some(({ exit }) => exit.operands[position] === parameter);
    return handedOn && this.needs.fieldsOf(parameter).length > this.program.thresholds.maxHandedOnWidth;
  }

  private objectOf(variable: Variable): Instruction | undefined {
    const definition = this.usage.definitions[variable];
    return definition?.operation.kind === 'object' && !definition.operation.mutable ? definition : undefined;
  }

  /** For a parameter that is also used whole, which is worth it only if no more objects are built than before. */
  private planRebuilding({ receiver, parameter, position }: Candidate, usedWhole: boolean): Plan | undefined {
    const { block, sources } = receiver;
    const { maxRebuiltWidth, maxParameters } = this.program.thresholds;
    const usedInLoop = this.needs.usedInLoop[parameter] === 1;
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
    // Such a record is built again only after the loop, or at a later join.
    const builtLater = isLoop ? !usedInLoop : block.index > 0 && !usedWhole;
    if (!builtLater && (length > maxRebuiltWidth || block.parameters.length > maxParameters)) return undefined;
    const fits = (source: Block): boolean => {
      const atom = source.exit.operands[position];
      const built = builtHere(atom);
      // Within a procedure the parameter has one type. Callers may use it at several.
      if (isLoop) return !goesRound(source) || built !== undefined || !usedInLoop;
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
