// Modules and templates that no variant uses. Most often a rule of the line file is missing.
import type * as ast from '../../compiler/syntax/ast.js';
import { declaredNames } from '../../compiler/types/binders.js';
import type { ConditionalFile } from '../../compiler/types/variational/check.js';
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { placeKey } from '../../diagnostics/source.js';
import { and, TRUE } from '../../logic/formula.js';
import { NEVER, OutOfBudget, type Conditions } from '../../model/conditions.js';
import { PARAMETERS } from '../product/parameters-module.js';
import { PRODUCT } from '../product/product-module.js';
import { formulaOf, mentionsIn } from './occurrences.js';

type Named = ast.ModuleDeclaration | ast.TemplateDeclaration;

const isNamed = (tree: { readonly kind: string }): tree is Named => tree.kind === 'module' || tree.kind === 'template';

const hasEntry = ({ file }: ConditionalFile): boolean =>
  file.expression !== undefined ||
  file.declarations.some(
    (each) => (each.kind === 'val' || each.kind === 'fun') && declaredNames(each).some(({ text }) => text === 'main'),
  );

/** `val _ = ..` is there for what it does. So may a template's be, which runs when it is applied. */
function mayRunForEffect(module: ast.ModuleExpression, templates: ReadonlySet<string>): boolean {
  const runs = (part: ast.ModuleExpression): boolean => mayRunForEffect(part, templates);
  if (module.kind === 'apply') return templates.has(module.template.text) || module.arguments.some(runs);
  if (module.kind === 'choice') return module.branches.some(({ value }) => runs(value)) || runs(module.otherwise);
  const own = 'declarations' in module ? module.declarations : [];
  return (
    own.some((each) => each.kind === 'val' && declaredNames(each).length === 0) ||
    ('base' in module && runs(module.base))
  );
}

export function unusedModules(files: readonly ConditionalFile[], sets: Conditions): Diagnostic[] {
  try {
    return findUnused(files, sets);
  } catch (thrown) {
    // The proof stands without a warning.
    if (thrown instanceof OutOfBudget) return [];
    throw thrown;
  }
}

function findUnused(files: readonly ConditionalFile[], sets: Conditions): Diagnostic[] {
  // Without a program, the line is a library.
  if (!files.some(hasEntry)) return [];
  const all = files.flatMap(({ file, when }) => file.declarations.filter(isNamed).map((tree) => ({ tree, when })));
  const names = new Set(all.map(({ tree }) => tree.name.text));
  const mentions = mentionsIn(files, (name) => names.has(name));
  const running = new Set<string>();
  for (const { tree } of all) if (mayRunForEffect(tree.body, running)) running.add(tree.name.text);

  // A component is defined by each of its rules, and a Handlebars source by each rendering: one use is enough.
  const used = new Set<string>();
  const warnings = new Map<string, Diagnostic>();
  for (const { tree, when: inFile } of all) {
    const { kind, name } = tree;
    const key = placeKey(name.span);
    if (used.has(key) || [PRODUCT, PARAMETERS].includes(name.text) || (kind === 'module' && running.has(name.text)))
      continue;
    const when = sets.of(and([inFile, tree.when?.formula ?? TRUE]));
    if (when === NEVER) continue;
    const isUsed = mentions
      .get(name.text)
      ?.some(
        ({ top, guard }) =>
          !(isNamed(top) && placeKey(top.name.span) === key) && sets.overlap(when, sets.of(formulaOf(guard))),
      );
    const hint =
      kind === 'template'
        ? `Apply it, as with the rule 'wrap: ${name.text}' of a component, or remove it.`
        : 'Use it in code or in a rule of a component, or remove it.';
    if (isUsed) used.add(key);
    else warnings.set(key, warning('unused-name', `No variant uses the ${kind} '${name.text}'.`, name.span, { hint }));
  }
  return [...warnings].flatMap(([key, found]) => (used.has(key) ? [] : found));
}
