// Values that a product sets. They make no further variants.
import { attempt, error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed, quoted } from '../diagnostics/words.js';
import { holds, type Formula } from '../logic/formula.js';
import { printFormula } from '../logic/print-formula.js';
import { numeralOf, plainDecimal } from '../support/numeral.js';
import type { FeatureModel } from './feature-model.js';
import type { Variant } from './variants.js';

/** Code has no fractions, so it sees a `real` as its text. */
export type ParameterType = 'int' | 'real' | 'string' | 'bool';

/** Values are held as text, so that none is rounded: decimal digits for numbers, `true` or `false` for a `bool`. */
export interface Parameter {
  readonly name: string;
  readonly type: ParameterType;
  readonly default: string;
  readonly min?: string;
  readonly max?: string;
  readonly choices?: readonly string[];
  /** It exists only in the variants where this holds. */
  readonly when: Formula;
  readonly description?: string;
  readonly span?: Span;
  /** Set in a model that stands for every value: see `withParameterCases`. */
  readonly cases?: readonly ParameterCase[];
}

/** Some of a parameter's values. */
export interface ParameterCase {
  readonly when: Formula;
  /** One of them. */
  readonly value: string;
}

/** A value as someone wrote it, not yet checked. */
export interface Setting {
  readonly name: string;
  readonly text: string;
  readonly nameSpan?: Span;
  readonly span?: Span;
}

/** The default of a parameter that is declared without one, as UVL's typed features are. */
export const ZERO: Readonly<Record<ParameterType, string>> = { int: '0', real: '0', string: '', bool: 'false' };

/** The largest int that code can write. */
export const MAX_INT = 2n ** 62n - 1n;

const KINDS = { int: 'a whole number', real: 'a number', string: 'text', bool: 'true or false' };

/** Exact, for numbers in plain decimal digits. */
export function isBelow(one: string, other: string): boolean {
  const places = Math.max(one.length, other.length);
  const [a, b] = [one, other].map((text) => {
    const [whole, fraction = ''] = text.split('.');
    return BigInt(whole + fraction.padEnd(places, '0'));
  });
  return a < b;
}

function spelling(type: ParameterType, text: string): string | undefined {
  if (type === 'string') return /[\0\p{Cs}]/u.test(text) ? undefined : text;
  if (type === 'bool') return /^\s*(true|false)\s*$/i.exec(text)?.[1].toLowerCase();
  const numeral = numeralOf(text.trim());
  const decimal = numeral && plainDecimal(numeral).replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '');
  return type === 'int' && decimal?.includes('.') ? undefined : decimal?.replace(/^-0$/, '0');
}

/** What the parameter allows, as in `a whole number from 1 to 9`. */
export function describeAllowed({ type, min, max, choices }: Parameter): string {
  if (choices) return listed(type === 'string' ? choices.map(quoted) : choices, 'or', 20);
  if (min !== undefined && max !== undefined) return `${KINDS[type]} from ${min} to ${max}`;
  return KINDS[type] + (min !== undefined ? ` of at least ${min}` : max !== undefined ? ` of at most ${max}` : '');
}

/** The one spelling of the value. Throws a `Refusal` if the parameter does not allow it. */
export function checkedValue(parameter: Parameter, text: string, span?: Span): string {
  const { name, type, min, max, choices } = parameter;
  const refusal = (allowed: string, hint?: string): Refusal => {
    const shown = text === '' ? 'empty' : quoted(text.length > 60 ? `${text.slice(0, 60)}...` : text);
    const notes = parameter.span && [{ message: 'It is declared here.', span: parameter.span }];
    const message = `The parameter ${quoted(name)} must be ${allowed}, but is ${shown}.`;
    return new Refusal(error('parameter', message, span, { notes, hint }));
  };
  const value = spelling(type, text);
  if (value === undefined)
    throw refusal(type === 'string' ? 'valid Unicode without a NUL' : describeAllowed(parameter));
  const known = choices && (choices.includes(value) ? value : choices.find((c) => c.normalize() === value.normalize()));
  if (choices && known === undefined) throw refusal(describeAllowed(parameter), didYouMean(value, choices));
  if ((min !== undefined && isBelow(value, min)) || (max !== undefined && isBelow(max, value)))
    throw refusal(describeAllowed(parameter));
  if (type === 'int' && BigInt(value.replace('-', '')) > MAX_INT) throw refusal(`from -${MAX_INT} to ${MAX_INT}`);
  return known ?? value;
}

function parameterNamed({ parameters = [] }: FeatureModel, { name, nameSpan }: Setting): Parameter {
  const found = parameters.find((parameter) => parameter.name === name.normalize());
  if (found) return found;
  const names = parameters.map((parameter) => parameter.name);
  const all = names.length > 0 ? `The parameters are: ${listed(names, 'and', 20)}.` : 'The model declares none.';
  const hint = didYouMean(name, names) ?? all;
  throw new Refusal(error('parameter', `There is no parameter ${quoted(name)}.`, nameSpan, { hint }));
}

/** The later of two settings counts. With `features`, each parameter must exist in that variant. Throws a `Refusal`. */
export function checkedSettings(
  model: FeatureModel,
  settings: readonly Setting[],
  features?: readonly string[],
): Map<string, string> | undefined {
  if (settings.length === 0) return undefined;
  const errors: Diagnostic[] = [];
  const set = new Map<string, string>();
  const selected = features && new Set(features);
  for (const setting of settings) {
    attempt(errors, () => {
      const parameter = parameterNamed(model, setting);
      const { name, when, span } = parameter;
      set.set(name, checkedValue(parameter, setting.text, setting.span));
      if (!selected || holds(when, selected)) return;
      const notes = [{ message: `It exists only where this holds: ${printFormula(when)}`, span }];
      errors.push(error('parameter', `This variant has no parameter ${quoted(name)}.`, setting.nameSpan, { notes }));
    });
  }
  if (errors.length > 0) throw new Refusal(errors);
  return set;
}

/** The parameters that exist in the variant, with their values. */
export function parameterValues(
  { parameters = [] }: FeatureModel,
  { features, set }: Omit<Variant, 'name'>,
): Map<Parameter, string> {
  const selected = new Set(parameters.length > 0 ? features : []);
  const valueOf = ({ name, cases, default: usual }: Parameter): string =>
    set?.get(name) ?? cases?.find(({ when }) => holds(when, selected))?.value ?? usual;
  return new Map(parameters.filter(({ when }) => holds(when, selected)).map((each) => [each, valueOf(each)]));
}

/** For JSON, where a number that a double would round is text. Nothing, if the model has no parameters. */
export function parametersJson(
  model: FeatureModel,
  variant: Omit<Variant, 'name'>,
): Record<string, string | number | boolean> | undefined {
  if (!model.parameters?.length) return undefined;
  const typed = (type: ParameterType, text: string): string | number | boolean =>
    type === 'bool' ? text === 'true' : type !== 'string' && String(Number(text)) === text ? Number(text) : text;
  const values = [...parameterValues(model, variant)];
  return Object.fromEntries(values.map(([{ name, type }, text]) => [name, typed(type, text)]));
}
