// The value of a term. It is Handlebars' value, except that a name which must be a mistake is refused.
import { attempt, error, Refusal, warning } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { and, FALSE, holds, not, TRUE, type Formula } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { unknownFeature, unknownFeatures } from '../../model/references.js';
import { refuseErrors, type ConditionalDiagnostic } from '../diagnostics.js';
import { MappedText } from '../product/mapped-text.js';
import type { Scope } from './scope.js';
import type { Path, Term } from './tree.js';
import {
  attributesOf,
  byValue,
  isList,
  isMap,
  isPosition,
  member,
  NeedsValue,
  textFor,
  unknownName,
} from './values.js';
import { Optional, Varying, whereExists, type Subject, type Value } from './values.js';

type Access = Extract<Term, { readonly owner: Term }>;

const attributeKeys = new WeakMap<FeatureModel, Set<string>>();

/** Whether some feature could have a part of this name: a key at any depth of the attributes, or a list's. */
function isAttributePart(model: FeatureModel, key: string): boolean {
  const keys = attributeKeys.get(model) ?? new Set(['length']);
  const collect = (value: Value): void => {
    if (isMap(value)) for (const name of value.keys()) keys.add(name);
    if (isMap(value) || isList(value)) for (const part of value.values()) collect(part);
  };
  if (!attributeKeys.has(model)) for (const feature of model.features) collect(attributesOf(feature));
  attributeKeys.set(model, keys);
  return keys.has(key) || isPosition(key);
}

/** `lookup` and `@` paths stop at a false value, and give that. */
function stopsAt(owner: Value, span: Span): boolean {
  if (owner instanceof Optional || (owner instanceof Varying && owner.type === 'flag'))
    throw new NeedsValue(owner.dependsOn, span);
  return !byValue(owner);
}

export class Interpreter {
  constructor(
    private readonly subject: Subject,
    private readonly found: {
      readonly consulted: Set<string>;
      readonly errors: ConditionalDiagnostic[];
      readonly warnings: ConditionalDiagnostic[];
    },
  ) {}

  /** A block may test for an attribute that only some features have. That is `optional`. */
  evaluate(term: Term, scope: Scope, optional: boolean): Value {
    switch (term.kind) {
      case 'literal':
        return term.value;
      case 'path':
        return this.path(term, scope, optional);
      case 'formula':
        return this.test(term.formula);
      case 'when':
        return this.test(this.formulaOf(this.text(term.text, scope), term.span));
      case 'lookup':
        return this.lookup(term, scope, optional);
      case 'attribute':
        return this.attribute(term, scope, optional);
    }
  }

  private text(term: Term, scope: Scope): string {
    return textFor(this.evaluate(term, scope, false), term.span);
  }

  private formulaOf(text: string, from: Span): Formula {
    const source = new MappedText().add(`${text} `, from).toSource(from.source.path, '');
    const formula = parseFormula({ source, start: 0, end: text.length });
    refuseErrors(unknownFeatures(this.subject.model, formula));
    return formula;
  }

  private test(formula: Formula): Value {
    const { selected } = this.subject;
    return selected ? holds(formula, selected) : new Varying('features', 'flag', () => formula);
  }

  /** Only a block may ask for a parameter where that does not exist. */
  private existing(value: Value, name: string, span: Span, scope: Scope, optional: boolean): Value {
    const exists = whereExists(value);
    if (exists === TRUE || optional) return exists === FALSE ? null : value;
    const hint = "Put this inside a {{#when}} with the parameter's condition.";
    const diagnostic = error('template', `This variant has no parameter '${name}'.`, span, { hint });
    if (exists === FALSE) throw new Refusal(diagnostic);
    this.found.errors.push({ diagnostic, when: and([scope.when, not(exists)]) });
    return value;
  }

  /** The part of `owner` that the term's key names, or else what `refusal` makes of that key. */
  private part(
    owner: Value,
    { key }: Access,
    scope: Scope,
    optional: boolean,
    refusal: (key: string) => Refusal,
  ): Value {
    const named = this.evaluate(key, scope, optional);
    if (named === null) return null;
    const text = textFor(named, key.span);
    const value = member(owner, text, key.span) ?? member(owner, textFor(byValue(named), key.span), key.span);
    if (value !== undefined) return this.existing(value, text, key.span, scope, optional);
    // A computed key cannot be a typo.
    if (optional && (key.kind !== 'literal' || isAttributePart(this.subject.model, text))) return null;
    throw refusal(text);
  }

  private lookup(term: Access, scope: Scope, optional: boolean): Value {
    const owner = this.evaluate(term.owner, scope, optional);
    if (stopsAt(owner, term.span)) return owner;
    return this.part(owner, term, scope, optional, (key) => unknownName(owner, key, term.key.span));
  }

  private attribute(term: Access, scope: Scope, optional: boolean): Value {
    const { model } = this.subject;
    const name = this.text(term.owner, scope);
    const feature = model.features[model.indexOf.get(name) ?? -1];
    if (!feature) throw new Refusal(unknownFeature(model, name, term.span));
    this.found.consulted.add(name);
    return this.part(attributesOf(feature), term, scope, optional, (key) => {
      const hint = didYouMean(key, feature.attributes.keys());
      return new Refusal(error('template', `The feature '${name}' has no attribute '${key}'.`, term.span, { hint }));
    });
  }

  private path(path: Path, scope: Scope, optional: boolean): Value {
    const { up, data, scoped, parts, span } = path;
    const [first, ...rest] = parts;
    const from = (start: Value | undefined, keys = parts, isData = false): Value =>
      this.follow(start, keys, { ...path, data: isData }, scope, optional);
    if (up === 0 && !scoped && scope.parameters.has(first)) return from(scope.parameters.get(first), rest);
    if (data && first === 'root') return from(up > scope.data.length ? undefined : scope.contexts.at(-1), rest, true);
    if (data && parts.length > 0) return from(scope.data[up], parts, true);
    if (up === 0) return from(scope.contexts[0]);
    if (scope.levelsDependOn) throw new NeedsValue(scope.levelsDependOn, span);
    if (scope.levels.length === scope.contexts.length) return from(scope.levels[up]);
    const value = attempt([], () => from(scope.levels[up]));
    if (value !== undefined) return value;
    // A name found by counting enclosing blocks is not a typo, so it gives nothing, as in Handlebars.
    if (attempt([], () => from(scope.contexts[up])) === undefined) return from(scope.levels[up]);
    const message = `'${textOf(span)}' gives nothing where a block has the same value as the one around it.`;
    const hint = "'../' does not count such a block. Name the outer value: {{#each features as |outer|}}.";
    this.found.warnings.push({ diagnostic: warning('template', message, span, { hint }), when: scope.when });
    return null;
  }

  private follow(
    start: Value | undefined,
    keys: readonly string[],
    path: Path,
    scope: Scope,
    optional: boolean,
  ): Value {
    const { data, parts, span } = path;
    if (start === undefined)
      throw unknownName(false, textOf(span), span, 'There is no block around it that gives this.');
    return keys.reduce<Value>((owner, key) => {
      if (data && owner !== null && stopsAt(owner, span)) return owner;
      const value = member(owner, key, span);
      if (value !== undefined) return isMap(owner) ? this.existing(value, key, span, scope, optional) : value;
      if (optional && isAttributePart(this.subject.model, key)) return null;
      const isOuter = !data && key === parts[0] && member(scope.contexts.at(-1)!, key, span) !== undefined;
      throw unknownName(owner, key, span, isOuter ? `Inside a block, write @root.${key}.` : undefined);
    }, start);
  }
}
