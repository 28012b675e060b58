import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { readDimacs } from './dimacs.js';
import { formatOf, type LoadImport, type ReadModel } from './format.js';
import { readUvl } from './uvl.js';
import { readXml } from './xml.js';

/** Reads UVL, FeatureIDE XML or DIMACS, by the extension of the source's path. Throws a `Refusal`. */
export function readModel(source: Source, load: LoadImport): ReadModel {
  const start = { source, start: 0, end: 0 };
  if (source.text.trim() === '') throw new Refusal(error('model-syntax', 'This file is empty.', start));
  switch (formatOf(source.path)) {
    case 'uvl':
      return readUvl(source, load);
    case 'xml':
      return readXml(source);
    case 'dimacs':
      return readDimacs(source);
    case 'yaml':
    case undefined: {
      const message = "A model's file must end in .uvl, .xml or .dimacs here.";
      throw new Refusal(error('unknown-format', message, undefined, { file: source.path }));
    }
  }
}
