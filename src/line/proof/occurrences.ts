// Where the files of a line define and mention names, and in which variants. No types are needed.
import type * as ast from '../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../compiler/syntax/children.js';
import { declaredNames } from '../../compiler/types/binders.js';
import type { ConditionalFile } from '../../compiler/types/variational/check.js';
import type { Missing } from '../../diagnostics/diagnostic.js';
import { contains, writtenSpan, type Span } from '../../diagnostics/source.js';
import { and, not, references, type Formula } from '../../logic/formula.js';

/** A condition on some code, and those around it. */
export interface Guard {
  readonly formula: Formula;
  readonly span: Span | undefined;
  readonly outer: Guard | undefined;
}

export interface Occurrence extends ast.Name {
  readonly guard: Guard;
  /** The declaration at the top of the file that holds it. */
  readonly top: Tree;
}

export interface Definition extends Occurrence {
  readonly kind: Missing['kind'];
  readonly tree: Tree;
  /** Where a value can be used. Modules, templates, types and signatures at the top have none. */
  readonly scope?: Span;
}

export function guardsOf(innermost: Guard | undefined): Guard[] {
  const guards: Guard[] = [];
  for (let guard = innermost; guard; guard = guard.outer) guards.push(guard);
  return guards;
}

export const formulaOf = (guard: Guard): Formula =>
  and(
    guardsOf(guard)
      .map(({ formula }) => formula)
      .reverse(),
  );

const under = (outer: Guard, when: ast.Condition | undefined): Guard => (when ? { ...when, outer } : outer);

/** Gets each tree, with its guard and its parent. */
type Visitor = (tree: Tree, guard: Guard, parent: Tree | undefined, top: Tree) => void;

function walk({ file, when: formula }: ConditionalFile, visit: Visitor): void {
  const whole: Guard = { formula, span: references(formula)[0]?.span, outer: undefined };
  for (const top of file.expression ? [file.expression] : file.declarations) {
    const enter = (tree: Tree, guard: Guard, parent?: Tree): void => {
      visit(tree, guard, parent, top);
      if (tree.kind !== 'choice') return forEachChild(tree, (child, when) => enter(child, under(guard, when), tree));
      let rest = guard;
      for (const { condition, value } of tree.branches) {
        enter(value, under(rest, condition), tree);
        rest = under(rest, { ...condition, formula: not(condition.formula) });
      }
      enter(tree.otherwise, rest, tree);
    };
    enter(top, under(whole, 'when' in top ? top.when : undefined));
  }
}

function labelsIn(
  tree: Tree,
): { kind: Missing['kind']; items: readonly (ast.Item & { label?: ast.Name })[] } | undefined {
  if (tree.kind === 'try') return { kind: 'constructor', items: [...tree.handling, ...tree.rehandling] };
  if (tree.kind === 'cases' && 'arms' in tree) return { kind: 'constructor', items: tree.arms };
  if (tree.kind === 'sumType') return { kind: 'constructor', items: tree.fields };
  if (tree.kind === 'recordType' || tree.kind === 'mutableType') return { kind: 'field', items: tree.fields };
  return 'mutable' in tree && tree.kind === 'record' ? { kind: 'field', items: tree.fields } : undefined;
}

export function definitionsIn(entry: ConditionalFile): Definition[] {
  const found: Definition[] = [];
  const { source } = entry.file;
  walk(entry, (tree, guard, parent, top) => {
    const add = (kind: Missing['kind'], name: ast.Name, more?: Partial<Definition>): void =>
      void found.push({ text: name.text, span: name.span, kind, tree, guard, top, ...more });
    if (tree.kind === 'module' || tree.kind === 'template') add('name', tree.name);
    else if (tree.kind === 'type' || tree.kind === 'signature') add(tree.kind, tree.name);
    else if (tree.kind === 'hasComponent') add('component', tree.name);
    else if (tree.kind === 'val' || tree.kind === 'fun') {
      const scope = { source, start: tree.span.end, end: parent?.span.end ?? source.text.length };
      for (const name of declaredNames(tree)) {
        add('name', name, { scope });
        if (parent && parent.kind !== 'let') add('component', name);
      }
    }
    const { kind, items = [] } = labelsIn(tree) ?? {};
    for (const { label, when } of items) if (kind && label) add(kind, label, { guard: under(guard, when) });
  });
  return found;
}

/** The uses of values, components, modules and templates, by their names. */
export function mentionsIn(
  files: readonly ConditionalFile[],
  isWanted: (name: string) => boolean,
): Map<string, Occurrence[]> {
  const found = new Map<string, Occurrence[]>();
  const visit: Visitor = (tree, guard, _parent, top) => {
    const name =
      tree.kind === 'name'
        ? { text: tree.name, span: tree.span }
        : tree.kind === 'select'
          ? tree.label
          : 'template' in tree
            ? tree.template
            : undefined;
    if (!name || !isWanted(name.text)) return;
    if (!found.has(name.text)) found.set(name.text, []);
    found.get(name.text)!.push({ ...name, guard, top });
  };
  for (const entry of files) walk(entry, visit);
  return found;
}

/** Whether one written place holds another. They may be in two renderings of one file. */
export function holdsPlace(outer: Span, inner: Span): boolean {
  if (outer.source === inner.source) return contains(outer, inner);
  if (!outer.source.origins) return false;
  const [first, last, place] = [outer, { ...outer, start: Math.max(outer.start, outer.end - 1) }, inner].map(
    writtenSpan,
  );
  return first.source.path === place.source.path && first.start <= place.start && place.start < last.end;
}

/** The trees that hold a place, the outermost first, in the files that can have it. */
export function guardedPathTo(files: readonly ConditionalFile[], span: Span): { tree: Tree; guard: Guard }[] {
  const path: { tree: Tree; guard: Guard }[] = [];
  const entry = files.find(({ file }) => file.source === span.source);
  if (entry) walk(entry, (tree, guard) => void (contains(tree.span, span) && path.push({ tree, guard })));
  return path;
}
