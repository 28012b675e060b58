import type { Span } from '../../../diagnostics/source.js';
import type { Binding } from '../../core/core.js';
import type * as ast from '../../syntax/ast.js';
import type { Branch, Checker } from '../checker.js';
import type { Definition, ModuleType } from '../definitions.js';
import { declaredNames } from '../binders.js';
import { mergeModules, NOTHING } from '../merge.js';
import * as errors from '../messages/errors.js';
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { declare } from './declarations.js';
import { demand, failName, undecided } from './names.js';
import { applyTemplate } from './templates.js';

/** The top of a file or the body of a template. */
export interface Body {
  readonly bindings: Binding[];
  /** The variants in which it holds more than values. */
  impure: Presence;
}

export function brokenModule(checker: Checker): ModuleType {
  return { components: NOTHING, bases: NOTHING, hidden: NOTHING, broken: checker.when };
}

/** The row for code that no exception may leave. */
export function atBoundary<T>(checker: Checker, span: Span, body: () => T): T {
  return checker.raising(checker.store.row('sum', [], undefined, { ...span, role: 'boundary' }), body);
}

export function declareIn(
  checker: Checker,
  declaration: ast.Declaration,
  body: Body,
  members: Map<string, Definition>,
): void {
  checker.enter(declaration.span);
  const impure = atBoundary(checker, declaration.span, () => declare(checker, declaration, body.bindings, members));
  body.impure = checker.logic.or(body.impure, impure);
}

function inferStructure(checker: Checker, { declarations, damaged }: ast.Members, body: Body): ModuleType {
  const members = new Map<string, Definition>();
  checker.scope.nested(() => declarations.forEach((declaration) => declareIn(checker, declaration, body, members)));
  const components = new Map(
    [...members].flatMap(([name, { variable }]) => (variable ? [[name, variable] as const] : [])),
  );
  return { components, bases: NOTHING, hidden: NOTHING, broken: damaged ? checker.when : NEVER };
}

/** `onError` runs in the variants where the module has a component that it must lack, or the reverse. */
export function insist(
  checker: Checker,
  module: ModuleType,
  side: 'has' | 'lacks',
  name: string,
  span: Span,
  onError: () => void,
): void {
  const own = module.components.get(name);
  const pass = (): void => undefined;
  const passed = undecided(checker, module, name).map(([base, when]): Branch<void> => [
    when,
    () => demand(checker, base, side, name, span),
  ]);
  checker.split([
    [checker.logic.and(own?.when ?? NEVER, own?.value.unlisted ?? NEVER), pass],
    [own?.when ?? NEVER, side === 'has' ? pass : onError],
    ...passed,
    [module.broken, pass],
    [ALWAYS, side === 'has' ? onError : pass],
  ]);
}

export function removeComponents(
  checker: Checker,
  module: ModuleType,
  names: ReadonlyMap<string, Presence>,
): ModuleType {
  const { logic } = checker;
  const components = new Map(module.components);
  const hidden = new Map(module.hidden);
  for (const [name, when] of names) {
    const own = components.get(name);
    const left = logic.without(own?.when ?? NEVER, when);
    if (own && left !== NEVER) components.set(name, { when: left, value: own.value });
    else components.delete(name);
    if (module.bases.size > 0) include(logic, hidden, name, when);
  }
  return { ...module, components, hidden };
}

export function describeModule(module: ast.ModuleExpression): string | undefined {
  return module.kind === 'name' ? module.name : undefined;
}

function requireComponent(
  checker: Checker,
  module: ModuleType,
  written: ast.ModuleExpression,
  { text, span }: ast.Name,
): void {
  const missing = (): void =>
    checker.fail(span, () => errors.missingComponent(span, describeModule(written), text, module.components.keys()));
  insist(checker, module, 'has', text, span, missing);
}

function inferExtension(
  checker: Checker,
  expression: ast.ModuleExpression & { kind: 'with' | 'where' },
  body: Body,
): ModuleType {
  const base = inferModule(checker, expression.base, body);
  const added = inferStructure(checker, expression, body);
  const places = new Map(expression.declarations.flatMap(declaredNames).map(({ text, span }) => [text, span]));
  const replaced = new Map<string, Presence>();
  for (const [text, { when }] of added.components) {
    const span = places.get(text) ?? expression.span;
    const present = (): void =>
      checker.fail(span, () => errors.componentExists(span, describeModule(expression.base), text));
    checker.within(checker.logic.and(checker.when, when), () =>
      expression.kind === 'with'
        ? insist(checker, base, 'lacks', text, span, present)
        : requireComponent(checker, base, expression.base, { text, span }),
    );
    if (expression.kind === 'where') replaced.set(text, when);
  }
  return mergeModules(
    checker,
    [added, removeComponents(checker, base, replaced)].map((value) => ({ when: checker.when, value })),
  );
}

function inferWithout(
  checker: Checker,
  expression: ast.ModuleExpression & { kind: 'without' },
  body: Body,
): ModuleType {
  return expression.names.reduce(
    (module, name) => {
      requireComponent(checker, module, expression.base, name);
      return removeComponents(checker, module, new Map([[name.text, checker.when]]));
    },
    inferModule(checker, expression.base, body),
  );
}

export function inferModule(checker: Checker, expression: ast.ModuleExpression, body: Body): ModuleType {
  const choose = (branches: readonly Branch<ModuleType>[]): ModuleType =>
    mergeModules(checker, checker.split(branches));
  const unknown = ({ text, span }: ast.Name, wanted: errors.NameKind): Branch<ModuleType> => [
    ALWAYS,
    () => (failName(checker, text, span, wanted), brokenModule(checker)),
  ];
  switch (expression.kind) {
    case 'structure':
      return inferStructure(checker, expression, body);
    case 'name': {
      checker.observer?.name(checker, { text: expression.name, span: expression.span });
      const module = checker.lookup(expression.name)?.module;
      const known: Branch<ModuleType>[] = module ? [[module.when, () => module.value]] : [];
      return choose([...known, unknown({ text: expression.name, span: expression.span }, 'module')]);
    }
    case 'apply': {
      const modules = expression.arguments.map((argument) => inferModule(checker, argument, body));
      checker.observer?.name(checker, expression.template);
      const templates = checker.lookup(expression.template.text)?.templates ?? [];
      const known = templates.map(({ when, value }): Branch<ModuleType> => [
        when,
        () => applyTemplate(checker, value, modules, expression, body),
      ]);
      return choose([...known, unknown(expression.template, 'template')]);
    }
    case 'with':
    case 'where':
      return inferExtension(checker, expression, body);
    case 'without':
      return inferWithout(checker, expression, body);
    case 'choice':
      return choose(checker.branchesOf(expression, (branch) => inferModule(checker, branch, body)));
  }
}
