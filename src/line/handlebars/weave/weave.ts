// Makes one annotated text of all the renderings of a Handlebars file of code, where its conditions fall on what
// annotations can mark. The proof then checks that text as it does any other.
import { parseFile } from '../../../compiler/syntax/parser.js';
import type { Source } from '../../../diagnostics/source.js';
import { and, holds, not, type Formula } from '../../../logic/formula.js';
import { Conditions, NEVER, OutOfBudget, type Presence } from '../../../model/conditions.js';
import type { Reasoner } from '../../../model/reasoner.js';
import type { HandlebarsFile } from '../../line.js';
import { assemble } from '../assemble.js';
import type { Keep } from '../outcomes.js';
import type { Piece } from '../render.js';
import { Output } from './output.js';
import { Sequences } from './sequences.js';
import { conditionalTokens, nest, Unweavable } from './tokens.js';
import { Writer } from './writer.js';

const STEPS = 500_000_000;
const MAX_SYNTAX_ERRORS = 5;

export interface Woven {
  /** Under conditions that exclude each other. All but one are renderings with a syntax error. */
  readonly texts: { readonly source: Source; readonly when: Formula }[];
  /** Whether it may have a type error that no rendering has. */
  readonly isStricter: boolean;
}

function weaveWithin(
  pieces: readonly Piece[],
  file: HandlebarsFile,
  sets: Conditions,
  within: Presence,
  budget: number,
  keep?: Keep,
): { source: Source; isStricter: boolean } {
  const output = new Output(pieces[0].from);
  const writer = new Writer(sets, new Sequences(sets, budget), output, keep !== undefined);
  writer.declarations(nest(conditionalTokens(pieces, file, sets, within, keep), sets, within), within);
  const { path, name = path } = assemble([], file);
  const source = output.toSource(path, name);
  const { file: parsed, diagnostics } = parseFile(source);
  if (!parsed) throw new Unweavable(output.presenceAt(diagnostics[0].span?.start ?? 0));
  if (!output.isReadAsMeant(parsed)) throw new Unweavable();
  return { source, isStricter: writer.isStricter };
}

/** `budget` bounds the versions of any one item. Gives nothing if the conditions fall elsewhere. */
export function weave(
  pieces: readonly Piece[],
  within: Formula,
  file: HandlebarsFile,
  reasoner: Reasoner,
  budget: number,
  keep?: Keep,
): Woven | undefined {
  const sets = new Conditions(reasoner, STEPS);
  const texts: Woven['texts'] = [];
  let rest = within;
  try {
    while (texts.length <= MAX_SYNTAX_ERRORS) {
      const when = sets.of(rest);
      if (when === NEVER) return { texts, isStricter: false };
      try {
        const { source, isStricter } = weaveWithin(pieces, file, sets, when, budget, keep);
        return { texts: [...texts, { source, when: rest }], isStricter };
      } catch (thrown) {
        if (!(thrown instanceof Unweavable)) throw thrown;
        // If a smallest of the suspects has a syntax error, the line fails, and that one speaks for them.
        const suspects = sets.and(when, thrown.suspects);
        if (suspects === NEVER) return undefined;
        const example = sets.example(suspects);
        const selected = new Set(example);
        const source = assemble(
          pieces.filter((piece) => holds(piece.when, selected)),
          file,
        );
        if (parseFile(source).file) return undefined;
        const { formula } = sets.describe(suspects, example);
        texts.push({ source, when: formula });
        rest = and([rest, not(formula)]);
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
  }
  return undefined;
}
