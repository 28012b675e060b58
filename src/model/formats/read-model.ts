import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { readDimacs } from './dimacs.js';
import type { LoadImport, ReadModel } from './format.js';
import { isSxfm, recogniseFormat } from './recognise.js';
import { readSxfm } from './sxfm.js';
import { readUvl } from './uvl.js';
import { readXml } from './xml.js';

/** An import is looked for beside the file that has it, and then beside the top model, where other tools look. */
function alsoBeside(top: Source, load: LoadImport): LoadImport {
  return (path, from) => {
    if (from.source === top) return load(path, from);
    const errors: Diagnostic[] = [];
    const near = attempt(errors, () => load(path, from));
    if (near && near !== from.source) return near;
    const isMissing = errors.every(({ code }) => code === 'cannot-read');
    const far = isMissing ? attempt(errors, () => load(path, { source: top, start: 0, end: 0 })) : undefined;
    if (far ?? near) return (far ?? near)!;
    throw new Refusal(errors.find(({ code }) => code !== 'cannot-read') ?? errors[0]);
  };
}

/** Reads UVL, FeatureIDE XML, SXFM or DIMACS. Throws a `Refusal`. */
export function readModel(source: Source, load: LoadImport): ReadModel {
  const start = { source, start: 0, end: 0 };
  if (source.text.trim() === '') throw new Refusal(error('model-syntax', 'This file is empty.', start));
  switch (recogniseFormat(source)) {
    case 'uvl':
      return readUvl(source, alsoBeside(source, load));
    case 'xml':
      return isSxfm(source) ? readSxfm(source) : readXml(source);
    case 'dimacs':
      return readDimacs(source);
    case 'yaml':
      throw new Refusal(error('unknown-format', 'Expected UVL, FeatureIDE XML, SXFM or DIMACS here.', start));
  }
}
