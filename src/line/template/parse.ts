// From Handlebars' own tree to ours: exact places, known helpers only, and formulas parsed once.
import type {} from 'handlebars';
import handlebars from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Source, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { unknownFeature, unknownFeatures } from '../../model/references.js';
import { refuseErrors } from '../faults.js';
import { MappedText } from '../mapped-text.js';
import { BLOCK_HELPERS, type Block, type Statement, type Term } from './tree.js';

export const TEMPLATE_NESTING_LIMIT = 200;

const HELPERS = [...BLOCK_HELPERS, 'attribute', 'lookup'];
const USAGE: Readonly<Record<string, string>> = {
  when: '{{#when "formula"}}..{{/when}}',
  attribute: '{{attribute "Feature" "key"}}',
  lookup: '{{lookup map key}}',
};

/** Stands in for a brace that Handlebars must not see. Unicode keeps it out of all texts. */
const HIDDEN_BRACE = '\ufdd0';
const MODULE_BRACE = /(?<![{\\])\{(?=\{(\s|\}\}|$))/g;

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

const fault = (message: string, span: Span, hint?: string): Refusal =>
  new Refusal(error('template', message, span, { hint }));

class TemplateReader {
  readonly faults: Diagnostic[] = [];
  private readonly lineStarts: number[];

  constructor(
    private readonly source: Source,
    private readonly seen: string,
    private readonly model: FeatureModel,
  ) {
    this.lineStarts = [0, ...Array.from(seen.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  private offset({ line, column }: hbs.AST.Position): number {
    return Math.min((this.lineStarts[line - 1] ?? Infinity) + column, this.seen.length);
  }

  private span({ loc }: hbs.AST.Node): Span {
    return { source: this.source, start: this.offset(loc.start), end: this.offset(loc.end) };
  }

  parse(): hbs.AST.Program {
    try {
      return handlebars.parse(this.seen);
    } catch (thrown) {
      if (thrown instanceof RangeError) throw thrown;
      throw this.syntaxFault(thrown as Error & { lineNumber?: number; column?: number });
    }
  }

  private syntaxFault({ message, lineNumber, column }: Error & { lineNumber?: number; column?: number }): Refusal {
    const { first_line, first_column } = handlebars.parser.lexer.yylloc;
    const start = this.offset({ line: lineNumber ?? first_line, column: column ?? first_column });
    const span = { source: this.source, start, end: start + 1 };
    const mismatch = /^(.*) doesn't match (.*) - /.exec(message);
    if (mismatch) return fault(`This {{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}.`, span);
    const unclosed = /OPEN_ENDBLOCK.*got 'EOF'$/.test(message) && this.unclosedBlock();
    if (unclosed) return fault('This block is never closed.', unclosed);
    if (/got 'OPEN_ENDBLOCK'$/.test(message)) return fault('There is no open block for this tag to close.', span);
    if (/got 'INVERSE'$/.test(message)) return fault('An {{else}} stands once, inside a block.', span);
    const hint = /got 'CLOSE_UNESCAPED'$/.test(message)
      ? "Put a space between a tag's '}}' and the '}' after it."
      : "A tag ends in '}}'. For the text '{{', write '\\{{'.";
    return fault('Handlebars cannot read this tag.', span, hint);
  }

  private unclosedBlock(): Span | undefined {
    const open: Span[] = [];
    for (const { 0: tag, 1: mark, index } of this.seen.matchAll(/(?<!\\)\{\{~?([#/])\s*\w*/g)) {
      if (mark === '#') open.push({ source: this.source, start: index, end: index + tag.length });
      else open.pop();
    }
    return open.at(-1);
  }

  private tooDeep(span: Span): Refusal {
    return new Refusal(error('limit', `Tags are nested more than ${TEMPLATE_NESTING_LIMIT} deep here.`, span));
  }

  statements(program: hbs.AST.Program | undefined, depth: number): Statement[] {
    return (program?.body ?? []).flatMap((node) => attempt(this.faults, () => this.statement(node, depth)) ?? []);
  }

  private statement(node: hbs.AST.Statement, depth: number): Statement | undefined {
    const span = this.span(node);
    if (depth > TEMPLATE_NESTING_LIMIT) throw this.tooDeep(span);
    if (node.type === 'CommentStatement') return undefined;
    if (node.type === 'BlockStatement') return this.block(node as hbs.AST.BlockStatement, depth);
    if (node.type === 'MustacheStatement') {
      const tag = node as hbs.AST.MustacheStatement;
      return { kind: 'value', term: this.call(tag, depth), escaped: tag.escaped, span };
    }
    if (node.type !== 'ContentStatement') throw fault('Templates have no partials and no decorators.', span);
    // Handlebars leaves out the backslash of an escape, which shifts its columns.
    const { value } = node as hbs.AST.ContentStatement;
    const original = String((node as hbs.AST.ContentStatement).original);
    const at = this.seen.indexOf(original, span.start);
    const start = at + original.indexOf(value);
    return { kind: 'text', span: { source: this.source, start, end: start + value.length } };
  }

  private block(node: hbs.AST.BlockStatement, depth: number): Block {
    const name = String(node.path.original);
    const helper = BLOCK_HELPERS.find((known) => known === name);
    const opening = { ...this.span(node), end: this.span(node.params.at(-1) ?? node.path).end };
    if (helper) this.expectArguments(node, name, 1);
    const subject = helper && helper !== 'when' ? this.term(node.params[0], depth) : this.call(node, depth);
    const branches = [this.statements(node.program, depth + 1), this.statements(node.inverse, depth + 1)];
    const [body, otherwise] = helper === 'unless' ? branches.reverse() : branches;
    const kind = helper === 'when' || helper === 'unless' ? 'if' : (helper ?? 'section');
    const parameters = node.program?.blockParams ?? [];
    return { kind: 'block', helper: kind, subject, parameters, body, otherwise, span: opening };
  }

  private expectArguments(node: Call, name: string, count: number): void {
    if (node.params.length === count && !node.hash) return;
    const usage = USAGE[name] ?? `{{#${name} value}}..{{/${name}}}`;
    throw fault(`'${name}' is written ${usage}.`, this.span(node.path));
  }

  private call(node: Call, depth: number): Term {
    const name = 'original' in node.path ? String(node.path.original) : '';
    const span = this.span(node.path);
    if (name === 'when') {
      this.expectArguments(node, name, node.type === 'MustacheStatement' ? -1 : 1);
      const text = this.term(node.params[0], depth);
      if (text.kind === 'path' && this.model.indexOf.has(textOf(text.span)) && !/^(name|this)$/.test(textOf(text.span)))
        throw fault('A formula stands in quotes.', text.span, `Write "${textOf(text.span)}".`);
      return this.condition(text);
    }
    if (name === 'attribute' || name === 'lookup') {
      this.expectArguments(node, name, 2);
      const [owner, key] = node.params.map((parameter) => this.term(parameter, depth));
      const feature = name === 'attribute' && owner.kind === 'literal' ? String(owner.value) : undefined;
      if (feature !== undefined && !this.model.indexOf.has(feature))
        this.faults.push(unknownFeature(this.model, feature, owner.span));
      return { kind: name, owner, key, span: { ...span, end: key.span.end } };
    }
    if (HELPERS.includes(name)) this.expectArguments(node, name, -1);
    if (node.params.length === 0 && !node.hash) return this.term(node.path, depth);
    const hint = didYouMean(name, HELPERS) ?? `The helpers are ${HELPERS.join(', ')}.`;
    throw fault(`There is no helper '${name}'.`, span, hint);
  }

  private condition(text: Term): Term {
    if (text.kind !== 'literal') return { kind: 'when', text, span: text.span };
    const { source, start, end } = text.span;
    const value = String(text.value);
    const verbatim = source.text.slice(start + 1, end - 1) === value;
    const mapped = new MappedText().add(value, verbatim ? { source, start: start + 1, end } : text.span, verbatim);
    const whole = value
      ? { source: mapped.toSource(source.path, ''), start: 0, end: value.length }
      : { ...text.span, end: start };
    const formula = parseFormula(whole);
    this.faults.push(...unknownFeatures(this.model, formula));
    return { kind: 'formula', formula, span: text.span };
  }

  private term(node: hbs.AST.Expression, depth: number): Term {
    const span = this.span(node);
    if (depth > TEMPLATE_NESTING_LIMIT) throw this.tooDeep(span);
    if (node.type === 'SubExpression') return this.call(node as hbs.AST.SubExpression, depth + 1);
    if (node.type === 'PathExpression') {
      const { depth: up, data, parts, original } = node as hbs.AST.PathExpression;
      const scoped = /^(\.|this\b)/.test(original);
      return { kind: 'path', up, data, scoped, parts: parts.map((part) => part.normalize()), span };
    }
    const { value = false } = node as { value?: string | number | boolean | null };
    const text = typeof value === 'string' ? value.replaceAll(HIDDEN_BRACE, '{').normalize() : undefined;
    return { kind: 'literal', value: text ?? value ?? false, span };
  }
}

/** In `code`, `{{` before white space is a module brace. Throws a `Refusal`. */
export function parseTemplate(source: Source, code: boolean, model: FeatureModel): Statement[] {
  const reader = new TemplateReader(
    source,
    code ? source.text.replace(MODULE_BRACE, HIDDEN_BRACE) : source.text,
    model,
  );
  const statements = reader.statements(reader.parse(), 0);
  refuseErrors(reader.faults);
  return statements;
}
