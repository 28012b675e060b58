// Users' text and numbers as they go into C.
import { bytesOf } from '../../syntax/bytes.js';

/** ISO C promises no longer string literal. */
const MAX_LITERAL_LENGTH = 4095;
const MAX_NAME_LENGTH = 50;

/** Question marks are escaped too, since two of them may begin a trigraph. */
export function stringLiteral(text: string | undefined): string {
  if (text === undefined) return 'NULL';
  const escaped = Array.from(bytesOf(text).subarray(0, MAX_LITERAL_LENGTH), (byte) => {
    const character = String.fromCharCode(byte);
    return /[ -~]/.test(character) && !/["?\\]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

/** The number keeps it apart from every other name. The rest is for debuggers and profilers. */
export const functionName = (index: number, name: string): string =>
  `p${index}_${name.slice(0, MAX_NAME_LENGTH).replace(/[^A-Za-z0-9]+/g, '_')}`;

/** Of 64 bits, so that arithmetic on two constants is too. */
export const wordLiteral = (word: bigint): string => `${word}ull`;
