// Every place that names a feature: the model, products, conditions of the line file, annotations and Handlebars files.
import { annotationsOf } from '../../compiler/syntax/conditions.js';
import { textOf, writtenSpan, type Span } from '../../diagnostics/source.js';
import { comparisonsIn, references, type ConstraintFormula, type Formula } from '../../logic/formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { featuresMatching } from '../../model/feature-names.js';
import type { Statement, Term } from '../handlebars/tree.js';
import { ownFeatures } from '../parameter-cases.js';
import type { Analysis } from './analysis.js';
import { asWritten } from './places.js';

export interface Mention extends Span {
  readonly name: string;
}

const isWordPart = (character = ''): boolean => /[\p{L}\p{N}\p{M}_]/u.test(character);

/** Where the name stands as a word in a stretch, whatever quotes or markup are around it. After a point, it is an attribute. */
function within(name: string, stretch: Span | undefined): Mention[] {
  if (!stretch || !name) return [];
  const text = textOf(stretch);
  const found: Mention[] = [];
  for (const spelling of new Set([name, name.normalize('NFD')])) {
    for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1)) {
      if (isWordPart(text[at - 1]) || text[at - 1] === '.' || isWordPart(text[at + spelling.length])) continue;
      const span = asWritten({ ...stretch, start: stretch.start + at, end: stretch.start + at + spelling.length });
      if (span) found.push({ ...span, name });
    }
  }
  return found;
}

/** The place of a feature in XML is that of its tag. */
function declared(name: string, span: Span | undefined): Mention[] {
  if (!span || !/^<\w/.test(textOf(span)) || textOf(span) === name) return within(name, span).slice(0, 1);
  const attribute = /[^>]*?\sname\s*=\s*("[^"]*"|'[^']*')/y;
  attribute.lastIndex = span.start;
  const [, value] = attribute.exec(span.source.text) ?? [];
  return value ? within(name, { ...span, start: attribute.lastIndex - value.length, end: attribute.lastIndex }) : [];
}

const inFormula = (formula: Formula): Mention[] => references(formula).flatMap(({ name, span }) => within(name, span));

function inTerm(term: Term): Mention[] {
  if (term.kind === 'formula') return inFormula(term.formula);
  if (term.kind === 'when') return inTerm(term.text);
  if (term.kind !== 'attribute' && term.kind !== 'lookup') return [];
  const { owner, key } = term;
  const named =
    term.kind === 'attribute' && owner.kind === 'literal' ? within(String(owner.value), owner.span) : inTerm(owner);
  return [...named, ...inTerm(key)];
}

function inStatement(statement: Statement): Mention[] {
  if (statement.kind !== 'block') return statement.kind === 'value' ? inTerm(statement.term) : [];
  const { subject, includeZero, body, otherwise } = statement;
  return [...[subject, includeZero ?? []].flat().flatMap(inTerm), ...[...body, ...otherwise].flatMap(inStatement)];
}

function inModel({ line: { model, products } }: Analysis): Mention[] {
  // A sum mentions the features that it adds up, without a place.
  const constraints = model.constraints.flatMap(({ formula, span }) =>
    references(formula)
      .flatMap((each) => (each.span ? within(each.name, each.span) : []))
      .concat(inComparisons(formula, span, model)),
  );
  // A product may spell a feature loosely.
  const chosen = products
    .flatMap(({ wanted, refused = [] }) => [...wanted, ...refused])
    .flatMap(({ name, span }) => {
      const [index, other] = featuresMatching(model, name);
      return index === undefined || other !== undefined
        ? []
        : declared(name, span).map((each) => ({ ...each, name: model.features[index].name }));
    });
  return [...declarationsOf(model), ...constraints, ...chosen];
}

function inComparisons(formula: ConstraintFormula, span: Span | undefined, model: FeatureModel): Mention[] {
  if (!span || comparisonsIn(formula).length === 0) return [];
  // The feature before the point of `Feature.attribute`, or before the comma of `sum(Feature, attribute)`.
  return [...textOf(span).matchAll(/(?:"([^"]+)"|([\p{L}\p{N}\p{M}_]+))(?=\s*[.,])/gu)].flatMap((found) => {
    const name = (found[1] ?? found[2]).normalize();
    const start = span.start + found.index;
    return model.indexOf.has(name) ? within(name, { ...span, start, end: start + found[0].length }) : [];
  });
}

export function declarationsOf(model: FeatureModel): Mention[] {
  return ownFeatures(model).flatMap(({ name, span }) => declared(name, span));
}

/** With a path, only those in that file are sure to be there. A place may be given twice. */
export function featureMentions(analysis: Analysis, path?: string): Mention[] {
  const { model, sources, components, templates, files, tests } = analysis.line;
  const isWanted = (span: Span): boolean => path === undefined || writtenSpan(span).source.path === path;
  const inCode = analysis.files
    .map(({ file }) => file)
    .filter(({ source }) => isWanted({ source, start: 0, end: 0 }))
    .flatMap((file) => annotationsOf(file).flatMap(({ condition }) => inFormula(condition.formula)));
  if (path !== undefined && sources.some(({ source }) => source.path === path)) return inCode;
  const rules = components.flatMap(({ uses, wraps }) => [...uses, ...wraps]);
  const entries = [...sources, ...rules, ...templates, ...files, ...tests, ...(model.parameters ?? [])];
  const inTemplates = templates.flatMap(({ statements }) => statements.flatMap(inStatement));
  return [...inModel(analysis), ...entries.flatMap(({ when }) => inFormula(when)), ...inCode, ...inTemplates];
}
