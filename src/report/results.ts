// Reads the results of a build, saved as JSON.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { baseName, type BuildOutcome } from './data.js';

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

/** `hint` says how to make such a file. */
export function readResults({ path, text }: Source, hint?: string): BuiltVariant[] {
  const refuse = (why: string): never => {
    throw new Refusal(
      error('bad-results', `These are not the results of a build: ${why}.`, undefined, { file: path, hint }),
    );
  };
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    refuse(text.trim() === '' ? 'the file is empty' : 'the file is not JSON');
  }
  const { variants } = fieldsOf(parsed);
  if (!Array.isArray(variants)) return refuse("there is no list of 'variants'");
  return variants.map((variant: unknown, index) => {
    const { name, features, status, tests, errors } = fieldsOf(variant);
    const lacks = (what: string): never => refuse(`variant ${index + 1} has no ${what}`);
    if (typeof name !== 'string') return lacks("'name'");
    if (!Array.isArray(features) || features.some((feature) => typeof feature !== 'string'))
      return lacks("list of 'features'");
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
}
