// Results in the JUnit XML that CI servers read: a suite for each variant, with a case for its task and each test.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { printable, render } from '../diagnostics/render.js';
import type { Line, Variant } from '../line/line.js';
import type { Failure } from './failures.js';
import type { Plan } from './plan.js';
import type { Task, VariantResult } from './work.js';

/** XML cannot hold most control characters at all. */
const validText = (text: string): string => printable(text).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');

/** XML would fold line breaks in an attribute into blanks. */
function escaped(text: string, special = /[&<>"'\n\t]/g): string {
  return validText(text).replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number>, content: readonly string[] = []): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(String(value))}"`)].join(
    ' ',
  );
  return content.length > 0 ? `<${start}>\n${content.join('\n')}\n</${name}>` : `<${start}/>`;
}

interface Case {
  readonly name: string;
  readonly seconds: number;
  /** Left out if it passed. */
  readonly verdict?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly attributes: Record<string, string>;
    readonly text?: string;
  };
}

interface Suite {
  readonly name: string;
  readonly features?: readonly string[];
  readonly cases: readonly Case[];
}

/** Numbers the names that repeat, since GitLab keeps only one case of each name, and may drop the one that failed. */
function distinctNames(names: readonly string[]): string[] {
  const written = names.map(validText);
  const taken = new Set(written);
  const lastNumber = new Map<string, number>();
  return written.map((name) => {
    let number = (lastNumber.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name} (${number})`)) number++;
    lastNumber.set(name, number);
    return number > 1 ? `${name} (${number})` : name;
  });
}

function totals(cases: readonly Case[]): Record<string, string | number> {
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const count = (kind: string): number => cases.filter(({ verdict }) => verdict?.kind === kind).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function caseElement(classname: string, { name, seconds, verdict }: Case): string {
  const text = verdict?.text === undefined ? [] : [escaped(verdict.text, /[&<>]/g)];
  const content = verdict ? [element(verdict.kind, verdict.attributes, text)] : [];
  return element('testcase', { classname, name, time: seconds.toFixed(3) }, content);
}

function document(line: string, suites: readonly Suite[]): string {
  const names = distinctNames(suites.map(({ name }) => name));
  const elements = suites.map(({ features, cases }, index) => {
    const property = features && element('property', { name: 'features', value: features.join(', ') });
    return element('testsuite', { name: names[index], ...totals(cases) }, [
      ...(property ? [element('properties', {}, [property])] : []),
      ...cases.map((each) => caseElement(`${line}.${names[index]}`, each)),
    ]);
  });
  const report = element('testsuites', { name: line, ...totals(suites.flatMap(({ cases }) => cases)) }, elements);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${report}\n`;
}

function skippedSuite({ name, features }: Variant, step: string): Suite {
  const verdict = { kind: 'skipped', attributes: { message: 'Not started, after an earlier failure.' } } as const;
  return { name, features, cases: [{ name: step, seconds: 0, verdict }] };
}

/** Reads what the build has left of `plan`: the variants that it did not start. */
export function junitReport(
  line: Line,
  plan: Plan,
  variants: readonly VariantResult[],
  task: Pick<Task, 'step' | 'repeat'>,
): string {
  // A test has one name in all variants, whichever others they run.
  const [, ...testNames] = distinctNames([task.step, ...line.tests.map(({ name }) => name)]);
  const nameOf = new Map(line.tests.map((test, index) => [test, testNames[index]]));
  const suites = variants.map((variant, position): Suite => {
    const described = ({ diagnostic, first, narrowed }: Failure): string =>
      render({ ...diagnostic, notes: [...(diagnostic.notes ?? []), ...(narrowed?.notes ?? [])] }) +
      (first === position || !diagnostic.notes?.length ? '' : `\n  (The notes are those of ${variants[first].name}.)`);
    const caseOf = (name: string, seconds: number, failures: readonly Failure[]): Case => {
      if (failures.length === 0) return { name, seconds };
      const { code, message } = failures[0].diagnostic;
      const text = [...failures.map(described), variant.output, task.repeat(variant)].filter(Boolean).join('\n\n');
      return { name, seconds, verdict: { kind: 'failure', attributes: { type: code, message }, text } };
    };
    const tests = variant.tests.map(({ test, seconds, failure }) =>
      caseOf(nameOf.get(test)!, seconds, failure ? [failure] : []),
    );
    const { name, features, seconds, failures } = variant;
    return { name, features, cases: [caseOf(task.step, seconds, failures), ...tests] };
  });
  for (let next = plan.variants.next(); !next.done; next = plan.variants.next())
    suites.push(skippedSuite(next.value, task.step));
  // Jenkins aborts on a report without a case that passed or failed.
  if (suites.length === 0)
    suites.push({
      name: `shard ${plan.shard.index} of ${plan.shard.of}`,
      cases: [{ name: 'no variants', seconds: 0 }],
    });
  return document(line.name, suites);
}

/** The report of `validate`: a case for each configuration file. */
export function configurationsJunit(
  model: string,
  verdicts: readonly { readonly file: string; readonly diagnostics: readonly Diagnostic[] }[],
): string {
  const cases = verdicts.map(({ file: name, diagnostics }): Case => {
    const first = diagnostics.find(({ severity }) => severity === 'error');
    if (!first) return { name, seconds: 0 };
    const text = diagnostics.map((each) => render(each)).join('\n\n');
    const attributes = { type: first.code, message: first.message };
    return { name, seconds: 0, verdict: { kind: 'failure', attributes, text } };
  });
  return document(model, [{ name: 'configurations', cases }]);
}

/** The report of `test`: a case for each test, on all variants. One that is unproved is an error. */
export function allVariantsJunit(
  line: string,
  results: readonly { report: { name: string; status: string }; diagnostics: readonly Diagnostic[]; seconds: number }[],
): string {
  const names = distinctNames(results.map(({ report }) => report.name));
  const cases = results.map(({ report, diagnostics, seconds }, index): Case => {
    const [first] = diagnostics;
    if (!first) return { name: names[index], seconds };
    const text = diagnostics.map((each) => render(each)).join('\n\n');
    const kind = report.status === 'failed' ? 'failure' : 'error';
    return {
      name: names[index],
      seconds,
      verdict: { kind, attributes: { type: first.code, message: first.message }, text },
    };
  });
  // Jenkins aborts on a report without a case.
  return document(line, [
    { name: 'all variants', cases: cases.length > 0 ? cases : [{ name: 'no tests', seconds: 0 }] },
  ]);
}

/** The report of a build that has no results, because of `diagnostic` and any `others`. */
export function junitError(line: string, diagnostic: Diagnostic, others: readonly Diagnostic[] = []): string {
  const text = [diagnostic, ...others].map((each) => render(each)).join('\n\n');
  const verdict = { kind: 'error', attributes: { type: diagnostic.code, message: diagnostic.message }, text } as const;
  return document(line, [{ name: 'polyr', cases: [{ name: 'build', seconds: 0, verdict }] }]);
}
