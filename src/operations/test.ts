import { guardingJunit } from '../builder/junit-file.js';
import { allVariantsJunit, junitError } from '../builder/junit.js';
import { plainName } from '../builder/product-folders.js';
import { notRunWarnings } from '../builder/test-coverage.js';
import { attempt, hasErrors, Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { writeAtomically } from '../host/write-file.js';
import { parseLine, type ParsedLine } from '../line/parse-line.js';
import { DEFAULT_PROOF_BUDGET } from '../line/proof/budget.js';
import { proveLine } from '../line/proof/prove.js';
import { DEFAULT_TEST_BUDGET } from '../line/tests/all-variants/budget.js';
import { LineTester } from '../line/tests/all-variants/test-line.js';
import { Reporter, type TestReport } from '../line/tests/all-variants/wording.js';
import { withOnlyTests } from '../line/tests/only.js';
import { voidError } from '../model/anomalies.js';
import { ALWAYS } from '../model/conditions.js';
import { STEPS_PER_UNIT } from '../model/count.js';
import { DiagramConditions } from '../model/diagram-conditions.js';
import { checkedSettings } from '../model/parameters.js';
import { Reasoner } from '../model/reasoner.js';
import { parsePrelude } from '../workspace/prelude.js';
import type { Workspace } from '../workspace/workspace.js';
import { filtered } from './filter.js';
import { requireWhole } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { settingsOf } from './selection.js';
import type { TestOptions, TestResult } from './types/test.js';

export interface TestOutcome extends Outcome<TestResult> {
  readonly data: Required<Data<TestResult>>;
  /** Whether the tests were run, which they are only if all variants are well typed. */
  readonly hasRun: boolean;
}

/** The values that are set take the place of the defaults. */
function withValues(line: ParsedLine, set: ReadonlyMap<string, string> | undefined): ParsedLine {
  if (!set) return line;
  const parameters = line.model.parameters?.map((each) => ({ ...each, default: set.get(each.name) ?? each.default }));
  return { ...line, model: { ...line.model, parameters } };
}

function warningsOf(line: ParsedLine, reports: readonly TestReport[], where: string | undefined): Diagnostic[] {
  const hint = "Add some under 'tests:'.";
  if (reports.length === 0)
    return [warning('test-not-run', 'This line has no tests.', undefined, { file: line.source.path, hint })];
  const unused = line.tests.filter((_, index) => reports[index].applies === '0');
  return where === undefined ? notRunWarnings(line, unused) : [];
}

async function testLine(workspace: Workspace, given: string | undefined, options: TestOptions): Promise<TestOutcome> {
  const { host } = workspace;
  const { budget = DEFAULT_TEST_BUDGET, renderings, where, junit } = options;
  requireWhole({ budget, renderings });
  const loaded = await filtered(withOnlyTests(await workspace.loadLine(given), options.only), { where });
  const set = checkedSettings(loaded.model, settingsOf(options.set));
  const line = withValues(await parseLine(loaded), set);
  const reasoner = new Reasoner(line.model);
  const isVoid = voidError(reasoner);
  if (isVoid) throw new Refusal(isVoid);

  const [prelude, called] = [parsePrelude(host), given ?? line.source.path];
  const proof = proveLine(line, prelude, { called, renderings, budget: Math.max(budget, DEFAULT_PROOF_BUDGET) });
  const { system, machine } = host;
  const environment = {
    program: plainName(line.name),
    variable: (name: string) => system.variable(name),
    now: () => system.now(),
    hasMemory: machine.hasHeapRoom,
  };
  const tester = new LineTester(line, prelude, reasoner, environment, { renderings });
  const wording = { line, prelude, environment, called, set, budget };
  let reporter = new Reporter(new DiagramConditions(reasoner), wording);
  const results: { report: TestReport; diagnostics: Diagnostic[]; seconds: number }[] = [];
  for (const each of line.tests) {
    const start = performance.now();
    const findings = proof.proved && (await tester.run(each, budget * STEPS_PER_UNIT));
    if (findings && findings.sets !== reporter.sets) reporter = new Reporter(findings.sets, wording);
    const result = findings ? await reporter.report(each, findings) : reporter.notRun(each);
    results.push({ ...result, seconds: (performance.now() - start) / 1000 });
  }

  const tests = results.map(({ report }) => report);
  const typeErrors = proof.diagnostics.filter(({ severity }) => severity === 'error');
  const found = [...typeErrors, ...results.flatMap((each) => each.diagnostics)];
  const diagnostics = [...line.diagnostics, ...warningsOf(line, tests, where), ...found];
  const [first, ...others] = typeErrors;
  const xml = (): string => (first ? junitError(line.name, first, others) : allVariantsJunit(line.name, results));
  if (junit) attempt(diagnostics, () => writeAtomically(host, junit, xml()));
  const data = { line: line.name, proved: proof.proved && !hasErrors(found), count: reporter.count(ALWAYS), tests };
  return { diagnostics, data, hasRun: proof.proved, status: data.proved ? undefined : 1 };
}

export function test(workspace: Workspace, called?: string, options: TestOptions = {}): Promise<TestOutcome> {
  return guardingJunit(workspace.host, options.junit, called, () => testLine(workspace, called, options));
}
