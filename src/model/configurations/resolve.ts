import { Refusal } from '../../diagnostics/diagnostic.js';
import { assuming, forcedAmong } from '../../logic/backbone.js';
import { featuresMatching, featuresNamed } from '../feature-names.js';
import type { Reasoner } from '../reasoner.js';
import { resolveSelection, type Selection } from '../selection.js';

/**
 * As `resolveSelection`, for a configuration file. That may leave out abstract features, which are then decided, and
 * may refuse features that the model has lost.
 */
export function resolveConfiguration(reasoner: Reasoner, given: Selection): string[] {
  const { model, solver } = reasoner;
  const refused = (given.refused ?? []).filter(({ name }) => featuresMatching(model, name).length > 0);
  const selection = { ...given, refused };
  try {
    return resolveSelection(reasoner, selection);
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || thrown.diagnostics[0].code !== 'selection-incomplete') throw thrown;
    const literals = [
      ...featuresNamed(model, selection.wanted).map((index) => index + 1),
      ...featuresNamed(model, refused).map((index) => -index - 1),
    ];
    const concrete = model.features.flatMap(({ abstract }, index) => (abstract ? [] : index + 1));
    if (concrete.length === model.features.length) throw thrown;
    const forced = new Set(assuming(solver, literals, () => forcedAmong(solver, concrete)));
    const off = concrete.filter((variable) => !forced.has(variable));
    if (!solver.solveNear([...literals, ...off.map((variable) => -variable)])) throw thrown;
    const others = off.map((variable) => ({ name: model.features[variable - 1].name }));
    return resolveSelection(reasoner, { ...selection, refused: [...refused, ...others], complete: true });
  }
}
