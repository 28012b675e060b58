import { error } from '../../diagnostics/diagnostic.js';
import { and } from '../../logic/formula.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { foldedPath } from '../file-names.js';
import type { HandlebarsFile } from '../line.js';

/** Finds Handlebars files that write to the same path, or to a file and a folder of one name, ignoring case. */
export function outputClashes(templates: readonly HandlebarsFile[]): ConditionalDiagnostic[] {
  const paths = templates.map(({ to }) => `${foldedPath(to)}/`);
  return templates.flatMap((later, at) =>
    templates.slice(0, at).flatMap((earlier, before) => {
      if (!paths[at].startsWith(paths[before]) && !paths[before].startsWith(paths[at])) return [];
      const notes = [{ message: `This one writes '${earlier.to}'.`, span: earlier.span }];
      const hint = 'Give them different names, or conditions that exclude each other.';
      const diagnostic = error('bad-output', `Two Handlebars files compete for '${later.to}'.`, later.span, {
        notes,
        hint,
      });
      return [{ diagnostic, when: and([earlier.when, later.when]) }];
    }),
  );
}
