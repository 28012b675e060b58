// Checks one file against the definitions that it may use.
import type { Span } from '../../diagnostics/source.js';
import type { Expression, Template, Unit, Variable } from '../core/core.js';
import type * as ast from '../syntax/ast.js';
import { declaredNames } from './binders.js';
import { Checker, type Setting } from './checker.js';
import type { Abbreviation, Definition, Definitions, ModuleType, ValueDefinition } from './definitions.js';
import * as errors from './messages/errors.js';
import { ALWAYS, NEVER, type Guarded } from './presence.js';
import { resultSpan } from './rules/agreement.js';
import { baseType, tupleType } from './rules/build.js';
import { inferAs } from './rules/expressions.js';
import { atBoundary, brokenModule, declareIn, type Body } from './rules/modules.js';
import { reference } from './rules/names.js';
import { builtInModule } from './rules/strings.js';
import { defineTemplate, rebind } from './rules/templates.js';
import { TypeTooLarge } from './store.js';
import { inferAscribed } from './written/ascription.js';
import { declareTypes, keyOf, namesTypes, type NamesTypes } from './written/top-level.js';
import { inScope, VariableScope, withRigidVariables } from './written/variables.js';

export interface CheckedFile {
  /** Meaningful only for one product, if there was no error and more than types was asked for. */
  readonly unit: Unit;
  /** What other files see: modules, templates, types and signatures, and of the prelude also values. */
  readonly interface: Definitions;
  /** Everything at the top of the file, for `check --types`. */
  readonly declared: Definitions;
  /** Those that the file can use. */
  readonly abbreviations: readonly Abbreviation[];
  /** False if checking had to stop, so that other files would miss some of its names. */
  readonly complete: boolean;
}

function declareTop(
  checker: Checker,
  declaration: Exclude<ast.TopDeclaration, NamesTypes>,
  body: Body,
  values: Map<string, Definition>,
  modules: Map<string, Definition>,
): void {
  if (declaration.kind === 'val' || declaration.kind === 'fun') return declareIn(checker, declaration, body, values);
  const when = checker.presence(declaration.when);
  if (when === NEVER) return;
  const name = declaration.name.text;
  if (declaration.damaged && !checker.observer) {
    const value = checker.within(when, () => brokenModule(checker));
    if (declaration.kind === 'module') checker.define(name, { module: { when, value } }, modules);
    return;
  }
  const define = (): Definition =>
    declaration.kind === 'module'
      ? {
          module: {
            when,
            value: inScope(checker, new VariableScope(checker), () => inferAscribed(checker, declaration, body)),
          },
        }
      : { templates: [{ when, value: defineTemplate(checker, declaration, body.bindings) }] };
  checker.define(
    name,
    checker.within(when, () => checker.inside(name, define)),
    modules,
  );
  checker.within(when, () => checker.observer?.name(checker, declaration.name));
}

function callMain(checker: Checker, main: Guarded<ValueDefinition>, span: Span): Expression {
  return checker.within(main.when, () => {
    const callee = reference(checker, main.value, span);
    const [unit, type] = [tupleType(checker, []), baseType(checker, 'int')];
    const raises = checker.store.freshRow('sum');
    checker.unify(callee.type, checker.store.construct('function', [unit, type, raises], undefined), span, {
      kind: 'main',
    });
    atBoundary(checker, span, () => checker.unify(raises, checker.raises, span, { kind: 'raises', name: 'main' }));
    return { kind: 'apply', callee, argument: { kind: 'record', fields: [], type: unit }, type };
  });
}

function resultOf(checker: Checker, file: ast.SourceFile, main: Definition | undefined): Expression | undefined {
  const { expression } = file;
  if (expression)
    return atBoundary(checker, resultSpan(expression), () =>
      withRigidVariables(checker, NEVER, () => inferAs(checker, expression, 'int', { kind: 'program' })),
    );
  if (!main?.variable) return undefined;
  const names = file.declarations.flatMap((each) =>
    each.kind === 'val' || each.kind === 'fun' ? declaredNames(each) : [],
  );
  const name = names.findLast(({ text }) => text === 'main');
  return name && callMain(checker, main.variable, name.span);
}

/** Gives definitions the names by which other files import them. */
class Exporter {
  readonly exports = new Map<string, Variable>();
  readonly templates = new Map<string, Template>();

  constructor(
    private readonly checker: Checker,
    private readonly body: Body,
    private readonly span: Span,
  ) {}

