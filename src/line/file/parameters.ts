// The `parameters` of a line file, whose shape the schema has checked.
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf } from '../../diagnostics/source.js';
import { TRUE } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { checkedValue, isBelow, ZERO, type Parameter, type ParameterType } from '../../model/parameters.js';
import { unknownFeatures } from '../../model/references.js';
import { entriesOf, field, itemsOf, scalarField, type YamlEntry, type YamlNode } from '../../support/yaml/tree.js';
import { refuseErrors } from '../diagnostics.js';
import { isMemberName } from '../product/member-names.js';

function readParameter(model: FeatureModel, { key, value: body }: YamlEntry): Parameter {
  const { text: name, span } = key;
  const refusal = (message: string, at = span, hint?: string): Refusal =>
    new Refusal(error('parameter', message, at, { hint }));
  // A typed feature of the model's own file may have any name, and is declared again to give it a default or a range.
  const inherited = model.parameters?.find((each) => each.name === name);
  if (!isMemberName(name) && !model.indexOf.has(name)) {
    const hint = "A name is a letter and then letters, digits, _ and ', and is no keyword.";
    throw refusal(`Code could not write 'Parameters.${name}'.`, span, hint);
  }
  const type = scalarField(body, 'type')!.text as ParameterType;
  const condition = scalarField(body, 'when')?.span;
  const when = condition ? parseFormula(condition) : (inherited?.when ?? TRUE);
  refuseErrors(unknownFeatures(model, when));
  const plain: Parameter = { name, type, default: ZERO[type], when };
  const valueIn = (parameter: Parameter, node: YamlNode): string =>
    checkedValue(parameter, textOf(node.span), node.span);

  const [min, max] = ['min', 'max'].map((bound) => {
    const node = field(body, bound);
    if (node && type !== 'int' && type !== 'real') throw refusal(`Only a number has a '${bound}'.`, node.span);
    return node && valueIn(plain, node);
  });
  if (min !== undefined && max !== undefined && isBelow(max, min))
    throw refusal(`No value of '${name}' is at least ${min} and at most ${max}.`);
  const listed = field(body, 'choices');
  const choices = listed && [...new Set(itemsOf(listed).map((item) => valueIn({ ...plain, min, max }, item)))];
  if (choices?.length === 0) throw refusal(`The parameter '${name}' has nothing to choose from.`, listed!.span);
  const allowed = { ...plain, min, max, choices };
  const description = scalarField(body, 'description')?.text || undefined;
  return { ...allowed, default: valueIn(allowed, field(body, 'default')!), description, span };
}

/** The model with these parameters too. They replace those of the same name. Throws a `Refusal`. */
export function withParameters(model: FeatureModel, node: YamlNode | undefined): FeatureModel {
  if (entriesOf(node).length === 0) return model;
  const errors: Diagnostic[] = [];
  const own = entriesOf(node).flatMap((entry) => attempt(errors, () => readParameter(model, entry)) ?? []);
  refuseErrors(errors);
  const byName = new Map([...(model.parameters ?? []), ...own].map((each) => [each.name, each]));
  return { ...model, parameters: [...byName.values()] };
}
