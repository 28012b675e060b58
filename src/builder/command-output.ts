// What a command printed for each variant: whole in a log, and in part in the report of a failure.
import path from 'node:path';
import type { Note } from '../diagnostics/diagnostic.js';
import { listed } from '../diagnostics/words.js';
import type { Host } from '../host/host.js';
import { cannotWrite } from '../host/system-errors.js';
import type { VariantResult } from './work.js';

/** No variant's folder starts with a dot. */
const LOG_FOLDER = '.logs';
// eslint-disable-next-line no-control-regex -- some tools colour their output even in a file
const TERMINAL_CODE = /\x1b\[[\d;?]*[A-Za-z]/g;
const FIRST_LINES_SHOWN = 15;
const LAST_LINES_SHOWN = 35;
const MAX_WIDTH_SHOWN = 400;
const MAX_OUTPUTS_SHOWN = 5;

/** An empty log for the variant of `folder`. It stands outside, where the command neither sees nor cleans it away. */
export function newLog({ files }: Host, folder: string): string {
  const log = path.join(path.dirname(folder), LOG_FOLDER, `${path.basename(folder)}.log`);
  try {
    files.makeFolder(path.dirname(log));
    files.write(log, '');
  } catch (thrown) {
    throw cannotWrite(log, thrown);
  }
  return log;
}

/** A compiler's first error is at the start of a log, and a test runner's verdict at the end. */
export function excerptOfLog({ files }: Host, log: string): string {
  if (!files.info(log)) return '';
  const bytes = files.read(log);
  const linesOf = (part: Buffer): string[] => part.toString().replace(TERMINAL_CODE, '').trimEnd().split(/\r*\n/);
  const most = FIRST_LINES_SHOWN + LAST_LINES_SHOWN;
  const window = most * MAX_WIDTH_SHOWN * 4;
  const [start, end] = [linesOf(bytes.subarray(0, window)), linesOf(bytes.subarray(-window))];
  const lines =
    bytes.length <= window && start.length <= most
      ? start
      : [...start.slice(0, FIRST_LINES_SHOWN), `... (all of it is in ${log})`, ...end.slice(-LAST_LINES_SHOWN)];
  return lines
    .map((line) => (line.length > MAX_WIDTH_SHOWN ? `${line.slice(0, MAX_WIDTH_SHOWN)}...` : line))
    .join('\n');
}

/** The outputs of variants that fail alike. Those that differ only in the variant's folder are shown once. */
export function outputNotes(failing: readonly VariantResult[]): Note[] {
  const groups = new Map<string, VariantResult[]>();
  for (const result of failing) {
    if (!result.output) continue;
    const key = result.folder ? result.output.replaceAll(result.folder, '') : result.output;
    if (!groups.get(key)?.push(result)) groups.set(key, [result]);
  }
  const all = [...groups.values()];
  const notes = all.slice(0, MAX_OUTPUTS_SHOWN).map(([first, ...alike]) => ({
    message: `Output of ${first.name}${alike.length > 0 ? `, and of ${alike.length} more` : ''}:\n${first.output}`,
  }));
  const others = all.slice(MAX_OUTPUTS_SHOWN).flat();
  if (others.length === 0) return notes;
  const names = listed(others.map(({ name }) => name));
  const place = path.join(path.dirname(others[0].folder ?? ''), LOG_FOLDER);
  return [...notes, { message: `The output of ${names} is in ${place}.` }];
}
