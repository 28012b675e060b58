import type { SourceFile } from '../compiler/syntax/ast.js';
import { annotationsOf } from '../compiler/syntax/conditions.js';
import { parseFile } from '../compiler/syntax/parser.js';
import { recoverFile } from '../compiler/syntax/recovery/recover.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import type { FeatureModel } from '../model/feature-model.js';
import { unknownFeatures } from '../model/references.js';

/** A file, or else the errors of every variant that has it. */
export interface Code {
  readonly file?: SourceFile;
  readonly errors: readonly Diagnostic[];
  /** The text that has the errors. */
  readonly broken?: Source;
}

export function parseCode(source: Source, model: FeatureModel): Code {
  const { file, diagnostics } = parseFile(source);
  if (!file) return { errors: diagnostics, broken: source };
  const errors = annotationsOf(file).flatMap(({ condition }) => unknownFeatures(model, condition.formula));
  return errors.length > 0 ? { errors, broken: source } : { file, errors };
}

const recovered = new WeakMap<readonly Diagnostic[], Code>();

/** With a file even if there are errors, so that checking can go on around them. Nothing may be built from it. */
export function aroundErrors(code: Code, model: FeatureModel): Code {
  const { broken, errors } = code;
  if (!broken) return code;
  if (!recovered.has(errors)) {
    const { file, diagnostics } = recoverFile(broken, (name) => model.indexOf.has(name));
    recovered.set(errors, { file, errors: diagnostics.length > 0 ? diagnostics : errors });
  }
  return recovered.get(errors)!;
}
