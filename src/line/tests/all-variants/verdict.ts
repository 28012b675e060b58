// Holds a run of all variants against a test, as judge.ts does for a run of one.
import { DIRECTORY, File } from '../../../compiler/execution/folder.js';
import type { Machine } from '../../../compiler/execution/machine.js';
import { comparing, FOUND, scan, searching, type Automaton } from '../../../compiler/execution/texts.js';
import { Undecided, type Reason, type Value } from '../../../compiler/execution/values.js';
import { utf8 } from '../../../compiler/il/machine/host.js';
import type { Guarded } from '../../../compiler/types/presence.js';
import { NEVER, OutOfBudget, type Presence } from '../../../model/conditions.js';
import { bytesOf as bytesOfString, stringOf } from '../../../support/byte-strings.js';
import type { Expectation, LineTest } from '../../line.js';
import { bytesOf, isExact, meets } from '../expectations.js';
import type { PatternAutomaton } from './pattern-automaton.js';

export interface Verdict {
  readonly failing: Presence;
  /** Those of the others that may fail too, by the reason. No variant is in two. */
  readonly undecided: readonly Guarded<Reason>[];
}

export type AutomatonOf = (pattern: RegExp) => PatternAutomaton | undefined;

class Judge {
  failing = NEVER;

  constructor(
    private readonly machine: Machine,
    private readonly automatonOf: AutomatonOf,
  ) {}

  /** `find` gives the failing variants among those that have not failed yet. */
  check(within: Presence, find: (when: Presence) => Presence): void {
    const { machine } = this;
    const { sets } = machine.choices;
    const when = sets.without(within, this.failing);
    try {
      // `find` may itself call this.
      const found = when === NEVER ? NEVER : machine.meter.strictly(() => find(when));
      this.failing = sets.or(this.failing, found);
    } catch (thrown) {
      if (!(thrown instanceof Undecided || thrown instanceof OutOfBudget)) throw thrown;
      machine.giveUp(when, thrown instanceof Undecided ? thrown.reason : 'values');
    }
  }

  text(expected: Expectation, text: Value, when: Presence): void {
    if (isExact(expected)) {
      const wanted = stringOf(bytesOf(expected));
      return this.scanned(text, when, comparing(wanted), (matched) => matched === wanted.length);
    }
    const { contains, matches } = expected;
    for (const part of contains) {
      // This character also stands for any bytes that are no text.
      if (part.includes('\ufffd')) this.listed({ contains: [part] }, text, when);
      else this.scanned(text, when, searching(utf8(part)), (state) => state === FOUND);
    }
    const automaton = matches && this.automatonOf(matches);
    if (automaton) this.scanned(text, when, automaton, (state) => automaton.accepts(state));
    else if (matches) this.listed({ contains: [], matches }, text, when);
  }

  file(path: string, expected: Expectation, within: Presence): void {
    const { choices, primitives } = this.machine;
    this.check(within, (when) => {
      let wrong = NEVER;
      for (const { value: entry, when: where } of choices.alternatives(primitives.files.folder.at(utf8(path)), when)) {
        const isAbsent = entry === null || entry === DIRECTORY;
        if (isAbsent !== (!isExact(expected) && !!expected.absent)) wrong = choices.sets.or(wrong, where);
        else if (entry instanceof File) this.text(expected, entry.value, where);
      }
      return wrong;
    });
  }

  /** First without reading the product's name, which mostly leaves no variant that needs it. */
  private scanned<State>(text: Value, within: Presence, by: Automaton<State>, passes: (end: State) => boolean): void {
    const { choices } = this.machine;
    const failingBy = (automaton: Automaton<State>, when: Presence): Presence =>
      choices.union(scan(choices, text, when, automaton).flatMap((end) => (passes(end.value) ? [] : end.when)));
    const exact = { start: by.start, read: (state: State, part: string) => by.read(state, part) };
    this.check(within, (when) => {
      let hasSkipped = false;
      const skip = by.skip && ((state: State): State => ((hasSkipped = true), by.skip!(state)));
      const suspects = failingBy({ ...exact, skip }, when);
      if (!hasSkipped) return suspects;
      this.check(suspects, (rest) => failingBy(exact, rest));
      return NEVER;
    });
  }

  private listed(expected: Expectation, text: Value, within: Presence): void {
    const { choices } = this.machine;
    const fails = ({ value }: Guarded<Value>): boolean => !meets(expected, bytesOfString(value as string));
    this.check(within, (when) =>
      choices.union(
        choices
          .alternatives(text, when)
          .filter(fails)
          .map((each) => each.when),
      ),
    );
  }
}

/** `machine` has run the variants of `applies`. It throws if even the conditions of the verdict are too large. */
export function verdictOf(machine: Machine, test: LineTest, applies: Presence, automatonOf: AutomatonOf): Verdict {
  const { choices, exits, primitives } = machine;
  const { sets } = choices;
  const { files } = primitives;
  const judge = new Judge(machine, automatonOf);
  const ended = choices.union(exits.map(({ when }) => when));
  const givenUp = machine.undecided.splice(0);
  for (const { when, value: status } of exits)
    judge.check(when, (rest) =>
      choices.whereTrue(
        choices.lift((plain) => plain !== test.exit, [status], rest),
        rest,
      ),
    );
  for (const stream of ['stdout', 'stderr'] as const) {
    const expected = test[stream];
    if (expected !== undefined) judge.text(expected, files[stream].text(machine, applies), ended);
  }
  if (test.writes.length > 0) judge.check(ended, (when) => (files.closeAll(when), NEVER));
  const isClosed = sets.without(ended, choices.union(machine.undecided.map(({ when }) => when)));
  for (const { path, expected } of test.writes) judge.file(path, expected, isClosed);

  // Whatever has not ended is undecided, even if nobody said so.
  const unended = [...givenUp, { when: applies, value: givenUp.at(-1)?.value ?? 'steps' } as const];
  const byReason = new Map<Reason, Presence>();
  let taken = judge.failing;
  for (const { when, value } of [
    ...machine.undecided,
    ...unended.map((each) => ({ ...each, when: sets.without(each.when, ended) })),
  ]) {
    const own = sets.without(when, taken);
    if (own !== NEVER) byReason.set(value, sets.or(byReason.get(value) ?? NEVER, own));
    taken = sets.or(taken, own);
  }
  return { failing: judge.failing, undecided: Array.from(byReason, ([value, when]) => ({ value, when })) };
}
