import { error } from '../../diagnostics/diagnostic.js';
import { and } from '../../logic/formula.js';
import type { ConditionalFault } from '../diagnostics.js';
import { foldedPath } from '../file-names.js';
import type { LineTemplate } from '../line.js';

/** Two templates for one file, or for a file and a folder, also where only case tells their names apart. */
export function outputClashes(templates: readonly LineTemplate[]): ConditionalFault[] {
  const paths = templates.map(({ to }) => `${foldedPath(to)}/`);
  return templates.flatMap((later, at) =>
    templates.slice(0, at).flatMap((earlier, before) => {
      if (!paths[at].startsWith(paths[before]) && !paths[before].startsWith(paths[at])) return [];
      const notes = [{ message: `This one writes '${earlier.to}'.`, span: earlier.span }];
      const hint = 'Give them different names, or conditions that exclude each other.';
      const diagnostic = error('bad-output', `Two templates compete for '${later.to}'.`, later.span, { notes, hint });
      return [{ diagnostic, when: and([earlier.when, later.when]) }];
    }),
  );
}