  definition(key: string, { variable, module, templates, ...types }: Definition): Definition {
    return {
      ...types,
      variable: variable && this.variable(key, variable),
      module: module && { when: module.when, value: this.module(key, module.value) },
      templates: templates?.map(({ when, value }) => {
        this.templates.set(key, value.core);
        return { when, value: { ...value, core: { ...value.core, imported: key } } };
      }),
    };
  }

  private module(key: string, module: ModuleType): ModuleType {
    const components = Array.from(
      module.components,
      ([name, each]) => [name, this.variable(`${key}.${name}`, each)] as const,
    );
    return { ...module, components: new Map(components) };
  }

  private variable(key: string, guarded: Guarded<ValueDefinition>): Guarded<ValueDefinition> {
    const { when, value } = guarded;
    if (value.primitive) return guarded;
    const variable = value.byName
      ? this.checker.within(when, () => rebind(this.checker, this.body.bindings, value, this.span))
      : value;
    this.exports.set(key, variable);
    return { when, value: { name: variable.name, scheme: variable.scheme, imported: key, unlisted: value.unlisted } };
  }
}

/** Gives false if a type outgrew the limits. The checker cannot be used after that. */
function withinLimits(checker: Checker, span: Span, check: () => void): boolean {
  const { when, level } = checker.store;
  checker.enter(span);
  try {
    check();
    return true;
  } catch (thrown) {
    if (!(thrown instanceof TypeTooLarge)) throw thrown;
    Object.assign(checker.store, { when, level });
    checker.fail(span, errors.typeTooLarge);
    return false;
  }
}

/** What a file of the library adds to a module of the prelude is unlisted. */
function markAdditions(definition: Definition, base: ModuleType | undefined): Definition {
  const { module } = definition;
  if (!module || !base) return definition;
  const components = new Map(module.value.components);
  for (const [name, { when, value }] of components)
    if (!base.components.has(name)) components.set(name, { when, value: { ...value, unlisted: ALWAYS } });
  return { module: { when: module.when, value: { ...module.value, components } } };
}

/** The prelude is checked without `globals`. A file of the library is given the name of its module. */
export function checkFileIn(
  setting: Setting,
  file: ast.SourceFile,
  globals?: Definitions,
  libraryModule?: string,
): CheckedFile {
  const { source } = file;
  const checker = new Checker(setting, globals ?? new Map());
  const body: Body = { bindings: [], impure: NEVER };
  const [values, modules] = [new Map<string, Definition>(), new Map<string, Definition>()];
  const start = { source, start: 0, end: 0 };
  if (!globals) checker.define('String', builtInModule(checker, 'String'), modules);
  if (libraryModule) {
    for (const name of ['Primitive', libraryModule])
      if (!globals?.has(name)) checker.define(name, builtInModule(checker, name));
  }

  let result: Expression | undefined;
  const types = new Map<NamesTypes, Definition | undefined>();
  const checkTypes = (declaration: NamesTypes): boolean =>
    withinLimits(checker, declaration.span, () => types.set(declaration, declareTypes(checker, declaration, modules)));
  const checkDeclaration = (declaration: ast.TopDeclaration): boolean => {
    if (namesTypes(declaration)) {
      const definition = types.get(declaration);
      if (definition) checker.define(keyOf(declaration), definition);
      return true;
    }
    if (setting.typesOnly) body.bindings.length = 0;
    return withinLimits(checker, declaration.span, () => declareTop(checker, declaration, body, values, modules));
  };
  const complete =
    file.declarations.filter(namesTypes).every((each) => each.damaged || checkTypes(each)) &&
    file.declarations.every(checkDeclaration) &&
    withinLimits(checker, file.expression?.span ?? start, () => (result = resultOf(checker, file, values.get('main'))));

  const exporter = new Exporter(checker, body, start);
  const visible = globals ? [...modules] : [...values, ...modules];
  const exported = visible.map(([name, definition]): [string, Definition] => {
    if (globals && !libraryModule) return [name, exporter.definition(name, definition)];
    return [name, markAdditions(exporter.definition(`prelude:${name}`, definition), globals?.get(name)?.module?.value)];
  });
  const { exports, templates } = exporter;
  const declared = new Map(checker.scope.entries());
  return {
    unit: { name: source.name ?? source.path, bindings: body.bindings, exports, templates, result },
    interface: new Map(exported),
    declared,
    abbreviations: checker.abbreviations(),
    complete,
  };
}
