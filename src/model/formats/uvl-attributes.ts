// The attributes of a UVL feature, read in one pass over tokens whose brackets are known to match.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { AttributeValue } from '../feature-model.js';
import { numeralOf } from '../../support/numeral.js';
import { syntaxError } from './format.js';
import { isSymbol, isWord, type UvlToken } from './uvl-lines.js';

export const MAX_ATTRIBUTE_DEPTH = 100;
/** The attribute in which FeatureIDE keeps a description. */
export const DESCRIPTION_KEY = 'featureDescription__';

const isAmong = ({ kind, text }: UvlToken, symbols: string): boolean => kind === 'symbol' && symbols.includes(text);

class AttributeReader {
  private at = 0;

  constructor(
    private readonly tokens: readonly UvlToken[],
    private readonly constraints: UvlToken[][],
  ) {}

  read(): Map<string, AttributeValue> {
    const attributes = this.attributes(0);
    const extra = this.tokens.at(this.at);
    if (extra) throw syntaxError(`Did not expect '${extra.text}' after the closing bracket.`, extra);
    return attributes;
  }

  private atItemEnd(): boolean {
    return isAmong(this.tokens[this.at], ',)]}');
  }

  /** Goes from an opening bracket to past its closing one. */
  private eachItem(readItem: () => void): void {
    for (this.at++; !isAmong(this.tokens[this.at], ')]}');) {
      if (isSymbol(this.tokens[this.at], ',')) this.at++;
      else {
        readItem();
        const next = this.tokens[this.at];
        if (!this.atItemEnd()) throw syntaxError(`Expected ',' or a closing bracket, but found '${next.text}'.`, next);
      }
    }
    this.at++;
  }

  private constraint(): void {
    const start = this.at;
    for (let depth = 0; depth > 0 || !this.atItemEnd(); this.at++) {
      if (isAmong(this.tokens[this.at], '([{')) depth++;
      else if (isAmong(this.tokens[this.at], ')]}')) depth--;
    }
    this.constraints.push(this.tokens.slice(start, this.at));
  }

  private attributes(depth: number): Map<string, AttributeValue> {
    const attributes = new Map<string, AttributeValue>();
    this.eachItem(() => {
      const key = this.tokens[this.at++];
      const name = key.text.normalize();
      if (key.kind === 'symbol') throw syntaxError(`Expected the name of an attribute, but found '${name}'.`, key);
      if (isWord(key, 'constraint')) {
        if (this.atItemEnd()) throw syntaxError("Expected a formula after 'constraint'.", key);
        this.constraint();
      } else if (isWord(key, 'constraints')) {
        if (!isSymbol(this.tokens[this.at], '[')) throw syntaxError("Expected [A => B, ...] after 'constraints'.", key);
        this.eachItem(() => this.constraint());
      } else {
        if (attributes.has(name)) throw syntaxError(`The attribute '${name}' is given twice.`, key);
        attributes.set(name, this.atItemEnd() || this.value(depth));
      }
    });
    return attributes;
  }

  private value(depth: number): AttributeValue {
    const first = this.tokens[this.at];
    if (depth > MAX_ATTRIBUTE_DEPTH) {
      throw new Refusal(error('limit', `Attributes are nested more than ${MAX_ATTRIBUTE_DEPTH} levels deep.`, first));
    }
    if (isSymbol(first, '{')) return this.attributes(depth + 1);
    if (isSymbol(first, '[')) {
      const items: AttributeValue[] = [];
      this.eachItem(() => items.push(this.value(depth + 1)));
      return items;
    }
    if (first.kind === 'symbol') throw syntaxError(`Expected a value, but found '${first.text}'.`, first);
    this.at++;
    if (isWord(first, 'true') || isWord(first, 'false')) return first.text === 'true';
    return (first.kind === 'word' && numeralOf(first.text)) || first.text.normalize();
  }
}

/** Reads `{ ... }`. The tokens of each constraint among the attributes are added to `constraints`. */
export function readAttributes(tokens: readonly UvlToken[], constraints: UvlToken[][]): Map<string, AttributeValue> {
  return new AttributeReader(tokens, constraints).read();
}
