// Results in the JUnit XML that CI servers read: a suite for each variant, with a case for its build and each test.
import { printable, render } from '../diagnostics/render.js';
import type { BuildResult, VariantResult } from './build-line.js';
import type { Failure } from './failures.js';

/** XML cannot hold most control characters at all, and would fold line breaks in an attribute into blanks. */
function escaped(text: string, special = /[&<>"'\n\t]/g): string {
  const valid = printable(text).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
  return valid.replace(special, (character) => `&#${character.charCodeAt(0)};`);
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
  readonly failures: readonly Failure[];
}

function casesOf({ seconds, failures, tests }: VariantResult): Case[] {
  return [
    { name: 'build', seconds, failures },
    ...tests.map((test) => ({ ...test, failures: test.failure ? [test.failure] : [] })),
  ];
}

function totals(cases: readonly Case[]): Record<string, string | number> {
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: cases.filter(({ failures }) => failures.length > 0).length, errors: 0, time };
}

export function junitReport(
  line: string,
  { variants }: BuildResult,
  repeat: (variant: VariantResult) => string,
): string {
  const suites = variants.map((variant, position) => {
    const described = ({ diagnostic, first }: Failure): string =>
      render(diagnostic) +
      (first === position || !diagnostic.notes?.length ? '' : `\n  (The notes are those of ${variants[first].name}.)`);
    const cases = casesOf(variant).map(({ name, seconds, failures }) => {
      const text = (): string => escaped([...failures.map(described), repeat(variant)].join('\n\n'), /[&<>]/g);
      const failure = failures
        .slice(0, 1)
        .map(({ diagnostic: { code, message } }) => element('failure', { type: code, message }, [text()]));
      return element('testcase', { classname: `${line}.${variant.name}`, name, time: seconds.toFixed(3) }, failure);
    });
    const properties = element('properties', {}, [
      element('property', { name: 'features', value: variant.features.join(', ') }),
    ]);
    return element('testsuite', { name: variant.name, ...totals(casesOf(variant)) }, [properties, ...cases]);
  });
  const report = element('testsuites', { name: line, ...totals(variants.flatMap(casesOf)) }, suites);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${report}\n`;
}
