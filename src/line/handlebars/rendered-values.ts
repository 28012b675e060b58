// An error in rendered code points into the Handlebars file, which shows a tag and not what the tag wrote.
import type { Diagnostic, Note } from '../../diagnostics/diagnostic.js';
import { lineAt, textOf, type Origin, type Span } from '../../diagnostics/source.js';
import type { AttributeValue, FeatureModel } from '../../model/feature-model.js';
import { isNumeral } from '../../support/numeral.js';

const MAX_SHOWN = 100;

const cut = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text);

/** The tag that wrote part of the span, or else the last one before it on its line: the parser stops late. */
function tagAt({ source, start, end }: Span, looksBack: boolean): { tag: Span; value: string } | undefined {
  const { origins = [], text } = source;
  const endOf = (index: number): number => origins[index + 1]?.start ?? text.length;
  const isTag = ({ verbatim, from }: Origin): boolean => !verbatim && textOf(from).startsWith('{{');
  const before = text.slice(0, start).trimEnd().length;
  const from = looksBack ? lineAt(source, Math.max(before - 1, 0)).start : start;
  const within =
    (least: number) =>
    (origin: Origin, index: number): boolean =>
      isTag(origin) && origin.start < Math.max(end, start + 1) && endOf(index) > least;
  const inside = origins.findIndex(within(start));
  const index = inside >= 0 ? inside : origins.findLastIndex(within(from));
  return index < 0 ? undefined : { tag: origins[index].from, value: text.slice(origins[index].start, endOf(index)) };
}

/** The texts in an attribute, each with the nearest key above it. */
function textsIn(key: string, value: AttributeValue): [key: string, text: string][] {
  if (typeof value !== 'object') return [[key, String(value)]];
  if (isNumeral(value)) return [[key, value.text]];
  if ('length' in value) return value.flatMap((part) => textsIn(key, part));
  return [...value].flatMap(([inner, part]) => textsIn(inner, part));
}

/** Where `words` stand, one after the other, from `owner` on. Escapes may hide one, which leaves the place before. */
function placeAfter(owner: Span, words: readonly string[]): Span {
  return words.reduce((place, word) => {
    const start = place.source.text.indexOf(word, place.end);
    return start < 0 || !word ? place : { source: place.source, start, end: start + word.length };
  }, owner);
}

function sourceOf(tag: Span, value: string, model: FeatureModel, selected: readonly string[] | undefined): Note[] {
  const words = new Set(textOf(tag).match(/[^\s{}()./~"'[\]]+/g));
  const owners = [
    ...model.features.map(({ name, span, description = '', attributes }) => ({
      name,
      span,
      texts: [...textsIn('', attributes), ['description', description]],
      isThere: words.has(name) || (selected?.includes(name) ?? true),
    })),
    ...(model.parameters ?? []).map(({ name, span, default: text }) => ({
      name,
      span,
      texts: [['default', text]],
      isThere: words.has(name),
    })),
  ];
  const found = owners.flatMap(({ name, span, texts, isThere }) => {
    if (!span || !isThere) return [];
    const places = texts
      .filter(([, text]) => text === value)
      .map(([key]) => ({ key, span: placeAfter(span, [key, value]) }));
    if (name === value) places.push({ key: 'name', span });
    return places.map((place) => ({ ...place, name, fit: Number(words.has(name)) * 2 + Number(words.has(place.key)) }));
  });
  // Inside an `each` over a list, the tag names no key.
  const isAnonymous = words.size === 1 && !words.has('product') && !words.has('line');
  const [best] = found.filter(({ fit }) => fit > 0 || isAnonymous).sort((a, b) => b.fit - a.fit);
  return best ? [{ message: `That is the '${best.key}' of '${best.name}'.`, span: best.span }] : [];
}

/** `selected` is a variant that has the error, if one is known. */
export function withRenderedValue(
  diagnostic: Diagnostic,
  model: FeatureModel,
  selected?: readonly string[],
): Diagnostic {
  const { span, notes = [], code } = diagnostic;
  const spans = [span, ...notes.map((note) => note.span)].flatMap((each) => (each?.source.origins ? each : []));
  const [written] = spans.flatMap((each) => tagAt(each, each === span && code === 'syntax') ?? []);
  if (!written) return diagnostic;
  const { tag, value } = written;
  const message = `${cut(textOf(tag))} writes: ${cut(value)}`;
  if (notes.some((note) => note.message === message)) return diagnostic;
  return { ...diagnostic, notes: [...notes, { message }, ...sourceOf(tag, value, model, selected)] };
}
