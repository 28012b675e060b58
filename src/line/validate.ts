import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { anomalyWarnings, voidError } from '../model/anomalies.js';
import { Reasoner } from '../model/reasoner.js';
import type { Line, ModelFile } from './line.js';
import { productErrors } from './named-products.js';
import { withoutCases, withParameterCases } from './parameter-cases.js';
import { analyzeCommand } from './printed-commands.js';

/** Everything that can be said of a model or a line without checking types. */
export async function validateModelFile(file: Line | ModelFile): Promise<Diagnostic[]> {
  const reasoner = new Reasoner(file.model);
  const isVoid = voidError(reasoner);
  if (isVoid) return [...file.diagnostics, isVoid];
  const found = [
    ...file.diagnostics,
    ...productErrors(reasoner, file.products),
    ...anomalyWarnings(reasoner, file.source.path, (feature) => analyzeCommand(file.source.path, feature)),
  ];
  if (!('sources' in file)) return found;
  const [{ parseLine }, { reviewLine }] = await Promise.all([import('./parse-line.js'), import('./review.js')]);
  const line = withParameterCases(await parseLine(file));
  const reviewed = reviewLine(line, line.model === file.model ? reasoner : new Reasoner(line.model));
  return [...found, ...reviewed.map((each) => withoutCases(each, line.model, file.source.path))];
}
