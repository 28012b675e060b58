// What is said of the thing at a point: its type, its comment, and the variants that have it.
import { commentEnd } from '../../compiler/syntax/lexer.js';
import { ALWAYS, NEVER, type Presence } from '../../compiler/types/presence.js';
import { lineAt, textOf, type Span } from '../../diagnostics/source.js';
import { explainFeature } from '../../model/feature-status.js';
import { baseName } from '../file-names.js';
import type { Analysis } from './analysis.js';
import type { Binder } from './names.js';
import { placeOfDefinition, subjectAt, type Subject } from './navigate.js';
import { asWritten, covers, type Point } from './places.js';

const MAX_ALTERNATIVES = 12;
/** How far back the start of a comment is looked for. */
const MAX_COMMENT_LENGTH = 10_000;

/** Plain text, but for `code`, which is MLPolyR. */
export interface Explanation {
  readonly span: Span;
  readonly code: readonly string[];
  readonly paragraphs: readonly string[];
}

/** The comment that ends just above a declaration, and starts a line. */
export function commentAbove({
  span: { source },
  declaredAt,
}: Pick<Binder, 'span' | 'declaredAt'>): string | undefined {
  if (declaredAt === undefined) return undefined;
  const before = source.text
    .slice(Math.max(0, declaredAt - MAX_COMMENT_LENGTH), declaredAt)
    .replace(/\b(and|with cases) $/, '');
  const text = before.trimEnd();
  if (!text.endsWith('*)') || before.slice(text.length).split('\n').length > 2) return undefined;
  const opening = [...text.matchAll(/(?<=(?:^|\n|\{\{)[ \t]*)\(\*/g)].findLast(
    ({ index }) => commentEnd(text, index, text.length) === text.length,
  );
  return (
    opening &&
    text
      .slice(opening.index + 2, -2)
      .trim()
      .replace(/\n[ \t]+/g, '\n')
  );
}

function existence({ groundwork }: Analysis, when: Presence): string {
  if (when === ALWAYS || when === NEVER) return when === ALWAYS ? 'Exists in every variant.' : 'Exists in no variant.';
  return `Exists when: ${groundwork.wording(when, ALWAYS)}`;
}

function ofFeature({ line: { model }, sets }: Analysis, name: string): string[] {
  const index = model.indexOf.get(name);
  if (index === undefined) return [];
  const { description, abstract, attributes } = model.features[index];
  const { message, reasons } = explainFeature(sets.reasoner, index);
  const values = [...attributes].flatMap(([key, value]) =>
    typeof value !== 'object' ? `${key}: ${value}` : 'text' in value ? `${key}: ${value.text}` : [],
  );
  const status = [message, ...reasons.slice(0, MAX_ALTERNATIVES).map((each) => `• ${each.message}`)].join('\n');
  return [description ?? '', status, abstract ? 'It is abstract.' : '', values.join(', ')];
}

function ofAlternatives(analysis: Analysis, { meanings, when }: Subject & { kind: 'name' }): string[] {
  const { sets, groundwork } = analysis;
  const all = [...meanings];
  const covered = all.reduce((any, [, own]) => sets.or(any, own), NEVER);
  if (all.length === 0 || (all.length === 1 && sets.implies(when, covered)))
    return all.map(([binder]) => commentAbove(binder) ?? '');
  const lines = all.slice(0, MAX_ALTERNATIVES).map(([binder, own]) => {
    const { source, start } = placeOfDefinition(binder, analysis);
    const condition = sets.implies(when, own) ? '' : `, when ${groundwork.wording(own, when)}`;
    return [`Defined at ${baseName(source.path)}:${lineAt(source, start).line}${condition}`, commentAbove(binder) ?? []]
      .flat()
      .join('\n');
  });
  return [...lines, all.length > MAX_ALTERNATIVES ? `And ${all.length - MAX_ALTERNATIVES} more.` : ''];
}

/** A type, a signature or an item of one is shown as it is written. */
function writtenOut({ meanings }: Subject & { kind: 'name' }): string[] {
  return [...meanings.keys()].flatMap(({ whole }) => (whole ? [textOf(whole)] : []));
}

export function explain(analysis: Analysis, point: Point): Explanation | undefined {
  const subject = subjectAt(analysis, point);
  if (!subject) return ofAnnotation(analysis, point);
  const { key, span } = subject;
  if (subject.kind === 'feature')
    return { span, code: [`feature ${key}`], paragraphs: ofFeature(analysis, key).filter(Boolean) };
  const typed = analysis.typesIn(point.path).describe(key, point, analysis.groundwork);
  const code = typed.length > 0 || subject.kind === 'label' ? typed : writtenOut(subject);
  const about = subject.kind === 'name' ? ofAlternatives(analysis, subject) : [];
  const hasVariants = analysis.line.model.features.length > 1;
  const paragraphs = [...about, hasVariants ? existence(analysis, subject.when) : ''].filter(Boolean);
  return { span, code: code.length > 0 ? code : [key], paragraphs };
}

function ofAnnotation(analysis: Analysis, point: Point): Explanation | undefined {
  for (const { when, value } of analysis.indicesOf(point.path).flatMap(({ regions }) => regions)) {
    const span = asWritten({ ...value, end: value.start + '@when'.length });
    if (span && covers(span, point) && span.source.text.startsWith('@when', span.start))
      return { span, code: [], paragraphs: [existence(analysis, when)] };
  }
  return undefined;
}
