import { warning } from '../../diagnostics/diagnostic.js';
import { quoted } from '../../diagnostics/words.js';
import type { FeatureModel } from '../feature-model.js';
import { FORMAT_NAMES, type Format, type WriteOptions, type WrittenModel } from './format.js';
import { keptLosses } from './kept-losses.js';
import { writeDimacs } from './write-dimacs.js';
import { writeUvl } from './write-uvl.js';
import { writeXml } from './write-xml.js';
import { writeYaml } from './write-yaml.js';
import { lostParameters } from './writing.js';

const WRITERS = { yaml: writeYaml, uvl: writeUvl, xml: writeXml, dimacs: writeDimacs };

/** Text with the same variants as the model, or a `Refusal`. */
export function writeModel(model: FeatureModel, format: Format, options: WriteOptions = {}): WrittenModel {
  const { text, diagnostics: own } = WRITERS[format](model, options);
  const diagnostics = format === 'xml' ? [...own] : [...own, ...keptLosses(model, format)];
  if (format === 'xml' || format === 'dimacs')
    diagnostics.push(...lostParameters(model, `${FORMAT_NAMES[format]} holds no parameters or typed features.`));
  if (!model.inventedRoot || format === 'dimacs') return { text, diagnostics };
  const message = `No clause selects a feature that could be the root, so ${quoted(model.features[0].name)} is added as one.`;
  return { text, diagnostics: [warning('convert-loss', message), ...diagnostics] };
}
