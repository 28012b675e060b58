// Whether the order in which files are given can change what a program does.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../compiler/syntax/children.js';

/** Conservative: any call, and anything that can cause a run-time error, counts as an effect. */
export function orderMatters(files: readonly SourceFile[]): boolean {
  const templates = new Map<string, Tree[]>();
  for (const declaration of files.flatMap(({ declarations }) => declarations)) {
    if (declaration.kind !== 'template') continue;
    templates.set(declaration.name.text, [...(templates.get(declaration.name.text) ?? []), declaration.body]);
  }
  const verdicts = new Map<string, boolean>();
  const templateActs = (name: string): boolean => {
    if (!verdicts.has(name)) verdicts.set(name, true).set(name, templates.get(name)?.some(acts) ?? true);
    return verdicts.get(name)!;
  };
  const acts = (tree: Tree): boolean => {
    if (tree.kind === 'template' || tree.kind === 'fn') return false;
    if (tree.kind === 'fun') return tree.cases.some(({ value }) => acts(value));
    if (tree.kind === 'cases' && 'arms' in tree) return tree.default !== undefined && acts(tree.default);
    if (tree.kind === 'apply' && ('callee' in tree || templateActs(tree.template.text))) return true;
    if (tree.kind === 'match' || tree.kind === 'assign' || (tree.kind === 'select' && tree.mutable)) return true;
    if (tree.kind === 'arithmetic' && tree.steps.some(({ operator }) => '/%'.includes(operator))) return true;
    let found = false;
    forEachChild(tree, (child) => (found ||= acts(child)));
    return found;
  };
  return files.filter(({ declarations }) => declarations.some(acts)).length > 1;
}
