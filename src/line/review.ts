// What `validate` says of a line's code: errors that need no types, parts that no variant has, and features that
// change nothing.
import type { SourceFile } from '../compiler/syntax/ast.js';
import { conditionsOf } from '../compiler/syntax/conditions.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { and, not, or, references, TRUE, type Formula } from '../logic/formula.js';
import { printFormula } from '../logic/print-formula.js';
import type { Reasoner } from '../model/reasoner.js';
import { appliedRules } from './product/components.js';
import { ownParameters, PARAMETERS } from './product/parameters-module.js';
import { DEFAULT_RENDERINGS } from './proof/budget.js';
import { distinct, diagnosticKey, type ConditionalDiagnostic } from './diagnostics.js';
import type { Conditional } from './line.js';
import { outputClashes } from './file/outputs.js';
import { parseCode } from './parse-code.js';
import type { ParsedLine, ParsedHandlebarsFile } from './parse-line.js';
import { withRenderedValue } from './handlebars/rendered-values.js';
import { surveyHandlebars } from './handlebars/survey.js';

/** Handlebars loops repeat their parts, so a place is judged when all its occurrences are known. */
interface Place {
  readonly warning: Diagnostic;
  reached: boolean;
}

function withoutRepeats(formula: Formula): Formula {
  if (formula.kind !== 'and' && formula.kind !== 'or') return formula;
  const operands = new Map(formula.operands.map(withoutRepeats).map((operand) => [printFormula(operand), operand]));
  return (formula.kind === 'and' ? and : or)([...operands.values()]);
}

class Review {
  readonly found: Diagnostic[] = [];
  readonly mentioned = new Set<string>();
  /** Whether all code could be read, so that `mentioned` lacks nothing. */
  complete = true;
  private readonly places = new Map<string, Place>();
  private readonly varying = new Map<string, ConditionalDiagnostic>();

  constructor(private readonly reasoner: Reasoner) {}

  mention(formula: Formula): void {
    for (const { name } of references(formula)) this.mentioned.add(name);
  }

  /** Warns at `span` unless `when` can hold. Nothing is said inside what cannot be reached itself. */
  reach(message: string, { when, span }: Conditional, context?: Formula, hint?: string): void {
    if (context && !this.reasoner.isPossible(context)) return;
    const found = warning('unreachable', message, span, { hint });
    const key = diagnosticKey(found);
    const place = this.places.get(key) ?? { warning: found, reached: false };
    place.reached ||= this.reasoner.isPossible(context ? and([context, when]) : when);
    this.places.set(key, place);
  }

  annotations(file: SourceFile, present: Formula, skipped: readonly (Span | undefined)[] = []): void {
    for (const { condition, context, otherwise } of conditionsOf(file)) {
      const { formula, span } = condition;
      if (skipped.includes(span)) continue;
      this.mention(formula);
      const around = and([present, context]);
      this.reach('No variant has the code under this annotation.', { when: formula, span }, around);
      if (otherwise) this.reach("No variant takes the 'else' of this '@if'.", { when: otherwise, span }, around);
    }
  }

  fail(errors: readonly Diagnostic[]): void {
    for (const diagnostic of errors) this.found.push(diagnostic);
    this.complete &&= errors.length === 0;
  }

  failWhen({ diagnostic, when }: ConditionalDiagnostic): void {
    if (!this.reasoner.isPossible(when)) return;
    const key = diagnosticKey(diagnostic);
    const earlier = this.varying.get(key)?.when;
    this.varying.set(key, { diagnostic, when: earlier ? or([earlier, when]) : when });
    this.complete = false;
  }

  template(template: ParsedHandlebarsFile, line: ParsedLine): void {
    this.fail(template.errors);
    const { renderings, errors, texts, undecided } = surveyHandlebars(
      template,
      line,
      this.reasoner,
      DEFAULT_RENDERINGS,
    );
    if (undecided) this.fail([{ ...undecided, severity: 'warning' }]);
    for (const each of errors) this.failWhen(each);
    for (const { consulted, branches, warnings } of renderings) {
      for (const { diagnostic, when } of warnings)
        if (this.reasoner.isPossible(and([template.when, when]))) this.found.push(diagnostic);
      for (const name of consulted) this.mentioned.add(name);
      for (const { block, context, formula } of branches) {
        this.mention(formula);
        if (renderings.length > 1) continue;
        const { span, otherwise } = block;
        const around = and([template.when, context]);
        this.reach('No variant has this block.', { when: formula, span }, around);
        if (otherwise.length > 0)
          this.reach("No variant takes this block's {{else}}.", { when: not(formula), span }, around);
      }
    }
    for (const { source, when } of texts) {
      const code = parseCode(source, line.model);
      for (const diagnostic of code.errors) this.failWhen({ diagnostic, when });
      if (code.file) this.annotations(code.file, when);
    }
  }

