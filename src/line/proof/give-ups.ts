// What a proof says where it had to give up.
import type { GiveUp } from '../../compiler/types/variational/effort.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { counted, listed } from '../../diagnostics/words.js';
import type { Conditions } from '../../model/conditions.js';

const MAX_NAMED = 8;

export function someOf(names: readonly string[]): string {
  const others = names.length - MAX_NAMED;
  return listed(others > 1 ? [...names.slice(0, MAX_NAMED), `${others} more`] : names, 'and');
}

function firstLineOf(span: Span): Span {
  const end = span.source.text.indexOf('\n', span.start);
  return end < 0 || end >= span.end ? span : { ...span, end };
}

export interface Coverage {
  readonly covered: readonly string[];
  readonly files: number;
}

export function gaveUp(
  conditions: Conditions,
  { span, tangle }: GiveUp,
  budget: number,
  { covered, files }: Coverage,
): Diagnostic {
  const features = conditions.features(tangle);
  const blame = `Its hardest condition ties together ${counted(features.length, 'feature')}: ${someOf(features)}.`;
  const done = `${covered.length} of ${counted(files, 'file')} had been checked in all variants`;
  const message = `The proof ran out of its budget of ${budget} million steps, or of room for its conditions. This took the most.`;
  return error('not-proved', message, firstLineOf(span), {
    notes: [
      ...(features.length > 0 ? [{ message: blame }] : []),
      { message: covered.length > 0 ? `${done}: ${someOf(covered)}.` : `${done}.` },
    ],
    hint: "Split it up or give it a type, raise --budget, or test a sample with 'polyr build --sample pairwise', which is no proof.",
  });
}
