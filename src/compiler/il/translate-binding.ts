import type * as core from '../core/core.js';
import type { Scope } from './scope.js';
import * as il from './term.js';
import { closedValue, value } from './translate-value.js';
import {
  arrow,
  compound,
  computationOf,
  continuationOf,
  EMPTY_ROW,
  forall,
  handlersOf,
  listOf,
  recordOf,
  rowOf,
  UNIT,
  type Type,
} from './type.js';
import { instantiate } from './substitute.js';

type Of<Kind> = Extract<core.Binding, { kind: Kind }>;

/** The one field of the cell behind forward cases: a list, empty until they are built. */
const BUILT = 'built';

const tupleType = (types: readonly Type[]): Type => recordOf(rowOf(types.map((type, i) => [il.position(i), type])));

export function translateBindings(bindings: readonly core.Binding[], scope: Scope): void {
  for (const binding of bindings) translateBinding(binding, scope);
}

function translateBinding(binding: core.Binding, scope: Scope): void {
  switch (binding.kind) {
    case 'value':
      return plain(binding, scope);
    case 'recursive':
      return group(binding, scope);
    case 'forward':
      return forward(binding, scope);
    case 'fulfil':
      return fulfil(binding, scope);
    case 'template':
      return template(binding, scope);
    case 'instance':
      return instance(binding, scope);
  }
}

function plain(binding: Of<'value'>, scope: Scope): void {
  const variables = scope.types.variables(binding.variable.scheme.variables);
  const term = variables.length
    ? il.typeLambda(variables, closedValue(binding.value, scope.under(undefined)))
    : value(binding.value, scope);
  scope.define(scope.names.bindVariable(binding.variable), term);
}

/** A group is one polymorphic tuple, inside which it is monomorphic. Each member is then selected from it. */
function group({ typeVariables, members }: Of<'recursive'>, scope: Scope): void {
  const { names, types } = scope;
  const bind = (source: core.Variable): il.Variable => {
    if (!source.byName) return names.bindVariable(source);
    const { variables, type } = source.scheme;
    const name = names.bind(source, source.name, forall(types.variables(variables), arrow(UNIT, types.type(type))));
    names.delayed.add(name);
    return name;
  };
  const inner = members.map((member) => bind(member.inner));
  const own = members.map((member) => types.variables(member.inner.scheme.variables));
  const definitions = members.map((member, i) => {
    const body = closedValue(member.value, scope.under(undefined));
    const delayed = member.inner.byName ? il.lambda([il.variable('u', UNIT)], body) : body;
    return { variable: inner[i], value: il.typeLambda(own[i], delayed) };
  });
  const shared = types.variables(typeVariables);
  const whole = scope.define(
    il.variable('group', forall(shared, tupleType(inner.map(({ type }) => type)))),
    il.typeLambda(shared, il.block([{ kind: 'letrec', definitions }], il.tuple(inner))),
  );
  members.forEach(({ outer }, i) => {
    const member = il.typeApply(il.select(il.typeApply(whole, shared), il.position(i)), own[i]);
    scope.define(bind(outer), il.typeLambda([...shared, ...own[i]], member));
  });
}

/** Forward cases pass each sum on to the cases that their cell holds by then. */
function forward({ variable, place }: Of<'forward'>, scope: Scope): void {
  const name = scope.names.bindVariable(variable);
  const cell = il.variable('cell', compound('mutable', rowOf([[BUILT, listOf(name.type)]])));
  const empty: il.Term = { kind: 'list', element: name.type, elements: [] };
  scope.names.cells.set(variable, scope.define(cell, il.record([{ label: BUILT, value: empty }], undefined, true)));

  const [row, returned, raises] = scope.types.parts(variable.scheme.type);
  const result = computationOf(returned, raises);
  const sum = il.variable('s', compound('sum', row));
  const k = il.variable('k', continuationOf(returned));
  const h = il.variable('h', handlersOf(raises));
  const built = il.select(cell, BUILT);
  const body = il.block(
    [{ kind: 'if', test: il.primitive('isnull', [built]), value: il.primitive('unbuilt', [], place) }],
    il.apply(il.typeApply(sum, [result]), il.primitive('head', [built]), k, h),
  );
  scope.define(name, { kind: 'reify', row, result, consumer: il.lambda([sum, k, h], body) });
}

function fulfil(binding: Of<'fulfil'>, scope: Scope): void {
  const cell = scope.names.cells.get(binding.variable);
  if (!cell) throw new Error(`Core fulfils ${binding.variable.name}, which is not declared forward.`);
  const element = scope.names.of(binding.variable).type;
  const built: il.Term = { kind: 'list', element, elements: [value(binding.value, scope)] };
  scope.settle({ kind: 'assign', record: cell, label: BUILT, value: built }, UNIT);
}

/** A function from a tuple of needs to a tuple of exports; in direct style if the template is pure. */
function template({ template: source, body }: Of<'template'>, scope: Scope): void {
  const { names, types } = scope;
  const needs = source.needs.map((need) => names.bindVariable(need));
  const argument = il.variable('needs', tupleType(needs.map(({ type }) => type)));
  const exported = tupleType(source.exports.map(({ scheme }) => types.scheme(scheme)));
  const k = il.variable('k', continuationOf(exported));
  const h = il.variable('h', handlersOf(EMPTY_ROW));

  const inner = scope.under(source.pure ? undefined : h);
  needs.forEach((need, i) => inner.define(need, il.select(argument, il.position(i))));
  translateBindings(body, inner);
  const exports = il.tuple(source.exports.map((each) => names.of(each)));
  const term = source.pure
    ? il.lambda([argument], il.block(inner.statements, exports))
    : il.lambda([argument, k, h], il.block(inner.statements, il.apply(k, exports)));

  const variables = types.variables(source.typeVariables);
  const type = forall(variables, arrow(argument.type, source.pure ? exported : computationOf(exported, EMPTY_ROW)));
  scope.define(names.bind(source, source.name, type), il.typeLambda(variables, term));
}

/** The arguments are values, so passing them by value is as good as by name. */
function instance({ instance: source, arguments: needs }: Of<'instance'>, scope: Scope): void {
  const { names, types } = scope;
  const callee = names.of(source.template);
  const typeArguments = types.types(source.typeArguments);
  const applied = il.typeApply(callee, typeArguments);
  const argument = il.tuple(
    needs.map((need) =>
      il.typeLambda(types.variables(need.typeVariables), closedValue(need.value, scope.under(undefined))),
    ),
  );
  const variables = types.variables(source.typeVariables);
  const exported = tupleType(source.template.exports.map(({ scheme }) => types.scheme(scheme)));
  const type = instantiate(
    { variables: types.variables(source.template.typeVariables), body: exported },
    typeArguments,
  );
  const name = names.bind(source, source.template.name, forall(variables, type));
  if (source.template.pure) scope.define(name, il.typeLambda(variables, il.apply(applied, argument)));
  else scope.await(name, (k) => il.apply(applied, argument, k, scope.handlers));
}
