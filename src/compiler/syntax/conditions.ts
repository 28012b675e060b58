// The annotations of a file, and the variants in which each is reached.
import { and, not, TRUE, type Formula } from '../../logic/formula.js';
import type { Condition, SourceFile } from './ast.js';
import { forEachChild, type Tree } from './children.js';

export interface Annotation {
  readonly condition: Condition;
  /** The nearest annotation that decides whether this one is reached, and the value that its formula must have. */
  readonly guard?: Guard;
  /** Whether it heads the last branch of an `@if`, so that the `else` exists where its formula is false. */
  readonly hasElse: boolean;
}

export interface Guard {
  /** A position in the list of annotations, before that of the guarded one. */
  readonly index: number;
  readonly holds: boolean;
}

const known = new WeakMap<SourceFile, readonly Annotation[]>();

/** Every annotation, each after those that guard it. */
export function annotationsOf(file: SourceFile): readonly Annotation[] {
  let annotations = known.get(file);
  if (!annotations) known.set(file, (annotations = /@(when|if)/.test(file.source.text) ? collect(file) : []));
  return annotations;
}

function collect(file: SourceFile): Annotation[] {
  const found: Annotation[] = [];
  let guard: Guard | undefined;
  const indices = new Map<Condition, number>();
  const indexOf = (condition: Condition, hasElse = false): number => {
    if (!indices.has(condition)) indices.set(condition, found.push({ condition, guard, hasElse }) - 1);
    return indices.get(condition)!;
  };
  const visit = (tree: Tree, when?: Condition): void => {
    const outer = guard;
    if (when) guard = { index: indexOf(when), holds: true };
    if (tree.kind === 'choice') {
      for (const branch of tree.branches) {
        const index = indexOf(branch.condition, branch === tree.branches.at(-1));
        visit(branch.value, branch.condition);
        guard = { index, holds: false };
      }
      visit(tree.otherwise);
    } else forEachChild(tree, visit);
    guard = outer;
  };
  for (const declaration of file.declarations) visit(declaration, declaration.when);
  if (file.expression) visit(file.expression);
  return found;
}

export interface Presence {
  readonly condition: Condition;
  /** Where the code around the annotation exists. */
  readonly context: Formula;
  /** Where its item, or its `then` branch, exists. */
  readonly exists: Formula;
  /** For the last condition of an `@if`: where the `else` branch exists. */
  readonly otherwise?: Formula;
}

/** Every annotation, with the formulas under which what it marks exists. */
export function conditionsOf(file: SourceFile): Presence[] {
  const presences: Presence[] = [];
  const refuted = ({ context, condition }: Presence): Formula => and([context, not(condition.formula)]);
  for (const { condition, guard, hasElse } of annotationsOf(file)) {
    const context = !guard ? TRUE : guard.holds ? presences[guard.index].exists : refuted(presences[guard.index]);
    const presence = { condition, context, exists: and([context, condition.formula]) };
    presences.push(hasElse ? { ...presence, otherwise: refuted(presence) } : presence);
  }
  return presences;
}
