// Runs the tests of a line file on one executable.
import path from 'node:path';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host, ProcessResult } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { megabytesSetting } from '../host/settings.js';
import { reasonOf } from '../host/system-errors.js';
import type { LineTest } from '../line/line.js';

const DEFAULT_OUTPUT_MEGABYTES = 16;
const MAX_LINES_SHOWN = 30;
const MAX_LINES_COMPARED = 400;
const MAX_RUN_LENGTH = 10;
const MAX_WIDTH_SHOWN = 200;

export interface TestResult {
  readonly name: string;
  readonly seconds: number;
  readonly diagnostic?: Diagnostic;
}

function shortened(lines: readonly string[]): string {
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
export async function outputDiff(expected: string, actual: string): Promise<string> {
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
  return `The output differs from line ${before.length} (- expected, + actual):\n${shortened(visible)}`;
}

async function judge(test: LineTest, ended: ProcessResult, megabytes: number): Promise<Diagnostic | undefined> {
  const notes: string[] = [];
  const failed = (what: string, hint?: string): Diagnostic => {
    const said = ended.stderr.toString('utf8', 0, 2 ** 16).trimEnd();
    if (said) notes.push(`Standard error:\n${shortened(said.split('\n'))}`);
    return error('test-failed', `The test '${test.name}' ${what}.`, test.span, {
      notes: notes.map((message) => ({ message })),
      hint,
    });
  };
  if (ended.exceeded === 'timeout')
    return failed(`timed out after ${test.timeout} s`, "If it needs longer, raise the test's 'timeout'.");
  if (ended.exceeded === 'maxOutput')
    return failed(`printed more than ${megabytes} MB of output`, 'If it should, raise POLYR_MAX_OUTPUT_MB.');
  const differs = test.stdout !== undefined && !ended.stdout.equals(Buffer.from(test.stdout));
  if (differs) notes.push(await outputDiff(test.stdout, ended.stdout.toString()));
  if (ended.signal) return failed(`was ended by ${ended.signal}`);
  if (ended.status !== test.exit) return failed(`exited with status ${ended.status}, not ${test.exit}`);
  return differs ? failed('printed the wrong output') : undefined;
}

export async function runTest(host: Host, executable: string, test: LineTest): Promise<TestResult> {
  const megabytes = megabytesSetting(host, 'POLYR_MAX_OUTPUT_MB', DEFAULT_OUTPUT_MEGABYTES);
  const start = performance.now();
  const diagnostic = await host.processes
    .run(absolutePath(host, executable), test.args, {
      // The program sees the same name wherever it was built.
      argv0: path.basename(executable),
      isOurs: true,
      input: test.stdin,
      timeout: test.timeout,
      maxOutput: megabytes * 2 ** 20,
    })
    .then(
      (ended) => judge(test, ended, megabytes),
      (thrown: unknown) =>
        error('test-failed', `The test '${test.name}' could not start: ${reasonOf(thrown)}.`, test.span),
    );
  return { name: test.name, seconds: (performance.now() - start) / 1000, diagnostic };
}
