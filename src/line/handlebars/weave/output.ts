// The woven text, and what must be true of its syntax tree for it to stand for every rendering.
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../../compiler/syntax/children.js';
import { textOf, type Source, type Span } from '../../../diagnostics/source.js';
import type { Formula } from '../../../logic/formula.js';
import { printFormula } from '../../../logic/print-formula.js';
import { NEVER, type Presence } from '../../../model/conditions.js';
import { MappedText } from '../../product/mapped-text.js';
import { Unweavable, type Token } from './tokens.js';

const MAX_LENGTH = 20_000_000;

export class Output {
  private readonly text = new MappedText();
  private length = 0;
  /** By the offset of an annotation that was added, where its item ends. */
  private readonly items = new Map<number, number>();
  private readonly tokens: { readonly end: number; readonly when: Presence }[] = [];

  constructor(private last: Span) {}

  /** Text of our own. An error in it is placed at the token before. */
  word(text: string, from = this.last): void {
    this.add(` ${text}`, from, false);
  }

  token({ span, touches }: Token, when: Presence): void {
    const { source, end } = this.last;
    if (!touches || source !== span.source || end !== span.start) this.add(' ', span, false);
    this.add(textOf(span), span, true);
    this.last = span;
    this.tokens.push({ end: this.length, when });
  }

  /** `own` is an annotation that the item has already. */
  item(formula: Formula, first: Span, own: Token | undefined, write: () => void): void {
    const start = this.length + 1;
    const written = own && textOf(own.span).slice('@when'.length);
    this.word(
      written ? `@when ((${printFormula(formula)}) and ${written})` : `@when (${printFormula(formula)})`,
      first,
    );
    write();
    this.items.set(start, this.length);
  }

  toSource(path: string, name: string): Source {
    return this.text.toSource(path, name);
  }

  /** The variants that have the token at or after an offset. */
  presenceAt(offset: number): Presence {
    return (this.tokens.find(({ end }) => end > offset) ?? this.tokens.at(-1))?.when ?? NEVER;
  }

  /** Whether each annotation that was added covers just the tokens that it was meant for. */
  isReadAsMeant(file: SourceFile): boolean {
    const { text } = file.source;
    const open = new Map(this.items);
    const visit = (tree: Tree, when?: { readonly span: Span }): void => {
      const end = when && open.get(when.span.start);
      // The place of an expression leaves out the brackets around it, and that of a pattern ends before its arm does.
      if (when && end && end >= tree.span.end && /^[\s)]*$/.test(text.slice(tree.span.end, end)))
        open.delete(when.span.start);
      forEachChild(tree, visit);
    };
    for (const declaration of file.declarations) visit(declaration, declaration.when);
    if (file.expression) visit(file.expression);
    return open.size === 0;
  }

  private add(text: string, from: Span, verbatim: boolean): void {
    if ((this.length += text.length) > MAX_LENGTH) throw new Unweavable();
    this.text.add(text, from, verbatim);
  }
}
