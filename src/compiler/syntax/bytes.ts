// A string of the language is any bytes. The compiler holds one as the text that they are in UTF-8, where a byte that
// is no part of a character is the lone surrogate U+DC00 + byte (as in Python). Equal bytes are equal texts.

const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A well-formed character of several bytes, by table 3-7 of the Unicode standard, or else one high byte. */
const HIGH_BYTES =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])?[\x80-\xbf]|[\xc0-\xff]/g;

/** The bytes of a string constant. */
export function bytesOf(text: string): Uint8Array {
  if (!STRAY_BYTE.test(text)) return encoder.encode(text);
  const parts = text.split(STRAY_BYTE);
  return Uint8Array.from(
    parts.flatMap((part, index) => (index % 2 ? [part.charCodeAt(0) - STRAY_BASE] : [...encoder.encode(part)])),
  );
}

/** The string constant for some bytes, given as one in each character. */
export function textOfBytes(bytes: string): string {
  return bytes.replace(HIGH_BYTES, (run) =>
    run.length === 1
      ? String.fromCharCode(STRAY_BASE + run.charCodeAt(0))
      : decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0))),
  );
}
