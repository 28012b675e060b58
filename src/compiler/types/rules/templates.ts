// A template is checked once, against parameters that collect what its body asks of them. Components that only pass
// through it never enter it, and so keep their schemes.
import type { Span } from '../../../diagnostics/source.js';
import type { Argument, Binding, Expression, Instance, Variable } from '../../core/core.js';
import { compareLabels, type Scheme } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { ModuleType, Parameter, TemplateType, ValueDefinition } from '../definitions.js';
import { mergeModules, NOTHING } from '../merge.js';
import * as errors from '../messages/errors.js';
import { NEVER, type Guarded } from '../presence.js';
import { inferAscribed } from '../written/ascription.js';
import { specifyParameter, supplyNeed } from '../written/parameters.js';
import { inScope, VariableScope } from '../written/variables.js';
import { bindGeneralised, errorPlaceholder } from './build.js';
import { brokenModule, describeModule, insist, removeComponents, type Body } from './modules.js';
import { component, reference } from './names.js';

type Application = ast.ModuleExpression & { readonly kind: 'apply' };

/** Binds a new variable, for a component that cannot be exported as it is. */
export function rebind(checker: Checker, bindings: Binding[], variable: ValueDefinition, span: Span): Variable {
  return bindGeneralised(checker, bindings, variable.name, () => reference(checker, variable, span));
}

/** The order of needs and exports is a calling convention, which an edit of the body must not change. */
function byName<T>(entries: ReadonlyMap<string, T>): [string, T][] {
  return [...entries].sort(([a], [b]) => compareLabels(a, b));
}

function boundIn(bindings: readonly Binding[]): Set<Variable> {
  const variables = bindings.flatMap((binding) => {
    if (binding.kind === 'recursive') return binding.members.map(({ outer }) => outer);
    return binding.kind === 'value' || binding.kind === 'forward' ? [binding.variable] : [];
  });
  return new Set(variables.filter((variable) => !variable.byName));
}

function defineParameters(checker: Checker, names: readonly ast.TemplateParameter[]): Parameter[] {
  const { when } = checker;
  return names.map(({ text, span, signature }) => {
    const first = names.find((name) => name.text === text);
    if (first && first.span !== span) checker.fail(span, () => errors.definedTwiceInGroup(span, text, first.span));
    const parameter: Parameter = {
      name: text,
      has: new Map(),
      lacks: new Map(),
      needs: new Map(),
      sealed: NEVER,
      when,
    };
    if (signature) parameter.sealed = specifyParameter(checker, parameter, signature);
    const value: ModuleType = {
      components: NOTHING,
      bases: new Map([[parameter, when]]),
      hidden: NOTHING,
      broken: NEVER,
    };
    checker.define(text, { module: { when, value } });
    return parameter;
  });
}

/** The flexible variables in a template's signatures are the same throughout it. */
function inTemplate<T>(checker: Checker, body: () => T): T {
  return inScope(checker, new VariableScope(checker), () => checker.scope.nested(body));
}

export function defineTemplate(
  checker: Checker,
  declaration: ast.TemplateDeclaration,
  bindings: Binding[],
): TemplateType {
  const { logic, store } = checker;
  const body: Body = { bindings: [], impure: NEVER };
  const { parameters, result, exports } = checker.deeper(() =>
    inTemplate(checker, () => {
      const parameters = defineParameters(checker, declaration.parameters);
      const result = inferAscribed(checker, declaration, body);
      const bound = boundIn(body.bindings);
      const exports = byName(result.components).flatMap(([name, { when: anywhere, value }]) => {
        const when = logic.and(checker.when, anywhere);
        if (when === NEVER) return [];
        return [
          {
            name,
            when,
            unlisted: value.unlisted,
            variable: bound.has(value)
              ? value
              : checker.within(when, () => rebind(checker, body.bindings, value, declaration.name.span)),
          },
        ];
      });
      return { parameters, result, exports };
    }),
  );
  const needs = parameters.flatMap(({ needs: own }, parameter) =>
    byName(own).map(([name, { when, value }]) => ({ parameter, name, when, variable: value })),
  );
  const signature = store.close(
    [...needs, ...exports].map(({ variable }) => variable.scheme),
    checker.when,
  );
  const core = {
    name: declaration.name.text,
    typeVariables: signature.variables,
    needs: needs.map(({ variable }) => variable),
    exports: exports.map(({ variable }) => variable),
    pure: body.impure === NEVER,
  };
  bindings.push({ kind: 'template', template: core, body: body.bindings });
  const passes = new Map(Array.from(result.bases, ([base, when]) => [parameters.indexOf(base), when]));
  const { hidden, broken } = result;
  return {
    core,
    parameters,
    needs,
    exports,
    signature,
    passes,
    hidden,
    broken,
    pure: logic.without(checker.when, body.impure),
  };
}

