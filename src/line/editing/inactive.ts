// The text that one variant lacks.
import { attempt } from '../../diagnostics/diagnostic.js';
import { textOf, writtenSpan, type Source, type Span } from '../../diagnostics/source.js';
import { holds } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import { entriesOf, field, itemsOf, readYaml, scalarField } from '../../support/yaml/tree.js';
import { render } from '../handlebars/render.js';
import type { Statement } from '../handlebars/tree.js';
import type { Variant } from '../line.js';
import type { ParsedHandlebarsFile } from '../parse-line.js';
import { parameterValues } from '../../model/parameters.js';
import type { Analysis } from './analysis.js';
import { asWritten } from './places.js';

const wholeOf = (source: Source): Span => ({ source, start: 0, end: source.text.length });

function textsIn(statements: readonly Statement[]): Span[] {
  return statements.flatMap((each) =>
    each.kind === 'block' ? textsIn([...each.body, ...each.otherwise]) : [each.span],
  );
}

function unrendered({ line }: Analysis, templates: readonly ParsedHandlebarsFile[], variant: Variant): Span[] {
  const values = parameterValues(line.model, variant);
  const settled = new Map(line.model.parameters?.map((parameter) => [parameter.name, values.get(parameter)]));
  const subject = {
    line: line.name,
    model: line.model,
    product: variant.name,
    selected: new Set(variant.features),
    settled,
  };
  const used = templates.flatMap(({ statements }) =>
    render(statements, subject).pieces.flatMap((piece) => ('from' in piece ? [piece.from] : [])),
  );
  return textsIn(templates[0].statements).filter(
    ({ start, end }) => !used.some((each) => each.start < end && start < each.end),
  );
}

function unmetEntries(source: Source, selected: ReadonlySet<string>): Span[] {
  const root = attempt([], () => readYaml(source));
  const lists = [
    ...['sources', 'templates', 'files', 'tests'].map((key) => field(root, key)),
    ...entriesOf(field(root, 'components')).map(({ value }) => value),
  ];
  return lists.flatMap(itemsOf).flatMap((entry) => {
    const condition = scalarField(entry, 'when');
    const formula = condition && attempt([], () => parseFormula(condition.span));
    return formula && !holds(formula, selected) ? [entry.span] : [];
  });
}

/** Those that touch become one, without white space at its ends. */
function tidied(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && span.start <= last.end) joined[joined.length - 1] = { ...last, end: Math.max(last.end, span.end) };
    else joined.push(span);
  }
  return joined.flatMap((span) => {
    const text = textOf(span);
    return text.trim()
      ? [{ ...span, start: span.end - text.trimStart().length, end: span.start + text.trimEnd().length }]
      : [];
  });
}

export function inactiveIn(analysis: Analysis, source: Source, variant: Variant): Span[] {
  const { line, sets } = analysis;
  const selected = new Set(variant.features);
  if (source.path === line.source.path) return tidied(unmetEntries(source, selected));
  const [sources, templates] = [line.sources, line.templates].map((all) =>
    all.filter((each) => each.source.path === source.path),
  );
  if (![...sources, ...templates].some(({ when }) => holds(when, selected)))
    return sources.length + templates.length > 0 ? tidied([wholeOf(source)]) : [];
  const annotated = analysis
    .indicesOf(source.path)
    .flatMap(({ when, regions }) =>
      sets.holds(when, selected)
        ? regions.flatMap((region) => (sets.holds(region.when, selected) ? [] : (asWritten(region.value) ?? [])))
        : [],
    );
  const rendered = line.templates.filter((each) => each.source.path === source.path && holds(each.when, selected));
  return tidied([
    ...annotated,
    ...(rendered.length > 0 ? unrendered(analysis, rendered, variant).map(writtenSpan) : []),
  ]);
}
