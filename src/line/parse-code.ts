import type { SourceFile } from '../compiler/syntax/ast.js';
import { annotationsOf } from '../compiler/syntax/conditions.js';
import { parseFile } from '../compiler/syntax/parser.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import type { FeatureModel } from '../model/feature-model.js';
import { unknownFeatures } from '../model/references.js';

/** A file, or else the errors of every variant that has it. */
export interface Code {
  readonly file?: SourceFile;
  readonly errors: readonly Diagnostic[];
}

export function parseCode(source: Source, model: FeatureModel): Code {
  const { file, diagnostics } = parseFile(source);
  if (!file) return { errors: diagnostics };
  const errors = annotationsOf(file).flatMap(({ condition }) => unknownFeatures(model, condition.formula));
  return errors.length > 0 ? { errors } : { file, errors };
}
