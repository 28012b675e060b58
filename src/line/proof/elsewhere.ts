// A name that exists only in other variants: where and when it does, and what would make it exist wherever it is used.
import type { ModuleExpression } from '../../compiler/syntax/ast.js';
import { STANDS_ALONE } from '../../compiler/types/blame/spelling.js';
import { declaredNames } from '../../compiler/types/binders.js';
import type { ConditionalFile } from '../../compiler/types/variational/check.js';
import type { Diagnostic, Missing, Note } from '../../diagnostics/diagnostic.js';
import { withNewLines } from '../../diagnostics/slips.js';
import { contains, placeKey, type Span } from '../../diagnostics/source.js';
import { and, holds, or, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { ALWAYS, NEVER, type Conditions, type Presence } from '../../model/conditions.js';
import { definitionsIn, formulaOf, guardedPathTo, guardsOf, holdsPlace, mentionsIn } from './occurrences.js';
import type { Definition } from './occurrences.js';

const MAX_SHOWN = 3;

const topOf = ({ top }: Definition): string | undefined => ('body' in top && 'name' in top ? top.name.text : undefined);

/** A module, and the modules and templates that it is made of. */
function partsOf(module: string, files: readonly ConditionalFile[]): Set<string> {
  const parts = new Set([module]);
  const add = (part: ModuleExpression): void => {
    if (part.kind === 'name' || part.kind === 'apply') parts.add(part.kind === 'name' ? part.name : part.template.text);
    if (part.kind === 'apply') part.arguments.forEach(add);
    if (part.kind === 'choice') [...part.branches.map(({ value }) => value), part.otherwise].forEach(add);
    if ('base' in part) add(part.base);
  };
  const tops = files.flatMap(({ file }) => file.declarations).filter((top) => 'body' in top);
  for (const part of parts) for (const top of tops) if (top.name.text === part) add(top.body);
  return parts;
}

export class Elsewhere {
  constructor(
    private readonly files: readonly ConditionalFile[],
    private readonly sets: Conditions,
  ) {}

  /** `failing` has the variants with the error, such as `example`. If it is not known, they are those with the use. */
  explain(error: Diagnostic, example: readonly string[], failing?: Presence): Diagnostic {
    const { sets } = this;
    const { span, clues: { missing, ties = [] } = {} } = error;
    if (!span || !missing) return error;
    const selected = new Set(example);
    const absent = this.definitions(missing, span).filter(
      ({ exists }) => exists !== NEVER && !sets.holds(exists, selected),
    );
    const exists = absent.reduce((any, each) => sets.or(any, each.exists), NEVER);
    if (exists === NEVER) return error;
    const path = guardedPathTo(this.files, missing.asked ?? span);
    const guard = path.at(-1)?.guard;
    const used = guard && formulaOf(guard);
    const when = failing ?? (used ? sets.without(sets.of(used), exists) : NEVER);
    if (when === NEVER || sets.overlap(when, exists)) return error;

    const shown = missing.kind === 'constructor' ? `\`${missing.name}` : `'${missing.name}'`;
    const firsts = [...new Map(absent.map((each) => [placeKey(each.span), each])).values()].slice(0, MAX_SHOWN);
    const places = firsts.map(({ span: at, exists: own }) => ({
      message: `${shown} exists only when ${this.print(own)}.`,
      span: at,
    }));
    const cause = guardsOf(absent[0].guard).find(({ formula }) => !holds(formula, selected));
    const needed = this.print(exists);
    const needing = this.needing(used, when, exists);
    const constraint = needing === undefined ? needed : `${needing} requires ${needed}`;

    const unguarded = path.find(({ tree }) => this.isUsedOnlyWhen(tree, exists))?.tree.span;
    const annotation = `@when (${needed})`;
    const more: Note[] = [
      { message: 'This is the condition.', span: cause?.span },
      { message: `All uses of this declaration stand under ${needed}, but it does not.`, span: unguarded },
      { message: 'The use stands under this condition.', span: guard?.outer && guard.span },
    ];
    const place = unguarded ? `Write ${annotation} before that declaration` : `Put the use under ${annotation} or @if`;
    const remedy = missing.isComponent ? `${place}, add a last rule without 'when'` : place;
    const hint = sets.isPossible(sets.not(when)) ? `${remedy}, or add the constraint: ${constraint}` : `${remedy}.`;
    const fixes =
      unguarded && !unguarded.source.origins
        ? [
            {
              title: `Add ${annotation}`,
              edits: [{ span: { ...unguarded, end: unguarded.start }, text: `${annotation} ` }],
            },
          ]
        : undefined;
    const causes = [constraint, ...(unguarded ? [placeKey(unguarded)] : [])];
    const clues = { ...error.clues, ties: [...ties, ...causes.map((each) => `needs ${each}`)] };
    const notes = [...places, ...(error.notes ?? []).filter(({ message }) => !message.endsWith(STANDS_ALONE))];
    return withNewLines({ ...error, notes, hint, fixes, clues }, more);
  }

  private print(when: Presence): string {
    return printFormula(this.sets.describe(when).formula);
  }

  /** Those that the use could mean, each with the variants in which it would. */
  private definitions({ kind, name, owner, within }: Missing, use: Span): (Definition & { exists: Presence })[] {
    const { files, sets } = this;
    const parts = owner === undefined ? new Set<string>() : partsOf(owner, files);
    const isMeant = (each: Definition): boolean => {
      if (kind === 'component') return parts.has(topOf(each) ?? '');
      if (kind === 'field' || kind === 'constructor') return within !== undefined && holdsPlace(within, each.span);
      return !each.scope || holdsPlace(each.scope, use);
    };
    const mentions = mentionsIn(parts.size > 1 ? files : [], (each) => parts.has(each));
    // A layer gives its components only where it is applied.
    const applied = (top: string | undefined): Formula[] => {
      if (kind !== 'component' || top === undefined || top === owner) return [];
      const uses = mentions
        .get(top)
        ?.filter((each) => 'name' in each.top && 'body' in each.top && parts.has(each.top.name.text));
      return [or((uses ?? []).map(({ guard }) => formulaOf(guard)))];
    };
    return files
      .filter(({ file }) => file.source.text.includes(name))
      .flatMap(definitionsIn)
      .filter((each) => each.text === name && each.kind === kind && isMeant(each))
      .map((each) => ({ ...each, exists: sets.of(and([formulaOf(each.guard), ...applied(topOf(each))])) }));
  }

  /** The shortest condition that fails just where the name is absent. Nothing if every variant needs the name. */
  private needing(used: Formula | undefined, when: Presence, exists: Presence): string | undefined {
    const { sets } = this;
    const failsAlike = (formula: Formula): boolean => sets.same(sets.without(sets.of(formula), exists), when);
    const failing = sets.describe(when).formula;
    let terms = used && failsAlike(used) ? [used] : failing.kind === 'and' ? [...failing.operands] : [failing];
    for (const term of terms.toReversed()) {
      const rest = terms.filter((each) => each !== term);
      if (!(terms.length === 1 && used === term) && failsAlike(and(rest))) terms = rest;
    }
    const needing = sets.of(and(terms));
    return needing === ALWAYS ? undefined : this.print(needing);
  }

  private isUsedOnlyWhen(tree: Definition['tree'], when: Presence): boolean {
    const { sets } = this;
    const isValue = tree.kind === 'val' || tree.kind === 'fun';
    const names = isValue ? declaredNames(tree) : tree.kind === 'module' || tree.kind === 'template' ? [tree.name] : [];
    if (names.length === 0 || ('when' in tree && tree.when)) return false;
    const mentions = [...mentionsIn(this.files, (name) => names.some(({ text }) => text === name)).values()].flat();
    const outside = mentions.filter(({ span }) => !contains(tree.span, span));
    // Other files have values of their own by that name.
    const own = outside.filter(({ span }) => span.source === tree.span.source);
    const uses = isValue && own.length > 0 ? own : outside;
    return uses.length > 0 && uses.every(({ guard }) => sets.implies(sets.of(formulaOf(guard)), when));
  }
}
