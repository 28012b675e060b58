// Users' text as it goes into the assembly, where none of it may be read as a directive or as the runtime's symbol.
import { bytesOf } from '../../syntax/bytes.js';

const MAX_SYMBOL_LENGTH = 200;

/** A distinct symbol for each name, as close to it as is safe. The code itself refers to labels, never to these. */
export function symbolsFor(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const plain = name.slice(0, MAX_SYMBOL_LENGTH).replace(/[^\w.]|\.(?![A-Za-z])/g, '_');
    const symbol = /^(?!polyr_)[A-Za-z]/.test(plain) ? plain : `fn_${plain}`;
    const count = (counts.get(symbol) ?? 0) + 1;
    counts.set(symbol, count);
    return count === 1 ? symbol : `${symbol}.${count}`;
  });
}

/** The text in UTF-8, as a string of the assembler. */
export function quoted(text: string): { literal: string; size: number } {
  let size = text.length;
  const escaped = text.replace(/[^ !#-[\]-~]+/g, (run) => {
    const bytes = bytesOf(run);
    size += bytes.length - run.length;
    return Array.from(bytes, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  });
  return { literal: `"${escaped}"`, size };
}
