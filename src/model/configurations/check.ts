// Judges many configurations of one model. Most decide every feature, and need neither a search nor a smallest reason.
import { attempt, error, warning, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { counted, listed, quoted } from '../../diagnostics/words.js';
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
  /** V8 interns the keys of an object, so a name that is asked for again is found faster than in a `Map`. */
  private readonly indices: Record<string, number | undefined> = Object.create(null);

  /** With `complete`, a configuration may leave decisions open. */
  constructor(
    private readonly reasoner: Reasoner,
    private readonly complete = false,
  ) {
    for (const [name, index] of reasoner.model.indexOf) this.indices[name] = index;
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
          (this.indices[choice.name] ?? this.looseIndex(choice, sign > 0 ? lost : dropped, found)) + 1;
        if (variable === 0) continue;
        if (signs[variable] === -sign) isClear = false;
        signs[variable] = sign;
        places[variable] = choice;
      }
    }
    found.push(...this.unknownNames(lost, dropped, configuration));
    if (found.some(({ severity }) => severity === 'error')) return found;

    const literals: Literal[] = [];
    for (let variable = 1; variable < signs.length; variable++) {
      if (signs[variable] !== 0) literals.push(signs[variable] * variable);
      else if (!this.complete && variable > 1 && !model.features[variable - 1].abstract) literals.push(-variable);
    }
    if (isClear && solver.solveNear(literals)) return found;
    const broken = isClear ? this.plainlyBroken(signs, places) : [];
    return [...found, ...(broken.length > 0 ? broken : this.resolved(configuration, signs))];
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

  private resolved({ source, format, wanted, refused }: Configuration, signs: Int8Array): Diagnostic[] {
    const { model } = this.reasoner;
    const errors: Diagnostic[] = [];
    const selection = { wanted, refused, complete: this.complete };
    const features = attempt(errors, () => resolveConfiguration(this.reasoner, selection));
    if (!features) return errors.map((each) => inFile(each, source.path));
    const isAdded = (index: number): boolean => index > 0 && !signs[index + 1] && !model.features[index].abstract;
    const added = features.filter((name) => isAdded(model.indexOf.get(name)!));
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
