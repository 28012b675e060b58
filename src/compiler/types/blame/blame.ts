// From the errors that the checker met to the slips that were made. Nothing here changes whether a program is accepted.
import { hasErrors, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { asOne, tiedGroups } from '../../../diagnostics/slips.js';
import { contains, placeKey } from '../../../diagnostics/source.js';
import type { SourceFile } from '../../syntax/ast.js';
import type { Tree } from '../../syntax/children.js';
import { withHabitHint } from './habits.js';
import { withBothHandlers } from './handlers.js';
import { pathTo } from './sites.js';
import { withSpellingNotes } from './spelling.js';
import { withTies } from './ties.js';

/** Each error is held against each other one. */
const MAX_EXAMINED = 200;

function siblingsIn(tree: Tree | undefined): number {
  if (tree?.kind === 'list') return tree.elements.length;
  if (tree?.kind === 'if') return tree.branches.length + 1;
  if (tree?.kind === 'fun') return Math.max(...tree.functions.map(({ clauses }) => clauses.length));
  return tree && 'arms' in tree ? tree.arms.length : Infinity;
}

/** The first of several sets their type. If most of them disagree with it in one way, it is the odd one out. */
function oddOneOut(errors: readonly Diagnostic[], files: readonly SourceFile[]): Diagnostic | undefined {
  const { span, clues: { reversed, difference } = {} } = errors[0];
  if (!span || !reversed) return undefined;
  const against = errors.filter(
    ({ clues }) => placeKey(clues?.reversed?.span) === placeKey(reversed.span) && clues?.difference === difference,
  );
  const siblings = siblingsIn(pathTo(files, reversed.span).findLast((tree) => contains(tree.span, span)));
  if (against.length < 2 || 2 * against.length <= siblings) return undefined;
  const { clues } = asOne(reversed, errors);
  return { ...reversed, clues };
}

function slipsAmong(diagnostics: readonly Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  const hinted = diagnostics.map((each) =>
    each.severity === 'error' ? withBothHandlers(withHabitHint(withSpellingNotes(each, files), files), files) : each,
  );
  return tiedGroups(withTies(hinted, files), ({ clues }) => clues?.ties ?? []).map((errors) => {
    if (errors.length === 1) return errors[0];
    const { hint, fixes } = errors.find((each) => each.fixes) ?? errors[0];
    return oddOneOut(errors, files) ?? asOne({ ...errors[0], hint, fixes }, errors);
  });
}

export function blame(diagnostics: Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  if (!hasErrors(diagnostics)) return diagnostics;
  const last = diagnostics.filter(({ severity }) => severity === 'error').at(MAX_EXAMINED);
  const end = last ? diagnostics.indexOf(last) : diagnostics.length;
  const slips = slipsAmong(diagnostics.slice(0, end), files);
  // A file has not too many errors if all that were found are one.
  const isOneSlip = slips.filter((each) => each.severity === 'error' && !each.clues?.isOverflow).length === 1;
  return [...slips.filter(({ clues }) => !(isOneSlip && clues?.isOverflow)), ...diagnostics.slice(end)];
}
