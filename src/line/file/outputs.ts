// The paths that a line's Handlebars files and copied files take in a product's folder.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { and } from '../../logic/formula.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { competingPaths, foldedPath, MANIFEST, pathInside } from '../file-names.js';
import type { CopiedFile, HandlebarsFile } from '../line.js';

/** `written` in its plain form. Throws a `Refusal` unless a product may have a file there. */
export function outputPath(written: string, span: Span): string {
  const to = pathInside(written);
  if (to && foldedPath(to.split('/')[0]) !== MANIFEST) return to;
  const message = to
    ? `polyr keeps the name '${MANIFEST}' for itself.`
    : `'to' must name a file inside the product's folder, but is '${written}'.`;
  throw new Refusal(error('bad-output', message, span));
}

/** Finds entries that write to the same path, or to a file and a folder of one name, ignoring case. */
export function outputClashes(entries: readonly (HandlebarsFile | CopiedFile)[]): ConditionalDiagnostic[] {
  return competingPaths(entries.map(({ to }) => to)).map(([before, at]) => {
    const [earlier, later] = [entries[before], entries[at]];
    const notes = [{ message: `This one writes '${earlier.to}'.`, span: earlier.span }];
    const hint = 'Give them different names, or conditions that exclude each other.';
    const what = 'source' in earlier && 'source' in later ? 'Handlebars files' : 'files';
    const diagnostic = error('bad-output', `Two ${what} compete for '${later.to}'.`, later.span, { notes, hint });
    return { diagnostic, when: and([earlier.when, later.when]) };
  });
}
