// The check of a module, or of a template's result, against a signature.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import type * as ast from '../../syntax/ast.js';
import { declaredNames } from '../binders.js';
import type { Checker } from '../checker.js';
import { partOfScheme, type ModuleType, type Specification, type ValueDefinition } from '../definitions.js';
import { mergeModules, NOTHING } from '../merge.js';
import * as errors from '../messages/signatures.js';
import { include, NEVER } from '../presence.js';
import { bindGeneralised } from '../rules/build.js';
import { inferModule, insist, type Body } from '../rules/modules.js';
import { component } from '../rules/names.js';
import { checkSilence } from './annotations.js';
import { partsOfTuple } from './bundles.js';
import { openSignature, type OpenItem, type OpenSignature } from './signatures.js';
import { findLosses, rigidsIn, type Rigid } from './variables.js';

/** The module to check, and where each of its components is to be blamed. */
interface Ascribed {
  readonly module: ModuleType;
  readonly name: ast.Name;
  readonly placeOf: (component: string) => Span;
}

/** The component at the type of its item, as `val x : t = M.x` would give it. */
function restrict(checker: Checker, { module, placeOf }: Ascribed, item: OpenItem, body: Body): ValueDefinition {
  const { store } = checker;
  const { name } = item;
  const span = placeOf(name);
  const reference = (): Expression => component(checker, module, name, span, () => undefined);
  let rigids: Rigid[] = [];
  const typed = (): Expression => {
    const [type, named, plain] = partsOfTuple(checker, store.instantiate(item.scheme).type, 3);
    const silent = store.variablesIn(plain);
    rigids = rigidsIn(checker, named);
    const value = reference();
    checker.unify(value.type, type, span, { kind: 'specification', name, other: item.span });
    checkSilence(checker, { type, silent, span: item.span ?? span }, span);
    return { ...value, type };
  };
  const { result: value, failed } = checker.attempt(() =>
    bindGeneralised(checker, body.bindings, name, item.kind === 'typed' ? typed : reference),
  );
  const lessGeneral = (): Diagnostic =>
    errors.lessGeneral(
      span,
      name,
      { found: value.scheme.type, expected: partOfScheme(item.scheme, 0), written: item.span },
      checker.abbreviations(),
    );
  let lost = NEVER;
  if (!failed) findLosses(checker, rigids, () => (lost = checker.logic.or(lost, checker.when)));
  checker.fail(span, lessGeneral, lost);
  return value;
}

/** What a template's result shows of `..Parameter without names`. */
function passedThrough(checker: Checker, { module, name }: Ascribed, item: Specification): ModuleType {
  const { logic } = checker;
  const [base, passes] = [...module.bases].find(([parameter]) => parameter.name === item.name) ?? [undefined, NEVER];
  const span = item.span ?? name.span;
  checker.fail(
    span,
    () => errors.doesNotPass(span, name.text, item.name),
    logic.without(checker.when, logic.or(passes, module.broken)),
  );
  for (const [each, when] of module.hidden) {
    if (item.without?.includes(each)) continue;
    const removed = logic.without(when, module.components.get(each)?.when ?? NEVER);
    checker.fail(span, () => errors.doesNotPass(span, name.text, item.name, each), removed);
  }
  const hidden = new Map(module.hidden);
  for (const each of item.without ?? []) include(logic, hidden, each, checker.when);
  for (const [each, { when }] of module.components) include(logic, hidden, each, when);
  return { components: NOTHING, bases: base ? new Map([[base, passes]]) : NOTHING, hidden, broken: NEVER };
}

/** Checks a module against a signature, and gives what the signature shows of it. */
function ascribe(checker: Checker, ascribed: Ascribed, { items, broken }: OpenSignature, body: Body): ModuleType {
  const { module, name, placeOf } = ascribed;
  const empty: ModuleType = { components: NOTHING, bases: NOTHING, hidden: NOTHING, broken };
  const show = (item: OpenItem): ModuleType => {
    if (item.kind === 'passes') return passedThrough(checker, ascribed, item);
    const side = item.kind === 'lacks' ? 'lacks' : 'has';
    const span = placeOf(item.name);
    const unfit = (): void =>
      checker.fail(span, () => errors.unfitForSignature(span, name.text, side, item, module.components.keys()));
    insist(checker, module, side, item.name, span, unfit);
    if (side === 'lacks') return empty;
    const value = restrict(checker, ascribed, item, body);
    return { ...empty, components: new Map([[item.name, { when: item.when, value }]]) };
  };
  const shown = items.map((item) => ({ when: item.when, value: checker.within(item.when, () => show(item)) }));
  return mergeModules(checker, [...shown, { when: checker.when, value: empty }]);
}

/** Where a module expression last declares each name itself. */
function placesIn(module: ast.ModuleExpression, places = new Map<string, Span>()): Map<string, Span> {
  if ('base' in module) placesIn(module.base, places);
  if ('declarations' in module)
    for (const { text, span } of module.declarations.flatMap(declaredNames)) places.set(text, span);
  return places;
}

/** The body of a module or a template, as its signature shows it. Needs a scope for flexible variables. */
export function inferAscribed(
  checker: Checker,
  { name, signature, body: written }: ast.ModuleDeclaration | ast.TemplateDeclaration,
  body: Body,
): ModuleType {
  if (!signature) return inferModule(checker, written, body);
  const opened = openSignature(checker, signature);
  const module = inferModule(checker, written, body);
  const places = placesIn(written);
  return ascribe(checker, { module, name, placeOf: (each) => places.get(each) ?? name.span }, opened, body);
}
