// Where, in code, one literal can stand in for every other of its type.
import { codeOf } from './assemble.js';
import { advance, START } from './code-position.js';
import type { Piece } from './render.js';

const LOOKED_BACK = 200;
const STARTS_OPERAND = /([^+][=([,+\-*/%<>]\s*|\w\s+)$/;
const STARTS_LATER_OPERAND = /(;|::|[)\]"]\s)\s*$/;
/** In a pattern it matters whether a literal is true or false, so that must plainly be an expression. */
const STARTS_EXPRESSION = /(\b(val|fun)\s[\w'\s]+(\(\)\s*)?=\s*|(?<![\w'`.])(if|then|else|andalso|orelse|not)\s+)$/;

/** Whether a number surely is an integer literal, and neither a label nor a part of a longer token. */
export function isLiteral(pieces: readonly Piece[], at: number): boolean {
  const [before, after] = [pieces[at - 1], pieces[at + 1]].map((piece) => (piece?.kind === 'text' ? piece.text : ''));
  const startsOperand = STARTS_OPERAND.test(before.slice(-LOOKED_BACK));
  return pieces[at].text === '1' && startsOperand && /^(?!\d)\s*(==|[^=(\s])/.test(after);
}

/** The text with a space for each comment, and where in it the stand-ins for parameters are. */
function withoutComments(pieces: readonly Piece[]): { text: string; places: Map<number, Piece> } {
  const kept: string[] = [];
  const places = new Map<number, Piece>();
  let position = START;
  for (const piece of pieces) {
    const isCode = position.inside === 'code' && position.comments === 0;
    if (piece.literal && piece.dependsOn && isCode) places.set(kept.length, piece);
    for (const unit of codeOf(piece, position).split('')) {
      const wasInComment = position.comments > 0;
      position = advance(position, unit);
      if (!wasInComment && position.comments > 0) kept[kept.length - 1] = ' ';
      else if (!wasInComment) kept.push(unit);
    }
  }
  return { text: kept.join(''), places };
}

/** In one whole text: the first stand-in for a parameter where another value might be read differently. */
export function misplacedLiteral(pieces: readonly Piece[]): Piece | undefined {
  if (!pieces.some(({ literal, dependsOn }) => literal && dependsOn)) return undefined;
  const { text, places } = withoutComments(pieces);
  // It is neither the start of a longer token nor a label.
  const endsOperand = /(?![\w'.])\s*(?:==|=>|::|[^=:\s]|$)/y;
  for (const [start, piece] of places) {
    const before = text.slice(Math.max(0, start - LOOKED_BACK), start);
    const isOperand = piece.text === '1' && (STARTS_OPERAND.test(before) || STARTS_LATER_OPERAND.test(before));
    endsOperand.lastIndex = start + piece.text.length;
    if (!(piece.literal === 'flag' ? STARTS_EXPRESSION.test(before) : isOperand) || !endsOperand.test(text))
      return piece;
  }
  return undefined;
}
