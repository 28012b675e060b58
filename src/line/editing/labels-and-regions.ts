import type * as ast from '../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../compiler/syntax/children.js';
import type { Guarded, Logic, Presence } from '../../compiler/types/presence.js';
import { textOf, type Span } from '../../diagnostics/source.js';

interface WrittenLabel {
  readonly key: string;
  readonly span: Span;
  readonly isMade: boolean;
  readonly when?: ast.Condition;
}

type Labelled = { readonly label?: ast.Name; readonly when?: ast.Condition };

function written(items: readonly Labelled[], prefix: string, isMade = false): WrittenLabel[] {
  // The labels of a tuple are numbers, and are not written.
  return items.flatMap(({ label, when }) =>
    label && /^\D/.test(label.text) ? [{ key: prefix + label.text, span: label.span, isMade, when }] : [],
  );
}

/** The fields and constructors that a tree names itself. */
export function labelsOf(tree: Tree): WrittenLabel[] {
  if (tree.kind === 'construct') return written([tree], '`', true);
  if (tree.kind === 'widen' || tree.kind === 'unhandle') return written([tree], '`');
  if (tree.kind === 'select' || tree.kind === 'assign') return written([tree], '');
  if (tree.kind === 'try') return written([...tree.handling, ...tree.rehandling], '`');
  if (tree.kind === 'cases' && 'arms' in tree) return written(tree.arms, '`');
  if (!('fields' in tree)) return [];
  return written(tree.fields, tree.kind === 'sumType' || tree.kind === 'cases' ? '`' : '', 'mutable' in tree);
}

/** The span of a tree leaves out the brackets around it. */
function endWithBrackets(start: number, { source, end }: Span): number {
  const code = textOf({ source, start, end }).replace(/"(?:[^"\\]|\\.)*"/g, '');
  let open = code.split('(').length - code.split(')').length;
  const closer = /\s*\)/y;
  for (closer.lastIndex = end; open > 0 && closer.test(source.text); open--) end = closer.lastIndex;
  return end;
}

/** The stretch that each annotation governs, and the variants that have it. */
export function regionsOf(file: ast.SourceFile, logic: Logic, present: Presence): Guarded<Span>[] {
  const regions = new Map<object, Guarded<Span>>();
  const visit = (tree: Tree, outer: Presence, condition?: ast.Condition): void => {
    const when = condition ? logic.and(outer, logic.of(condition.formula)) : outer;
    if (condition)
      regions.set(condition, {
        when,
        value: { ...condition.span, end: endWithBrackets(condition.span.start, tree.span) },
      });
    if (tree.kind !== 'choice') return forEachChild(tree, (child, own) => visit(child, when, own));
    const branch = (value: Tree, own: Presence): void => {
      regions.set(value, { when: own, value: value.span });
      visit(value, own);
    };
    let rest = when;
    for (const { condition: test, value } of tree.branches) {
      branch(value, logic.and(rest, logic.of(test.formula)));
      rest = logic.without(rest, logic.of(test.formula));
    }
    branch(tree.otherwise, rest);
  };
  for (const declaration of file.declarations) visit(declaration, present, declaration.when);
  if (file.expression) visit(file.expression, present);
  return [...regions.values()];
}
