// `parameters` in a Handlebars file: the values of one product, or what is known of every value.
import { and, FALSE, holds, or, TRUE, type Formula } from '../../logic/formula.js';
import { ZERO, type Parameter } from '../../model/parameters.js';
import { Optional, type Subject, type Value } from './values.js';

function plainValue({ type }: Parameter, text: string): Value {
  if (type === 'string' || type === 'bool') return type === 'bool' ? text === 'true' : text;
  const number = { text, value: Number(text), isParameter: true };
  return number;
}

function valueOf(parameter: Parameter, { selected, settled }: Subject): Value {
  const { name, type, when, cases = [{ when: TRUE, value: parameter.default }] } = parameter;
  const isSettled = settled?.has(name);
  const byFeatures = when.kind === 'constant' ? when.value : selected && holds(when, selected);
  const isThere = isSettled ? settled!.get(name) !== undefined : byFeatures;
  const exists: Formula = isThere === undefined ? when : isThere ? TRUE : FALSE;
  const known = isSettled ? settled!.get(name) : parameter.cases ? undefined : parameter.default;
  if (known !== undefined && isThere) return plainValue(parameter, known);
  const isTrue = or(cases.filter(({ value }) => value !== ZERO[type]).map((each) => each.when));
  const kind = type === 'string' ? 'text' : type === 'bool' ? 'flag' : 'number';
  return new Optional(`parameter ${name}`, kind, and([exists, isTrue]), exists, type === 'real');
}

export function parametersValue(subject: Subject): ReadonlyMap<string, Value> {
  return new Map(subject.model.parameters?.map((each) => [each.name, valueOf(each, subject)]));
}
