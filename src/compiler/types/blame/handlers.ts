// Types may clash before the checker has reached the second of two handlers, so the other is looked for in the code.
import type { Diagnostic, Note } from '../../../diagnostics/diagnostic.js';
import { withNewLines } from '../../../diagnostics/slips.js';
import type { SourceFile } from '../../syntax/ast.js';
import { forEachTree, topsOf } from './sites.js';

/** Among more, it would be a guess which ones clash. */
const MAX_HANDLERS = 3;

export function withBothHandlers(error: Diagnostic, files: readonly SourceFile[]): Diagnostic {
  const name = error.clues?.twice;
  if (error.code !== 'handler-in-force' || name === undefined) return error;
  const handlers: Note[] = [];
  for (const top of files.flatMap(topsOf))
    forEachTree(top, (tree) => {
      for (const { label } of tree.kind === 'try' ? tree.handling : [])
        if (label.text === name) handlers.push({ message: `\`${name} has a handler here too.`, span: label.span });
    });
  return handlers.length > MAX_HANDLERS ? error : withNewLines(error, handlers);
}
