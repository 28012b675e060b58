// Code that parses, but not as its writer meant it. The types only show that something is wrong.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { contains, lineAt, placeKey, textOf, type Span } from '../../../diagnostics/source.js';
import type { Expression, SourceFile } from '../../syntax/ast.js';
import type { Tree } from '../../syntax/children.js';
import { forEachTree, isValueDeclaration, pathTo } from './sites.js';
import { withNewLines } from '../../../diagnostics/slips.js';

const MAX_QUOTED = 60;

interface Habit {
  readonly span: Span;
  /** What to say there, if the error does not show that line. */
  readonly note: string;
  readonly hint: string;
  readonly replacement?: string;
}

const quoted = (text: string, otherwise: string): string =>
  text.length > MAX_QUOTED || text.includes('\n') ? otherwise : text;

/** The span of an expression leaves its own brackets out, but not those of its parts. */
const from = ({ span }: Tree, whole: Tree): Span => ({ ...span, end: whole.span.end });

function notWithoutBrackets(path: readonly Tree[]): Habit | undefined {
  for (const call of path) {
    let head: Tree = call;
    while (head.kind === 'apply' && 'callee' in head) head = head.callee;
    if (head === call || head.kind !== 'not' || call.span.start !== head.span.start) continue;
    const replacement = `not (${textOf(call.span).slice('not'.length).trimStart()})`;
    const hint = `'not' takes only the next word. Write ${quoted(replacement, 'not (f x)')}.`;
    return { span: from(head, call), note: "'not' is here.", hint, replacement };
  }
  return undefined;
}

function comparedStrings(path: readonly Tree[]): Habit | undefined {
  const [parent] = path
    .filter(({ kind }) => kind !== 'select')
    .slice(-2)
    .filter(({ kind }) => kind === 'compare');
  if (parent?.kind !== 'compare') return undefined;
  const { operator, left, right, span } = parent;
  const call = (a: string, b: string): string => {
    if (operator === '==') return `String.equal (${a}, ${b})`;
    return operator === '<>' ? `not (String.equal (${a}, ${b}))` : `String.compare (${a}, ${b}) ${operator} 0`;
  };
  const replacement = call(textOf(left.span), textOf(right.span));
  const hint = `'${operator}' compares only ints. For strings, write ${quoted(replacement, call('a', 'b'))}.`;
  return { span, note: `'${operator}' is here.`, hint, replacement };
}

/** An expression at the margin of a declaration is read as one more argument in that declaration. */
function expressionAfterDeclaration(path: readonly Tree[]): Habit | undefined {
  const declaration = path.find(isValueDeclaration);
  if (!declaration) return undefined;
  const { source, start } = declaration.span;
  const margin = start - lineAt(source, start).start;
  let stray: Expression | undefined;
  forEachTree(declaration, (tree) => {
    if (tree.kind !== 'apply' || !('callee' in tree)) return;
    const before = source.text.slice(lineAt(source, tree.argument.span.start).start, tree.argument.span.start);
    const isAtMargin = /^\s*\(?$/.test(before) && before.replace('(', '').length <= margin;
    if (isAtMargin && (!stray || tree.argument.span.start < stray.span.start)) stray = tree.argument;
  });
  const hint =
    "An expression cannot follow a declaration. Write 'val _ = ...' before it, or put it in 'fun main () = ...'.";
  return stray && { span: stray.span, note: 'This line is read as arguments for the line before it.', hint };
}

function habitBehind(error: Diagnostic, files: readonly SourceFile[]): Habit | undefined {
  const path = pathTo(files, error.span);
  const stray = expressionAfterDeclaration(path);
  if (stray || error.code !== 'type-mismatch') return stray;
  const paths = [path, ...(error.notes ?? []).map(({ span }) => pathTo(files, span))];
  const difference = error.clues?.difference ?? '';
  const habits = paths.flatMap((each) => {
    const habit =
      difference === 'int,string' ? comparedStrings(each) : difference.includes('bool') && notWithoutBrackets(each);
    return habit || [];
  });
  // A comparison with a number is meant as it stands.
  return habits.find(({ span }) => difference !== 'int,string' || !comparesNumber(pathTo(files, span).at(-1), span));
}

function comparesNumber(tree: Tree | undefined, span: Span): boolean {
  if (tree?.kind !== 'compare' || !contains(span, tree.span)) return false;
  return [tree.left, tree.right].some(({ kind }) => kind === 'integer' || kind === 'arithmetic');
}

export function withHabitHint(error: Diagnostic, files: readonly SourceFile[]): Diagnostic {
  const habit = habitBehind(error, files);
  if (!habit) return error;
  const { span, note, hint, replacement: text } = habit;
  // Rendered text is not the user's to edit.
  const fixes =
    text && !span.source.origins ? [{ title: `Write ${quoted(text, 'it so')}`, edits: [{ span, text }] }] : undefined;
  const clues = { ...error.clues, ties: [...(error.clues?.ties ?? []), `habit ${placeKey(span)}`] };
  return { ...withNewLines(error, [{ message: note, span }]), hint, fixes, clues };
}
