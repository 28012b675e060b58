// Reads the results of a build, or of testing all variants, saved as JSON.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { baseName, type BuildOutcome, type TestRow } from './data.js';

export interface BuiltVariant extends BuildOutcome {
  readonly name: string;
  readonly features: readonly string[];
}

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});

function errorText(value: unknown): string {
  const { message, file, line } = fieldsOf(value);
  const place = typeof file === 'string' && typeof line === 'number' ? ` (${baseName(file)}:${line})` : '';
  return typeof message === 'string' ? message + place : '';
}

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string');

function problemOf(value: unknown): TestRow['problems'][number] {
  const { when, example } = fieldsOf(value);
  return {
    message: errorText(value),
    when: typeof when === 'string' ? when : undefined,
    example: isNames(example) ? example.map((name) => name.normalize()) : undefined,
  };
}

function testOf(value: unknown, lacks: (what: string) => never): TestRow {
  const fields = fieldsOf(value);
  const { name, status, errors } = fields;
  if (typeof name !== 'string') return lacks("'name'");
  if (status !== 'passed' && status !== 'failed' && status !== 'unproved')
    return lacks("'status' of passed, failed or unproved");
  const [applies, fails, unproved] = ['applies', 'fails', 'unproved'].map((key) => {
    const count = fields[key];
    return count === null || (typeof count === 'string' && /^\d+$/.test(count)) ? count : lacks(`'${key}' in decimal`);
  });
  return { name, status, applies, fails, unproved, problems: Array.isArray(errors) ? errors.map(problemOf) : [] };
}

/** `hint` says how to make such a file. */
export function readResults({ path, text }: Source, hint?: string): { built: BuiltVariant[]; tests: TestRow[] } {
  const refuse = (why: string): never => {
    throw new Refusal(
      error('bad-results', `These are not the results of a build or a test: ${why}.`, undefined, { file: path, hint }),
    );
  };
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    refuse(text.trim() === '' ? 'the file is empty' : 'the file is not JSON');
  }
  const { variants, tests: all } = fieldsOf(parsed);
  if (variants === undefined && Array.isArray(all))
    return { built: [], tests: all.map((test, at) => testOf(test, (what) => refuse(`test ${at + 1} has no ${what}`))) };
  if (!Array.isArray(variants)) return refuse("there is no list of 'variants'");
  const built = variants.map((variant: unknown, index): BuiltVariant => {
    const { name, features, status, tests, errors } = fieldsOf(variant);
    const lacks = (what: string): never => refuse(`variant ${index + 1} has no ${what}`);
    if (typeof name !== 'string') return lacks("'name'");
    if (!isNames(features)) return lacks("list of 'features'");
    if (status !== 'built' && status !== 'cached' && status !== 'failed')
      return lacks("'status' of built, cached or failed");
    const { passed = 0, failed = 0 } = fieldsOf(tests);
    if (typeof passed !== 'number' || typeof failed !== 'number') return lacks("numbers under 'tests'");
    return {
      name,
      features: features.map((feature: string) => feature.normalize()),
      status,
      tests: { passed, failed },
      errors: Array.isArray(errors) ? errors.map(errorText) : [],
    };
  });
  return { built, tests: [] };
}
