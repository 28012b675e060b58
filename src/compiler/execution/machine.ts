// Runs routines for a set of variants. What waits for a result is on the heap, so recursion may go deep.
import type { Span } from '../../diagnostics/source.js';
import { OutOfBudget } from '../../logic/circuit/circuit.js';
import { ERROR_STATUS, RunTimeError } from '../il/machine/machine.js';
import { utf8 } from '../il/machine/host.js';
import { ALWAYS, NEVER, type Guarded, type Presence } from '../types/presence.js';
import { Activation } from './activation.js';
import { Calls } from './calls.js';
import { Choices } from './choices.js';
import { Lists } from './lists.js';
import type { Meter } from './meter.js';
import { Primitives, type Surroundings } from './primitives.js';
import { Records, type Layouts } from './records.js';
import { Instruction, Op, type Routine } from './routine.js';
import { Builtin, Cases, Closure, Either, Forward, Sum, Undecided } from './values.js';
import type { Birth, Reason, Value } from './values.js';

/** How many calls may wait for a result. */
export const MAX_DEPTH = 3_000_000;

export class Machine extends Calls {
  readonly choices: Choices;
  readonly records: Records;
  readonly lists: Lists;
  readonly primitives: Primitives;
  /** The variants that have ended, with their exit statuses, and those that were given up. */
  readonly exits: Guarded<Value>[] = [];
  readonly undecided: Guarded<Reason>[] = [];
  /** Orders what the program makes. */
  clock = 0;
  /** Set when the program deals with the world, or changes what is older than `fence`. */
  hasActed = false;
  fence = 0;

  constructor(
    readonly meter: Meter,
    layouts: Layouts,
    surroundings: Surroundings,
  ) {
    super();
    this.choices = new Choices(meter.sets, (steps) => meter.spend(steps));
    this.records = new Records(this.choices, layouts);
    this.lists = new Lists(this.choices);
    this.primitives = new Primitives(this, surroundings);
  }

  /** Gives the result, and leaves in hand the variants that have one. */
  call(callee: Value, argument: Value, when: Presence): Value {
    const base = (this.top = new Activation(undefined, undefined, undefined, when, this.stops));
    this.apply(undefined, callee, argument, when);
    while (this.schedule()) {
      try {
        this.meter.strictly(() => this.run());
      } catch (thrown) {
        if (!(thrown instanceof Undecided || thrown instanceof OutOfBudget)) throw thrown;
        this.giveUp(this.when, thrown instanceof Undecided ? thrown.reason : 'values');
      }
    }
    this.when = base.stopsAtStart === this.stops ? when : this.choices.union(base.returned ?? []);
    return base.result;
  }

  exit(when: Presence, status: Value): void {
    if (when === NEVER) return;
    this.exits.push({ when, value: status });
    this.stop(when);
  }

  fail(when: Presence, message: string, place?: Span): void {
    if (when === NEVER) return;
    this.primitives.files.complain(`${utf8(new RunTimeError(message, place).message)}\n`, when);
    this.exit(when, ERROR_STATUS);
  }

  giveUp(when: Presence, reason: Reason): void {
    this.undecided.push({ when, value: reason });
    if (reason === 'steps' || reason === 'values' || reason === 'memory') this.meter.extend(reason);
    this.stop(when);
  }

  applyBuiltin(builtin: Builtin, argument: Value): Value {
    return this.primitives.apply(builtin, argument);
  }

  /** What a place holds after the variants of `when` have put `value` there. */
  stored(owner: Birth, old: Value, value: Value, when: Presence): Value {
    if (owner.age < this.fence) this.hasActed = true;
    return when === owner.when ? value : this.choices.either(when, value, old);
  }

  private stop(when: Presence): void {
    this.stops++;
    this.hasActed = true;
    this.when = this.choices.sets.without(this.when, when);
  }

