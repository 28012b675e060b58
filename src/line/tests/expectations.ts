// Whether an output is what a test expects, and if not, how it differs.
import type { Content, Expectation, OutputConditions } from '../line.js';
import { outputDiff, shortened } from './output-diff.js';

const MAX_BYTES_SHOWN = 2 ** 16;

export const bytesOf = (content: Content): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

const decoded = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

export const isExact = (expected: Expectation): expected is Content =>
  typeof expected === 'string' || ArrayBuffer.isView(expected);

/** The start of an output, for a note. */
export function excerpt(bytes: Uint8Array): string {
  return shortened(decoded(bytes.subarray(0, MAX_BYTES_SHOWN)).trimEnd().split('\n'));
}

/** -1 if they are equal. */
function firstDifference(first: Uint8Array, second: Uint8Array): number {
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  return same === first.length && same === second.length ? -1 : same;
}

function unmetConditions({ contains, matches }: OutputConditions, actual: Uint8Array): string[] {
  const text = decoded(actual);
  return [
    ...contains.filter((part) => !text.includes(part)).map((part) => `does not contain ${JSON.stringify(part)}`),
    ...(matches && !matches.test(text) ? [`does not match /${matches.source}/`] : []),
  ];
}

/** `actual` is undefined for a file that does not exist. What is not expected at all is not checked. */
export function meets(expected: Expectation | undefined, actual: Uint8Array | undefined): boolean {
  if (expected === undefined) return true;
  if (isExact(expected)) return actual !== undefined && firstDifference(bytesOf(expected), actual) < 0;
  if (expected.absent) return actual === undefined;
  return actual !== undefined && unmetConditions(expected, actual).length === 0;
}

/** A note on an output that does not meet `expected`. `subject` starts its sentence. */
export async function difference(subject: string, expected: Expectation, actual: Uint8Array): Promise<string> {
  if (!isExact(expected)) {
    const unmet = unmetConditions(expected, actual).join(', and ');
    return `${subject} ${unmet}. It is${actual.length > 0 ? `:\n${excerpt(actual)}` : ' empty.'}`;
  }
  const wanted = bytesOf(expected);
  const [wantedText, actualText] = [decoded(wanted), decoded(actual)];
  if (typeof expected === 'string' ? wantedText !== actualText : !/[\0\ufffd]/.test(wantedText))
    return outputDiff(wantedText, actualText, subject);
  const at = firstDifference(wanted, actual);
  const shown = (bytes: Uint8Array): string =>
    at < bytes.length ? `0x${bytes[at].toString(16).padStart(2, '0')}` : 'the end';
  return `${subject} differs at offset ${at}: expected ${shown(wanted)}, but found ${shown(actual)}.`;
}
