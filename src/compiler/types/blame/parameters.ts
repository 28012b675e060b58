// A parameter that a function's head leaves out is unknown in its body, and one too many at each call.
import { contains, type Span } from '../../../diagnostics/source.js';
import type { FunctionDefinition, SourceFile } from '../../syntax/ast.js';
import type { Tree } from '../../syntax/children.js';
import { forEachTree, pathTo, topsOf } from './sites.js';

export interface ShortHead {
  readonly definition: FunctionDefinition;
  readonly pattern: Span;
  /** How many arguments its calls or its other clauses have. */
  readonly given: number;
}

/** How many parts a tuple has. Anything else is one. */
const partsOf = (tree: Tree): number =>
  tree.kind === 'record' && tree.fields[0]?.label?.text === '1' ? tree.fields.length : 1;

/** The arguments that follow the name in `tree`. */
export function argumentsTo(name: string, tree: Tree): Tree[] {
  const found: Tree[] = [];
  forEachTree(tree, (part) => {
    if (part.kind !== 'apply' || !('callee' in part)) return;
    const { callee, argument } = part;
    if (name === (callee.kind === 'select' ? callee.label.text : callee.kind === 'name' && callee.name))
      found.push(argument);
  });
  return found;
}

/** The nearest function around the place that is given more arguments than it names. */
export function shortHeadAround(span: Span, files: readonly SourceFile[]): ShortHead | undefined {
  const around = pathTo(files, span).flatMap((tree) => (tree.kind === 'fun' ? tree.functions : []));
  const heads = around.flatMap((definition) => {
    const { name, clauses } = definition;
    const pattern = clauses.find((clause) => contains(clause.span, span))?.parameters[0];
    if (!pattern) return [];
    const calls = files
      .flatMap((file) => (file.source.text.includes(name.text) ? topsOf(file) : []))
      .flatMap((top) => argumentsTo(name.text, top));
    const sizes = [...calls, ...clauses.map(({ parameters }) => parameters[0])].map(partsOf);
    const given = partsOf(pattern) + 1;
    return sizes.includes(given) ? { definition, pattern: pattern.span, given } : [];
  });
  return heads.at(-1);
}
