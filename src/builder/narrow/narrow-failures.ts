// Turns the failures of some variants into their causes, by doing the same task on further variants.
import path from 'node:path';
import { Refusal, warning, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import { counted, listed } from '../../diagnostics/words.js';
import type { Host } from '../../host/host.js';
import { inScratchFolder } from '../../host/scratch-folder.js';
import { diagnosticKey } from '../../line/diagnostics.js';
import type { Line } from '../../line/line.js';
import { and, holds, TRUE } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { variantNamer } from '../../model/variant-names.js';
import { Failures, failuresOf, type Failure, type Narrowed } from '../failures.js';
import type { Plan, PlannedVariant } from '../plan.js';
import { folderNamer } from '../product-folders.js';
import type { Task, VariantResult } from '../work.js';
import { CauseSearch, MAX_CAUSES, type Finding } from './cause-search.js';
import { MAX_RUNS, type Verdict } from './trials.js';

const MAX_FAILURES_NARROWED = 10;

export interface Narrowing {
  readonly host: Host;
  readonly line: Line;
  readonly plan: Plan;
  readonly task: Task;
  readonly out: string;
  readonly results: readonly VariantResult[];
  readonly onNarrowing?: () => void;
}

function verdictOn({ diagnostic, test }: Failure, result: VariantResult): Verdict {
  const key = diagnosticKey(diagnostic);
  if (failuresOf(result).some((each) => each.test === test && diagnosticKey(each.diagnostic) === key)) return 'fails';
  const passes = test ? result.tests.some((each) => each.test === test && !each.failure) : result.failures.length === 0;
  return passes ? 'passes' : 'unclear';
}

/** Runs in a new folder, so that the results of the chosen variants stay as they are. */
async function runAgain(narrowing: Narrowing, variant: PlannedVariant, { test }: Failure): Promise<VariantResult> {
  const { host, line, task, out, onNarrowing } = narrowing;
  onNarrowing?.();
  const failures = new Failures();
  const name = folderNamer(line)(variant.name, variant.isProduct ?? false);
  const work = (folder: string): Promise<VariantResult> =>
    task.run(variant, {
      folder: path.join(folder, name),
      job: 0,
      tests: test ? [test] : [],
      record: (diagnostic, status, failed) => failures.record(diagnostic, 0, status, failed),
    });
  // Beside the other variants' folders, the command finds the same project around it.
  host.files.makeFolder(out);
  const result = await inScratchFolder(host, work, path.join(out, '.narrow-'));
  if (task.broken) throw task.broken.reason;
  // A full disk says nothing about the variant.
  const blocked = result.failures.find(({ status }) => status === 2);
  if (blocked) throw new Refusal(blocked.diagnostic, 2);
  return result;
}

function notesOn({ when, runs }: Finding, flaky: readonly string[]): Note[] {
  const effort = counted(runs, 'further run');
  const notes: string[] = [];
  if (flaky.length > 0) notes.push(`This failure is flaky: a second run of ${listed(flaky)} gave another result.`);
  if (when)
    notes.push(
      when.kind === 'constant'
        ? `No feature causes it: all variants tried in ${effort} fail too.`
        : `Narrowed in ${effort}: the cause is ${printFormula(when)}.`,
    );
  else if (flaky.length === 0)
    notes.push(`No cause was found in ${effort}. Narrowing stops at ${MAX_RUNS} runs or ${MAX_CAUSES} alternatives.`);
  return notes.map((message) => ({ message }));
}

async function narrow(narrowing: Narrowing, failure: Failure): Promise<Narrowed> {
  const { line, plan, results } = narrowing;
  const nameOf = variantNamer(line.model);
  const first = results[failure.first];
  const tried = results.filter(({ errors, isProduct }) => !errors && !isProduct);
  const run = async (features: readonly string[]): Promise<Verdict> => {
    const variant = { ...first, name: nameOf(features), features, isProduct: false };
    tried.push(await runAgain(narrowing, variant, failure));
    return verdictOn(failure, tried.at(-1)!);
  };
  // A product also has a name, which its code may see. Only variants without one tell what features do.
  const failing = [...failure.positions].sort((a, b) => a - b).map((position) => results[position]);
  for (const product of failing.filter(({ isProduct }) => isProduct)) {
    if ((await run(product.features)) === 'fails') continue;
    const repeats = verdictOn(failure, await runAgain(narrowing, product, failure)) === 'fails';
    if (!repeats) return { notes: notesOn({ flaky: [], runs: 2 }, [product.name]), isFlaky: true, flaky: [product] };
    const message = `The product ${product.name} fails again, but not a variant with just its features.`;
    return { notes: [{ message }], isFlaky: false, flaky: [] };
  }
  const domain = and([failure.test?.when ?? TRUE, plan.within ?? TRUE]);
  const observations = tried
    .filter(({ features }) => holds(domain, new Set(features)))
    .map((result) => ({ features: result.features, verdict: verdictOn(failure, result) }));
  const finding = await new CauseSearch(line.model, domain, run).find(observations);
  const { when } = finding;
  const flakyNames = finding.flaky.map(nameOf);
  const isFlaky = ({ features }: VariantResult): boolean => flakyNames.includes(nameOf(features));
  const [smallest] = tried
    .filter((result) => when && !isFlaky(result) && verdictOn(failure, result) === 'fails')
    .sort((a, b) => a.features.length - b.features.length);
  return {
    cause: when && { when: and([plan.within ?? TRUE, when]), smallest },
    notes: notesOn(finding, flakyNames),
    isFlaky: flakyNames.length > 0,
    flaky: failing.filter(isFlaky),
  };
}

/** Sets `narrowed` on the failures that features may cause. Gives warnings, and an error if it could not go on. */
export async function narrowFailures(narrowing: Narrowing, failures: readonly Failure[]): Promise<Diagnostic[]> {
  const wanted = failures.filter(({ status, first }) => status === 1 && !narrowing.results[first].errors);
  const diagnostics: Diagnostic[] = [];
  for (const failure of wanted.slice(0, MAX_FAILURES_NARROWED)) {
    try {
      failure.narrowed = await narrow(narrowing, failure);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return [...diagnostics, ...thrown.diagnostics];
    }
    const { message, span } = failure.diagnostic;
    if (failure.narrowed.isFlaky) diagnostics.push(warning('flaky', `This does not always happen: ${message}`, span));
  }
  if (wanted.length > MAX_FAILURES_NARROWED)
    diagnostics.push(warning('more-faults', `Only the first ${MAX_FAILURES_NARROWED} failures were narrowed.`));
  return diagnostics;
}
