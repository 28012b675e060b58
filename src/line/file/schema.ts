// Checks a line file against the published schema, and words what ajv finds.
import type { ErrorObject } from 'ajv';
import validate from 'polyr:line-validator';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { listed } from '../../diagnostics/words.js';
import { entriesOf, isEmpty, itemsOf, typedValue, type YamlNode } from '../../support/yaml/tree.js';
import lineSchema from '../line.schema.json' with { type: 'json' };

interface Schema {
  readonly $ref?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly description?: string;
  readonly type?: string | readonly string[];
}

interface Located {
  readonly node: YamlNode;
  readonly schema: Schema;
  /** How a message names the node. */
  readonly title: string;
  readonly span: Span;
}

const definitions: Readonly<Record<string, Schema>> = lineSchema.definitions;

function toData(node: YamlNode): unknown {
  switch (node.kind) {
    case 'scalar':
      return isEmpty(node) ? null : typedValue(node);
    case 'list':
      return node.items.map(toData);
    case 'map':
      return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, toData(value)]));
  }
}

function locate(root: YamlNode, pointer: string): Located {
  let at: Located = { node: root, schema: lineSchema, title: 'A line file', span: root.span };
  for (const part of pointer.split('/').slice(1)) {
    const step = part.replaceAll('~1', '/').replaceAll('~0', '~');
    const entry = entriesOf(at.node).find(({ key }) => key.text === step);
    const node = entry?.value ?? itemsOf(at.node)[Number(step)];
    const { properties, additionalProperties, items } = at.schema;
    const inner = entry ? (properties?.[step] ?? additionalProperties) : items;
    const schema = typeof inner === 'object' ? inner : {};
    at = {
      node,
      schema: schema.$ref ? definitions[schema.$ref.replace('#/definitions/', '')] : schema,
      title: entry ? `'${step}'` : `An entry of ${at.title}`,
      span: entry && (node.kind !== 'scalar' || isEmpty(node)) ? entry.key.span : node.span,
    };
  }
  return at;
}

function expectedKinds(types: readonly string[]): string {
  const words = { object: 'a map', array: 'a list', integer: 'a whole number', string: 'text' };
  const kinds = Object.entries(words).flatMap(([type, word]) => (types.includes(type) ? [word] : []));
  return kinds.join(' or ') || (types.includes('number') ? 'a number' : 'true or false');
}

function wrongType({ node, schema, title, span }: Located, types: readonly string[]): Diagnostic {
  const found = node.kind !== 'scalar' ? `a ${node.kind}` : isEmpty(node) ? 'empty' : `'${node.text.slice(0, 60)}'`;
  let hint: string | undefined;
  if (schema === definitions.feature) hint = 'Children stand in a group: mandatory, optional, or, or alternative.';
  else if (node.kind === 'scalar' && !isEmpty(node) && types.includes('array')) hint = 'A list is written [a, b].';
  else if (node.kind === 'map' && types.includes('string')) hint = "Text with ': ' or a leading '{' needs quotes.";
  return error('schema', `${title} must be ${expectedKinds(types)}, but is ${found}.`, span, { hint });
}

function unknownKey({ node, schema }: Located, name: string): Diagnostic {
  const known = Object.keys(schema.properties ?? {}).filter((key) => key !== '$schema');
  const entry = entriesOf(node).find(({ key }) => key.text === name);
  let hint = `The keys here are ${known.join(', ')}.`;
  if (schema === definitions.group) hint += ' An alternative has min 1 and max 1; an or has min 1.';
  else if (entry && isEmpty(entry.value) && node.span.source.text[node.span.start] === '{')
    hint = 'Between { and }, text with a comma needs quotes.';
  hint = didYouMean(name, known) ?? hint;
  return error('schema', `The key '${name}' is not known here.`, entry?.key.span, { hint });
}

function describe(root: YamlNode, { keyword, params, instancePath, message }: ErrorObject): Diagnostic {
  const at = locate(root, instancePath);
  const schemaError = (text: string, hint?: string): Diagnostic =>
    error('schema', `${at.title} ${text}.`, at.span, { hint });
  if (keyword === 'additionalProperties') return unknownKey(at, params.additionalProperty);
  if (keyword === 'type') return wrongType(at, [params.type].flat());
  if (keyword === 'required') return schemaError(`lacks '${params.missingProperty}'`);
  if (keyword === 'enum') return schemaError(`must be ${listed(params.allowedValues, 'or')}`);
  if (keyword === 'pattern') return schemaError("must be a whole number or '*'");
  if (keyword.endsWith('Properties'))
    return schemaError('must name one feature', "Indent what belongs to a feature further than the feature's name.");
  return schemaError(message ?? 'is not valid');
}

export function schemaErrors(root: YamlNode): Diagnostic[] {
  if (validate(toData(root))) return [];
  const errors = validate.errors?.slice(0, 100) ?? [];
  const crowded = errors.filter(({ keyword }) => keyword === 'maxProperties').map((each) => `${each.instancePath}/`);
  return errors
    .filter(({ instancePath }) => !crowded.some((path) => instancePath.startsWith(path)))
    .map((each) => describe(root, each));
}