function checkArguments(
  checker: Checker,
  template: TemplateType,
  modules: readonly ModuleType[],
  application: Application,
): void {
  template.parameters.forEach((parameter, index) => {
    const written = application.arguments[index];
    const context = {
      template: application.template.text,
      parameter: parameter.name,
      argument: describeModule(written),
    };
    for (const side of ['has', 'lacks'] as const) {
      for (const [name, demand] of parameter[side]) {
        const unfit = (): void =>
          checker.fail(written.span, () =>
            errors.unfitArgument(written.span, context, side, name, demand.span, modules[index].components.keys()),
          );
        checker.split([[demand.when, () => insist(checker, modules[index], side, name, written.span, unfit)]]);
      }
    }
  });
}

function supplyNeeds(
  checker: Checker,
  template: TemplateType,
  schemes: readonly Scheme[],
  modules: readonly ModuleType[],
  application: Application,
): Argument[] {
  return template.needs.map(({ parameter, name, when }, index) => {
    const { span } = application.arguments[parameter];
    const asked = template.parameters[parameter].has.get(name)?.span;
    const found = modules[parameter].components.get(name)?.value.scheme;
    // `checkArguments` has reported what is missing.
    const given = (): Expression => component(checker, modules[parameter], name, span, () => undefined);
    const supply = (): Argument => supplyNeed(checker, { name, scheme: schemes[index], span, asked, found }, given);
    return checker.split([[when, supply]])[0]?.value ?? { typeVariables: [], value: errorPlaceholder(checker) };
  });
}

export function applyTemplate(
  checker: Checker,
  template: TemplateType,
  modules: readonly ModuleType[],
  application: Application,
  body: Body,
): ModuleType {
  const { store, logic } = checker;
  if (modules.length !== template.parameters.length) {
    checker.fail(application.span, (span) =>
      errors.templateArity(
        span,
        application.template.text,
        template.parameters.map(({ name }) => name),
        modules.length,
      ),
    );
    return brokenModule(checker);
  }
  checkArguments(checker, template, modules, application);

  const pure = logic.and(checker.when, template.pure);
  body.impure = logic.or(body.impure, logic.without(checker.when, pure));
  const instantiate = (): ReturnType<typeof store.open> & { supplied: Argument[] } => {
    const opened = store.open(template.signature);
    return { ...opened, supplied: supplyNeeds(checker, template, opened.schemes, modules, application) };
  };
  const { typeArguments, schemes: opened, supplied } = pure === NEVER ? instantiate() : checker.deeper(instantiate);
  const exported = opened.slice(template.needs.length);
  const { variables, schemes } = pure === NEVER ? { variables: [], schemes: exported } : store.close(exported, pure);
  const instance: Instance = { typeVariables: variables, template: template.core, typeArguments };
  body.bindings.push({ kind: 'instance', instance, arguments: supplied });

  const components = new Map<string, Guarded<ValueDefinition>>();
  template.exports.forEach(({ name, when, unlisted }, index) => {
    const select = (): Expression => {
      const { type, typeArguments: all } = store.instantiate(schemes[index]);
      return {
        kind: 'component',
        instance,
        instanceArguments: all.slice(0, variables.length),
        index,
        typeArguments: all.slice(variables.length),
        type,
      };
    };
    for (const bound of checker.split([[when, () => bindGeneralised(checker, body.bindings, name, select)]]))
      components.set(name, { when: bound.when, value: Object.assign(bound.value, { unlisted }) });
  });
  const own: ModuleType = { components, bases: NOTHING, hidden: NOTHING, broken: template.broken };
  const passed = Array.from(template.passes, ([index, when]) => ({
    when: logic.and(checker.when, when),
    value: removeComponents(checker, modules[index], template.hidden),
  }));
  return mergeModules(checker, [{ when: checker.when, value: own }, ...passed]);
}
