// YAML as a plain tree with places. Scalars stay as typed: what they mean depends on where they stand.
import { isAlias, isMap, isScalar, type Alias, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Origin, Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { grouped } from '../../diagnostics/words.js';
import { wordPattern } from '../word-pattern.js';
import { numeralOf } from '../numeral.js';
import { parseYaml } from './parse.js';
import { hardSpace, misplacedTag, QUOTE_HINT, tooDeep, MAX_YAML_NESTING } from './errors.js';

/** How many values aliases may add to a file. */
export const MAX_YAML_ALIAS_VALUES = 1_000_000;

/** A long text counts as one value for each so many characters. */
const CHARACTERS_IN_A_VALUE = 100;
/** In a longer text, an error is placed at the text as a whole. */
const MAX_PLACED_TEXT_LENGTH = 100_000;

export interface YamlScalar {
  readonly kind: 'scalar';
  /** With accents composed, so that names compare as they look. */
  readonly text: string;
  /** Written without quotes, so it may stand for a number, a Boolean or nothing. */
  readonly plain: boolean;
  /** Its text is the scalar's exact value, without quotes or escapes. */
  readonly span: Span;
}

export interface YamlEntry {
  readonly key: YamlScalar;
  readonly value: YamlNode;
}

export type YamlNode =
  | YamlScalar
  | { readonly kind: 'list'; readonly items: readonly YamlNode[]; readonly span: Span }
  | { readonly kind: 'map'; readonly entries: readonly YamlEntry[]; readonly span: Span };

export function isEmpty(node: YamlNode): boolean {
  return node.kind === 'scalar' && node.plain && /^(|~|null|Null|NULL)$/.test(node.text);
}

export function itemsOf(node: YamlNode | undefined): readonly YamlNode[] {
  return node?.kind === 'list' ? node.items : [];
}

export function entriesOf(node: YamlNode | undefined): readonly YamlEntry[] {
  return node?.kind === 'map' ? node.entries : [];
}

export function field(node: YamlNode | undefined, key: string): YamlNode | undefined {
  return entriesOf(node).find((entry) => entry.key.text === key)?.value;
}

export function scalarField(node: YamlNode | undefined, key: string): YamlScalar | undefined {
  const value = field(node, key);
  return value?.kind === 'scalar' ? value : undefined;
}

/** The number or Boolean that YAML sees in a scalar, or else its text. */
export function typedValue({ text, plain }: YamlScalar): string | number | boolean {
  if (!plain) return text;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return text.toLowerCase() === 'true';
  return numeralOf(text)?.value ?? text;
}

const WORDS = wordPattern(String.raw`[\p{L}\p{N}_]+|\S`, 'g');

/** Quotes, escapes and folding make a value differ from what is written; its words are still found there. */
function valueSpan(value: string, written: Span): Span {
  const { source, start } = written;
  const raw = source.text.slice(start, written.end);
  if (raw === value) return written;
  if (value && raw.slice(1, -1) === value) return { source, start: start + 1, end: written.end - 1 };
  const origins: Origin[] = [{ start: 0, from: written, verbatim: false }];
  let cursor = 0;
  const placed = value.length > MAX_PLACED_TEXT_LENGTH ? '' : value;
  for (const { 0: word, index } of placed.matchAll(WORDS(placed))) {
    const skipped = raw.slice(cursor, cursor + word.length + 200).indexOf(word);
    if (skipped < 0) continue;
    origins.push({ start: index, from: { ...written, start: start + cursor + skipped }, verbatim: true });
    cursor += skipped + word.length;
  }
  return { source: { path: source.path, name: source.name, text: value, origins }, start: 0, end: value.length };
}

class TreeReader {
  readonly errors: Diagnostic[] = [];
  private readonly anchors = new Map<string, { node: YamlNode; size: number; height: number } | 'open'>();
  private size = 0;
  private aliased = 0;
  private deepest = 0;

  constructor(private readonly source: Source) {}

  read(node: ParsedNode | null, depth: number, fallback: Span): YamlNode {
    if (!node) return { kind: 'scalar', text: '', plain: true, span: { ...fallback, start: fallback.end } };
    const span = { source: this.source, start: node.range[0], end: node.range[1] };
    if (isAlias(node)) return this.follow(node, depth, span);
    this.size++;
    this.reach(depth, span);
    const tag =
      node.tag && !/^tag:yaml.org,2002:(str|map|seq)$/.test(node.tag) && misplacedTag(this.source, span.start);
    if (tag) throw new Refusal(tag);
    if (!node.anchor) return this.content(node, depth, span);
    const { size, deepest } = this;
    this.deepest = depth;
    this.anchors.set(node.anchor, 'open');
    const read = this.content(node, depth, span);
    this.anchors.set(node.anchor, { node: read, size: this.size - size + 1, height: this.deepest - depth });
    this.deepest = Math.max(deepest, this.deepest);
    return read;
  }

  private reach(depth: number, span: Span): void {
    if (depth > MAX_YAML_NESTING) throw new Refusal(tooDeep(span));
    this.deepest = Math.max(this.deepest, depth);
  }

  private content(node: Exclude<ParsedNode, Alias.Parsed>, depth: number, span: Span): YamlNode {
    if (isScalar(node)) return this.scalar(node, span);
    if (isMap(node)) return { kind: 'map', entries: this.entries(node, depth, span), span };
    return { kind: 'list', items: node.items.map((item) => this.read(item, depth + 1, span)), span };
  }

  private scalar(node: Scalar.Parsed, written: Span): YamlScalar {
    this.size += Math.floor(node.source.length / CHARACTERS_IN_A_VALUE);
    const plain = node.type === 'PLAIN' && !node.tag;
    return { kind: 'scalar', text: node.source.normalize(), plain, span: valueSpan(node.source, written) };
  }

  private follow(alias: Alias, depth: number, span: Span): YamlNode {
    const target = this.anchors.get(alias.source);
    if (target === 'open') throw new Refusal(error('yaml', `The alias *${alias.source} stands inside itself.`, span));
    if (!target) {
      const hint = didYouMean(alias.source, this.anchors.keys()) ?? QUOTE_HINT;
      const message = `YAML reads *${alias.source} as an alias, but no anchor &${alias.source} comes before it.`;
      throw new Refusal(error('yaml', message, span, { hint }));
    }
    this.size += target.size;
    this.aliased += target.size;
    if (this.aliased > MAX_YAML_ALIAS_VALUES) {
      const message = `Aliases add more than ${grouped(MAX_YAML_ALIAS_VALUES)} values to this file.`;
      throw new Refusal(error('limit', message, span));
    }
    this.reach(depth + target.height, span);
    return target.node;
  }

  private entries(map: YAMLMap.Parsed, depth: number, span: Span): YamlEntry[] {
    const entries = new Map<string, YamlEntry & { merged?: true }>();
    for (const pair of map.items) {
      const key = this.read(pair.key, depth + 1, span);
      const value = this.read(pair.value, depth + 1, key.span);
      const earlier = key.kind === 'scalar' ? entries.get(key.text) : undefined;
      if (key.kind !== 'scalar') {
        this.errors.push(error('yaml', `A key must be text, not a ${key.kind}.`, key.span, { hint: QUOTE_HINT }));
      } else if (key.plain && /^\u00a0|:\u00a0/.test(key.text)) {
        this.errors.push(hardSpace(key.span));
      } else if (key.plain && key.text === '<<') {
        for (const entry of this.merged(value))
          if (!entries.has(entry.key.text)) entries.set(entry.key.text, { ...entry, merged: true });
      } else if (earlier && !earlier.merged) {
        const notes = [{ message: 'It is first given here.', span: earlier.key.span }];
        const hint = /^(or|alternative)$/.test(key.text) ? 'A second group of one kind goes under groups.' : undefined;
        this.errors.push(error('duplicate-key', `'${key.text}' is given twice.`, key.span, { notes, hint }));
      } else entries.set(key.text, { key, value });
    }
    return [...entries.values()];
  }

  private merged(value: YamlNode): YamlEntry[] {
    const maps = value.kind === 'list' ? value.items : [value];
    if (maps.some(({ kind }) => kind !== 'map'))
      this.errors.push(error('yaml', 'Only maps can be merged with <<.', value.span));
    return maps.flatMap(entriesOf);
  }
}

/** Reads one YAML document, with its aliases and merges resolved. */
export function readYaml(source: Source): YamlNode {
  const reader = new TreeReader(source);
  const tree = reader.read(parseYaml(source), 0, { source, start: 0, end: 0 });
  if (reader.errors.length > 0) throw new Refusal(reader.errors);
  return tree;
}
