// Decides which variants run next, so that those that have parted meet again as early as they can. Any order is right,
// since no variant is in two places; the order decides only the cost.
//
// Within a call, variants wait at a join for all that may still come. Across calls, one that is about to start takes
// along every waiting call of the same code, wherever in the stack that was made, and hands each its part of the
// result. That is the graph-structured stack of GLR parsers. It makes n optional layers or elements cost n, not 2^n.
import { NEVER, type Presence } from '../types/presence.js';
import { Activation, type Call, type Caller, type Thread } from './activation.js';
import type { Choices } from './choices.js';
import { Routine, type Instruction, type Target } from './routine.js';
import type { Either, Value } from './values.js';

/** How many of the latest waiting calls may be asked to go first. */
const MAX_CONSIDERED = 64;

export abstract class Scheduler {
  /** The variants in hand, and where they are. */
  when: Presence = NEVER;
  top!: Activation;
  protected next = 0;
  protected depth = 0;
  /** How often variants have ended or were given up. */
  protected stops = 0;
  private readonly byCallee = new Map<Routine | Either, Call[]>();
  private readonly waiting: Call[] = [];

  abstract readonly choices: Choices;

  /** Looks into the top layer of `callee`, and makes the calls that it stands for. */
  protected abstract peel(callee: Either, argument: Value): void;

  /** Whether a function that has captured these values has `inner`, by itself or in a module. */
  protected abstract holds(captured: readonly Value[], inner: Value): boolean;

  protected enter(routine: Routine, captured: readonly Value[], age: number): Value[] {
    const { top } = this;
    top.routine = routine;
    top.captured = captured;
    top.age = age;
    top.entered = this.when;
    top.stopsAtEntry = this.stops;
    this.next = 0;
    return (top.registers = routine.registers.slice());
  }

  protected push(site: Instruction | undefined, callers?: readonly Caller[]): void {
    this.depth++;
    this.top = new Activation(this.top, site, callers, this.when, this.stops);
  }

  protected get isQuiet(): boolean {
    return this.waiting.length === 0;
  }

  /** Whether a call can start at once, without missing a chance to share it. */
  protected isUnrivalled(routine: Routine): boolean {
    const { waiting } = this;
    return waiting.length === 0 || (waiting[waiting.length - 1].from !== routine && !this.byCallee.has(routine));
  }

  protected wait(
    site: Instruction | undefined,
    when: Presence,
    callee: Call['callee'],
    { captured, age }: Pick<Call, 'captured' | 'age'>,
    args: readonly Value[],
    source?: Value,
  ): void {
    const call = { owner: this.top, site, when, callee, captured, args, age, from: this.top.routine, source };
    this.choices.spend(8);
    (call.owner.calls ??= []).push(call);
    if (!call.site) call.owner.stopsAtEntry = -1;
    this.waiting.push(call);
    const alike = this.byCallee.get(call.callee);
    if (alike) alike.push(call);
    else this.byCallee.set(call.callee, [call]);
  }

  protected park(frame: Activation, at: number, when: Presence): void {
    if (when === NEVER) return;
    const threads = (frame.threads ??= []);
    let index = threads.length;
    while (index > 0 && threads[index - 1].at >= at) index--;
    if (threads[index]?.at === at) threads[index].parts.push(when);
    else threads.splice(index, 0, { at, parts: [when] });
  }

  protected send(frame: Activation, { label, register }: Target, value: Value, when: Presence): void {
    if (when === NEVER) return;
    frame.registers[register] = this.choices.either(when, value, frame.registers[register]);
    this.park(frame, label.at + 1, when);
  }

  protected give(frame: Activation, site: Instruction | undefined, value: Value, when: Presence): void {
    if (when === NEVER) return;
    if (site) return this.send(frame, { label: site, register: site.result }, value, when);
    frame.result = this.choices.either(when, value, frame.result);
    (frame.returned ??= []).push(when);
    frame.stopsAtEntry = -1;
  }

  protected raise(frame: Activation, site: Instruction | undefined, exception: Value, when: Presence): void {
    if (when === NEVER) return;
    if (site?.handler) return this.send(frame, site.handler, exception, when);
    frame.exception = this.choices.either(when, exception, frame.exception);
    frame.raised = this.choices.sets.or(frame.raised, when);
    frame.stopsAtEntry = -1;
  }

