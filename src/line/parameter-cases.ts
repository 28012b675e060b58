// Code sees only a parameter's type, but a Handlebars file can branch on its value. To cover every value, each case
// that such a file can tell apart becomes a feature of its own, as in "mode = fast". The default needs none.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { feature, not, or } from '../logic/formula.js';
import type { Feature, FeatureModel, Group } from '../model/feature-model.js';
import { isBelow, parameterValues, ZERO, type Parameter } from '../model/parameters.js';
import type { Line } from './line.js';
import { buildCommand, setFlags } from './printed-commands.js';

/** An int with no more values than this has a case for each. */
const MAX_RANGE_LISTED = 64n;

/** All the values of a parameter, if they are few. */
export function everyValue({ type, choices, min, max }: Parameter): readonly string[] | undefined {
  if (choices || type === 'bool') return choices ?? ['false', 'true'];
  if (type !== 'int' || min === undefined || max === undefined) return undefined;
  const size = BigInt(max) - BigInt(min) + 1n;
  return size > MAX_RANGE_LISTED
    ? undefined
    : Array.from({ length: Number(size) }, (_, at) => String(BigInt(min) + BigInt(at)));
}

/** Of many values, one that counts as false and one that counts as true. One of them is the default. */
function falseAndTrue({ type, min, max, default: usual }: Parameter): string[] {
  const allows = (value: string): boolean => !(min && isBelow(value, min)) && !(max && isBelow(max, value));
  const others = usual !== ZERO[type] ? [ZERO[type]] : type === 'string' ? ['a'] : ['1', '-1', min ?? '0', max ?? '0'];
  return [usual, ...others.filter((value) => value !== usual && allows(value)).slice(0, 1)];
}

/** The features of the model's own, without those for cases. */
export function ownFeatures({ features, parameters = [] }: FeatureModel): readonly Feature[] {
  const added = parameters.reduce((sum, { cases }) => sum + (cases ? cases.length - 1 : 0), 0);
  return added === 0 ? features : features.slice(0, -added);
}

/** A line whose variants are those of `line`, each with every case of every parameter. */
export function withParameterCases<L extends Line>(line: L): L {
  const { model, templates } = line;
  if (!model.parameters?.length || model.parameters[0].cases || templates.length === 0) return line;
  const features = [...model.features];
  const indexOf = new Map(model.indexOf);
  const groups: Group[] = [...features[0].groups];
  const parameters = model.parameters.map((parameter): Parameter => {
    const values = (everyValue(parameter) ?? falseAndTrue(parameter)).filter((value) => value !== parameter.default);
    const first = features.length;
    const others = values.map((value) => {
      const isAnyOther = !everyValue(parameter) && value !== ZERO[parameter.type];
      let name = isAnyOther ? `${parameter.name} is set` : `${parameter.name} = ${value || "''"}`;
      while (indexOf.has(name)) name += "'";
      indexOf.set(name, features.push({ name, parent: 0, groups: [], abstract: true, attributes: new Map() }) - 1);
      return { when: feature(name), value };
    });
    if (others.length > 0)
      groups.push({ kind: 'cardinality', min: 0, max: 1, members: others.map((_, at) => first + at) });
    return {
      ...parameter,
      cases: [...others, { when: not(or(others.map(({ when }) => when))), value: parameter.default }],
    };
  });
  features[0] = { ...features[0], groups };
  return { ...line, model: { ...model, features, indexOf, parameters } };
}

/** Turns the cases in a diagnostic's example into values to set. `called` is the line as its printed commands name it. */
export function withoutCases(diagnostic: Diagnostic, model: FeatureModel, called: string): Diagnostic {
  const { example: features, notes = [] } = diagnostic;
  const count = ownFeatures(model).length;
  const example = features?.filter((name) => model.indexOf.get(name)! < count);
  if (!features || !example || example.length === features.length) return diagnostic;
  const changed = [...parameterValues(model, { features })].filter(([parameter, value]) => value !== parameter.default);
  const flags = setFlags(new Map(changed.map(([{ name }, value]) => [name, value])));
  const [old, command] = [buildCommand(called, features), buildCommand(called, example, ...flags)];
  const reworded = notes.map((note) => ({ ...note, message: note.message.replace(old, () => command) }));
  const isTold = notes.some(({ message }) => message.includes(old));
  return { ...diagnostic, example, notes: isTold ? reworded : [...notes, { message: `One such variant: ${command}` }] };
}
