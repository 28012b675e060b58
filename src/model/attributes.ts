// What the names in a comparison mean in one model.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { textOf, type Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { quoted } from '../diagnostics/words.js';
import type { Quantity, Term } from '../logic/arithmetic/expression.js';
import type { Name, Vocabulary } from '../logic/arithmetic/parse-comparison.js';
import { isNumeral, plainDecimal } from '../support/numeral.js';
import type { FeatureModel } from './feature-model.js';
import { unknownFeature } from './references.js';

/** A model, of which the features are all read. */
export type Tree = Pick<FeatureModel, 'features' | 'indexOf'> & {
  readonly parameters?: readonly { readonly name: string }[];
};

const VALUES_HINT =
  'Constraints compare the numbers among attributes. For a choice of values, use an alternative group.';

export class AttributeNames implements Vocabulary {
  private names?: Set<string>;
  private readonly sums = new Map<string, Term[]>();

  /** The file of an import has a `prefix` before its features, and its sums keep to the subtree of its `root`. */
  constructor(
    private readonly model: Tree,
    private readonly prefix = '',
    private readonly root = 0,
  ) {}

  get all(): ReadonlySet<string> {
    return (this.names ??= new Set(this.model.features.flatMap(({ attributes }) => [...attributes.keys()])));
  }

  knows(name: string): boolean {
    const isAttribute = ([feature, key]: [number, string]): boolean => this.model.features[feature].attributes.has(key);
    return this.all.has(name) || this.indexOf(name) !== undefined || this.readings(name).some(isAttribute);
  }

  attribute({ text, span }: Name): Quantity {
    const { features, parameters } = this.model;
    const readings = this.readings(text);
    const found = readings.find(([feature, key]) => features[feature].attributes.has(key));
    if (found) {
      const [index, attribute] = found;
      return {
        kind: 'attribute',
        attribute,
        feature: features[index].name,
        terms: [this.term(index, attribute, span)],
      };
    }
    if (parameters?.some(({ name }) => name === this.prefix + text || `Parameters.${name}` === text)) {
      const message = `${quoted(text)} is a parameter or a typed feature, and constraints on such a value are not supported.`;
      throw new Refusal(error('unsupported', message, span, { hint: VALUES_HINT }));
    }
    if (this.indexOf(text) !== undefined || this.all.has(text)) {
      const message = `${quoted(text)} is ${this.all.has(text) ? 'an attribute' : 'a feature'}, not a number.`;
      const hint = this.all.has(text) ? `Write sum(${text}), or Feature.${text}.` : `Name its attribute: ${text}.cost.`;
      throw new Refusal(error('formula-syntax', message, span, { hint }));
    }
    if (readings.length > 0) {
      const [[index, key]] = readings;
      const { name, attributes } = features[index];
      const hint = didYouMean(key, attributes.keys());
      throw new Refusal(error('unknown-attribute', `${quoted(name)} has no attribute ${quoted(key)}.`, span, { hint }));
    }
    if (text.includes('.'))
      throw new Refusal(unknownFeature(this.model, this.prefix + text.replace(/\.[^.]*$/, ''), span));
    const hint = 'A comparison is made of numbers, Feature.attribute, sum(attribute) and avg(attribute).';
    throw new Refusal(error('unknown-attribute', `${quoted(text)} is no number or attribute.`, span, { hint }));
  }

  aggregate(kind: 'sum' | 'avg', first: Name, second?: Name): Quantity {
    // Published files have both orders.
    const isSwapped = second && !this.all.has(first.text) && this.all.has(second.text);
    const [key, within] = isSwapped ? [second, first] : [first, second];
    const top = within ? this.indexOf(within.text) : this.root;
    if (top === undefined) throw new Refusal(unknownFeature(this.model, this.prefix + within!.text, within!.span));
    const feature = within || top > 0 ? this.model.features[top].name : undefined;
    return { kind, attribute: key.text, feature, terms: this.termsOf(key.text, key.span, top) };
  }

  refuseText(span: Span): never {
    const message = `${textOf(span).replace(/^len\s*\(.*/s, '$&)')} is about text, and constraints on strings are not supported.`;
    throw new Refusal(error('unsupported', message, span, { hint: VALUES_HINT }));
  }

  /** Of the features in the subtree of `top`. Refuses an attribute that the model lacks, or that is no number. */
  termsOf(attribute: string, span?: Span, top = 0): readonly Term[] {
    if (!this.all.has(attribute)) {
      const hint = didYouMean(attribute, this.all);
      throw new Refusal(
        error('unknown-attribute', `No feature has the attribute ${quoted(attribute)}.`, span, { hint }),
      );
    }
    const key = `${top} ${attribute}`;
    if (!this.sums.has(key)) {
      const inside = new Set<number>();
      const terms = this.model.features.flatMap(({ parent, attributes }, index) => {
        if (index !== top && !inside.has(parent)) return [];
        inside.add(index);
        return attributes.has(attribute) ? this.term(index, attribute, span) : [];
      });
      this.sums.set(key, terms);
    }
    return this.sums.get(key)!;
  }

  private indexOf(name: string): number | undefined {
    return this.model.indexOf.get(this.prefix + name);
  }

  /** Each way to read the path as a feature and an attribute's name. Both may hold points. */
  private readings(path: string): [number, string][] {
    const readings: [number, string][] = [];
    for (let dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
      const index = this.indexOf(path.slice(0, dot));
      if (index !== undefined) readings.push([index, path.slice(dot + 1)]);
    }
    return readings;
  }

  private term(index: number, attribute: string, span: Span | undefined): Term {
    const { name, attributes, span: place } = this.model.features[index];
    const value = attributes.get(attribute);
    if (isNumeral(value)) return { kind: 'feature', name, value: plainDecimal(value) };
    const message = `The attribute ${quoted(attribute)} of ${quoted(name)} is not a number.`;
    const notes = span && [{ message: `${quoted(name)} is here.`, span: place }];
    const hint =
      'Arithmetic is over numbers, written with no quotes and no unit. Constraints on strings are not supported.';
    throw new Refusal(error('not-a-number', message, span ?? place, { notes, hint }));
  }
}
