// Runs a template. For one variant every condition is decided; for all at once, each piece keeps its condition.
// Handlebars' own runtime gives a string and nothing else: no places, no conditions, no error for an unknown argument.
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { grouped } from '../../diagnostics/words.js';
import { and, holds, not, TRUE, type Formula } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import { unknownFeature, unknownFeatures } from '../../model/references.js';
import { refuseErrors, type ConditionalFault } from '../faults.js';
import { MappedText } from '../mapped-text.js';
import type { Block, Path, Statement, Term } from './tree.js';
import { AnyFeatures, isList, isMap, member, rootValue, roundsOf, textFor, truthOf, unknownName } from './values.js';
import { Varying, type Dependency, type Subject, type Value } from './values.js';

export const TEMPLATE_STEP_LIMIT = 1_000_000;
/** Setting up a round of `each` costs about as much as this many tags. */
const STEPS_A_ROUND = 10;

export interface Piece {
  /** The template's own text, a value to escape, or a value to write as it is. */
  readonly kind: 'text' | 'value' | 'raw';
  readonly text: string;
  readonly from: Span;
  readonly when: Formula;
  /** Set if the text is only a stand-in for one that differs between variants. */
  readonly dependsOn?: Dependency;
}

export interface Rendering {
  readonly pieces: Piece[];
  readonly faults: ConditionalFault[];
  /** Each `{{#when}}` that was met, and the condition under which it was. */
  readonly branches: { readonly block: Block; readonly context: Formula; readonly formula: Formula }[];
  /** The features whose attributes were asked for by name. */
  readonly consulted: Set<string>;
  /** Where it stopped, if it ran into the limit. */
  stoppedAt?: Span;
}

interface Scope {
  readonly when: Formula;
  /** Innermost first, as `../` counts them. */
  readonly contexts: readonly Value[];
  readonly data: readonly ReadonlyMap<string, Value>[];
  readonly parameters: ReadonlyMap<string, Value>;
}

class Renderer {
  readonly result: Rendering = { pieces: [], faults: [], branches: [], consulted: new Set() };
  private steps = 0;

  constructor(private readonly subject: Subject) {}

  run(statements: readonly Statement[], scope: Scope): void {
    if (scope.when.kind === 'constant' && !scope.when.value) return;
    for (const statement of statements) {
      if (++this.steps > TEMPLATE_STEP_LIMIT) this.result.stoppedAt ??= statement.span;
      if (this.result.stoppedAt) return;
      const faults: Diagnostic[] = [];
      attempt(faults, () => this.statement(statement, scope));
      for (const diagnostic of faults) this.result.faults.push({ diagnostic, when: scope.when });
    }
  }

  private statement(statement: Statement, scope: Scope): void {
    if (statement.kind === 'block') return this.block(statement, scope);
    const place = { from: statement.span, when: scope.when };
    if (statement.kind === 'text')
      return void this.result.pieces.push({ kind: 'text', text: textOf(place.from), ...place });
    const value = this.evaluate(statement.term, scope, false);
    const text =
      value instanceof Varying
        ? { text: value.isNumber ? '1' : 'true', dependsOn: value.dependsOn }
        : { text: textFor(value, place.from) };
    this.result.pieces.push({ kind: statement.escaped ? 'value' : 'raw', ...text, ...place });
  }

  private block(block: Block, scope: Scope): void {
    const value = this.evaluate(block.subject, scope, true);
    const under = (condition: Formula): Scope => ({
      ...scope,
      when: condition === TRUE ? scope.when : and([scope.when, condition]),
    });
    const inside = (condition: Formula, context: Value, ...more: Value[]): Scope => {
      const named = [context, ...more].slice(0, block.parameters.length);
      const parameters = new Map([
        ...scope.parameters,
        ...named.map((item, at) => [block.parameters[at], item] as const),
      ]);
      return { ...under(condition), contexts: [context, ...scope.contexts], parameters };
    };
    const { helper, body, otherwise, subject } = block;
    if (helper === 'each' || (helper === 'section' && (isList(value) || value instanceof AnyFeatures))) {
      const rounds = roundsOf(value);
      this.steps += rounds.length * STEPS_A_ROUND;
      for (const { when, value: item, data } of rounds)
        this.run(body, { ...inside(when, item, data.get('key')!), data: [data, ...scope.data] });
      return this.run(rounds.length > 0 ? [] : otherwise, scope);
    }
    const truth = helper !== 'if' && value === 0 ? TRUE : truthOf(value);
    const isFlag = typeof value === 'boolean' || (value instanceof Varying && truth !== TRUE);
    if (subject.kind === 'formula') this.result.branches.push({ block, context: scope.when, formula: subject.formula });
    this.run(body, helper === 'if' || (helper === 'section' && isFlag) ? under(truth) : inside(truth, value));
    this.run(otherwise, under(not(truth)));
  }

