// Renaming, in every line that has the file. It is tried on a copy first, and refused if it would change any meaning.
import { Refusal, type Diagnostic, type Edit } from '../../diagnostics/diagnostic.js';
import { baseName } from '../../line/file-names.js';
import type { Analysis } from '../../line/editing/analysis.js';
import { placeKey, type Point } from '../../line/editing/places.js';
import { cannotRename, confirmRenaming, edited, renamable, renaming } from '../../line/editing/rename.js';
import type { Documents } from './documents.js';
import type { Project } from './project.js';

export interface Spot {
  readonly project: Project;
  readonly analysis: Analysis;
  readonly point: Point;
}

const errorsOf = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === 'error');

function wouldCause({ message }: Diagnostic): never {
  return cannotRename(`The renaming would cause an error: ${message.split('\n')[0]}`);
}

export function requireReadable({ project }: Spot): void {
  if (project.refusal.length > 0) cannotRename(`Mend the errors in ${baseName(project.file)} first.`);
}

export async function rename(documents: Documents, spots: readonly Spot[], name: string): Promise<Edit[]> {
  spots.forEach(requireReadable);
  const plans = spots.map((spot) => ({
    ...spot,
    edits: renaming(spot.analysis, renamable(spot.analysis, spot.point), name),
  }));
  const byFile = new Map<string, Map<string, Edit>>();
  for (const edit of plans.flatMap(({ edits }) => edits)) {
    const file = documents.keyOf(edit.span.source.path);
    byFile.set(
      file,
      (byFile.get(file) ?? new Map<string, Edit>()).set(
        placeKey({ ...edit.span, source: { path: file, text: '' } }),
        edit,
      ),
    );
  }
  const all = Array.from(byFile, ([file, edits]) => ({ file, edits: [...edits.values()] }));
  const texts = new Map(all.map(({ file, edits }) => [file, edited(edits[0].span.source.text, edits)]));
  for (const { project, analysis, edits } of plans) {
    const before = errorsOf(analysis.prove());
    const after = await project.withTexts(texts).catch((thrown: unknown) => {
      if (!(thrown instanceof Refusal)) throw thrown;
      return wouldCause(thrown.diagnostics[0]);
    });
    const errors = errorsOf(after.prove());
    after.groundwork.startQuestion();
    if (plans.length === 1) confirmRenaming(after, edits, name);
    if (errors.length > before.length)
      wouldCause(errors.find((each) => !before.some(({ message }) => message === each.message)) ?? errors[0]);
  }
  return all.flatMap(({ edits }) => edits);
}