  diagnostics(): Diagnostic[] {
    const { reasoner } = this;
    const varying = [...this.varying.values()].map(({ diagnostic, when }) =>
      reasoner.isCertain(when)
        ? diagnostic
        : { ...diagnostic, when: printFormula(withoutRepeats(when)), example: reasoner.find(when, { small: true }) },
    );
    const shown = varying.map((each) => withRenderedValue(each, reasoner.model, each.example));
    const unreached = [...this.places.values()].flatMap((place) => (place.reached ? [] : [place.warning]));
    return distinct([...this.found, ...shown, ...unreached]);
  }
}

function unusedFeatures({ model }: ParsedLine, mentioned: ReadonlySet<string>): Diagnostic[] {
  const hint = "Name it in a rule or an annotation, or mark it 'abstract: true'.";
  return model.features
    .filter(({ name, abstract, groups }) => !abstract && groups.length === 0 && !mentioned.has(name))
    .map(({ name, span }) => warning('unused-feature', `No code mentions the feature '${name}'.`, span, { hint }));
}

function hiddenParameters({ model, sources, components }: ParsedLine): Diagnostic[] {
  if (!model.parameters?.length) return [];
  const own = [...sources, ...components].flatMap(({ file }) => (file ? ownParameters(file) : []));
  const message = `Where the line has this '${PARAMETERS}' of its own, code does not see the values that a product sets.`;
  return own.slice(0, 1).map(({ span }) => warning('parameter', message, span, { hint: 'Rename it.' }));
}

/** For a line whose model has a variant. */
export function reviewLine(line: ParsedLine, reasoner: Reasoner): Diagnostic[] {
  const review = new Review(reasoner);
  const { sources, components, templates, files, tests } = line;
  for (const { name, when, span } of line.model.parameters ?? []) {
    review.mention(when);
    if (span && !line.model.indexOf.has(name)) review.reach(`No variant has the parameter '${name}'.`, { when, span });
  }
  review.found.push(...hiddenParameters(line));
  for (const entry of sources) {
    review.mention(entry.when);
    review.reach('No variant has this source.', entry);
    review.fail(entry.errors);
    if (entry.file) review.annotations(entry.file, entry.when);
  }
  for (const component of components) {
    for (const { rule, kind, applies } of appliedRules(component)) {
      review.mention(rule.when);
      const shadowed =
        kind === 'use' ? "Wherever it holds, so does an earlier 'use'." : "Wherever it holds, no 'use' does.";
      const hint = reasoner.isPossible(rule.when) ? shadowed : 'The model rules out its condition.';
      review.reach(`No variant applies this rule of '${component.name}'.`, { ...rule, when: applies }, undefined, hint);
    }
    const { file, errors } = component;
    review.fail(errors);
    if (file)
      review.annotations(
        file,
        TRUE,
        file.declarations.map(({ when }) => when?.span),
      );
  }
  for (const template of templates) {
    review.mention(template.when);
    review.reach('No variant has this Handlebars file.', template);
    review.template(template, line);
  }
  // The files of one folder share their entry.
  for (const entry of new Map(files.map((file) => [file.span, file])).values()) {
    review.mention(entry.when);
    review.reach('No variant has this file.', entry);
  }
  for (const [what, entries] of [
    ['C file', line.c.sources],
    ['folder of headers', line.c.includes],
    ['library', line.c.libraries],
  ] as const) {
    for (const entry of entries) {
      review.mention(entry.when);
      review.reach(`No variant has this ${what}.`, entry);
    }
  }
  for (const clash of outputClashes([...templates, ...files])) review.failWhen(clash);
  for (const test of tests) review.reach(`No variant runs the test '${test.name}'.`, test);
  const hasCode = sources.length + components.length + templates.length > 0;
  return [...review.diagnostics(), ...(hasCode && review.complete ? unusedFeatures(line, review.mentioned) : [])];
}