  /** Goes on until the variants in hand have to wait, or are gone. */
  private run(): void {
    const { meter, choices } = this;
    while (this.when !== NEVER) {
      if (this.depth > MAX_DEPTH) throw new Undecided('memory');
      const frame = this.top;
      const routine = frame.routine!;
      if (this.next === 0 && routine.walks) this.keepStep(routine);
      const { instructions } = routine;
      const { registers } = frame;
      let step = instructions[this.next];
      const start = step.at;
      for (; step.op === Op.Compute; step = instructions[step.at + 1]) {
        registers[step.result] = step.compute!(frame, this);
        if (this.when === NEVER) return;
      }
      meter.spend(step.at - start + 1);
      this.next = step.at + 1;
      switch (step.op) {
        case Op.Move:
          registers[step.result] = choices.either(this.when, frame.get(step.a), registers[step.result]);
          break;
        case Op.Test: {
          const passing = step.test!(frame, this);
          if (passing === NEVER) this.next = step.label!.at;
          else if (passing !== this.when) {
            this.park(frame, step.label!.at + 1, choices.sets.without(this.when, passing));
            this.when = passing;
          }
          break;
        }
        case Op.Switch:
          if (!this.switchAtOnce(frame, step)) return this.dispatch(step.arms!, frame.get(step.a));
          break;
        case Op.Jump:
          this.next = step.label!.at;
          break;
        case Op.Join:
          if (frame.threads || frame.calls?.some(({ site }) => site)) return this.park(frame, this.next, this.when);
          break;
        case Op.Call:
          if (this.callAtOnce(frame, step)) break;
          return this.apply(step.isTail ? undefined : step, frame.get(step.a), frame.get(step.b), this.when);
        case Op.Match:
          if (this.matchAtOnce(frame, step)) break;
          return this.match(step.isTail ? undefined : step, frame.get(step.a), frame.get(step.b));
        case Op.Return:
          if (!this.returnAtOnce(frame, frame.get(step.a))) return;
          break;
        case Op.Raise:
          return this.raise(frame, step, frame.get(step.a), this.when);
        case Op.Unreachable:
          throw new Error('A well-typed variant has matched no arm.');
      }
    }
  }

  // What follows does the same as the general way, where nothing varies and nobody waits.

  private switchAtOnce(frame: Activation, { a, arms }: Instruction): boolean {
    const sum = frame.get(a);
    const arm = sum instanceof Sum ? arms!.byLabel.get(sum.label)?.[0] : undefined;
    if (!arm || (arm.when !== ALWAYS && !this.choices.sets.implies(this.when, arm.when))) return false;
    frame.registers[arm.value.register] = (sum as Sum).payload;
    this.next = arm.value.label.at + 1;
    return true;
  }

  private callAtOnce(frame: Activation, step: Instruction): boolean {
    let callee = frame.get(step.a);
    // While others wait, narrowing could hide that they wait for the same layers.
    if (callee instanceof Either && this.isQuiet) callee = this.choices.narrow(callee, this.when);
    const argument = frame.get(step.b);
    let result: Value;
    if (callee instanceof Builtin) result = this.primitives.apply(callee, argument);
    else if (!(callee instanceof Closure)) return false;
    else {
      const { routine, captured, given, age } = callee;
      if (given.length + 1 === routine.arity) return this.enterAtOnce(frame, step, routine, callee, given, argument);
      result = new Closure(routine, captured, [...given, argument], age);
    }
    if (!step.isTail) frame.registers[step.result] = result;
    else if (this.when !== NEVER && !this.returnAtOnce(frame, result)) this.when = NEVER;
    return true;
  }

  private matchAtOnce(frame: Activation, step: Instruction): boolean {
    const sum = frame.get(step.b);
    let cases = frame.get(step.a);
    if (!(sum instanceof Sum)) return false;
    for (; ; this.meter.spend(1)) {
      if (cases instanceof Either) cases = this.choices.narrow(cases, this.when);
      if (cases instanceof Forward && this.choices.sets.implies(this.when, cases.builtIn)) cases = cases.built;
      else if (cases instanceof Cases) {
        const arm = cases.arms.byLabel.get(sum.label)?.[0];
        if (arm)
          return (
            this.choices.sets.implies(this.when, arm.when) &&
            this.enterAtOnce(frame, step, arm.value, cases, [], sum.payload)
          );
        cases = cases.otherwise;
      } else return false;
    }
  }

  private enterAtOnce(
    frame: Activation,
    step: Instruction,
    routine: Routine,
    { captured, age }: Closure | Cases,
    given: readonly Value[],
    argument: Value,
  ): boolean {
    if (!frame.isAlone || !this.isUnrivalled(routine)) return false;
    if (!step.isTail) this.push(step);
    const registers = this.enter(routine, captured, age);
    for (let index = 0; index < given.length; index++) registers[index] = given[index];
    registers[given.length] = argument;
    return true;
  }

  /** Says whether the variants are still in hand. */
  private returnAtOnce(frame: Activation, value: Value): boolean {
    const { site, below } = frame;
    if (!site || !frame.isAlone || frame.returned || frame.raised !== NEVER) {
      this.give(frame, undefined, value, this.when);
      return false;
    }
    this.top = below!;
    this.depth--;
    below!.registers[site.result] = value;
    this.next = site.at + 1;
    return true;
  }
}