  /** Takes other variants in hand. Gives false if the lowest activation has ended. */
  protected schedule(): boolean {
    for (;;) {
      const { top } = this;
      this.choices.spend(4);
      const thread = top.threads?.find((each) => !isAwaited(top, each));
      if (thread) return (this.resume(top, thread), true);
      if (top.calls) {
        if (this.start(this.firstOf(top.calls))) return true;
      } else if (top.below) this.finish(top, top.below);
      else return false;
    }
  }

  private resume(frame: Activation, thread: Thread): void {
    frame.threads = without(frame.threads!, thread);
    const isAll = frame.isAlone && frame.stopsAtEntry === this.stops;
    this.when = isAll ? frame.entered : this.choices.union(thread.parts);
    this.next = thread.at;
  }

  /** Code mostly calls what is older than itself, so a younger call may yet lead to an older one, and goes first. */
  private firstOf(calls: readonly Call[]): Call {
    const { waiting, top } = this;
    const hasSite = calls.some(({ site }) => site);
    let call: Call | undefined;
    for (const each of calls) if (!!each.site === hasSite && (!call || each.age > call.age)) call = each;
    const { callee, age, source } = call!;
    for (let at = waiting.length - 1; at >= Math.max(0, waiting.length - MAX_CONSIDERED); at--) {
      const other = waiting[at];
      if (other.callee === callee) continue;
      // A recursive call waits for what its routine has still to do for other variants.
      if (other.from === callee && (other.age >= age || (other.owner === top && other.site))) return other;
      // So does a call of a layer, for the other layers that lie on it.
      if (source && other.source && other.source !== source && other.age > age && this.holds(other.captured, source))
        return other;
    }
    return call!;
  }

  /** Says whether there are now variants in hand. */
  private start({ callee }: Call): boolean {
    const { top, choices, waiting } = this;
    const calls = this.byCallee.get(callee)!;
    this.byCallee.delete(callee);
    for (const call of calls) {
      call.owner.calls = without(call.owner.calls!, call);
      waiting.splice(waiting.lastIndexOf(call), 1);
    }
    this.when = choices.union(calls.map(({ when }) => when));
    const merged = (of: (call: Call) => readonly Value[]): readonly Value[] =>
      calls.every((call) => of(call) === of(calls[0]))
        ? of(calls[0])
        : of(calls[0]).map((_, at) => choices.oneOf(calls.map((call) => ({ when: call.when, value: of(call)[at] }))));
    const [captured, args] = [merged((call) => call.captured), merged((call) => call.args)];
    choices.spend(calls.length * (captured.length + args.length));
    const isFree = !top.threads && !top.calls?.some(({ site }) => site);
    if (!isFree || calls.some(({ owner, site }) => site || owner !== top)) this.push(undefined, calls);
    if (!(callee instanceof Routine)) return (this.peel(callee, args[0]), false);
    const registers = this.enter(callee, captured, calls[0].age);
    args.forEach((value, index) => (registers[index] = value));
    return true;
  }

  private finish(done: Activation, below: Activation): void {
    const { sets } = this.choices;
    this.top = below;
    this.depth--;
    const isWhole = done.raised === NEVER && done.stopsAtStart === this.stops;
    const returned = isWhole ? done.when : this.choices.union(done.returned ?? []);
    for (const { owner, site, when } of done.callers ?? [{ owner: below, site: done.site, when: done.when }]) {
      this.give(owner, site, done.result, isWhole ? when : sets.and(when, returned));
      this.raise(owner, site, done.exception, sets.and(when, done.raised));
    }
  }
}

/** Whether variants that wait for a call may still come to the thread. */
function isAwaited({ calls, routine }: Activation, { at }: Thread): boolean {
  return calls !== undefined && calls.some(({ site }) => site !== undefined && routine!.leadsTo(site.at, at));
}

function without<Item>(items: Item[], item: Item): Item[] | undefined {
  items.splice(items.indexOf(item), 1);
  return items.length > 0 ? items : undefined;
}
