// From the pieces of a rendering to the text of a file.
import type { Source } from '../../diagnostics/source.js';
import { isCode } from '../file-names.js';
import type { HandlebarsFile } from '../line.js';
import { MappedText } from '../product/mapped-text.js';
import { advance, START, type CodePosition } from './code-position.js';
import { escapeCode, escaperFor } from './escape.js';
import type { Piece } from './render.js';

export function codeOf({ kind, text, literal }: Piece, position: CodePosition): string {
  // Without brackets, `f -1` would subtract where `f 1` calls.
  if (literal && text.startsWith('-') && position.inside === 'code' && position.comments === 0) return `(${text})`;
  return kind === 'value' ? escapeCode(text, position) : text;
}

export function assemble(pieces: readonly Piece[], { source, to }: HandlebarsFile): Source {
  const mapped = new MappedText();
  const escape = isCode(to) ? undefined : escaperFor(to);
  let position = START;
  for (const piece of pieces) {
    const text = !escape ? codeOf(piece, position) : piece.kind === 'value' ? escape(piece.text) : piece.text;
    mapped.add(text, piece.from, piece.kind === 'text');
    if (!escape) position = advance(position, text);
  }
  return mapped.toSource(source.path, `${source.name ?? source.path} (${to})`);
}
