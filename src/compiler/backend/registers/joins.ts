// Decides where the values are at a join, given where they are at the end of the blocks before it.
import type { MachineProcedure } from '../machine.js';
import type { Liveness } from './liveness.js';
import type { Locations } from './locations.js';

export interface JoinPlan {
  readonly inRegisters: readonly number[];
  /** The join's own parameters that arrive in their slots. */
  readonly inSlots: readonly number[];
  /** The other values that are in their slots on every way in. */
  readonly stored: readonly number[];
  /** Of the join's own parameters. */
  readonly positions: ReadonlyMap<number, number>;
}

// A loop's body needs some registers for itself, or it would spill and reload in every round.
const SPARE_BESIDE_URGENT = 2;
const SPARE_BESIDE_IDLE = 5;

/** `arrivals` has the forward edges only. */
export function planJoin(
  join: number,
  arrivals: readonly Locations[],
  procedure: MachineProcedure,
  liveness: Liveness,
  registerCount: number,
): JoinPlan {
  const loop = procedure.schedule.headers.get(join);
  const { parameters } = procedure.blocks[join];
  const positions = new Map<number, number>();
  parameters.forEach((value, position) => positions.set(value, position));
  const urgent = liveness.urgent[join];
  const live = liveness.live[join];
  const alwaysHeld = (value: number): boolean => arrivals.every(({ held }) => held.includes(value));
  const sometimesHeld = (value: number): boolean => arrivals.some(({ held }) => held.includes(value));

  const passed = live.filter((value) => positions.has(value));
  const others = live.filter((value) => !positions.has(value));
  const chosen = new Set<number>();
  const choose = (values: readonly number[], spare: number, wanted: (value: number) => boolean): void => {
    for (const value of values)
      if (chosen.size < registerCount - (loop ? spare : 0) && wanted(value)) chosen.add(value);
  };
  choose(passed, SPARE_BESIDE_URGENT, (value) => urgent.includes(value));
  choose(
    others,
    SPARE_BESIDE_URGENT,
    (value) => urgent.includes(value) && (loop !== undefined || sometimesHeld(value)),
  );
  choose(passed, SPARE_BESIDE_URGENT, () => true);
  if (!loop?.calls) choose(others, SPARE_BESIDE_IDLE, alwaysHeld);

  // What a loop with a call does not change is stored once, before it.
  const isStored = (value: number): boolean =>
    !chosen.has(value) || loop?.calls || arrivals.every(({ stored }) => stored.includes(value));
  const residents = parameters.filter((value) => liveness.residents.has(value));
  return {
    inRegisters: [...chosen],
    inSlots: [...passed.filter((value) => !chosen.has(value)), ...residents],
    stored: others.filter(isStored),
    positions,
  };
}
