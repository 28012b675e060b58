// Which errors come from one slip. Each gets keys made of written places, so that they also hold across variants.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { contains, placeKey, type Span } from '../../../diagnostics/source.js';
import type { Name, SourceFile } from '../../syntax/ast.js';
import type { Tree } from '../../syntax/children.js';
import { patternNames } from '../binders.js';
import { argumentsTo, shortHeadAround } from './parameters.js';
import { forEachTree, isValueDeclaration, pathTo, siteOf } from './sites.js';

const MAX_VARIABLES = 50;

/** A local name, with the code that gives its value, if any does. */
type Binder = Name & { readonly value?: Tree };

function bindersIn(tree: Tree): Binder[] {
  switch (tree.kind) {
    case 'fn':
      return patternNames(tree.pattern);
    case 'fun':
      return tree.functions.flatMap(({ name, clauses }) => [
        name,
        ...clauses.flatMap(({ parameters }) => parameters.flatMap((each) => patternNames(each))),
      ]);
    case 'let':
      return tree.declarations.flatMap((each): Binder[] => {
        if (each.kind === 'val') return patternNames(each.pattern).map((name) => ({ ...name, value: each.value }));
        return each.kind === 'fun' ? each.functions.map(({ name }) => ({ ...name, value: each })) : [];
      });
    case 'case':
      return tree.arms.flatMap(({ pattern }) =>
        patternNames(pattern).map((name) => ({ ...name, value: tree.subject })),
      );
    case 'cases':
      return 'arms' in tree ? [...tree.arms, tree.catchAll].flatMap((arm) => patternNames(arm?.pattern)) : [];
    case 'try':
      return [tree.success, ...tree.handling, tree.catchAll, ...tree.rehandling].flatMap((arm) =>
        patternNames(arm?.pattern),
      );
    default:
      return [];
  }
}

/**
 * The local variables whose types took part at a site. A clash leaves them with what the checker had assumed, so their
 * later uses may clash too.
 */
function variablesAt(site: Tree, path: readonly Tree[]): Span[] {
  const binders = new Map<string, Binder[]>();
  for (const binder of path.flatMap(bindersIn)) {
    if (!binders.has(binder.text)) binders.set(binder.text, []);
    binders.get(binder.text)!.push(binder);
  }
  const found = new Set<Span>();
  const open = [site];
  for (let tree = open.pop(); tree; tree = open.pop())
    forEachTree(tree, (part) => {
      if (part.kind !== 'name' || found.size >= MAX_VARIABLES) return;
      const binder = binders.get(part.name)?.findLast(({ span }) => span.start <= part.span.start);
      if (!binder || found.has(binder.span)) return;
      found.add(binder.span);
      if (binder.value) open.push(binder.value);
    });
  return [...found];
}

/** Errors about labels are told apart by the label, since one place may well lack two for two reasons. */
const isAboutLabels = ({ code }: Diagnostic): boolean => code !== 'type-mismatch' && code !== 'infinite-type';

function ownTies(error: Diagnostic, path: readonly Tree[]): string[] {
  const { span, clues = {} } = error;
  const { missing, difference } = clues;
  if (difference === undefined && missing) {
    // A misspelt definition fails at each use. A value is known only in its file.
    const scope = /^[a-z]/.test(missing.name) && missing.kind === 'name' ? span?.source.path : missing.owner;
    return [`lacks ${missing.kind} ${missing.name} ${scope}`];
  }
  if (difference === undefined && error.code !== 'infinite-type') return [];
  const sides = [...sidesOf(error), ...(missing?.within ? [missing.within] : [])].filter(
    ({ source }) => !source.isLibrary,
  );
  const ties = sides.map((side) => `${difference} ${placeKey(side)}`);
  if (missing?.kind === 'field' || missing?.similar.length)
    ties.push(`lacks ${missing.name} ${placeKey(missing.within ?? span)}`);
  const site = siteOf(path);
  if (!site || (isAboutLabels(error) && missing?.kind !== 'field')) return ties;
  const variables = isValueDeclaration(site) ? [] : variablesAt(site, path);
  return [...ties, ...[site.span, ...variables].map(placeKey)];
}

interface Placed {
  readonly error: Diagnostic;
  readonly path: readonly Tree[];
  readonly ties: readonly string[];
}

const isClash = ({ clues }: Diagnostic): boolean => clues?.difference !== undefined;
const mayFollow = (error: Diagnostic): boolean => isClash(error) || error.code === 'not-exhaustive';
const sidesOf = ({ span, notes = [] }: Diagnostic): Span[] =>
  [span, ...notes.map((note) => note.span)].flatMap((side) => side ?? []);

function isInPattern(span: Span, tree: Tree | undefined): boolean {
  const clauses = tree?.kind === 'fun' ? tree.functions.flatMap((each) => each.clauses) : [];
  const patterns =
    tree?.kind === 'case' ? tree.arms.map(({ pattern }) => pattern) : clauses.flatMap(({ parameters }) => parameters);
  return patterns.some((pattern) => contains(pattern.span, span));
}

/** Tells the clashes that may only follow from `cause`. */
function consequenceOf(cause: Placed, files: readonly SourceFile[]): (clash: Placed) => boolean {
  const { span, clues } = cause.error;
  if (!span) return () => false;
  if (isClash(cause.error)) {
    const declaration = cause.path.find(isValueDeclaration);
    return ({ error, path }) => {
      // Patterns of two types cover neither.
      if (!isClash(error)) return isInPattern(span, path.at(-1));
      if (isAboutLabels(error) && isAboutLabels(cause.error)) return false;
      // What an expression gives is a guess if there is a clash inside it.
      const site = siteOf(path);
      if (site && !isValueDeclaration(site) && contains(site.span, span)) return true;
      // A declaration with an error fits any use, but what it asked of a template's parameter stays.
      return (
        !!declaration && !path.includes(declaration) && sidesOf(error).some((side) => contains(declaration.span, side))
      );
    };
  }
  if (clues?.missing?.kind !== 'name') return () => false;
  const { name } = clues.missing;
  const head = shortHeadAround(span, files)?.definition;
  return ({ error, path }) => {
    // In `{ name }`, a misspelt name is a misspelt label too.
    if (error.clues?.difference?.split(',').includes(name) && sidesOf(error).some((side) => contains(side, span)))
      return true;
    if (!head) return false;
    const site = siteOf(path);
    const patterns = head.clauses.map(({ parameters }) => parameters[0].span);
    const isInHead = (side: Span): boolean => patterns.some((pattern) => contains(pattern, side));
    return sidesOf(error).some(isInHead) || (!!site && argumentsTo(head.name.text, site).length > 0);
  };
}

/** The errors of one program, each with its ties. */
export function withTies(errors: readonly Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  const all = errors.map((error): Placed => {
    const path = pathTo(files, error.span);
    return { error, path, ties: [...(error.clues?.ties ?? []), ...ownTies(error, path)] };
  });
  const clashes = all.filter(({ error }) => mayFollow(error));
  const more = new Map(all.map((each) => [each, [] as string[]]));
  for (const cause of clashes.length > 0 ? all : []) {
    const follows = consequenceOf(cause, files);
    for (const clash of clashes)
      if (clash !== cause && follows(clash)) more.get(clash)!.push(...cause.ties.slice(0, 1));
  }
  return all.map((each) => {
    const { error } = each;
    const ties = [...each.ties, ...more.get(each)!];
    return ties.length > 0 ? { ...error, clues: { ...error.clues, ties } } : error;
  });
}
