// Uses of names, and of the components of modules.
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import type { Branch, Checker } from '../checker.js';
import type { Demand, ModuleType, Parameter, ValueDefinition } from '../definitions.js';
import { presenceOf } from '../merge.js';
import * as errors from '../messages/errors.js';
import { notInSignature } from '../messages/signatures.js';
import { ALWAYS, NEVER, type Presence } from '../presence.js';
import { monomorphic, TOP_LEVEL } from '../store.js';
import { errorPlaceholder } from './build.js';
import { builtInMember } from './strings.js';

export function reference(checker: Checker, variable: ValueDefinition, span: Span): Expression {
  const { type, typeArguments } = checker.store.instantiate(variable.scheme, span);
  return variable.primitive
    ? builtInMember(checker, variable.primitive, type, span)
    : { kind: 'variable', variable, typeArguments, type };
}

/** Reports a name that is not defined, or not as what is `wanted` here. */
export function failName(checker: Checker, name: string, span: Span, wanted: errors.NameKind): void {
  const definition = checker.lookup(name);
  const defined = definition && checker.logic.and(checker.when, presenceOf(checker.logic, definition)) !== NEVER;
  const found = definition?.variable ? 'value' : definition?.module ? 'module' : 'template';
  checker.fail(span, () =>
    defined
      ? errors.wrongKindOfName(span, name, found, wanted)
      : errors.unknownName(span, name, wanted, checker.visibleNames()),
  );
}

export function inferName(checker: Checker, name: string, span: Span): Expression {
  checker.observer?.name(checker, { text: name, span });
  const { variable, module } = checker.lookup(name) ?? {};
  if (variable?.when === ALWAYS) return reference(checker, variable.value, span);
  const branches: Branch<Expression>[] = [];
  if (variable) branches.push([variable.when, () => reference(checker, variable.value, span)]);
  if (module) branches.push([module.when, () => asRecord(checker, module.value, name, span)]);
  return checker.choose([
    ...branches,
    [ALWAYS, () => (failName(checker, name, span, 'value'), errorPlaceholder(checker))],
  ]);
}

/** A module used as a value is the record of its components. */
function asRecord(checker: Checker, module: ModuleType, name: string, span: Span): Expression {
  const { store, logic } = checker;
  for (const when of module.bases.values()) checker.fail(span, () => errors.parameterAsValue(span, name), when);
  const isBroken = module.broken !== NEVER && logic.without(checker.when, module.broken) === NEVER;
  if (isBroken || [...module.bases.values()].includes(ALWAYS)) return errorPlaceholder(checker);
  const fields = [...module.components].flatMap(([label, component]) => {
    const when = logic.without(logic.and(checker.when, component.when), component.value.unlisted ?? NEVER);
    if (when === NEVER) return [];
    const value = checker.within(when, () => reference(checker, component.value, span));
    return [{ label, value, type: value.type, when, origin: span }];
  });
  return {
    kind: 'record',
    fields,
    type: store.construct('record', [store.row('record', fields, undefined, span)], span),
  };
}

/** The current variants where it is up to a template's argument whether `module` has this component. */
export function undecided(checker: Checker, module: ModuleType, name: string): [Parameter, Presence][] {
  const { logic } = checker;
  const decided = logic.or(module.components.get(name)?.when ?? NEVER, module.hidden.get(name) ?? NEVER);
  return Array.from(module.bases, ([base, when]) => [base, logic.and(checker.when, logic.without(when, decided))]);
}

/** Notes that the argument must have, or must lack, a component. */
export function demand(checker: Checker, parameter: Parameter, side: 'has' | 'lacks', name: string, span: Span): void {
  const opposite: Demand | undefined = parameter[side === 'has' ? 'lacks' : 'has'].get(name);
  if (opposite)
    checker.fail(
      span,
      () => errors.contradictoryParameter(span, parameter.name, name, side, opposite.span),
      opposite.when,
    );
  const earlier = parameter[side].get(name);
  const unlisted = side === 'has' ? checker.logic.without(parameter.sealed, earlier?.when ?? NEVER) : NEVER;
  checker.fail(span, () => notInSignature(span, parameter.name, name, parameter.has.keys()), unlisted);
  const when = checker.logic.or(earlier?.when ?? NEVER, checker.logic.without(checker.when, unlisted));
  if (when !== NEVER) parameter[side].set(name, { when, span: earlier?.span ?? span });
}

function need(checker: Checker, parameter: Parameter, name: string, span: Span): Expression {
  const { store, logic } = checker;
  demand(checker, parameter, 'has', name, span);
  const earlier = parameter.needs.get(name);
  let variable = earlier?.value;
  if (!variable) {
    const { level } = store;
    store.level = TOP_LEVEL + 1;
    variable = { name, byName: true, scheme: monomorphic(checker.within(parameter.when, () => store.fresh())) };
    store.level = level;
  }
  parameter.needs.set(name, { when: logic.or(earlier?.when ?? NEVER, checker.when), value: variable });
  return reference(checker, variable, span);
}

/** `onMissing` runs in the variants where the module has no such component. */
export function component(
  checker: Checker,
  module: ModuleType,
  name: string,
  span: Span,
  onMissing: () => void,
): Expression {
  const own = module.components.get(name);
  const branches: Branch<Expression>[] = own ? [[own.when, () => reference(checker, own.value, span)]] : [];
  for (const [base, when] of undecided(checker, module, name))
    branches.push([when, () => need(checker, base, name, span)]);
  return checker.choose([
    ...branches,
    [module.broken, () => errorPlaceholder(checker)],
    [ALWAYS, () => (onMissing(), errorPlaceholder(checker))],
  ]);
}
