// What a Handlebars file gives in all variants.
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { and, feature, not, TRUE, type Formula } from '../../logic/formula.js';
import type { Parameter } from '../../model/parameters.js';
import type { Reasoner } from '../../model/reasoner.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { isCode } from '../file-names.js';
import type { Line } from '../line.js';
import { everyValue, ownFeatures } from '../parameter-cases.js';
import type { ParsedHandlebarsFile } from '../parse-line.js';
import { assemble } from './assemble.js';
import { outcomesOf, type Keep } from './outcomes.js';
import { render, tooManySteps, type Piece, type Rendering } from './render.js';
import { NeedsValue, type Subject } from './values.js';
import { weave } from './weave/weave.js';

/** Up to so many renderings are each checked as they are. */
const FEW_RENDERINGS = 16;
/** So many are still better than a woven text that asks more of the code than they do. */
const SOME_RENDERINGS = 64;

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
    for (const { name } of ownFeatures(reasoner.model)) {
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

type Known = Pick<Subject, 'selected' | 'settled'>;

function byVariants(within: Formula, known: Known, reasoner: Reasoner, budget: number): [Formula, Known][] | undefined {
  const variants = variantsWithin(within, reasoner, budget);
  return variants && Array.from(variants, ([when, selected]) => [when, { ...known, selected }]);
}

function byValues(parameter: Parameter, within: Formula, known: Known): [Formula, Known][] {
  const { name, when: exists, cases = [{ when: TRUE, value: parameter.default }] } = parameter;
  const part = (when: Formula, value?: string): [Formula, Known] => [
    and([within, when]),
    { ...known, settled: new Map(known.settled).set(name, value) },
  ];
  return [part(not(exists)), ...cases.map(({ when, value }) => part(and([exists, when]), value))];
}

function anyValue({ name }: Parameter, span: Span): Diagnostic {
  const message = `The parameter '${name}' has too many values to check what this Handlebars file makes of each.`;
  const hint = `Write it in a string with two braces, use Parameters.${name}, or give it 'choices'.`;
  return error('template-budget', message, span, { hint });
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

/** Gives the place that passes the budget instead. Throws `NeedsValue` for a stand-in that matters. */
function textsOf(
  pieces: readonly Piece[],
  within: Formula,
  template: ParsedHandlebarsFile,
  reasoner: Reasoner,
  budget: number,
  keep?: Keep,
): Survey['texts'] | Span {
  const listed = (most: number): Survey['texts'] | Span => {
    const outcomes = outcomesOf(pieces, within, reasoner, Math.min(most, budget), keep);
    return Array.isArray(outcomes)
      ? outcomes.map((each) => ({ source: assemble(each.pieces, template), when: each.when }))
      : outcomes;
  };
  const ifAtMost = (most: number): Survey['texts'] | undefined => {
    try {
      const texts = listed(most);
      return Array.isArray(texts) ? texts : undefined;
    } catch (thrown) {
      // With few variants, each is rendered alone.
      const needsFeatures = thrown instanceof NeedsValue && thrown.dependsOn === 'features';
      if (needsFeatures && !variantsWithin(within, reasoner, Math.min(SOME_RENDERINGS, budget))) return undefined;
      throw thrown;
    }
  };
  const few = ifAtMost(FEW_RENDERINGS);
  if (few) return few;
  const woven = weave(pieces, within, template, reasoner, budget, keep);
  if (!woven) return listed(budget);
  return (woven.isStricter && !keep && ifAtMost(SOME_RENDERINGS)) || woven.texts;
}

/**
 * Renders once for all variants. Only a file that computes with the list of features, or with a parameter's value, is
 * rendered for each.
 */
export function surveyHandlebars(
  template: ParsedHandlebarsFile,
  line: Line,
  reasoner: Reasoner,
  budget: number,
  keep?: Keep,
): Survey {
  const survey: Survey = { texts: [], errors: [], renderings: [] };
  const { model } = line;
  const cover = (within: Formula, known: Known): NeedsValue | undefined => {
    try {
      const rendering = render(template.statements, { line: line.name, model, ...known });
      survey.renderings.push(rendering);
      if (rendering.stoppedAt) return void (survey.undecided = tooManySteps(rendering.stoppedAt));
      for (const { diagnostic, when } of rendering.errors)
        survey.errors.push({ diagnostic, when: and([within, when]) });
      const sound = and([within, ...rendering.errors.map(({ when }) => not(when))]);
      if (!isCode(template.to) || !reasoner.isPossible(sound)) return undefined;
      const texts = textsOf(rendering.pieces, sound, template, reasoner, budget, keep);
      if (!Array.isArray(texts)) return void (survey.undecided = overBudget(texts, budget));
      for (const text of texts) survey.texts.push(text);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof NeedsValue) return thrown;
      throw thrown;
    }
  };
  const open: [Formula, Known][] = [[template.when, {}]];
  for (let next = 0, parts = 1; next < open.length && !survey.undecided; next++) {
    const [within, known] = open[next];
    const needed = cover(within, known);
    if (!needed) continue;
    const { dependsOn, span } = needed;
    if (dependsOn === 'product') return { ...survey, undecided: namedInCode(span) };
    const parameter = model.parameters?.find(({ name }) => dependsOn === `parameter ${name}`);
    if (parameter?.cases && !everyValue(parameter)) return { ...survey, undecided: anyValue(parameter, span) };
    const split = parameter
      ? byValues(parameter, within, known).filter(([when]) => reasoner.isPossible(when))
      : byVariants(within, known, reasoner, budget);
    if (!split || (parts += split.length - 1) > budget) return { ...survey, undecided: overBudget(span, budget) };
    open.push(...split);
  }
  return survey;
}
