// Writes a model as a line file.
import { Document, Scalar, YAMLSeq, type ScalarTag } from 'yaml';
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { printFormula, printName } from '../../logic/print-formula.js';
import type { AttributeValue, Constraint, FeatureModel, Group } from '../feature-model.js';
import type { Parameter } from '../parameters.js';
import type { Product } from '../products.js';
import { isNumeral, numeralOf, type Numeral } from '../../support/numeral.js';
import type { WriteOptions, WrittenModel } from './format.js';
import { MAX_YAML_NESTING } from '../../support/yaml/errors.js';

const MAX_FLOW_LIST_WIDTH = 80;

/** Writes a number with the digits that it was typed with. */
const NUMERAL: ScalarTag = {
  tag: '!numeral',
  default: true,
  identify: isNumeral,
  resolve: (source) => source,
  stringify: ({ value }) => (value as Numeral).text,
};

/** The library quotes what YAML would misread, but for the key of a merge; and text in blocks can lose its blanks. */
function text(value: string): Scalar {
  const scalar = new Scalar(value);
  if (value === '<<' || /[\p{Cc}\p{Zl}\p{Zp}\ufeff]/u.test(value)) scalar.type = 'QUOTE_DOUBLE';
  return scalar;
}

function nameList(names: readonly string[]): YAMLSeq {
  const list = new YAMLSeq();
  list.items = names.map(text);
  list.flow = names.join(', ').length <= MAX_FLOW_LIST_WIDTH;
  return list;
}

function attributeValue(value: AttributeValue): unknown {
  if (typeof value !== 'object') return typeof value === 'string' ? text(value) : value;
  if (isNumeral(value)) return new Scalar(value);
  if (!('get' in value)) return value.map(attributeValue);
  return new Map([...value].map(([key, inner]) => [text(key), attributeValue(inner)]));
}

function membersValue(model: FeatureModel, members: readonly number[], depth: number): unknown {
  const names = members.map((member) => model.features[member].name);
  const bodies = members.map((member) => featureBody(model, member, depth + 1));
  if (depth > 1 && bodies.every((body) => body === null)) return nameList(names);
  return new Map(names.map((name, at) => [text(name), bodies[at]]));
}

function featureBody(model: FeatureModel, index: number, depth: number): Map<string, unknown> | null {
  const { description, abstract, attributes, groups, span } = model.features[index];
  if (depth + 2 > MAX_YAML_NESTING) {
    const message = `This feature lies deeper than the ${MAX_YAML_NESTING} levels that polyr reads in YAML.`;
    throw new Refusal(error('cannot-convert', message, span, { hint: "A line can name a UVL file after 'model:'." }));
  }
  const body = new Map<string, unknown>();
  if (description) body.set('description', text(description));
  if (abstract) body.set('abstract', true);
  if (attributes.size > 0) body.set('attributes', attributeValue(attributes));
  const further: object[] = [];
  const membersOfKind = (kind: Group['kind']): number[] => groups.flatMap((g) => (g.kind === kind ? g.members : []));
  for (const { kind, min, max, members } of groups) {
    if (kind === 'mandatory' || kind === 'optional') {
      if (!body.has(kind)) body.set(kind, membersValue(model, membersOfKind(kind), depth + 1));
    } else if (kind !== 'cardinality' && !body.has(kind)) body.set(kind, membersValue(model, members, depth + 1));
    else {
      further.push({ min: Math.min(min, max), max, features: membersValue(model, members, depth + 3) });
      body.set('groups', further);
    }
  }
  return body.size > 0 ? body : null;
}

function constraintValue({ formula, text: written, inLineFile, kept }: Constraint): Scalar {
  const scalar = text(inLineFile ? written : printFormula(formula));
  const remarks = [kept?.description ?? [], kept?.tags ? `Tags: ${kept.tags}` : []].flat().join('\n');
  if (remarks) scalar.commentBefore = ` ${remarks.replace(/\r\n|[\n\r\x85\p{Zl}\p{Zp}]/gu, '\n ')}`;
  return scalar;
}

/** Only text that a parameter takes as text needs quotes. */
function parameterValue(type: Parameter['type'] | undefined, value: string): unknown {
  if (type === 'bool' && /^(true|false)$/.test(value)) return value === 'true';
  const numeral = type === 'string' ? undefined : numeralOf(value);
  return numeral ? new Scalar(numeral) : text(value);
}

function parameterBody({ type, default: usual, min, max, choices, when, description }: Parameter): object {
  const value = (each: string | undefined): unknown => (each === undefined ? each : parameterValue(type, each));
  return {
    type,
    default: value(usual),
    min: value(min),
    max: value(max),
    choices: choices?.map(value),
    when: when.kind === 'constant' && when.value ? undefined : text(printFormula(when)),
    description: description && text(description),
  };
}

function productValue({ parameters }: FeatureModel, { wanted, settings = [] }: Product): unknown {
  const features = nameList(wanted.map(({ name }) => name));
  const typeOf = (name: string): Parameter['type'] | undefined => parameters?.find((each) => each.name === name)?.type;
  const set = settings.map(({ name, text: value }) => [text(name), parameterValue(typeOf(name), value)] as const);
  return set.length > 0 ? { features, set: new Map(set) } : features;
}

export function writeYaml(model: FeatureModel, { heading = {} }: WriteOptions): WrittenModel {
  const { name, description, products = [] } = heading;
  const file = new Map<string, unknown>();
  if (name) file.set('name', text(name));
  if (description) file.set('description', text(description));
  file.set('features', membersValue(model, [0], 1));
  const constraints = model.constraints.map(constraintValue);
  // A line file has no group that asks for more features than it has. Such a group only rules out its parent.
  for (const feature of model.features) {
    if (feature.groups.some(({ min, max }) => min > max)) constraints.push(text(`not ${printName(feature.name)}`));
  }
  if (constraints.length > 0) file.set('constraints', constraints);
  const parameters = model.parameters?.map((each) => [text(each.name), parameterBody(each)] as const);
  if (parameters?.length) file.set('parameters', new Map(parameters));
  const lists = products.map((product) => [text(product.name), productValue(model, product)] as const);
  if (lists.length > 0) file.set('products', new Map(lists));
  const document = new Document(file, { aliasDuplicateObjects: false, compat: 'yaml-1.1', customTags: [NUMERAL] });
  const style = { nullStr: '', lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true };
  return { text: document.toString(style), diagnostics: [] };
}
