// Applying functions and matching with cases, where both sides may vary.
import type { Span } from '../../diagnostics/source.js';
import { NEVER, type Presence } from '../types/presence.js';
import { Groups } from './groups.js';
import type { Lists } from './lists.js';
import type { Records } from './records.js';
import type { Instruction, Routine, Switch } from './routine.js';
import { Scheduler } from './scheduler.js';
import {
  Builtin,
  Cases,
  Closure,
  Either,
  Forward,
  LIST,
  RECORD,
  sortsOf,
  Sum,
  Varying,
  type Alternative,
  type Value,
} from './values.js';

export abstract class Calls extends Scheduler {
  abstract readonly records: Records;
  abstract readonly lists: Lists;

  /** Both work on the variants in hand, and may stop some. */
  abstract applyBuiltin(builtin: Builtin, argument: Value): Value;
  abstract fail(when: Presence, message: string, place?: Span): void;

  /** Leaves no variants in hand: each has its result, or waits. */
  protected apply(site: Instruction | undefined, callee: Value, argument: Value, within: Presence): void {
    const { top, choices } = this;
    if (within === NEVER) return;
    const source = callee instanceof Varying ? callee : undefined;
    for (const { value, when } of choices.leaves(callee, within, this.isLayer)) {
      if (value instanceof Either) this.wait(site, when, value, { captured: [], age: value.age }, [argument], source);
      else if (value instanceof Closure) {
        const { routine, captured, age } = value;
        const args = [...value.given, argument];
        if (args.length < routine.arity) this.give(top, site, new Closure(routine, captured, args, age), when);
        else this.wait(site, when, routine, value, args, source);
      } else {
        this.when = when;
        const result = this.applyBuiltin(value as Builtin, argument);
        this.give(top, site, result, this.when);
      }
    }
  }

  protected peel({ when: hasLayer, yes, no }: Either, argument: Value): void {
    const { when, top } = this;
    top.routine = undefined;
    this.apply(undefined, yes, argument, this.choices.sets.and(when, hasLayer));
    this.apply(undefined, no, argument, this.choices.sets.without(when, hasLayer));
  }

  /** Whether one side is a function that holds the other, and so is likely to call it. */
  private readonly isLayer = (either: Either): boolean => {
    const wraps = (outer: Value, inner: Value): boolean =>
      outer instanceof Closure && this.holds([...outer.captured, ...outer.given], inner);
    return (either.isLayer ??= wraps(either.yes, either.no) || wraps(either.no, either.yes));
  };

  protected holds(captured: readonly Value[], inner: Value): boolean {
    return captured.some((value) => value === inner || this.records.view(value)?.values.includes(inner));
  }

  /** One sum for each constructor. */
  private byConstructor(sum: Value, within: Presence): { label: string; payload: Value; when: Presence }[] {
    const { choices } = this;
    const payloads = new Map<string, Alternative[]>();
    const groups = new Groups<string>();
    for (const { value, when } of choices.alternatives(sum, within)) {
      const { label, payload } = value as Sum;
      if (!payloads.has(label)) payloads.set(label, []);
      payloads.get(label)!.push({ when, value: payload });
      groups.add(label, when);
    }
    return choices
      .listed(groups, within)
      .map(({ value: label, when }) => ({ label, when, payload: choices.oneOf(payloads.get(label)!) }));
  }

  protected dispatch({ byLabel, otherwise }: Switch, sum: Value): void {
    const { top } = this;
    const { sets } = this.choices;
    let others = NEVER;
    for (const { label, payload, when } of this.byConstructor(sum, this.when)) {
      let rest = when;
      for (const arm of byLabel.get(label) ?? []) {
        this.send(top, arm.value, payload, sets.and(rest, arm.when));
        rest = sets.without(rest, arm.when);
      }
      others = sets.or(others, rest);
    }
    this.send(top, otherwise, sum, others);
  }

  protected match(site: Instruction | undefined, cases: Value, sum: Value): void {
    const { choices } = this;
    const { sets } = choices;
    const sums = this.byConstructor(sum, this.when);
    for (const { label, payload, when: within } of sums) {
      choices.descend(cases, within, (value, when, into) => {
        if (value instanceof Forward) {
          this.fail(sets.without(when, value.builtIn), 'cases matched on before they were built', value.place);
          return into(value.built, sets.and(when, value.builtIn));
        }
        const { arms, otherwise } = value as Cases;
        let rest = when;
        const take = (arm: { when: Presence; value: Routine }, argument: Value): void => {
          const taken = sets.and(rest, arm.when);
          rest = sets.without(rest, arm.when);
          if (taken !== NEVER) this.wait(site, taken, arm.value, value as Cases, [argument]);
        };
        for (const arm of arms.byLabel.get(label) ?? []) take(arm, payload);
        if (arms.catchAll) take(arms.catchAll, new Sum(label, payload));
        into(otherwise, rest);
      });
    }
  }

  /**
   * On entry to a routine that walks a list whose first element is optional. The variants that lack it call the routine
   * again with the rest, and so wait for the others to get there. All then step through the list together.
   */
  protected keepStep(routine: Routine): void {
    const { top, when } = this;
    const { index, label } = routine.walks!;
    const argument = this.choices.narrow(top.registers[index], when);
    if (label !== undefined && sortsOf(argument) !== RECORD) return;
    const record = label === undefined ? undefined : this.records.view(argument)!;
    const list = record ? this.choices.narrow(record.get(label!), when) : argument;
    // Only a list is the same as its tail in the variants that lack its first element.
    const cell = sortsOf(list) === LIST && this.lists.first(list, when);
    const { sets } = this.choices;
    if (!cell || sets.implies(when, cell.when)) return;
    const args = top.registers.slice(0, routine.arity);
    args[index] = cell.tail;
    if (record) {
      const copy = (args[index] = this.records.extended(record, record.shape));
      copy.values[record.shape.slots.get(label!)! - 1] = cell.tail;
    }
    this.wait(undefined, sets.without(when, cell.when), routine, top, args);
    this.when = sets.and(when, cell.when);
  }
}
