// The JUnit file always tells of the latest build, so that a server never shows an old success for a new failure.
import { attempt, error, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { asRefusal, isStackOverflow } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { startOf } from '../host/read-source.js';
import { writeAtomically } from '../host/write-file.js';
import { stemOf } from '../line/file-names.js';
import { junitError } from './junit.js';

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** In `polyr build --junit shop.yaml`, the report's name was forgotten. The line file must not be overwritten. */
function protectInputs(host: Host, file: string): void {
  const start = startOf(host, file);
  if (start === '' || /<testsuites?\b/.test(start)) return;
  if (/\.(ya?ml|mlpr|hbs|uvl|dimacs|cnf|sxfm)$/i.test(file) || /<(extendedF|f)eature_?model\b/i.test(start))
    throw usageError(`The JUnit report would overwrite '${file}', which is no report.`);
}

/** Runs `build`, which writes the results to `file`. Until it has, and if it cannot start, the file holds an error. */
export async function guardingJunit<T>(
  host: Host,
  file: string | undefined,
  line: string | undefined,
  build: () => Promise<T>,
): Promise<T> {
  if (!file) return build();
  protectInputs(host, file);
  const write = ([diagnostic, ...others]: readonly Diagnostic[]): void => {
    // A file that cannot be written is reported with the results.
    attempt([], () => writeAtomically(host, file, junitError(line ? stemOf(line) : 'polyr', diagnostic, others)));
  };
  // A pipe must get only one report.
  if ((host.files.info(file)?.kind ?? 'file') === 'file') {
    write([error('unfinished', 'The build was stopped before it had results.')]);
    // Writing defers Ctrl-C for two turns of the event loop. Let them pass, since long synchronous work may follow.
    await nextTurn().then(nextTurn).then(nextTurn);
  }
  try {
    return await build();
  } catch (thrown) {
    // After an overflow the build starts again, on a larger stack.
    if (isStackOverflow(thrown)) throw thrown;
    const refusal = asRefusal(host, thrown);
    const errors = refusal.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) write(errors);
    throw refusal;
  }
}
