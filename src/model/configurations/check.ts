// Judges many configurations of one model. Most decide every feature, and need neither a search nor a smallest reason.
import { attempt, error, warning, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { counted, listed, quoted } from '../../diagnostics/words.js';
import { pushing } from '../../logic/backbone.js';
import type { Literal } from '../../logic/cnf.js';
import { DEFINITION } from '../encode.js';
import { featuresMatching, featuresNamed, type Choice } from '../feature-names.js';
import type { Reasoner } from '../reasoner.js';
import { sayConflict } from '../selection-errors.js';
import { describeRule } from '../wording.js';
import type { Configuration } from './read.js';
import { resolveConfiguration } from './resolve.js';

/** Of one kind, in one file. */
const MAX_SHOWN = 10;

export class ConfigurationChecker {
  private readonly hints = new Map<string, string | undefined>();
  /** The model's own names are parts of its file's text, which V8 compares slowly. These are copies. */
  private readonly indices: Map<string, number> = new Map();

  /** With `complete`, a configuration may leave decisions open. */
  constructor(
    private readonly reasoner: Reasoner,
    private readonly complete = false,
  ) {
    for (const [name, index] of reasoner.model.indexOf) this.indices.set(name.split('').join(''), index);
  }

  /** No error just if `resolveConfiguration` accepts it. */
  check(configuration: Configuration): Diagnostic[] {
    const { model, solver } = this.reasoner;
    const { wanted, refused } = configuration;
    const found: Diagnostic[] = [];
    /** By variable: 1 if wanted, -1 if refused. */
    const signs = new Int8Array(model.features.length + 1);
    const places = new Array<Choice | undefined>(signs.length);
    const [lost, dropped]: Choice[][] = [[], []];
    let isClear = true;
    for (const sign of [1, -1]) {
      for (const choice of sign > 0 ? wanted : refused) {
        const variable =
          (this.indices.get(choice.name) ?? this.looseIndex(choice, sign > 0 ? lost : dropped, found)) + 1;
        if (variable === 0) continue;
        if (signs[variable] === -sign) isClear = false;
        signs[variable] = sign;
        places[variable] = choice;
      }
    }
    found.push(...this.unknownNames(lost, dropped, configuration));
    if (found.some(({ severity }) => severity === 'error')) return found;

    if (isClear && solver.solveNear(this.closed((variable) => signs[variable]))) return found;
    const broken = isClear ? this.plainlyBroken(signs, places) : [];
    if (broken.length > 0) return [...found, ...broken];
    const errors: Diagnostic[] = [];
    const selection = { wanted, refused, complete: this.complete };
    const variant =
      (isClear ? this.byPropagation(signs) : undefined) ??
      attempt(errors, () => resolveConfiguration(this.reasoner, selection).map((name) => model.indexOf.get(name)! + 1));
    if (!variant) return [...found, ...errors.map((each) => inFile(each, configuration.source.path))];
    return [
      ...found,
      ...this.unlisted(
        configuration,
        variant.filter((variable) => signs[variable] === 0),
      ),
    ];
  }

  /** The choices as literals, with every other concrete feature off unless decisions may stay open. */
  private closed(signOf: (variable: number) => number): Literal[] {
    const { features } = this.reasoner.model;
    const literals: Literal[] = [];
    for (let variable = 1; variable <= features.length; variable++) {
      const sign = signOf(variable);
      if (sign !== 0) literals.push(sign * variable);
      else if (!this.complete && variable > 1 && !features[variable - 1].abstract) literals.push(-variable);
    }
    return literals;
  }

  /** The variables that the choices imply by propagation, if these are all the concrete features of a variant. */
  private byPropagation(signs: Int8Array): number[] | undefined {
    const { solver } = this.reasoner;
    const chosen: Literal[] = [];
    for (let variable = 1; variable < signs.length; variable++)
      if (signs[variable]) chosen.push(signs[variable] * variable);
    const literals = pushing(solver, chosen, () => this.closed((variable) => solver.value(variable)));
    return literals && solver.solveNear(literals) ? literals.filter((literal) => literal > 0) : undefined;
  }

  private looseIndex(choice: Choice, unknown: Choice[], errors: Diagnostic[]): number {
    const { model } = this.reasoner;
    if (featuresMatching(model, choice.name).length > 0)
      return attempt(errors, () => featuresNamed(model, [choice])[0]) ?? -1;
    unknown.push(choice);
    return -1;
  }

  /** Many files lack the same features, and finding a similar name is slow. */
  private hintFor(name: string): string | undefined {
    if (!this.hints.has(name)) this.hints.set(name, didYouMean(name, this.reasoner.model.indexOf.keys()));
    return this.hints.get(name);
  }

  private unknownNames(lost: readonly Choice[], dropped: readonly Choice[], { source }: Configuration): Diagnostic[] {
    const found = lost
      .slice(0, MAX_SHOWN)
      .map(({ name, span }) =>
        error('unknown-feature', `The model has no feature '${name}'.`, span, { hint: this.hintFor(name) }),
      );
    if (lost.length > MAX_SHOWN) {
      const message = `The same holds for ${counted(lost.length - MAX_SHOWN, 'more feature')}.`;
      found.push(error('unknown-feature', message, undefined, { file: source.path }));
    }
    if (dropped.length === 0) return found;
    const names = listed(
      dropped.map(({ name }) => quoted(name)),
      'or',
    );
    const message = `The model has no feature ${names}, which this file does not select.`;
    const hint = dropped.length === 1 ? this.hintFor(dropped[0].name) : undefined;
    return [...found, warning('unknown-feature', message, dropped[0].span, { hint })];
  }

  /** An error for each rule that the file's own choices break, with nothing deduced. */
  private plainlyBroken(signs: Int8Array, places: readonly (Choice | undefined)[]): Diagnostic[] {
    const { model, encoding } = this.reasoner;
    const { clauses, rules, ruleOf } = encoding;
    const blamed = new Map<number, Literal[]>();
    const isFalse = (literal: Literal): boolean => signs[Math.abs(literal)] * literal < 0;
    for (let at = 0; at < clauses.length && blamed.size < MAX_SHOWN; at++) {
      const isBroken = ruleOf[at] !== DEFINITION && clauses[at].length > 0 && clauses[at].every(isFalse);
      if (isBroken)
        blamed.set(
          ruleOf[at],
          clauses[at].map((literal) => -literal),
        );
    }
    rules.forEach((rule, index) => {
      if (rule.kind !== 'atMost' || blamed.size >= MAX_SHOWN) return;
      const on = rule.group.members.filter((member) => signs[member + 1] > 0);
      if (on.length > rule.group.max)
        blamed.set(
          index,
          on.map((member) => member + 1),
        );
    });
    return Array.from(blamed, ([index, literals]) => {
      const rule = rules[index];
      const ordered = literals.toSorted((a, b) => Math.sign(b) - Math.sign(a));
      const [first, ...others] = ordered.slice(0, MAX_SHOWN).map((literal): Note => {
        const { name, span } = places[Math.abs(literal)]!;
        return { message: `${quoted(name)} is ${literal > 0 ? 'chosen' : 'refused'} here.`, span };
      });
      const notes = [...others, describeRule(model, rule, new Set(literals.map((literal) => Math.abs(literal) - 1)))];
      return error('selection-conflict', sayConflict(model, literals), first.span, { notes });
    });
  }

  /** A list is meant to have every concrete feature. */
  private unlisted({ source, format }: Configuration, implied: readonly number[]): Diagnostic[] {
    const features = implied
      .filter((variable) => variable > 1)
      .map((variable) => this.reasoner.model.features[variable - 1]);
    const added = features.filter(({ abstract }) => !abstract).map(({ name }) => name);
    if (format === 'xml' || added.length === 0) return [];
    const message = `This file does not list ${listed(added.map(quoted), 'or')}, which its features imply.`;
    return [warning('bad-configuration', message, undefined, { file: source.path })];
  }
}

/** Among many files, an error must say which it is about. Its place in the model becomes a note. */
function inFile(diagnostic: Diagnostic, file: string): Diagnostic {
  const { span, notes = [] } = diagnostic;
  const chosen = notes.find((note) => note.span?.source.path === file);
  const rule = span && !notes.some((note) => note.span === span) ? [{ message: 'The rule is here.', span }] : [];
  return { ...diagnostic, span: chosen?.span, file, notes: [...notes.filter((note) => note !== chosen), ...rule] };
}
