import type { ForeignExpression, SourceFile } from './ast.js';
import { forEachChild, type Tree } from './children.js';

/** Every `foreign` in the files, in their order. */
export function foreignsIn(files: readonly SourceFile[]): ForeignExpression[] {
  const found: ForeignExpression[] = [];
  const visit = (tree: Tree): void => (tree.kind === 'foreign' ? void found.push(tree) : forEachChild(tree, visit));
  for (const { declarations, expression } of files) {
    declarations.forEach(visit);
    if (expression) visit(expression);
  }
  return found;
}
