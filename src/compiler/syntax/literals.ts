// What the tokens of strings and integers stand for.
import { bytesOf, textOfBytes } from './bytes.js';

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', '"': '"', '\\': '\\' }));
const ESCAPE = /\\(?:[ntr"\\]|x[\da-fA-F]{2}|u\{([\da-fA-F]{1,6})\})/y;

/** The length of the escape at `at`, or what is wrong with it. */
export function scanEscape(text: string, at: number): { length: number; message?: string; hint?: string } {
  ESCAPE.lastIndex = at;
  const [escape, digits] = ESCAPE.exec(text) ?? [];
  const code = parseInt(digits ?? '0', 16);
  if (escape && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return { length: escape.length };
  if (escape) {
    const hint = 'Code points go up to 10FFFF, without D800 to DFFF. For a single byte, write \\xFF.';
    return { length: escape.length, message: `'${escape}' is no character.`, hint };
  }
  const letter = String.fromCodePoint(text.codePointAt(at + 1)!);
  const length = 1 + letter.length;
  if (letter === 'x') return { length, message: "'\\x' needs two hexadecimal digits.", hint: 'For example: \\x1b.' };
  if (letter === 'u') return { length, message: "'\\u' needs a code point in braces.", hint: 'For example: \\u{e9}.' };
  const hint = 'Strings know \\n, \\t, \\r, \\", \\\\, \\x1b and \\u{e9}. For a backslash, write two.';
  return { length, message: `Unknown escape '\\${letter}'.`, hint };
}

const asBytes = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');

function bytesOfEscape(escape: string): string {
  if (escape[1] === 'x') return String.fromCharCode(parseInt(escape.slice(2), 16));
  return ESCAPES.get(escape[1]) ?? asBytes(String.fromCodePoint(parseInt(escape.slice(3), 16)));
}

/** The value of a string token, given with its quotes. */
export function stringValue(token: string): string {
  const inside = token.slice(1, -1);
  if (!/[\\\p{Surrogate}]/u.test(inside)) return inside;
  return textOfBytes(asBytes(inside).replace(/\\(?:x..|u\{\w+\}|.)/g, bytesOfEscape));
}

/** The bytes between the quotes of `#"a"`. */
export const bytesOfCharacter = (token: string): Uint8Array => bytesOf(stringValue(token.slice(1)));

/** The value of an integer token. None if it has far too many digits for an int. */
export function integerValue(token: string): bigint | undefined {
  if (token[0] === '#') return BigInt(bytesOfCharacter(token)[0]);
  return token.length > 20 && token.replace(/^0x?0*/, '').length > 20 ? undefined : BigInt(token);
}
