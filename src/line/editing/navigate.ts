// What stands at a point, where it is defined, and where it is used.
import { NEVER, type Presence } from '../../compiler/types/presence.js';
import { writtenSpan, type Span } from '../../diagnostics/source.js';
import type { Analysis } from './analysis.js';
import { declarationsOf, featureMentions } from './feature-mentions.js';
import type { Label, Occurrence } from './names.js';
import { asWritten, covers, distinctSpans, isAt, type Point } from './places.js';
import type { Meanings } from './resolver.js';

interface Found {
  readonly key: string;
  /** As written. */
  readonly span: Span;
}

export type Subject =
  | (Found & { readonly kind: 'feature' })
  | (Found & { readonly kind: 'label'; readonly when: Presence })
  | (Found & { readonly kind: 'name'; readonly when: Presence; readonly meanings: Meanings });

export function subjectAt(analysis: Analysis, point: Point): Subject | undefined {
  const { sets } = analysis;
  const mention = featureMentions(analysis, point.path).find((each) => covers(each, point));
  if (mention) return { kind: 'feature', key: mention.name, span: mention };

  const indices = analysis.indicesOf(point.path);
  const here = <T extends Occurrence>(all: readonly T[]): T[] => all.filter(({ span }) => isAt(span, point));
  const [binders, uses] = [indices.flatMap((each) => here(each.binders)), indices.flatMap((each) => here(each.uses))];
  const found = (all: readonly Occurrence[]): Found & { when: Presence } => ({
    key: all[0].key,
    span: writtenSpan(all[0].span),
    when: all.reduce((any, { when }) => sets.or(any, when), NEVER),
  });
  if (binders.length > 0)
    return { kind: 'name', ...found(binders), meanings: new Map(binders.map((each) => [each, each.when])) };
  const meanings: Meanings = new Map(
    uses.filter(({ key }) => key === uses[0].key).flatMap((use) => [...analysis.resolver.meaningsOf(use)]),
  );
  const labels = indices.flatMap((each) => here(each.labels));
  if (meanings.size === 0 && labels.length > 0) return { kind: 'label', ...found(labels) };
  return uses.length > 0 ? { kind: 'name', ...found(uses), meanings } : undefined;
}

function labelsCalled({ resolver }: Analysis, key: string): Label[] {
  return resolver.indices.flatMap(({ labels }) => labels.filter((each) => each.key === key));
}

/** The name of a component stands once for all its rules, so each rule is a definition of its own. */
export function placeOfDefinition(
  { span, declaredAt }: Occurrence & { declaredAt?: number },
  analysis: Analysis,
): Span {
  const written = writtenSpan(span);
  const isRule = written.source.path === analysis.line.source.path && declaredAt !== undefined && asWritten(span);
  return isRule && span.source.text.startsWith(' = ', span.end)
    ? writtenSpan({ ...span, start: span.end, end: span.end })
    : written;
}

/** Every alternative. A field or a constructor is defined wherever a value is made that has it. */
export function definitionsOf(analysis: Analysis, subject: Subject): Span[] {
  if (subject.kind === 'feature') return declarationsOf(analysis.line.model).filter(({ name }) => name === subject.key);
  if (subject.kind === 'name')
    return distinctSpans([...subject.meanings.keys()].map((each) => placeOfDefinition(each, analysis)));
  const made = labelsCalled(analysis, subject.key).filter(({ isMade }) => isMade);
  return distinctSpans([...made, ...analysis.resolver.asFields(subject.key)].map(({ span }) => writtenSpan(span)));
}

export interface Reference extends Span {
  readonly isDefinition: boolean;
  readonly isPun?: boolean;
}

/** In all variants, and as written. */
export function referencesOf(analysis: Analysis, subject: Subject): Reference[] {
  const written = (all: Iterable<Occurrence>, isDefinition: boolean): Reference[] =>
    [...all].flatMap(({ span: own, isPun }) => {
      const span = asWritten(own);
      return span ? [{ ...span, isDefinition, isPun }] : [];
    });
  if (subject.kind === 'label') return distinctSpans(written(labelsCalled(analysis, subject.key), false));
  if (subject.kind === 'feature') {
    const mentions = featureMentions(analysis).filter(({ name }) => name === subject.key);
    const marked = (spans: readonly Span[], isDefinition: boolean): Reference[] =>
      spans.map((span) => ({ ...span, isDefinition }));
    return distinctSpans([...marked(mentions, false), ...marked(definitionsOf(analysis, subject), true)]);
  }
  if (subject.meanings.size === 0) return [];
  const kin = analysis.resolver.kinOf(subject.meanings.keys());
  return distinctSpans([...written(analysis.resolver.usesOf(kin), false), ...written(kin, true)]);
}
