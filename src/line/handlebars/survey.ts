// What a Handlebars file gives in all variants.
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { and, feature, not, type Formula } from '../../logic/formula.js';
import type { Reasoner } from '../../model/reasoner.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { isCode } from '../file-names.js';
import type { Line } from '../line.js';
import type { ParsedHandlebarsFile } from '../parse-line.js';
import { assemble } from './assemble.js';
import { outcomesOf } from './outcomes.js';
import { render, tooManySteps, type Rendering } from './render.js';
import { NeedsValue } from './values.js';

export interface Survey {
  /** For code: texts that stand for it as far as types go, under conditions that exclude each other. */
  readonly texts: { readonly source: Source; readonly when: Formula }[];
  readonly errors: ConditionalDiagnostic[];
  readonly renderings: Rendering[];
  /** Why the rest is incomplete, if it is. */
  undecided?: Diagnostic;
}

/** The variants where `within` holds, each with a formula for it alone, unless there are more than `budget`. */
function variantsWithin(within: Formula, reasoner: Reasoner, budget: number): Map<Formula, Set<string>> | undefined {
  const variants = new Map<Formula, Set<string>>();
  const open = [within];
  for (let region = open.pop(); region; region = open.pop()) {
    const found = reasoner.find(region);
    if (!found) continue;
    if (variants.size + open.length >= budget) return undefined;
    const selected = new Set(found);
    for (const { name } of reasoner.model.features) {
      const agrees = selected.has(name) ? feature(name) : not(feature(name));
      const others = and([region, not(agrees)]);
      if (!reasoner.isPossible(others)) continue;
      if (open.push(others) > budget) return undefined;
      region = and([region, agrees]);
    }
    variants.set(region, selected);
  }
  return variants;
}

function overBudget(span: Span, budget: number): Diagnostic {
  const hint =
    "Use @when, @if or the module Product, which are checked for all variants at once; or raise 'polyr check --renderings'.";
  return error('template-budget', `This Handlebars file gives more than ${budget} different programs.`, span, { hint });
}

function namedInCode(span: Span): Diagnostic {
  const message = "The product's name can be any text, so a Handlebars file that makes code of it cannot be checked.";
  return error('template-budget', message, span, { hint: 'Put {{product}} in a string, or use Product.name.' });
}

/** Renders once for all variants. Only a file that computes with the list of features is rendered for each. */
export function surveyHandlebars(
  template: ParsedHandlebarsFile,
  line: Line,
  reasoner: Reasoner,
  budget: number,
): Survey {
  const survey: Survey = { texts: [], errors: [], renderings: [] };
  const cover = (within: Formula, selected?: Set<string>): NeedsValue | undefined => {
    try {
      const rendering = render(template.statements, { line: line.name, model: line.model, selected });
      survey.renderings.push(rendering);
      if (rendering.stoppedAt) return void (survey.undecided = tooManySteps(rendering.stoppedAt));
      for (const { diagnostic, when } of rendering.errors)
        survey.errors.push({ diagnostic, when: and([within, when]) });
      const sound = and([within, ...rendering.errors.map(({ when }) => not(when))]);
      if (!isCode(template.to) || !reasoner.isPossible(sound)) return undefined;
      const outcomes = outcomesOf(rendering.pieces, sound, reasoner, budget);
      if (!Array.isArray(outcomes)) return void (survey.undecided = overBudget(outcomes, budget));
      for (const { pieces, when } of outcomes) survey.texts.push({ source: assemble(pieces, template), when });
      return undefined;
    } catch (thrown) {
      if (thrown instanceof NeedsValue) return thrown;
      throw thrown;
    }
  };
  let needed = cover(template.when);
  if (needed?.dependsOn === 'features') {
    const variants = variantsWithin(template.when, reasoner, budget);
    if (!variants) return { ...survey, undecided: overBudget(needed.span, budget) };
    needed = undefined;
    for (const [when, selected] of variants) needed ??= cover(when, selected);
  }
  return needed ? { ...survey, undecided: namedInCode(needed.span) } : survey;
}
