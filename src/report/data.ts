// What a page carries, as JSON. Sources stay behind: a place is only its words, such as `sal.yaml:12:3`.
import { positionAt, writtenSpan, type Span } from '../diagnostics/source.js';
import type { Quantity } from '../logic/arithmetic/expression.js';
import type { AttributeValue, FeatureModel } from '../model/feature-model.js';
import { isNumeral } from '../support/numeral.js';

export interface BuildOutcome {
  readonly status: 'built' | 'cached' | 'failed';
  readonly tests: { readonly passed: number; readonly failed: number };
  readonly errors: readonly string[];
}

/** A named product, or another variant that has a build result. */
export interface ProductRow {
  readonly name: string;
  readonly isNamed: boolean;
  /** Indices of all its features. */
  readonly features: readonly number[];
  /** For a named product, those that it lists. */
  readonly wanted?: readonly number[];
  /** The values that it gives to parameters. */
  readonly set?: readonly (readonly [name: string, value: string])[];
  /** Why it is no valid variant. */
  readonly whyInvalid?: string;
  readonly result?: BuildOutcome;
}

/** How a test came out on all variants. Numbers of variants are in decimal, or null if they were not counted. */
export interface TestRow {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'unproved';
  readonly applies: string | null;
  readonly fails: string | null;
  readonly unproved: string | null;
  readonly problems: readonly {
    readonly message: string;
    readonly when?: string;
    readonly example?: readonly string[];
  }[];
}

export interface ReportData {
  readonly name: string;
  readonly description?: string;
  /** The line as `polyr build` takes it. A bare model has none. */
  readonly line?: string;
  readonly fileName: string;
  readonly model: FeatureModel;
  /** Its variants, in words. */
  readonly size: string;
  /** The sums to show as features are chosen. */
  readonly totals?: readonly Quantity[];
  readonly products: readonly ProductRow[];
  readonly tests?: readonly TestRow[];
}

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

export function attributeText(value: AttributeValue): string {
  if (typeof value !== 'object') return String(value);
  if (isNumeral(value)) return value.text;
  if (!('get' in value)) return `[${value.map(attributeText).join(', ')}]`;
  return `{${[...value].map(([key, inner]) => `${key}: ${attributeText(inner)}`).join(', ')}}`;
}

function placeText(span: Span): string {
  const { source, start } = writtenSpan(span);
  return `${baseName(source.path)}:${positionAt(source, start).line}`;
}

/** JSON that is safe inside a script element. */
export function packReport(data: ReportData): string {
  const json = JSON.stringify(data, function (this: object, key, value) {
    if (key === 'indexOf' || key === 'kept' || value === undefined) return undefined;
    if (key === 'span') return 'name' in this && !('groups' in this) ? undefined : placeText(value);
    return value instanceof Map ? [...value].map(([name, inner]) => [name, attributeText(inner)]) : value;
  });
  return json.replaceAll('<', '\\u003c');
}

export function unpackReport(json: string): ReportData {
  const data: ReportData = JSON.parse(json, (key, value) => {
    if (key === 'span') return { source: { path: value, text: '' }, start: 0, end: 0 };
    return key === 'attributes' ? new Map(value) : value;
  });
  const indexOf = new Map(data.model.features.map(({ name }, index) => [name, index]));
  return { ...data, model: { ...data.model, indexOf } };
}

/** For the span of an unpacked report. */
export const placeOf = (span: Span | undefined): string => span?.source.path ?? '';
