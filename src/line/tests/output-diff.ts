// Shows outputs, and how they differ, in few lines.
const MAX_LINES_SHOWN = 30;
const MAX_LINES_COMPARED = 400;
const MAX_RUN_LENGTH = 10;
const MAX_WIDTH_SHOWN = 200;

export function shortened(lines: readonly string[]): string {
  const shown = lines
    .slice(0, MAX_LINES_SHOWN)
    .map((line) => (line.length > MAX_WIDTH_SHOWN ? `${line.slice(0, MAX_WIDTH_SHOWN)}...` : line));
  return [...shown, ...(lines.length > MAX_LINES_SHOWN ? ['...'] : [])].join('\n');
}

/** Limits each run of lines in a diff, so that many removed lines leave room for the added ones. */
function withoutLongRuns(lines: readonly string[]): string[] {
  let run = 0;
  return lines.flatMap((line, index) => {
    run = line[0] === lines[index - 1]?.[0] ? run + 1 : 0;
    return run < MAX_RUN_LENGTH ? line : run === MAX_RUN_LENGTH ? '...' : [];
  });
}

/** Compares only a stretch from just before the first difference, since a diff of megabytes would take minutes. */
export async function outputDiff(expected: string, actual: string, subject = 'The output'): Promise<string> {
  const { structuredPatch } = await import('diff');
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const before = expected.slice(0, same).split('\n');
  const context = before
    .slice(-3)
    .join('\n')
    .slice(-MAX_WIDTH_SHOWN / 2);
  const [wanted, got] = [expected, actual].map((text) =>
    text.slice(same - context.length).split(/(?<=\n)/, MAX_LINES_COMPARED),
  );
  const { hunks } = structuredPatch('', '', wanted.join(''), got.join(''), '', '', { context: 2 });
  // Where the stretches are cut off they may differ though the outputs do not.
  const sure = hunks.filter(({ oldStart, newStart }) => Math.max(oldStart, newStart) < MAX_LINES_COMPARED / 2);
  const lines = sure.flatMap((hunk, index) => [...(index > 0 ? ['...'] : []), ...withoutLongRuns(hunk.lines)]);
  const visible = lines.map((line) => (/^[-+]/.test(line) ? line.trimEnd().padEnd(line.length, '·') : line));
  return `${subject} differs from line ${before.length} (- expected, + actual):\n${shortened(visible)}`;
}
