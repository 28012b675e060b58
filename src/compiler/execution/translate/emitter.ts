// Writes the instructions of one routine, and finds the values that it takes from those around it.
import type { Span } from '../../../diagnostics/source.js';
import type { Condition, Expression } from '../../syntax/ast.js';
import type { NestedNames } from '../../types/nested-names.js';
import { admitted, ALWAYS, type Logic, type Presence } from '../../types/presence.js';
import type { Activation } from '../activation.js';
import type { Machine } from '../machine.js';
import type { Layouts } from '../records.js';
import { Instruction, Op, Routine, type Label, type Operand, type ParameterPath, type Target } from '../routine.js';
import type { Value } from '../values.js';

/** What a name stands for. One without an owner comes from another file. */
export interface Binding {
  readonly owner?: Emitter;
  readonly operand: Operand;
  /** For a function, while the bodies of its group are translated. */
  isRecursive?: boolean;
}

/** What all the routines of a file share. */
export interface FileContext {
  readonly logic: Logic;
  readonly layouts: Layouts;
  readonly names: NestedNames<Binding>;
  /** The binding of a name that some file exports. */
  imported(name: string): Binding | undefined;
  /** The value of a string constant. */
  text(text: string): string | ((machine: Machine) => Value);
}

/** The values that some routines capture together, as operands of the routine that makes their closures. */
export class Captures {
  readonly sources: Operand[] = [];
  private readonly places = new Map<Binding, Operand>();

  constructor(private readonly outer?: Emitter) {}

  placeOf(binding: Binding): Operand {
    if (!this.places.has(binding))
      this.places.set(binding, ~(this.sources.push(this.outer?.operandOf(binding) ?? binding.operand) - 1));
    return this.places.get(binding)!;
  }

  from(frame: Activation): Value[] {
    return this.sources.map((source) => frame.get(source));
  }
}

/** Where the value of an expression goes: out of the routine, or to a join. */
export type Exit = 'return' | Target;

export class Emitter {
  readonly routine: Routine;
  /** The innermost handler in this routine. */
  handler: Target | undefined;
  /** The operands of records that were written out, by label. */
  readonly written = new Map<Operand, ReadonlyMap<string, Operand>>();
  /** The registers that hold a parameter or a field of one, and those that hold a tail of such a list. */
  readonly paths = new Map<Operand, ParameterPath>();
  readonly tails = new Map<Operand, ParameterPath>();
  private stuck: Label | undefined;

  constructor(
    readonly file: FileContext,
    readonly captures: Captures,
    arity: number,
  ) {
    this.routine = new Routine(arity);
    for (let index = 0; index < arity; index++) this.paths.set(index, { index });
  }

  presence(condition: Condition | undefined): Presence {
    return admitted(this.file.logic, condition);
  }

  lookup(name: string): Binding | undefined {
    return this.file.names.get(name) ?? this.file.imported(name);
  }

  operandOf(binding: Binding): Operand {
    return binding.owner === this ? binding.operand : this.captures.placeOf(binding);
  }

  /** A name that nothing binds stands in code that no variant has. */
  named(name: string): Operand {
    const binding = this.lookup(name);
    return binding ? this.operandOf(binding) : this.constant(undefined);
  }

  bind(name: string, operand: Operand): Binding {
    const binding = { owner: this, operand };
    this.file.names.set(name, binding);
    return binding;
  }

  constant(value: Value): number {
    return this.routine.registers.push(value) - 1;
  }

  target(): Target {
    return { label: this.label(), register: this.constant(undefined) };
  }

  label(): Label {
    return { at: -1 };
  }

  emit(op: Op, parts: Partial<Instruction> = {}): Instruction {
    const instruction = Object.assign(new Instruction(op), parts);
    instruction.at = this.routine.instructions.push(instruction) - 1;
    return instruction;
  }

  compute(compute: (frame: Activation, machine: Machine) => Value, result = this.constant(undefined)): number {
    return this.emit(Op.Compute, { compute, result }).result;
  }

  /** The variants that `test` does not give jump to `label`. */
  test(label: Label, test: (frame: Activation, machine: Machine) => Presence): void {
    this.emit(Op.Test, { label, test });
  }

  require(when: Presence, otherwise: Label): void {
    if (when !== ALWAYS) this.test(otherwise, (_, machine) => machine.choices.sets.and(machine.when, when));
  }

  join(label: Label): void {
    label.at = this.emit(Op.Join).at;
  }

  /** Code that only the variants of `when` run. */
  only<Result>(when: Presence, body: () => Result): Result {
    if (when === ALWAYS) return body();
    const after = this.label();
    this.require(when, after);
    const result = body();
    this.join(after);
    return result;
  }

  either(when: Presence, yes: Operand, no: Operand): Operand {
    if (when === ALWAYS) return yes;
    return this.compute((frame, { choices, when: here }) => {
      if (!choices.sets.overlap(here, when)) return frame.get(no);
      return choices.sets.implies(here, when) ? frame.get(yes) : choices.either(when, frame.get(yes), frame.get(no));
    });
  }

  leave(exit: Exit, a: Operand): void {
    if (exit === 'return') return void this.emit(Op.Return, { a });
    this.emit(Op.Move, { a, result: exit.register });
    this.emit(Op.Jump, { label: exit.label });
  }

  call(op: Op.Call | Op.Match, a: Operand, b: Operand, isTail = false): Operand {
    return this.emit(op, { a, b, isTail, handler: this.handler, result: this.constant(undefined) }).result;
  }

  get unreachable(): Label {
    return (this.stuck ??= this.label());
  }

  finish(): Routine {
    if (this.stuck) this.join(this.stuck);
    this.emit(Op.Unreachable);
    return this.routine;
  }
}

/** The forms of one kind. */
export type Of<Kind extends Expression['kind']> = Expression & { readonly kind: Kind; readonly span: Span };
