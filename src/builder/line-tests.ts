// Runs the tests of a line file on one executable.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { megabytesSetting } from '../host/settings.js';
import { reasonOf } from '../host/system-errors.js';
import type { LineTest } from '../line/line.js';
import { judge, type TestRun } from '../line/tests/judge.js';
import { startProgram, type Runner } from '../toolchain/runner.js';
import { inTestFolder, writtenFiles } from './test-folder.js';

const DEFAULT_OUTPUT_MEGABYTES = 16;

export interface TestResult {
  readonly name: string;
  readonly seconds: number;
  readonly diagnostic?: Diagnostic;
}

export interface Executable {
  readonly path: string;
  /** What the program sees as its name, wherever it was built and whatever starts it. */
  readonly name: string;
  readonly runner: Runner;
}

async function runIn(host: Host, folder: string, { path, name, runner }: Executable, test: LineTest): Promise<TestRun> {
  const megabytes = megabytesSetting(host, 'POLYR_MAX_OUTPUT_MB', DEFAULT_OUTPUT_MEGABYTES);
  const maxOutput = Math.floor(megabytes * 2 ** 20);
  const ended = await startProgram(host, runner, absolutePath(host, path), test.program ?? name, test.args, {
    cwd: folder,
    env: test.env,
    input: test.stdin,
    timeout: test.timeout,
    maxOutput,
  });
  const written = writtenFiles(host, test, folder, maxOutput + 1);
  const tooLarge = [...written].find(([, bytes]) => bytes.length > maxOutput)?.[0];
  const hint = 'If it should, raise POLYR_MAX_OUTPUT_MB.';
  let stopped: TestRun['stopped'];
  if (ended.exceeded === 'timeout')
    stopped = { what: `timed out after ${test.timeout} s`, hint: "If it needs longer, raise the test's 'timeout'." };
  else if (ended.exceeded) stopped = { what: `printed more than ${megabytes} MB of output`, hint };
  else if (tooLarge) stopped = { what: `wrote more than ${megabytes} MB to '${tooLarge}'`, hint };
  return { ...ended, written, stopped };
}

export async function runTest(host: Host, executable: Executable, test: LineTest): Promise<TestResult> {
  const start = performance.now();
  const diagnostic = await inTestFolder(host, test, (folder) => runIn(host, folder, executable, test)).then(
    (run) => judge(test, run),
    (thrown: unknown) => {
      if (thrown instanceof Refusal) throw thrown;
      return error('test-failed', `The test '${test.name}' could not start: ${reasonOf(thrown)}.`, test.span);
    },
  );
  return { name: test.name, seconds: (performance.now() - start) / 1000, diagnostic };
}
