// Puts a product into the text of a line file. Only that entry's characters change, so comments and layout stay.
// Every edit is read back, and is used only if the file then says just what it should.
import {
  isMap,
  isScalar,
  isSeq,
  Lexer,
  parseDocument,
  type Pair,
  type ParsedNode,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { attempt, error, Refusal } from '../../diagnostics/diagnostic.js';
import { textOf, type Source } from '../../diagnostics/source.js';
import { quoted } from '../../diagnostics/words.js';
import {
  productEntry,
  productValue,
  yamlFlowList,
  yamlText,
  type WrittenValues,
} from '../../model/configuring/product-yaml.js';
import { entriesOf, field, itemsOf, readYaml, type YamlNode } from '../../support/yaml/tree.js';

type Entry = Pair<ParsedNode, ParsedNode | null>;

export interface Product {
  readonly name: string;
  readonly features: readonly string[];
  readonly set?: WrittenValues;
}

const splice = (text: string, start: number, end: number, put: string): string =>
  text.slice(0, start) + put + text.slice(end);
const lineStart = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1;
const indentAt = (text: string, offset: number): string => /^ */.exec(text.slice(lineStart(text, offset), offset))![0];
const nameOf = (node: unknown): string | undefined => (isScalar(node) ? String(node.value).normalize() : undefined);
const entryNamed = (map: YAMLMap.Parsed, name: string): Entry | undefined =>
  map.items.find(({ key }) => nameOf(key) === name);

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Just after the last character that belongs to the entry. */
function endOf(text: string, { key, value }: Entry): number {
  return text.slice(0, (value ?? key).range[1]).trimEnd().length;
}

function addToFlowMap(text: string, map: YAMLMap.Parsed, entry: string): string {
  const last = map.items.at(-1);
  if (!last) return splice(text, map.range[0] + 1, map.range[0] + 1, ` ${entry} `);
  const end = endOf(text, last);
  const onOwnLine = lineStart(text, last.key.range[0]) > map.range[0];
  if (!onOwnLine) return splice(text, end, end, `, ${entry}`);
  // A comment after the last entry stays on its line.
  const [rest, comma] = /^( *,)? *(#.*)?$/.exec(text.slice(end, lineEnd(text, end))) ?? ['', ''];
  const added = `${comma ? '' : ','}${rest}\n${indentAt(text, last.key.range[0])}${entry}${comma ? ',' : ''}`;
  return splice(text, end, end + rest.length, added);
}

/** Features that stay keep their lines, and those that go leave their comments. */
function replaceBlockList(text: string, list: YAMLSeq.Parsed, features: readonly string[]): string {
  const had = new Set(list.items.map(nameOf));
  const indent = indentAt(text, list.range[0]);
  const added = features.filter((name) => !had.has(name)).map((name) => `\n${indent}- ${yamlText(name)}`);
  const end = lineEnd(text, list.items.at(-1)!.range[1]);
  let edited = splice(text, end, end, added.join(''));
  for (const item of list.items.toReversed()) {
    if (features.includes(nameOf(item) ?? '')) continue;
    const stop = lineEnd(text, item.range[1]);
    const comment = text.slice(item.range[1], stop).trim();
    edited = splice(edited, lineStart(text, item.range[0]) - 1, stop, comment && `\n${indent}${comment}`);
  }
  return edited;
}

function replaceValue(text: string, { key, value }: Entry, features: readonly string[]): string {
  if (isSeq(value) && !value.flow) return replaceBlockList(text, value, features);
  if (!value) return splice(text, key.range[1], key.range[1], `: ${yamlFlowList(features)}`);
  const [start, end] = value.range;
  const comments = [...new Lexer().lex(text.slice(start, end))].filter((token) => token.startsWith('#'));
  const list = `${/\s/.test(text[start - 1]) ? '' : ' '}${yamlFlowList(features)}${text[end] === '#' ? ' ' : ''}`;
  const above = lineStart(text, key.range[0]);
  const kept = comments.map((comment) => `${indentAt(text, key.range[0])}${comment}\n`).join('');
  return splice(splice(text, start, end, list), above, above, kept);
}

/** For a product that has or gets values. Its comments move above it. */
function replaceEntry(text: string, old: Entry, entry: string): string {
  const [start, end] = [old.key.range[0], endOf(text, old)];
  const comments = [...new Lexer().lex(text.slice(start, end))].filter((token) => token.startsWith('#'));
  const kept = comments.map((comment) => `${indentAt(text, start)}${comment}\n`).join('');
  return splice(splice(text, start, end, entry.trimStart()), lineStart(text, start), lineStart(text, start), kept);
}

/** The edits to try, the neatest first. */
function candidates(text: string, { name, features, set = [] }: Product): string[] {
  const root = parseDocument(text, { schema: 'failsafe', uniqueKeys: false }).contents;
  if (!isMap(root)) return [];
  const inFlow = `${yamlText(name)}: ${productValue(features, set)}`;
  const margin = indentAt(text, root.range[0]);
  const nested = root.items.map(({ value }) => value).find((value) => isMap(value) && !value.flow);
  const step = nested ? indentAt(text, nested.range[0]).slice(margin.length) : '  ';
  const entry = productEntry(name, features, margin + step, step, set);
  const products = entryNamed(root, 'products');
  if (!products && root.flow) return [addToFlowMap(text, root, `products: { ${inFlow} }`)];
  if (!products) {
    const section = `${margin}products:\n${entry}\n`;
    const gap = text.includes('\n\n') ? '\n' : '';
    const end = /^\.\.\.(\s|$)/m.exec(text)?.index ?? text.length;
    const first = lineStart(text, root.range[0]);
    // A last value of several lines may take in the line breaks after it.
    return [
      splice(text, end, end, `${text[end - 1] === '\n' ? '' : '\n'}${gap}${section}`),
      splice(text, first, first, section),
    ];
  }
  const { value: map } = products;
  if (isMap(map)) {
    const old = entryNamed(map, name);
    if (old && set.length === 0 && !isMap(old.value)) return [replaceValue(text, old, features)];
    const inBlock = productEntry(name, features, indentAt(text, map.range[0]), step, set);
    if (old) return [replaceEntry(text, old, map.flow ? inFlow : inBlock)];
    if (map.flow) return [addToFlowMap(text, map, inFlow)];
    const end = lineEnd(text, endOf(text, map.items.at(-1)!));
    return [splice(text, end, end, `\n${inBlock}`)];
  }
  if (!isScalar(map)) return [];
  const [start, end] = map.range;
  if (root.flow) return [splice(text, start, end, ` { ${inFlow} }`)];
  const stop = lineEnd(text, end);
  return [
    splice(splice(text, stop, stop, `\n${entry}`), end > start ? text.slice(0, start).trimEnd().length : end, end, ''),
  ];
}

function plain(node: YamlNode): unknown {
  if (node.kind === 'scalar') return node.text;
  return node.kind === 'list'
    ? node.items.map(plain)
    : { map: node.entries.map(({ key, value }) => [key.text, plain(value)]) };
}

/** All that a file says, but for one product. */
function restOf(root: YamlNode, name: string): string {
  const others = (node: YamlNode | undefined, key: string): unknown =>
    entriesOf(node).flatMap((entry) => (entry.key.text === key ? [] : [entry.key.text, plain(entry.value)]));
  return JSON.stringify([others(root, 'products'), others(field(root, 'products'), name)]);
}

/** The text with the product added, or in place of the one of that name. */
export function withProduct(source: Source, product: Product): string {
  const { name, features, set = [] } = product;
  const before = restOf(readYaml(source), name);
  const isRight = (text: string): boolean => {
    const root = attempt([], () => readYaml({ ...source, text }));
    const entry = field(field(root, 'products'), name);
    const list = set.length > 0 ? field(entry, 'features') : entry;
    const values = entriesOf(field(entry, 'set')).map(({ key, value }) => [key.text, textOf(value.span)]);
    if (JSON.stringify(values) !== JSON.stringify(set.map((each) => [each.name, each.value]))) return false;
    if (!root || !list || restOf(root, name) !== before) return false;
    return JSON.stringify(itemsOf(list).map(plain).sort()) === JSON.stringify(features.toSorted());
  };
  const edited = candidates(source.text, product).find(isRight);
  if (edited !== undefined) return edited;
  const message = `Saving ${quoted(name)} would change more than that product, as where an alias shares its list.`;
  const hint = `Use another name, or write this under 'products:' yourself:\n${productEntry(name, features, '', '  ', set)}`;
  throw new Refusal(error('cannot-save', message, undefined, { file: source.path, hint }));
}
