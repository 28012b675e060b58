import { placeOf, type Note } from '../diagnostics/diagnostic.js';
import { findAnomalies, voidError } from '../model/anomalies.js';
import { namesWhere } from '../model/feature-model.js';
import { featuresNamed } from '../model/feature-names.js';
import { explainFeature } from '../model/feature-status.js';
import { Reasoner } from '../model/reasoner.js';
import { redundantConstraints } from '../model/redundancy.js';
import type { Workspace } from '../workspace/workspace.js';
import { filtered } from './filter.js';
import type { Data, Outcome } from './outcome.js';
import type { AnalyzeOptions, AnalyzeResult, PlacedRule } from './types/models.js';

type OnRequest = 'explanations' | 'redundant';

export interface AnalyzeOutcome extends Outcome<AnalyzeResult> {
  readonly data: Required<Omit<Data<AnalyzeResult>, OnRequest>> & Pick<AnalyzeResult, OnRequest>;
  readonly modelName: string;
}

const placed = ({ message, span }: Note): PlacedRule => ({ message, ...placeOf(span) });

export async function analyze(
  workspace: Workspace,
  called?: string,
  options: AnalyzeOptions = {},
): Promise<AnalyzeOutcome> {
  const file = await workspace.loadModel(called);
  const { name: modelName, model, diagnostics } = await filtered(file, { where: options.where });
  const asked = featuresNamed(model, options.explain?.map((name) => ({ name })) ?? []);
  const reasoner = new Reasoner(model);
  const anomalies = findAnomalies(reasoner);
  const [core, dead, falseOptional] = [anomalies.core, anomalies.dead, anomalies.falseOptional].map((indices) =>
    indices.map((index) => model.features[index].name),
  );
  const featureCount = namesWhere(model, () => true).length;
  const found = {
    featureCount,
    constraintCount: file.model.constraints.length,
    void: anomalies.void,
    core,
    dead,
    falseOptional,
  };
  const contradiction = voidError(reasoner);
  if (contradiction)
    return { diagnostics: [...diagnostics, { ...contradiction, severity: 'warning' }], data: found, modelName };

  const statuses = options.explain && asked.map((index) => explainFeature(reasoner, index));
  const explanations = statuses?.map((status) => ({ ...status, reasons: status.reasons.map(placed) }));
  const redundant = options.redundant
    ? redundantConstraints(reasoner).flatMap(({ text, span, isFilter }) =>
        isFilter ? [] : placed({ message: text, span }),
      )
    : undefined;
  return { diagnostics, data: { ...found, explanations, redundant }, modelName };
}
