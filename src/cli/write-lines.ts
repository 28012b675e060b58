import { printable } from '../diagnostics/render.js';
import { harmlessInLog } from './output.js';

const CHUNK = 16_384;

/** Users' text as part of one line of a terminal. */
export const onOneLine = (text: string): string => printable(text).replaceAll('\n', '\\n').replaceAll('\t', '\\t');

/** Writes to standard output no faster than it is read, and stops asking for lines once nobody reads. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  const written = (text: string): Promise<boolean> =>
    new Promise((resolve) => process.stdout.write(harmlessInLog(text), (failure) => resolve(!failure)));
  let chunk = '';
  for (const line of lines) {
    chunk += `${onOneLine(line)}\n`;
    if (chunk.length < CHUNK) continue;
    if (!(await written(chunk))) return;
    chunk = '';
    // A write to a file or terminal ends without a turn of the event loop, which is where Ctrl-C is noticed.
    await new Promise(setImmediate);
  }
  await written(chunk);
}