  /** A block may test for an attribute that only some features have. That is `optional`. */
  private evaluate(term: Term, scope: Scope, optional: boolean): Value {
    const text = (part: Term): string => textFor(this.evaluate(part, scope, false), part.span);
    switch (term.kind) {
      case 'literal':
        return term.value;
      case 'path':
        return this.path(term, scope, optional);
      case 'formula':
        return this.test(term.formula);
      case 'when':
        return this.test(this.formulaOf(text(term.text), term.span));
      case 'lookup':
        return this.member(this.evaluate(term.owner, scope, false), text(term.key), term.key.span, optional);
      case 'attribute':
        return this.attribute(text(term.owner), text(term.key), term.span, optional);
    }
  }

  private formulaOf(text: string, from: Span): Formula {
    const source = new MappedText().add(`${text} `, from).toSource(from.source.path, '');
    const formula = parseFormula({ source, start: 0, end: text.length });
    refuseErrors(unknownFeatures(this.subject.model, formula));
    return formula;
  }

  private test(formula: Formula): Value {
    const { selected } = this.subject;
    return selected ? holds(formula, selected) : new Varying('features', () => formula);
  }

  private isAttribute(key: string): boolean {
    return this.subject.model.features.some(({ attributes }) => attributes.has(key));
  }

  private attribute(name: string, key: string, span: Span, optional: boolean): Value {
    const { model } = this.subject;
    const owner = model.features[model.indexOf.get(name) ?? -1];
    if (!owner) throw new Refusal(unknownFeature(model, name, span));
    this.result.consulted.add(name);
    const value = owner.attributes.get(key) ?? (optional && this.isAttribute(key) ? false : undefined);
    if (value !== undefined) return value;
    const hint = didYouMean(key, owner.attributes.keys());
    throw new Refusal(error('template', `The feature '${name}' has no attribute '${key}'.`, span, { hint }));
  }

  private member(owner: Value, key: string, span: Span, optional: boolean, hint?: string): Value {
    const value = member(owner, key, span) ?? (optional && isMap(owner) && this.isAttribute(key) ? false : undefined);
    if (value === undefined) throw unknownName(owner, key, span, hint);
    return value;
  }

  private path({ up, data, scoped, parts, span }: Path, scope: Scope, optional: boolean): Value {
    const root = scope.contexts.at(-1)!;
    const [first] = parts;
    const named = data ? (first === 'root' ? root : undefined) : scoped ? undefined : scope.parameters.get(first);
    const start = named ?? (data ? scope.data : scope.contexts)[up];
    if (start === undefined)
      throw unknownName(false, textOf(span), span, 'There is no block around it that gives this.');
    const outer = !data && parts.length > 0 && member(root, first, span) !== undefined;
    const hint = outer ? `Inside a block, write @root.${first}.` : undefined;
    const rest = named === undefined ? parts : parts.slice(1);
    return rest.reduce<Value>(
      (owner, key, at) =>
        this.member(owner, key, span, optional && at === rest.length - 1, key === first ? hint : undefined),
      start,
    );
  }
}

/** Throws `NeedsValue` if the template depends on what `subject` leaves open in a way that pieces cannot express. */
export function render(statements: readonly Statement[], subject: Subject): Rendering {
  const renderer = new Renderer(subject);
  renderer.run(statements, { when: TRUE, contexts: [rootValue(subject)], data: [], parameters: new Map() });
  return renderer.result;
}

export function tooManySteps(span: Span): Diagnostic {
  return error('limit', `This template takes more than ${grouped(TEMPLATE_STEP_LIMIT)} steps.`, span);
}
