// Sizes at which the optimiser or the back end changes its way, and helpers for the shapes that have them.
import { REGISTERS } from '../../../src/compiler/backend/x64/registers.ts';
import { DEFAULT_THRESHOLDS } from '../../../src/compiler/core/thresholds.ts';

/** The registers, and the values that the allocator tracks. */
const OF_THE_BACK_END = [REGISTERS.length, 32];

/** Counts of fields, parameters, results, captured values and cases. Larger thresholds are reached by shrinking them. */
const THRESHOLDS = [...new Set([...Object.values(DEFAULT_THRESHOLDS), ...OF_THE_BACK_END])].filter(
  (n) => n >= 3 && n <= 64,
);

/** An object of more words is not allocated in one run with its neighbours. */
const LONGEST_RUN = 512;

/** A size at a threshold, or next to it. A header, a closure or a counter may take a place too, hence the 2. */
export function nearThreshold(g) {
  return g.pick(THRESHOLDS) + g.pick([-2, -1, 0, 0, 1, 1]);
}

export const recordWidth = (g) => (g.chance(0.004) ? LONGEST_RUN + g.between(-2, 1) : nearThreshold(g));

/** `f1` to `fN`. Their order as labels is not that of their numbers. */
export const numbered = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);

/** An int that changes if two of the ints change places. */
export const mixed = (ints) => ints.map((int, i) => (i ? `${2 * i + 1} * ${int}` : int)).join(' + ');

/** A function that the optimiser cannot see through, if `seed` is an int that it does not know. */
export const hidden = (name, seed) =>
  `(case (if ${seed} == 77777 then [] else [${name}, ${name}]) of [] => (fn x => ${name} x) | first :: _ => first)`;

/** An int that the optimiser cannot know. */
export const UNKNOWN = '(String.size (String.concat String.cmdline_args))';
