// Holds one run of a program against a test. It is the same whoever ran the program, and however.
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { LineTest } from '../line.js';
import { difference, excerpt, isExact, meets } from './expectations.js';

/** What a run left behind. */
export interface TestRun {
  readonly status: number;
  readonly signal?: string;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** By path, those of the test's `writes` that exist. */
  readonly written: ReadonlyMap<string, Uint8Array>;
  /** Set if the run was cut short. `what` goes on from "The test 'name'". */
  readonly stopped?: { readonly what: string; readonly hint?: string };
}

export function passes(test: LineTest, run: TestRun): boolean {
  return (
    !run.stopped &&
    !run.signal &&
    run.status === test.exit &&
    meets(test.stdout, run.stdout) &&
    meets(test.stderr, run.stderr) &&
    test.writes.every(({ path, expected }) => meets(expected, run.written.get(path)))
  );
}

interface Mismatch {
  readonly what: string;
  readonly note: string;
}

async function mismatches({ stdout, stderr, writes }: LineTest, run: TestRun): Promise<Mismatch[]> {
  const found: Mismatch[] = [];
  if (stdout !== undefined && !meets(stdout, run.stdout))
    found.push({ what: 'printed the wrong output', note: await difference('The output', stdout, run.stdout) });
  if (stderr !== undefined && !meets(stderr, run.stderr))
    found.push({
      what: 'printed the wrong text on standard error',
      note: await difference('Standard error', stderr, run.stderr),
    });
  for (const { path, expected } of writes) {
    const actual = run.written.get(path);
    if (meets(expected, actual)) continue;
    if (!actual) found.push({ what: `did not write '${path}'`, note: `There is no file '${path}'.` });
    else if (!isExact(expected) && expected.absent)
      found.push({ what: `left the file '${path}'`, note: `'${path}' should not exist.` });
    else found.push({ what: `wrote the wrong '${path}'`, note: await difference(`'${path}'`, expected, actual) });
  }
  return found;
}

/** The `test-failed` diagnostic, unless the run passes. Its message names the gravest mismatch, and its notes all. */
export async function judge(test: LineTest, run: TestRun): Promise<Diagnostic | undefined> {
  if (passes(test, run)) return undefined;
  const found = run.stopped ? [] : await mismatches(test, run);
  const notes = found.map(({ note }) => note);
  const said = excerpt(run.stderr);
  if (said && (run.stopped || meets(test.stderr, run.stderr))) notes.push(`Standard error:\n${said}`);
  let what = run.stopped?.what;
  if (run.signal) what ??= `was ended by ${run.signal}`;
  if (run.status !== test.exit) what ??= `exited with status ${run.status}, not ${test.exit}`;
  return error('test-failed', `The test '${test.name}' ${what ?? found[0].what}.`, test.span, {
    notes: notes.map((message) => ({ message })),
    hint: run.stopped?.hint,
  });
}
