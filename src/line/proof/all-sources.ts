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
import { aroundErrors, parseCode, type Code } from '../parse-code.js';
import type { ParsedHandlebarsFile, ParsedLine } from '../parse-line.js';
import { ownParameters, PARAMETERS, parametersModule } from '../product/parameters-module.js';
import { ownProducts, PRODUCT, productModule } from '../product/product-module.js';
import { surveyHandlebars, type Survey } from '../handlebars/survey.js';

export interface AllSources {
  readonly files: { readonly file: SourceFile; readonly when: Formula }[];
  /** Errors of syntax and rendering. Each condition holds in some valid variant. */
  readonly errors: ConditionalDiagnostic[];
  /** An error for each Handlebars file that could not be covered. If there is one, `files` proves nothing. */
  readonly undecided: Diagnostic[];
}

interface Surveyed extends Survey {
  readonly codes: readonly { readonly code: Code; readonly when: Formula }[];
  readonly reasoner: Reasoner;
  readonly budget: number;
}

const surveys = new WeakMap<ParsedHandlebarsFile, Surveyed>();

/** An editor asks again after each edit, and gets the same trees. */
function surveyed(template: ParsedHandlebarsFile, line: ParsedLine, reasoner: Reasoner, budget: number): Surveyed {
  const known = surveys.get(template);
  if (known?.reasoner === reasoner && known.budget === budget) return known;
  const survey = surveyHandlebars(template, line, reasoner, budget);
  const codes = survey.texts.map(({ source, when }) => ({ code: parseCode(source, line.model), when }));
  surveys.set(template, { ...survey, codes, reasoner, budget });
  return surveys.get(template)!;
}

export function allSources(line: ParsedLine, reasoner: Reasoner, budget = DEFAULT_RENDERINGS): AllSources {
  const files: AllSources['files'] = [];
  const errors = outputClashes([...line.templates, ...line.files]);
  const undecided: Diagnostic[] = [];
  const add = (code: Code, when: Formula): void => {
    const { file, errors: own } = aroundErrors(code, line.model);
    if (file) files.push({ file, when });
    for (const diagnostic of own) errors.push({ diagnostic, when });
  };
  for (const entry of line.sources) add(entry, entry.when);
  for (const component of line.components) add(component, coverage(component));
  for (const template of line.templates) {
    add({ errors: template.errors }, template.when);
    const survey = surveyed(template, line, reasoner, budget);
    for (const { code, when } of survey.codes) add(code, when);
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
