// The JUnit file always tells of the latest build, so that a server never shows an old success for a new failure.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt, error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { stemOf } from '../line/file-names.js';
import { asRefusal, isStackOverflow } from './crashes.js';
import { writeAtomically } from './files.js';
import { junitError } from './junit.js';
import { startOf, statOf } from './line-files-locate.js';

/** In `polyr build --junit shop.yaml`, the report's name was forgotten. That must not cost anyone a file. */
function protectInputs(file: string): void {
  const start = startOf(file);
  if (start === '' || /<testsuites?\b/.test(start)) return;
  if (/\.(ya?ml|mlpr|hbs|uvl|dimacs|cnf|sxfm)$/i.test(file) || /<(extendedF|f)eature_?model\b/i.test(start))
    throw new Refusal(error('usage', `The JUnit report would overwrite '${file}', which is no report.`), 2);
}

/** Runs `build`, which writes the results to `file`. Until it has, and if it cannot start, the file holds an error. */
export async function guardingJunit<T>(
  file: string | undefined,
  line: string | undefined,
  build: () => Promise<T>,
): Promise<T> {
  if (!file) return build();
  protectInputs(file);
  const write = ([fault, ...others]: readonly Diagnostic[]): void => {
    // A file that cannot be written is reported with the results.
    attempt([], () => writeAtomically(file, junitError(line ? stemOf(line) : 'polyr', fault, others)));
  };
  // A pipe must get only one report.
  if (statOf(file)?.isFile() ?? true) {
    write([error('unfinished', 'The build was stopped before it had results.')]);
    // Writing holds Ctrl-C back for two turns, and long work without a turn may follow.
    await nextTurn().then(nextTurn).then(nextTurn);
  }
  try {
    return await build();
  } catch (thrown) {
    // After an overflow the build starts again, on a larger stack.
    if (isStackOverflow(thrown)) throw thrown;
    const refusal = asRefusal(thrown);
    const errors = refusal.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) write(errors);
    throw refusal;
  }
}
