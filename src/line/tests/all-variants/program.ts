// A line as one program with annotations, which does in each variant just what that variant's product does.
import type { Machine } from '../../../compiler/execution/machine.js';
import { Program } from '../../../compiler/execution/program.js';
import { Cell, Computed, Undecided, type Alternative, type Value } from '../../../compiler/execution/values.js';
import { utf8 } from '../../../compiler/il/machine/host.js';
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { feature, TRUE, type Formula } from '../../../logic/formula.js';
import { NEVER, type Presence } from '../../../model/conditions.js';
import type { VariantSets } from '../../../model/diagram-conditions.js';
import { variantNamer } from '../../../model/variant-names.js';
import { surveyHandlebars } from '../../handlebars/survey.js';
import { isCode } from '../../file-names.js';
import { parseCode, type Code } from '../../parse-code.js';
import type { ParsedLine } from '../../parse-line.js';
import { coverage } from '../../product/components.js';
import { ownParameters, PARAMETERS, parametersModule } from '../../product/parameters-module.js';
import { PRODUCT } from '../../product/product-module.js';
import { StringMarks } from './string-marks.js';

/** A name follows from all of a variant's features, so what depends on it is decided one variant at a time. */
export const MAX_NAMED_VARIANTS = 4096;

export interface WholeProgram {
  readonly program: Program;
  /** The variants that have a Handlebars file with too many renderings, and why. */
  readonly uncovered: readonly { readonly when: Presence; readonly diagnostic: Diagnostic }[];
}

function productName(sets: VariantSets): Value {
  const { model } = sets.reasoner;
  const nameOf = variantNamer(model);
  return new Computed((within) => {
    const names: Alternative[] = [];
    const open = [{ when: within, next: 0, selected: [] as string[] }];
    for (let part = open.pop(); part; part = open.pop()) {
      const { selected } = part;
      for (let { when, next } = part; ; next++) {
        if (names.length + open.length >= MAX_NAMED_VARIANTS) throw new Undecided('name');
        if (next === model.features.length) {
          names.push({ when, value: utf8(nameOf(selected)) });
          break;
        }
        const { name } = model.features[next];
        const having = sets.and(when, sets.of(feature(name)));
        if (having === NEVER) continue;
        if (!sets.implies(when, having))
          open.push({ when: sets.without(when, having), next: next + 1, selected: [...selected] });
        selected.push(name);
        when = having;
      }
    }
    return names;
  });
}

/** Every variant must be well typed. */
export function wholeProgram(
  line: ParsedLine,
  prelude: SourceFile,
  sets: VariantSets,
  renderings: number,
): WholeProgram {
  const name = productName(sets);
  const marks = new StringMarks(sets, name);
  const files: { when: Presence; value: SourceFile }[] = [];
  const uncovered: WholeProgram['uncovered'][number][] = [];
  const add = ({ file }: Pick<Code, 'file'>, formula: Formula): void => {
    const when = sets.of(formula);
    if (file && when !== NEVER) files.push({ when, value: file });
  };
  for (const entry of line.sources) add(entry, entry.when);
  for (const component of line.components) add(component, coverage(component));
  for (const template of line.templates.filter(({ to }) => isCode(to))) {
    const { texts, undecided } = surveyHandlebars(template, line, sets.reasoner, renderings, marks.keep);
    if (undecided) uncovered.push({ when: sets.of(template.when), diagnostic: undecided });
    else for (const { source, when } of texts) add(parseCode(source, line.model), when);
  }
  const isNamed = (module: string): boolean => files.some(({ value }) => value.source.text.includes(module));
  if (line.model.parameters?.length && isNamed(PARAMETERS)) {
    const owned = files.flatMap(({ when, value }) =>
      ownParameters(value).map((own) => sets.and(when, sets.of(own.when?.formula ?? TRUE))),
    );
    files.unshift({ when: sets.not(owned.reduce((a, b) => sets.or(a, b), NEVER)), value: parametersModule(line) });
  }
  let features: Value;
  const product = ({ records }: Machine): Value => {
    features ??= line.model.features.reduceRight<Value>(
      (rest, each) => new Cell(sets.of(feature(each.name)), utf8(each.name), rest),
      null,
    );
    return records.layouts.record(new Map(Object.entries({ line: utf8(line.name), name, features })));
  };
  const provided = new Map(isNamed(PRODUCT) ? [[PRODUCT, product]] : []);
  return { program: new Program(sets, { files, prelude, provided, text: marks.text }), uncovered };
}
