// The `features` and `constraints` of a line file, whose shape the JSON Schema has checked.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { parseConstraintFormula } from '../../logic/parse-formula.js';
import { AttributeNames, type Tree } from '../attributes.js';
import type { Attributes, AttributeValue, FeatureModel, Group } from '../feature-model.js';
import { numeralOf } from '../../support/numeral.js';
import { ModelBuilder, unknownInConstraints, type FeatureDetails, type OpenGroup } from './model-builder.js';
import { entriesOf, field, isEmpty, itemsOf, scalarField, typedValue } from '../../support/yaml/tree.js';
import type { YamlNode, YamlScalar } from '../../support/yaml/tree.js';

const CUT_AT_COMMA = /\b(sum|avg)\([\p{L}\p{N}_-]+$/u;
const GROUP_KEYS = ['mandatory', 'optional', 'or', 'alternative'] as const;

/** The line's parameters, so that a constraint on one can be refused by name. */
type Declared = NonNullable<Tree['parameters']>;

interface Member {
  readonly key: YamlScalar;
  readonly value?: YamlNode;
}

function membersOf(node: YamlNode | undefined): readonly Member[] {
  if (!node || isEmpty(node)) return [];
  const items = node.kind === 'list' ? node.items : [node];
  return items.flatMap((item): readonly Member[] => (item.kind === 'scalar' ? [{ key: item }] : entriesOf(item)));
}

function attributesOf(node: YamlNode): Attributes {
  return new Map(entriesOf(node).map(({ key, value }) => [key.text, attributeValue(value)]));
}

function attributeValue(node: YamlNode): AttributeValue {
  if (node.kind !== 'scalar') return node.kind === 'list' ? node.items.map(attributeValue) : attributesOf(node);
  const value = typedValue(node);
  return typeof value === 'number' ? numeralOf(node.text)! : value;
}

function detailsOf(body: YamlNode | undefined): FeatureDetails {
  const abstract = scalarField(body, 'abstract');
  const description = scalarField(body, 'description');
  const attributes = field(body, 'attributes');
  return {
    abstract: abstract && typedValue(abstract) === true,
    description: description?.text || undefined,
    attributes: attributes && attributesOf(attributes),
  };
}

function boundOf(group: YamlNode, key: 'min' | 'max'): number | undefined {
  const node = scalarField(group, key);
  const value = node && typedValue(node);
  return typeof value === 'number' ? value : undefined;
}

function readGroup(builder: ModelBuilder, group: OpenGroup, node: YamlNode | undefined): void {
  const members = membersOf(node);
  const least = leastOf(group);
  if (members.length < least) {
    const message = `This group asks for at least ${least} of its features, but has ${members.length || 'none'}.`;
    builder.report(error('model-syntax', message, group.span));
  }
  for (const member of members) readFeature(builder, member, group);
}

function leastOf({ kind, min }: Group): number {
  return kind === 'or' || kind === 'alternative' ? 1 : min;
}

function readFeature(builder: ModelBuilder, { key, value: body }: Member, within?: OpenGroup): void {
  const index = builder.addFeature(key.text, key.span, within, detailsOf(body));
  for (const entry of entriesOf(body)) {
    const kind = GROUP_KEYS.find((name) => name === entry.key.text);
    if (kind) readGroup(builder, builder.addGroup(index, kind, entry.key.span), entry.value);
    if (entry.key.text !== 'groups') continue;
    for (const item of itemsOf(entry.value)) {
      const group = builder.addGroup(index, 'cardinality', item.span, boundOf(item, 'min'), boundOf(item, 'max'));
      readGroup(builder, group, field(item, 'features'));
    }
  }
}

function readConstraints(builder: ModelBuilder, tree: Tree, constraints: YamlNode | undefined): void {
  const names = new AttributeNames(tree);
  for (const item of itemsOf(constraints)) {
    builder.attempt(() => {
      const { span } = item;
      if (item.kind !== 'scalar') throw new Refusal(error('model-syntax', 'A constraint is a formula, as text.', span));
      if (CUT_AT_COMMA.test(item.text)) {
        const hint = "In a YAML list in square brackets, a comma ends an item. Put the constraint in quotes: '...'.";
        throw new Refusal(error('formula-syntax', "This constraint ends before its ')'.", span, { hint }));
      }
      builder.constraints.push({
        formula: parseConstraintFormula(span, names),
        text: item.text.trim(),
        span,
        inLineFile: true,
      });
    });
  }
}

/** Throws a `Refusal` with all the errors that it finds. */
export function readYamlModel(
  features: YamlNode,
  constraints: YamlNode | undefined,
  parameters: Declared = [],
): FeatureModel {
  const builder = new ModelBuilder();
  for (const root of membersOf(features)) readFeature(builder, root);
  readConstraints(builder, { features: builder.features, indexOf: builder.indexOf, parameters }, constraints);
  return builder.finish(features.span).model;
}

/** A model from another file, with a line's own constraints added. */
export function withYamlConstraints(
  model: FeatureModel,
  constraints: YamlNode | undefined,
  parameters: Declared = [],
): FeatureModel {
  const builder = new ModelBuilder();
  readConstraints(builder, { ...model, parameters: [...(model.parameters ?? []), ...parameters] }, constraints);
  const added = builder.constraints;
  const errors = [...builder.diagnostics, ...unknownInConstraints({ indexOf: model.indexOf, constraints: added })];
  if (errors.length > 0) throw new Refusal(errors);
  return { ...model, constraints: [...model.constraints, ...added] };
}
