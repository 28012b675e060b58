import { codeOf } from '../../logic/cdcl/storage.js';
import { Renumbering } from '../../logic/cnf.js';
import { Propagation } from '../../logic/propagation.js';
import { Random } from '../../logic/random.js';
import { ALWAYS, type Reduced } from '../../logic/reduce.js';
import type { FeatureModel } from '../feature-model.js';
import { Coverer } from './cover.js';
import { combinationCount } from './coverage.js';
import { featuresOf } from './features.js';
import { Mender } from './mender.js';
import { Shrinker } from './shrink.js';
import { bitAt, type Row } from './table.js';

/** Shrinking keeps two bytes for each combination, and is left out above this many. */
const MAX_COMBINATIONS_SHRUNK = 100_000_000;
const SHRINKING_STEPS = 4_000_000_000;
/** One size is given up after so many steps for each combination, so that a small model is done in an instant. */
const PATIENCE_PER_COMBINATION = 2000;
const MAX_PATIENCE = SHRINKING_STEPS / 2;

export interface Limits {
  /** Steps in which the sample must be complete. */
  readonly steps: number;
  /** Multiplies the steps spent on making it smaller. */
  readonly effort: number;
  readonly seed: number;
}

/** The variables of the features to cover. Those that imply the most come first, being hardest to place. */
function variablesToCover(model: FeatureModel, reduced: Reduced, strength: number): number[] {
  const coversAbstract = strength === 1 && !model.onlyConcrete;
  const variables = new Set(
    model.features.flatMap(({ abstract }, i) => (abstract && !coversAbstract ? [] : Math.abs(reduced.image[i + 1]))),
  );
  variables.delete(ALWAYS);
  const state = new Propagation(reduced);
  const reach = (literal: number): number => {
    state.push(codeOf(literal));
    const { trailSize } = state;
    state.undoTo(0);
    return trailSize;
  };
  const reaches = new Map([...variables].map((variable) => [variable, Math.max(reach(variable), reach(-variable))]));
  return [...variables].sort((a, b) => reaches.get(b)! - reaches.get(a)!);
}

/**
 * The features of variants that have every possible combination of `strength` features, or nothing if steps run out.
 */
export function coveringSample(
  model: FeatureModel,
  reduced: Reduced,
  wanted: number,
  limits: Limits,
): string[][] | undefined {
  const numbering = new Renumbering();
  const width = variablesToCover(model, reduced, wanted).map((variable) => numbering.literal(variable)).length;
  const image = reduced.image.map((literal) => literal && numbering.literal(literal));
  const cnf = numbering.cnf(reduced.clauses, reduced.inequalities);
  const strength = Math.min(wanted, width);
  const random = new Random(limits.seed);
  const mender = new Mender(cnf, random);

  const cover = (randomRows: number): Row[] | undefined => {
    const coverer = new Coverer(cnf, width, mender, random);
    coverer.scatter(randomRows);
    return coverer.cover(strength, () => coverer.steps > limits.steps) ? coverer.rows : undefined;
  };
  let rows = cover(0);
  if (!rows) return undefined;
  // Variables that nothing tells apart can stay alike in all rows, and then take a row each. Random rows separate them.
  const second = width > strength && rows.length > 0.75 * width && cover(2 ** (strength - 1) * Math.log2(width));
  if (second && second.length < rows.length) rows = second;
  let sample = rows.map(({ bits }) => bits);

  const combinations = combinationCount(width, strength);
  if (width > strength && limits.effort > 0 && combinations <= MAX_COMBINATIONS_SHRUNK) {
    const patience = Math.min(MAX_PATIENCE, PATIENCE_PER_COMBINATION * combinations * (strength === 1 ? 10 : 1));
    const shrinker = new Shrinker(rows, width, strength, mender, random);
    sample = shrinker.shrink(limits.effort * SHRINKING_STEPS, limits.effort * patience);
  }
  const assignment = new Uint8Array(cnf.variableCount + 1);
  return sample.map((bits) =>
    featuresOf(
      model,
      { ...cnf, image },
      assignment.map((_, variable) => bitAt(bits, variable)),
    ),
  );
}
