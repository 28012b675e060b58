// Decides where the values are at a join, given where they are at the end of the blocks before it.
import type { MachineProcedure } from '../machine.js';
import type { Liveness } from './liveness.js';

/** A live value is in a register, in its slot, or in both. */
export interface Whereabouts {
  /** From values to virtual registers. */
  readonly registers: Map<number, number>;
  readonly stored: Set<number>;
}

export interface JoinPlan {
  readonly inRegisters: readonly number[];
  /** The join's own parameters that arrive in their slots. */
  readonly inSlots: readonly number[];
  /** The other values that are in their slots on every way in. */
  readonly stored: readonly number[];
}

// A loop's body needs some registers for itself, or it would spill and reload in every round.
const SPARE_BESIDE_URGENT = 2;
const SPARE_BESIDE_IDLE = 5;

/** `arrivals` has the forward edges only. */
export function planJoin(
  join: number,
  arrivals: readonly Whereabouts[],
  procedure: MachineProcedure,
  liveness: Liveness,
  registerCount: number,
): JoinPlan {
  const loop = procedure.schedule.headers.get(join);
  const parameters = new Set(procedure.blocks[join].parameters);
  const urgent = new Set(liveness.urgent[join]);
  const live = liveness.live[join];
  const alwaysHeld = (value: number): boolean => arrivals.every(({ registers }) => registers.has(value));
  const sometimesHeld = (value: number): boolean => arrivals.some(({ registers }) => registers.has(value));

  const passed = live.filter((value) => parameters.has(value));
  const others = live.filter((value) => !parameters.has(value));
  const chosen = new Set<number>();
  const choose = (values: readonly number[], spare: number, wanted: (value: number) => boolean): void => {
    for (const value of values)
      if (chosen.size < registerCount - (loop ? spare : 0) && wanted(value)) chosen.add(value);
  };
  choose(passed, SPARE_BESIDE_URGENT, (value) => urgent.has(value));
  choose(others, SPARE_BESIDE_URGENT, (value) => urgent.has(value) && (loop !== undefined || sometimesHeld(value)));
  choose(passed, SPARE_BESIDE_URGENT, () => true);
  if (!loop?.calls) choose(others, SPARE_BESIDE_IDLE, alwaysHeld);

  // What a loop with a call does not change is stored once, before it.
  const isStored = (value: number): boolean =>
    !chosen.has(value) || loop?.calls || arrivals.every(({ stored }) => stored.has(value));
  const residents = [...parameters].filter((value) => liveness.residents.has(value));
  return {
    inRegisters: [...chosen],
    inSlots: [...passed.filter((value) => !chosen.has(value)), ...residents],
    stored: others.filter(isStored),
  };
}
