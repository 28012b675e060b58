// Bytes to text and back, for files as editors save them.
import { isUtf8 } from 'node:buffer';
import { error, Refusal } from '../diagnostics/diagnostic.js';

/** How a file was saved. `encoding` is a name of the WHATWG Encoding Standard. */
export interface TextFormat {
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly lineEnd: string;
}

export const PLAIN_FORMAT: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' };

// Bytes 0x80 to 0x9f of Windows-1252. Some releases of Node 20 decode them as Latin-1 instead.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SAVE_AS_UTF8 = 'Save it as UTF-8.';

function unreadable(file: string, message: string, hint = SAVE_AS_UTF8): Refusal {
  return new Refusal(error('encoding', message, undefined, { file, hint }));
}

function markedEncoding(bytes: Buffer, file: string): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') throw unreadable(file, 'This file is in UTF-32.');
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Our formats are mostly ASCII, so UTF-16 shows as a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (bytes.length % 2 === 1 || more <= head.length / 8 || fewer > more / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function declaredEncoding(bytes: Buffer, file: string): string | undefined {
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(bytes.toString('latin1', 0, 256))?.[1];
  // Editors change a file's encoding and leave its declaration. These bytes are known not to be Unicode.
  if (label === undefined || /^utf/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw unreadable(file, `This file declares the encoding '${label}', which is not known.`);
  }
}

/** Refuses UTF-8 with stray bytes at the first of them: either reading would garble part of the file. */
function refuseMixed(bytes: Buffer, path: string, marked: boolean): void {
  const raw = bytes.toString('latin1');
  const masked = raw.replace(UTF8_SEQUENCE, (sequence) => ' '.repeat(sequence.length));
  // Windows-1252 can look like UTF-8 by chance, as in ß“, but hardly with the lead bytes of accents and punctuation.
  if (!marked && !/[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/.test(raw)) return;
  const text = new TextDecoder().decode(bytes);
  const stray = masked.search(/[\x80-\xff]/);
  const start = stray < 0 ? text.indexOf('\ufffd') : new TextDecoder().decode(bytes.subarray(0, stray)).length;
  const span = { source: { path, text }, start, end: start + 1 };
  const hint = 'Type this character again, and save the file as UTF-8.';
  throw new Refusal(error('encoding', 'This file mixes UTF-8 with another encoding.', span, { hint }));
}

function decodeAs(encoding: string, bytes: Buffer): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding !== 'windows-1252') return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

function detect(bytes: Buffer, file: string): Omit<TextFormat, 'lineEnd'> {
  const marked = markedEncoding(bytes, file);
  if (marked === 'utf-8' && !isUtf8(bytes)) refuseMixed(bytes, file, true);
  if (marked) return { encoding: marked, byteOrderMark: true };
  const unicode = bytes.includes(0) ? (unmarkedUtf16(bytes) ?? 'utf-8') : isUtf8(bytes) ? 'utf-8' : undefined;
  const known = unicode ?? declaredEncoding(bytes, file);
  if (!known) refuseMixed(bytes, file, false);
  return { encoding: known ?? 'windows-1252', byteOrderMark: false };
}

/** The text of a file, with `\n` for every line end and no byte-order mark, and how it was saved. */
export function decode(bytes: Buffer, file: string): { text: string; format: TextFormat } {
  const { encoding, byteOrderMark } = detect(bytes, file);
  let text: string;
  try {
    text = decodeAs(encoding, bytes).replace(/^\ufeff+/, '');
  } catch {
    throw unreadable(file, `This file starts as ${encoding.toUpperCase()}, but is damaged or cut short.`);
  }
  if (text.includes('\0')) throw unreadable(file, 'This is a binary file, not text.', 'Check the path.');
  if (!text.includes('\r')) return { text, format: { encoding, byteOrderMark, lineEnd: '\n' } };
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return { text: text.replace(/\r\r\n|\r\n?/g, '\n'), format: { encoding, byteOrderMark, lineEnd } };
}

/** The inverse of `decode`. Text that a legacy encoding cannot hold is written as UTF-8, so that nothing is lost. */
export function encode(text: string, { encoding, byteOrderMark, lineEnd }: TextFormat): Buffer {
  const saved = (byteOrderMark ? '\ufeff' : '') + text.replace(/\r?\n/g, lineEnd);
  if (encoding === 'utf-16le') return Buffer.from(saved, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(saved, 'utf16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(saved);
  const narrow = (wide: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(wide));
  const bytes = Buffer.from(saved.replace(/[\u0100-\uffff]/g, narrow), 'latin1');
  return decodeAs(encoding, bytes) === saved ? bytes : Buffer.from(saved);
}
