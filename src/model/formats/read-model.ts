import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { readDimacs } from './dimacs.js';
import type { LoadImport, ReadModel } from './format.js';
import { recogniseFormat } from './recognise.js';
import { readUvl } from './uvl.js';
import { readXml } from './xml.js';

/** Reads UVL, FeatureIDE XML or DIMACS. Throws a `Refusal`. */
export function readModel(source: Source, load: LoadImport): ReadModel {
  const start = { source, start: 0, end: 0 };
  if (source.text.trim() === '') throw new Refusal(error('model-syntax', 'This file is empty.', start));
  switch (recogniseFormat(source)) {
    case 'uvl':
      return readUvl(source, load);
    case 'xml':
      return readXml(source);
    case 'dimacs':
      return readDimacs(source);
    case 'yaml':
      throw new Refusal(error('unknown-format', 'Expected UVL, FeatureIDE XML or DIMACS here.', start));
  }
}
