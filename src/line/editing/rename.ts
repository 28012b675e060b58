// The edits that rename a value, a module or a feature in all variants.
import { error, Refusal, type Edit } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { printName } from '../../logic/print-formula.js';
import { isMemberName } from '../product/member-names.js';
import { baseName } from '../file-names.js';
import { writtenPath, type Analysis } from './analysis.js';
import { referencesOf, subjectAt, type Subject } from './navigate.js';
import { asWritten, type Point } from './places.js';

export function cannotRename(message: string): never {
  throw new Refusal(error('usage', message), 2);
}

/** Files with errors that could hide a use of the word. */
function unreadable({ files, line }: Analysis, word: string): string[] {
  const isIn = (span: Span): boolean =>
    textOf(span)
      .split(/[^\p{L}\p{N}_']+/u)
      .includes(word);
  return [
    ...files.flatMap(({ file }) => (file.damage?.some(isIn) ? [writtenPath(file)] : [])),
    ...line.templates.flatMap(({ errors, source }) =>
      errors.length > 0 && source.text.includes(word) ? [source.path] : [],
    ),
    ...line.components.flatMap(({ errors }) => (errors.length > 0 ? [line.source.path] : [])),
  ];
}

/** Throws a `Refusal` that says why, if what stands here cannot be renamed. */
export function renamable(analysis: Analysis, point: Point): Subject {
  const subject = subjectAt(analysis, point) ?? cannotRename('There is nothing to rename here.');
  const word = textOf(subject.span);
  if (subject.kind === 'label')
    cannotRename(
      'Fields and constructors have no declaration, so nothing tells which others of this name are the same.',
    );
  const [broken] = unreadable(analysis, word);
  if (broken) cannotRename(`Mend the errors in ${baseName(broken)} first: they may hide a use of '${word}'.`);
  if (subject.kind === 'feature') return subject;
  if (subject.meanings.size === 0) cannotRename(`'${word}' is not defined in this line.`);
  const own = new Set(analysis.files.map(({ file }) => file.source));
  for (const { span } of analysis.resolver.kinOf(subject.meanings.keys())) {
    if (!own.has(span.source)) cannotRename(`'${word}' belongs to the library.`);
    if (!asWritten(span)) cannotRename(`'${word}' is generated, so its definition cannot be renamed.`);
  }
  return subject;
}

export function renaming(analysis: Analysis, subject: Subject, name: string): Edit[] {
  if (subject.kind !== 'feature' && !isMemberName(name))
    cannotRename(`'${name}' is no name: a name is a letter and then letters, digits, _ and ', and is no keyword.`);
  if (subject.kind === 'feature' && printName(name) !== name)
    cannotRename(`'${name}' would need quotes in formulas. Choose a name of letters, digits and _.`);
  if (subject.kind === 'feature' && name !== subject.key && analysis.line.model.indexOf.has(name))
    cannotRename(`The model has a feature '${name}' already.`);
  if (
    subject.key === 'main' &&
    subject.kind === 'name' &&
    analysis.resolver.indices.some(({ top }) => subject.meanings.has(top.get('main')!))
  )
    cannotRename("A program starts at 'main', so it must keep this name.");
  return referencesOf(analysis, subject).map(({ source, start, end, isPun }) => ({
    span: { source, start, end },
    text: isPun ? `${subject.key} = ${name}` : name,
  }));
}

export function edited(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const { span, text: inserted } of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(done, span.start) + inserted;
    done = span.end;
  }
  return result + text.slice(done);
}

/** Refuses unless the new name, in the line after the edits, is at just the edited places: none was lost or captured. */
export function confirmRenaming(after: Analysis, edits: readonly Edit[], name: string): void {
  const [{ span, text }] = edits;
  const subject = subjectAt(after, { path: span.source.path, offset: span.start + text.length - 1 });
  const shifts = new Map<string, number>();
  const ends = edits.map(({ span: { source, start, end }, text: own }) => {
    shifts.set(source.path, (shifts.get(source.path) ?? 0) + own.length - (end - start));
    return `${end + shifts.get(source.path)!} ${source.path}`;
  });
  const found = subject ? referencesOf(after, subject).map(({ source, end }) => `${end} ${source.path}`) : [];
  if (found.join() !== ends.join())
    cannotRename(`'${name}' is in use already, so the renaming would change what some name means.`);
}
