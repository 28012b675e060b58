// From Handlebars' own tree to ours: exact places, known helpers only, and formulas parsed once.
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Source, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { unknownFeature, unknownFeatures } from '../../model/references.js';
import { refuseErrors } from '../diagnostics.js';
import { MappedText } from '../product/mapped-text.js';
import { handlebarsError, HandlebarsSyntax } from './syntax.js';
import { BLOCK_HELPERS, type Statement, type Term } from './tree.js';

export const MAX_TAG_NESTING = 200;

const HELPERS = [...BLOCK_HELPERS, 'attribute', 'lookup'];
const USAGE: Readonly<Record<string, string>> = {
  when: '{{#when "formula"}}..{{/when}}',
  attribute: '{{attribute "Feature" "key"}}',
  lookup: '{{lookup map key}}',
};

/** Stands in for a brace that Handlebars must not see. Unicode keeps it out of all texts. */
const HIDDEN_BRACE = '\ufdd0';
const MODULE_BRACE = /(?<![{\\])\{(?=\{(\s|\}\}|$))/g;

/** Handlebars' own test for a path that names no block parameter. */
const SCOPED = /^\.|this\b/;

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

class HandlebarsReader {
  readonly errors: Diagnostic[] = [];
  /** Those of the blocks around the tag being read. They hide helpers of the same name. */
  private parameters: readonly string[] = [];

  constructor(
    private readonly syntax: HandlebarsSyntax,
    private readonly model: FeatureModel,
  ) {}

  private span(node: hbs.AST.Node): Span {
    return this.syntax.span(node);
  }

  private tooDeep(span: Span): Refusal {
    return new Refusal(error('limit', `Tags are nested more than ${MAX_TAG_NESTING} deep here.`, span));
  }

  statements(program: hbs.AST.Program | undefined, depth: number): Statement[] {
    const outer = this.parameters;
    this.parameters = [...outer, ...(program?.blockParams ?? [])];
    const body = (program?.body ?? []).flatMap((node) => attempt(this.errors, () => this.statement(node, depth)) ?? []);
    this.parameters = outer;
    return body;
  }

  private statement(node: hbs.AST.Statement, depth: number): Statement | undefined {
    const span = this.span(node);
    if (depth > MAX_TAG_NESTING) throw this.tooDeep(span);
    if (node.type === 'CommentStatement') return undefined;
    if (node.type === 'BlockStatement') return this.block(node as hbs.AST.BlockStatement, depth);
    if (node.type === 'MustacheStatement') {
      const tag = node as hbs.AST.MustacheStatement;
      return { kind: 'value', term: this.call(tag, depth), escaped: tag.escaped, span };
    }
    if (node.type !== 'ContentStatement')
      throw handlebarsError('Handlebars files have no partials and no decorators here.', span);
    // Handlebars leaves out the backslash of an escape, which shifts its columns.
    const { value } = node as hbs.AST.ContentStatement;
    const original = String((node as hbs.AST.ContentStatement).original);
    const at = this.syntax.seen.indexOf(original, span.start);
    const start = at + original.indexOf(value);
    return { kind: 'text', span: { ...span, start, end: start + value.length } };
  }

  private block(node: hbs.AST.BlockStatement, depth: number): Statement {
    const name = this.helperName(node);
    // `lookup` knows nothing of blocks: it writes its value, and never the body.
    if (name === 'lookup')
      return { kind: 'value', term: this.call(node, depth), escaped: false, span: this.span(node) };
    const helper = BLOCK_HELPERS.find((known) => known === name);
    const opening = { ...this.span(node), end: this.span(node.params.at(-1) ?? node.path).end };
    const [option, ...more] = node.hash?.pairs ?? [];
    const isOption = (helper === 'if' || helper === 'unless') && option?.key === 'includeZero' && more.length === 0;
    const includeZero = isOption ? this.term(option.value, depth) : undefined;
    if (helper) this.expectArguments(node, name, 1, isOption);
    const subject = helper && helper !== 'when' ? this.term(node.params[0], depth) : this.call(node, depth);
    const branches = [this.statements(node.program, depth + 1), this.statements(node.inverse, depth + 1)];
    const [body, otherwise] = helper === 'unless' ? branches.reverse() : branches;
    const kind = helper === 'when' || helper === 'unless' ? 'if' : (helper ?? 'section');
    const parameters = node.program?.blockParams ?? [];
    return { kind: 'block', helper: kind, subject, includeZero, parameters, body, otherwise, span: opening };
  }

  private helperName({ path }: Call): string {
    const name = 'original' in path ? String(path.original) : '';
    return this.parameters.includes(name) ? '' : name;
  }

  private expectArguments(node: Call, name: string, count: number, takesHash = false): void {
    if (node.params.length === count && (takesHash || !node.hash)) return;
    const usage = USAGE[name] ?? `{{#${name} value}}..{{/${name}}}`;
    const hint = node.hash && 'The only option is includeZero, on #if and #unless.';
    throw handlebarsError(`'${name}' is written ${usage}.`, this.span(node.path), hint);
  }

  private call(node: Call, depth: number): Term {
    const name = this.helperName(node);
    const span = this.span(node.path);
    if (name === 'when') {
      this.expectArguments(node, name, node.type === 'MustacheStatement' ? -1 : 1);
      const text = this.term(node.params[0], depth);
      if (text.kind === 'path' && this.model.indexOf.has(textOf(text.span)) && !/^(name|this)$/.test(textOf(text.span)))
        throw handlebarsError('A formula stands in quotes.', text.span, `Write "${textOf(text.span)}".`);
      return this.condition(text);
    }
    if (name === 'attribute' || name === 'lookup') {
      this.expectArguments(node, name, 2);
      const [owner, key] = node.params.map((parameter) => this.term(parameter, depth));
      const feature = name === 'attribute' && owner.kind === 'literal' ? String(owner.value) : undefined;
      if (feature !== undefined && !this.model.indexOf.has(feature))
        this.errors.push(unknownFeature(this.model, feature, owner.span));
      return { kind: name, owner, key, span: { ...span, end: key.span.end } };
    }
    if (HELPERS.includes(name)) this.expectArguments(node, name, -1);
    if (node.params.length === 0 && !node.hash) return this.head(node.path, depth);
    if (!name) throw handlebarsError(`'${textOf(span)}' is no helper here, so it takes no arguments.`, span);
    const hint = didYouMean(name, HELPERS) ?? `The helpers are ${HELPERS.join(', ')}.`;
    throw handlebarsError(`There is no helper '${name}'.`, span, hint);
  }

  /** At the head of a tag, a literal is a name: {{"line"}} is {{line}}. */
  private head(node: hbs.AST.Expression, depth: number): Term {
    const term = this.term(node, depth);
    if (term.kind !== 'literal') return term;
    const name = node.type === 'UndefinedLiteral' ? 'undefined' : String(term.value);
    return { kind: 'path', up: 0, data: false, scoped: SCOPED.test(name), parts: [name], span: term.span };
  }

  private condition(text: Term): Term {
    if (text.kind !== 'literal') return { kind: 'when', text, span: text.span };
    const { source, start, end } = text.span;
    const value = String(text.value ?? false);
    const verbatim = source.text.slice(start + 1, end - 1) === value;
    const mapped = new MappedText().add(value, verbatim ? { source, start: start + 1, end } : text.span, verbatim);
    const whole = value
      ? { source: mapped.toSource(source.path, ''), start: 0, end: value.length }
      : { ...text.span, end: start };
    const formula = parseFormula(whole);
    this.errors.push(...unknownFeatures(this.model, formula));
    return { kind: 'formula', formula, span: text.span };
  }

  private term(node: hbs.AST.Expression, depth: number): Term {
    const span = this.span(node);
    if (depth > MAX_TAG_NESTING) throw this.tooDeep(span);
    if (node.type === 'SubExpression') return this.call(node as hbs.AST.SubExpression, depth + 1);
    if (node.type === 'PathExpression') {
      const { depth: up, data, parts, original } = node as hbs.AST.PathExpression;
      const scoped = SCOPED.test(original);
      return { kind: 'path', up, data, scoped, parts: parts.map((part) => part.normalize()), span };
    }
    const { value = null } = node as { value?: string | number | boolean | null };
    const text = typeof value === 'string' ? value.replaceAll(HIDDEN_BRACE, '{').normalize() : undefined;
    return { kind: 'literal', value: text ?? value, span };
  }
}

/** In `code`, `{{` before white space is a module brace. Throws a `Refusal`. */
export function parseHandlebars(source: Source, code: boolean, model: FeatureModel): Statement[] {
  const syntax = new HandlebarsSyntax(source, code ? source.text.replace(MODULE_BRACE, HIDDEN_BRACE) : source.text);
  const reader = new HandlebarsReader(syntax, model);
  const statements = reader.statements(syntax.parse(), 0);
  refuseErrors(reader.errors);
  return statements;
}
