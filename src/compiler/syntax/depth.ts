// Later stages recurse on the tree, so its depth is bounded here.
import { error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { forEachChild, type Tree } from './children.js';

export const MAX_DEPTH = 1000;

export function tooDeep(span: Span): Diagnostic {
  return error('nesting-too-deep', `The code is nested more than ${MAX_DEPTH} levels deep here.`, span, {
    hint: "Name some of its parts with 'val' or 'fun'.",
  });
}

/** Finds the depth that the parser's recursion does not see: chains that nest to the left, as `f a b c` does. */
export function checkDepth(root: Tree): void {
  const pending: [Tree, number][] = [[root, 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [tree, depth] = next;
    if (depth > MAX_DEPTH) throw new Refusal(tooDeep(tree.span));
    forEachChild(tree, (child) => {
      // Each level takes at least one character, so short subtrees need no visit.
      if (depth + child.span.end - child.span.start > MAX_DEPTH) pending.push([child, depth + 1]);
    });
  }
}
