// The code around an error.
import { contains, type Span } from '../../../diagnostics/source.js';
import type { Declaration, SourceFile } from '../../syntax/ast.js';
import { forEachChild, type Tree } from '../../syntax/children.js';

export const topsOf = ({ declarations, expression }: SourceFile): readonly Tree[] =>
  expression ? [expression] : declarations;

export function forEachTree(tree: Tree, visit: (tree: Tree) => void): void {
  visit(tree);
  forEachChild(tree, (child) => forEachTree(child, visit));
}

export function childrenOf(tree: Tree): Tree[] {
  const children: Tree[] = [];
  forEachChild(tree, (child) => children.push(child));
  return children;
}

/** The trees that hold a span, the outermost first. */
export function pathTo(files: readonly SourceFile[], span: Span | undefined): Tree[] {
  const file = files.find(({ source }) => source === span?.source);
  if (!file || !span) return [];
  const path: Tree[] = [];
  const among = (trees: readonly Tree[]): Tree | undefined => trees.find((tree) => contains(tree.span, span));
  for (let tree = among(topsOf(file)); tree; tree = among(childrenOf(tree))) path.push(tree);
  return path;
}

export const isValueDeclaration = (tree: Tree): tree is Declaration & { kind: 'val' | 'fun' } =>
  tree.kind === 'val' || tree.kind === 'fun';

/** The forms that pass a value on, or only group those that take part in a call or an operation. */
const PARTS = new Set<Tree['kind']>(['record', 'select', 'construct', 'typed']);
const OPERATIONS = new Set<Tree['kind']>(['apply', 'arithmetic', 'compare', 'concat', 'not', 'negate', 'assign']);

/** The call, with all its arguments, or the operation in which types met. Without one, the tree at the place itself. */
export function siteOf(path: readonly Tree[]): Tree | undefined {
  let at = path.length - 2;
  while (at >= 0 && PARTS.has(path[at].kind)) at--;
  if (at < 0 || !OPERATIONS.has(path[at].kind)) at = path.length - 1;
  const isCallee = (parent: Tree | undefined): boolean => !!parent && 'callee' in parent && parent.callee === path[at];
  while (isCallee(path[at - 1])) at--;
  return path[at];
}
