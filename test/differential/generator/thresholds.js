// Small thresholds and budgets take small programs down the paths that otherwise only huge ones reach.
import { DEFAULT_THRESHOLDS } from '../../../src/compiler/core/thresholds.ts';
import { Chooser } from './chooser.js';

/** The optimiser's thresholds that a seed changes. Half of all seeds change none. */
export function generateThresholds(seed) {
  const g = new Chooser(~seed);
  const share = g.pick([0, 0, 0, 0.1, 0.3, 0.8]);
  const shrunk = (most) => g.between(0, g.pick([Math.min(most, 2), Math.min(most, 8), Math.min(most, 200), most]));
  const changed = Object.entries(DEFAULT_THRESHOLDS).filter(() => g.chance(share));
  const thresholds = Object.fromEntries(changed.map(([name, most]) => [name, shrunk(most)]));
  // The budget for growth is a sum, and runs out only if both parts are small.
  return share && g.chance(0.25) ? { ...thresholds, growthFactor: 0, growthBudget: shrunk(500) } : thresholds;
}
