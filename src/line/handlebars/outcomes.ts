// The code that a Handlebars file gives across all variants: one text for each outcome of the conditions that can
// matter to types.
import type { Span } from '../../diagnostics/source.js';
import { and, not, type Formula } from '../../logic/formula.js';
import type { Reasoner } from '../../model/reasoner.js';
import { codeOf } from './assemble.js';
import { advance, isInert, START, type CodePosition } from './code-position.js';
import { isLiteral, misplacedLiteral } from './literals.js';
import type { Piece } from './render.js';
import { NeedsValue } from './values.js';

export interface Outcome {
  readonly when: Formula;
  readonly pieces: readonly Piece[];
}

/** Neighbouring pieces under one condition. */
export interface Run {
  readonly when: Formula;
  readonly pieces: Piece[];
}

/**
 * For texts that must also do what the renderings do, and not only have their types. It gives what to write for a run,
 * even for one that types could leave out. It throws `NeedsValue` for a stand-in that it cannot replace.
 */
export type Keep = (run: Run, start: CodePosition, isLeftOut: boolean) => readonly Piece[];

export function runsOf(pieces: readonly Piece[]): Run[] {
  const runs: Run[] = [];
  for (const piece of pieces) {
    if (runs.at(-1)?.when === piece.when) runs.at(-1)!.pieces.push(piece);
    else runs.push({ when: piece.when, pieces: [piece] });
  }
  return runs;
}

/** The position after `run`, and the stand-ins there that cannot replace their real values for type checking. */
export function across({ pieces }: Run, start: CodePosition): { end: CodePosition; unfit: Piece[] } {
  let end = start;
  const unfit: Piece[] = [];
  for (const [at, piece] of pieces.entries()) {
    const hidden = end.comments > 0 || (end.inside === 'string' && !end.pending);
    const fits = hidden
      ? piece.kind === 'value' || piece.dependsOn === 'features' || !!piece.literal
      : end.inside === 'code' && !!piece.dependsOn && (!!piece.literal || isLiteral(pieces, at));
    if (piece.dependsOn && !fits) unfit.push(piece);
    end = advance(end, codeOf(piece, end));
  }
  return { end, unfit };
}

/**
 * Splits `within` on each condition in turn, unless what it guards lands inside a string or a comment.
 * Gives the place of the split that would pass `budget` instead. Throws `NeedsValue` for a stand-in that matters.
 */
export function outcomesOf(
  all: readonly Piece[],
  within: Formula,
  reasoner: Reasoner,
  budget: number,
  keep?: Keep,
): Outcome[] | Span {
  const runs = runsOf(all);
  const outcomes: Outcome[] = [];
  const open = [{ when: within, next: 0, position: START, pieces: [] as Piece[] }];
  for (let state = open.pop(); state; state = open.pop()) {
    let { when, position } = state;
    const { pieces } = state;
    for (let at = state.next; at < runs.length; at++) {
      const run = runs[at];
      const {
        end,
        unfit: [unfit],
      } = across(run, position);
      if (run.when.kind !== 'constant') {
        if (!unfit && isInert(position, end)) {
          for (const piece of keep?.(run, position, true) ?? []) pieces.push(piece);
          continue;
        }
        if (!reasoner.isPossible(and([when, run.when]))) continue;
        const without = and([when, not(run.when)]);
        if (reasoner.isPossible(without)) {
          if (outcomes.length + open.length + 2 > budget) return run.pieces[0].from;
          open.push({ when: without, next: at + 1, position, pieces: [...pieces] });
          when = and([when, run.when]);
        }
      }
      if (unfit?.dependsOn) throw new NeedsValue(unfit.dependsOn, unfit.from);
      for (const piece of keep?.(run, position, false) ?? run.pieces) pieces.push(piece);
      position = end;
    }
    const misplaced = misplacedLiteral(pieces);
    if (misplaced) throw new NeedsValue(misplaced.dependsOn!, misplaced.from);
    outcomes.push({ when, pieces });
  }
  return outcomes;
}
