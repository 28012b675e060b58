// One variant of a file as text: what `expandFile` does to the tree, done to the source, keeping comments and layout.
import type { CaseArm, CasesExpression, Choice, Expression, Item, SourceFile, TryExpression } from './ast.js';
import { mendBrackets, operandLevels, type Position } from './brackets.js';
import { forEachChild, type Tree } from './children.js';
import { annotationsOf } from './conditions.js';
import { Draft, type Range } from './draft.js';
import { chosen, isKept } from './expand.js';
import { isEmptyList, isListCase } from './parse-case.js';
import { removeItems, withLeadingComments, withTrailingComments } from './remove-items.js';
import { Level } from './tokens.js';

const FREE: Position = { level: Level.any, moved: false };

export function expandText(file: SourceFile, selected: ReadonlySet<string>): string {
  if (annotationsOf(file).length === 0) return file.source.text;
  const editor = new Editor(new Draft(file.source), selected);
  removeItems(editor.draft, file.declarations, selected);
  for (const declaration of file.declarations) if (isKept(declaration, selected)) editor.visit(declaration, FREE);
  if (file.expression) editor.visit(file.expression, FREE);
  return editor.draft.toString();
}

function itemsOf(tree: Tree): readonly Item[] {
  if ('declarations' in tree) return tree.declarations;
  if ('items' in tree) return tree.items;
  if (tree.kind === 'recordType' || tree.kind === 'mutableType' || tree.kind === 'sumType')
    return tree.rest ? [...tree.fields, tree.rest] : tree.fields;
  return ('fields' in tree ? tree.fields : 'elements' in tree ? tree.elements : []) as readonly Item[];
}

class Editor {
  readonly draft: Draft;
  private readonly selected: ReadonlySet<string>;

  constructor(draft: Draft, selected: ReadonlySet<string>) {
    this.draft = draft;
    this.selected = selected;
  }

  /** Parents are edited before their children, so a child sees which tokens will stand beside it. */
  visit(tree: Tree, position: Position): void {
    const { draft, selected } = this;
    const remainder = this.edit(tree);
    if (remainder && remainder !== tree) {
      draft.keepAligned(draft.range(remainder.span));
      return this.visit(remainder, { ...position, moved: true });
    }
    const hasCatchAll = 'catchAll' in tree && tree.catchAll !== undefined && isKept(tree.catchAll, selected);
    mendBrackets(draft, tree, remainder ? { ...position, moved: true } : position, hasCatchAll);
    const levels = operandLevels(tree);
    const open = 'template' in tree ? draft.beside(draft.range(tree.template.span).last, 1) : undefined;
    forEachChild(tree, (child, when) => {
      if (!isKept({ when }, selected)) return;
      this.visit(child, { level: levels.get(child) ?? Level.any, moved: false, arguments: open });
    });
  }

  /** Edits the items of `tree` itself. Gives what takes its place, if anything does. */
  private edit(tree: Tree): Tree | undefined {
    if (tree.kind === 'choice') return this.editChoice(tree);
    if (tree.kind === 'let') return this.editLet(tree);
    if (tree.kind === 'try') return this.editHandlers(tree);
    if (tree.kind === 'case') return this.editCase(tree.arms);
    if (tree.kind === 'sequence') return this.editSequence(tree);
    if ('arms' in tree) return this.editCases(tree);
    const { draft } = this;
    if (!this.removeItems(itemsOf(tree))) return undefined;
    const { first, last } = draft.range(tree.span);
    if ('base' in tree) {
      draft.remove(this.keywordAfter(tree.base), last, 'after');
      return tree.base;
    }
    const hasDoubleBraces = tree.kind === 'structure' || tree.kind === 'listedSignature';
    if (!hasDoubleBraces && draft.stayingBeside(first, 1) === last && draft.kinds[last - 1] !== 'comment') {
      draft.remove(first + 1, last - 1, 'none');
    }
    return undefined;
  }

  private removeItems(items: readonly Item[]): boolean {
    return removeItems(this.draft, items, this.selected);
  }

  /** The pieces of `tree` with the brackets around it. */
  private bracketed(tree: Tree): Range {
    const { draft } = this;
    let { first, last } = draft.range(tree.span);
    while (draft.kinds[draft.beside(first, -1)] === '(' && draft.kinds[draft.beside(last, 1)] === ')') {
      [first, last] = [draft.beside(first, -1), draft.beside(last, 1)];
    }
    return { first, last };
  }

