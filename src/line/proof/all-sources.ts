// The whole line, unexpanded. For every valid variant, the files whose condition holds type-check, once expanded,
// exactly if its product does. They stand in the order of a product's files.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { and, not, or, TRUE, type Formula } from '../../logic/formula.js';
import type { Reasoner } from '../../model/reasoner.js';
import { coverage } from '../product/components.js';
import { DEFAULT_RENDERINGS } from './budget.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { outputClashes } from '../file/outputs.js';
import { parseCode, type Code } from '../parse-code.js';
import type { ParsedLine } from '../parse-line.js';
import { ownParameters, PARAMETERS, parametersModule } from '../product/parameters-module.js';
import { ownProducts, PRODUCT, productModule } from '../product/product-module.js';
import { surveyHandlebars } from '../handlebars/survey.js';

export interface AllSources {
  readonly files: { readonly file: SourceFile; readonly when: Formula }[];
  /** Errors of syntax and rendering. Each condition holds in some valid variant. */
  readonly errors: ConditionalDiagnostic[];
  /** An error for each Handlebars file that could not be covered. If there is one, `files` proves nothing. */
  readonly undecided: Diagnostic[];
}

export function allSources(line: ParsedLine, reasoner: Reasoner, budget = DEFAULT_RENDERINGS): AllSources {
  const files: AllSources['files'] = [];
  const errors = outputClashes([...line.templates, ...line.files]);
  const undecided: Diagnostic[] = [];
  const add = ({ file, errors: own }: Code, when: Formula): void => {
    if (file) files.push({ file, when });
    for (const diagnostic of own) errors.push({ diagnostic, when });
  };
  for (const entry of line.sources) add(entry, entry.when);
  for (const component of line.components) add(component, coverage(component));
  for (const template of line.templates) {
    add({ errors: template.errors }, template.when);
    const survey = surveyHandlebars(template, line, reasoner, budget);
    for (const { source, when } of survey.texts) add(parseCode(source, line.model), when);
    for (const diagnostic of survey.errors) errors.push(diagnostic);
    if (survey.undecided) undecided.push(survey.undecided);
  }
  const isNamed = (name: string): boolean => files.some(({ file }) => file.source.text.includes(name));
  const unlessOwn = (owned: typeof ownProducts): Formula =>
    not(or(files.flatMap(({ file, when }) => owned(file).map((own) => and([when, own.when?.formula ?? TRUE])))));
  if (line.model.parameters?.length && isNamed(PARAMETERS))
    files.unshift({ file: parametersModule(line), when: unlessOwn(ownParameters) });
  if (isNamed(PRODUCT)) {
    const standIn = { name: line.name, features: [line.model.features[0].name] };
    files.unshift({ file: productModule(line, standIn), when: unlessOwn(ownProducts) });
  }
  return { files, errors: errors.filter(({ when }) => reasoner.isPossible(when)), undecided };
}
