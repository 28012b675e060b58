// The program's constant objects and strings, as one array of words. runtime/c/start.c finishes them.
import type { Constant, Static } from '../../anf/flat.js';
import { bytesOf } from '../../syntax/bytes.js';
import { headerOf, STRING_TAG, WORD } from '../layout.js';
import { constantText } from './expressions.js';
import { wordLiteral } from './text.js';

/** ISO C promises lines of only 4095 characters. */
const WORDS_IN_A_LINE = 16;

export function rows(items: readonly (string | number)[]): string {
  const lines: string[] = [];
  for (let at = 0; at < items.length; at += WORDS_IN_A_LINE)
    lines.push(`  ${items.slice(at, at + WORDS_IN_A_LINE).join(', ')},\n`);
  return lines.join('');
}

function stringWords(text: string): string[] {
  const bytes = bytesOf(text);
  const padded = new Uint8Array(Math.ceil(bytes.length / WORD) * WORD);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  const word = (_: unknown, at: number): string => `0x${view.getBigUint64(at * WORD, true).toString(16)}`;
  return [wordLiteral(headerOf(STRING_TAG, bytes.length)), ...Array.from({ length: padded.length / WORD }, word)];
}

export function writeStatics(statics: readonly Static[]): { text: string; words: number } {
  const strings = statics.map((item) => (item.kind === 'string' ? stringWords(item.value) : []));
  let words = 0;
  const offsets = statics.map((item, index) => {
    const start = words;
    words += item.kind === 'string' ? strings[index].length : 1 + item.fields.length;
    return start * WORD + 1;
  });
  const fieldText = (field: Constant): string =>
    field.kind === 'static' ? `${offsets[field.index]}` : constantText(field);
  const items = statics.map((item, index) =>
    rows(
      item.kind === 'string'
        ? strings[index]
        : [wordLiteral(headerOf(item.tag, item.fields.length)), ...item.fields.map(fieldText)],
    ),
  );
  const names = offsets.map((offset, index) => `#define S${index} ((Value)(uintptr_t)statics + ${offset})\n`);
  // Strings are read a word at a time, and so up to a word beyond the last.
  return { text: `static Value statics[] = {\n${items.join('')}  0,\n};\n${names.join('')}`, words };
}
