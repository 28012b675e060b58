// One variant of a file: the same tree without annotations. What holds no annotation is shared, not copied.
import { holds } from '../../logic/formula.js';
import type { Choice, Expression, Item, ModuleExpression, SourceFile } from './ast.js';
import { forEachChild, type Tree } from './children.js';
import { annotationsOf } from './conditions.js';
import { Recent } from '../../support/recent.js';

/** How many expansions of one file are remembered. */
const MAX_REMEMBERED = 64;

interface Expansions {
  readonly annotated: ReadonlySet<object>;
  readonly byKey: Recent<SourceFile>;
}

const known = new WeakMap<SourceFile, Expansions>();

/** Equal for two selections exactly if they keep the same parts of the file. */
export function expansionKey(file: SourceFile, selected: ReadonlySet<string>): string {
  const decisions: string[] = [];
  for (const { condition, guard } of annotationsOf(file)) {
    const reached = !guard || decisions[guard.index] === (guard.holds ? '1' : '0');
    decisions.push(!reached ? '-' : holds(condition.formula, selected) ? '1' : '0');
  }
  return decisions.join('');
}

/** Selections that expand a file alike get one object, so later stages can remember their work by its identity. */
export function expandFile(file: SourceFile, selected: ReadonlySet<string>): SourceFile {
  const key = expansionKey(file, selected);
  if (!key) return file;
  let expansions = known.get(file);
  if (!expansions)
    known.set(file, (expansions = { annotated: annotatedTrees(file), byKey: new Recent(MAX_REMEMBERED) }));
  const { annotated, byKey } = expansions;
  return byKey.get(key, () => {
    const expand = expander(annotated, selected);
    return { ...file, declarations: expand(file.declarations), expression: expand(file.expression), expansion: key };
  });
}

/** The trees that are or hold an annotation. */
function annotatedTrees(file: SourceFile): Set<object> {
  const annotated = new Set<object>();
  const visit = (tree: Tree): boolean => {
    let found = tree.kind === 'choice' || ('when' in tree && tree.when !== undefined);
    forEachChild(tree, (child, when) => {
      if (visit(child) || when) found = true;
    });
    if (found) annotated.add(tree);
    return found;
  };
  file.declarations.forEach(visit);
  if (file.expression) visit(file.expression);
  return annotated;
}

export function isKept({ when }: Pick<Item, 'when'>, selected: ReadonlySet<string>): boolean {
  return !when || holds(when.formula, selected);
}

export function chosen<T>({ branches, otherwise }: Choice<T>, selected: ReadonlySet<string>): T {
  return branches.find(({ condition }) => holds(condition.formula, selected))?.value ?? otherwise;
}

/** Annotations mean the same wherever they stand, so this copies the tree as plain data, whatever its forms are. */
function expander(annotated: ReadonlySet<object>, selected: ReadonlySet<string>): <T>(part: T) => T {
  const expand = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) {
      const items = part.filter((item) => isKept(item, selected));
      for (let index = 0; index < items.length; index++) items[index] = expand(items[index]);
      return items;
    }
    const tree = 'kind' in part ? (part as Tree) : undefined;
    if (tree && !annotated.has(tree)) return tree;
    if (tree?.kind === 'choice') return expand(chosen<unknown>(tree, selected));
    if (!isKept(part, selected)) return undefined;
    const copy: Record<string, unknown> = { ...part };
    for (const key in copy) if (key !== 'span') copy[key] = key === 'when' ? undefined : expand(copy[key]);
    return (tree && remainderOf(copy as unknown as Tree)) ?? copy;
  };
  return expand as <T>(part: T) => T;
}

/** What a form stands for once it has lost all its items. */
function remainderOf(tree: Tree): Expression | ModuleExpression | undefined {
  if ('default' in tree) return tree.arms.length === 0 ? tree.default : undefined;
  if (tree.kind === 'sequence') return tree.steps.length === 1 ? tree.steps[0].value : undefined;
  if (tree.kind === 'let') return tree.declarations.length === 0 ? tree.body : undefined;
  if ('base' in tree && 'declarations' in tree) return tree.declarations.length === 0 ? tree.base : undefined;
  if (tree.kind !== 'try' || tree.success || tree.catchAll) return undefined;
  return tree.handling.length + tree.rehandling.length === 0 ? tree.guarded : undefined;
}