  private keywordAfter(tree: Tree): number {
    return this.draft.beside(this.bracketed(tree).last, 1);
  }

  private tokenBefore({ when, span }: Item): number {
    return this.draft.beside(this.draft.range(when?.span ?? span).first, -1);
  }

  /** Takes out what stands before `kept` in a form that starts at `first`. A block on lines of its own stays there. */
  private removeHead(first: number, last: number, kept: Range): void {
    const { draft } = this;
    const ownLines =
      !draft.startsLine(first) && draft.startsLine(last + 1) && draft.spansLines({ ...kept, first: last + 1 });
    draft.remove(first, last, ownLines ? 'after' : 'before');
    draft.keepAligned({ ...kept, first: last + 1 });
  }

  private editChoice(choice: Choice<Tree>): Tree {
    const { draft } = this;
    const { first, last } = draft.range(choice.span);
    const value = chosen(choice, this.selected);
    const kept = this.bracketed(value);
    const keyword = draft.beside(kept.first, -1);
    const opener = value === choice.otherwise ? keyword : draft.beside(draft.beside(keyword, -1), -1);
    // Comments above an `else` are about the branch that it opens.
    const comments = opener > first && draft.startsLine(opener) ? withLeadingComments(draft, opener) : opener;
    if (comments < opener) {
      draft.remove(first, comments - 1, 'before');
      draft.remove(opener, keyword, 'before');
    } else this.removeHead(first, keyword, kept);
    if (value !== choice.otherwise) {
      const end = draft.spansLines({ first, last }) ? withTrailingComments(draft, last) : last;
      draft.remove(withTrailingComments(draft, kept.last) + 1, end, 'after');
    }
    return value;
  }

  private editCase(arms: readonly CaseArm[]): undefined {
    this.removeItems(arms);
    const kept = arms.filter((arm) => isKept(arm, this.selected));
    const firstTwo = kept.slice(0, 2).map((arm) => ({ ...arm, when: undefined }));
    if (kept.length === 2 || !isListCase(firstTwo)) return;
    // As they are, these two would end the `case` before its other arms.
    const { pattern } = firstTwo.find((arm) => isEmptyList(arm.pattern))!;
    this.draft.append(this.draft.range(pattern.span).last, ' as _');
  }

  private editSequence({ steps }: Expression & { kind: 'sequence' }): Tree | undefined {
    this.removeItems(steps);
    const kept = steps.filter((step) => isKept(step, this.selected));
    return kept.length === 1 ? kept[0].value : undefined;
  }

  private editCases(cases: CasesExpression): Tree | undefined {
    const { draft } = this;
    if (!this.removeItems(cases.catchAll ? [...cases.arms, cases.catchAll] : cases.arms)) return undefined;
    const { first } = draft.range(cases.span);
    if (!cases.default) {
      draft.replace(first, 'nocases');
      return cases;
    }
    const kept = this.bracketed(cases.default);
    this.removeHead(first, draft.beside(kept.first, -1), kept);
    return cases.default;
  }

  private editHandlers({ guarded, success, handling, catchAll, rehandling }: TryExpression): Tree | undefined {
    let remainder: Tree | undefined;
    for (const arms of [catchAll ? [...handling, catchAll] : handling, rehandling]) {
      if (!this.removeItems(arms)) continue;
      const keyword = this.tokenBefore(arms[0]);
      this.draft.remove(keyword, keyword, 'after');
      if (!success) remainder = guarded;
    }
    return remainder;
  }

  /** The tree merges `let .. in let .. in`, so one node may stand for several in the text. */
  private editLet({ declarations, body, span }: Expression & { kind: 'let' }): Tree | undefined {
    const { draft } = this;
    const tail = this.bracketed(body);
    let { first: opener, last: end } = draft.range(span);
    let emptied = true;
    for (let next = 0; opener < tail.first; end = draft.beside(end, -1)) {
      const start = next;
      let closer = draft.beside(opener, 1);
      while (draft.kinds[closer] !== 'in') closer = draft.beside(draft.range(declarations[next++].span).last, 1);
      if (this.removeItems(declarations.slice(start, next))) {
        this.removeHead(opener, closer, tail);
        draft.remove(end, end, 'after');
      } else emptied = false;
      opener = draft.beside(closer, 1);
    }
    return emptied ? body : undefined;
  }
}
