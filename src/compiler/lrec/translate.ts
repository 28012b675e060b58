// Core to LRec, one file at a time.
import { describePlace } from '../../diagnostics/source.js';
import type * as core from '../core/core.js';
import type { TypeVariable } from '../core/type.js';
import { Context, reference, templateKey } from './context.js';
import { takesIndices } from './indices.js';
import type { Binding, FunctionTerm, Term, Variable } from './lrec.js';
import type { Marker } from './marks.js';
import { translateExpression } from './translate-expression.js';
import type { UnlinkedUnit } from './unit.js';

/** Names the definitions of a file or a template. Local bindings have none, and are named after their definition. */
type Symbols = (variable: core.Variable) => string;

/** `ungeneralised` numbers the type variables that other files may still bind. */
export function translateUnit(
  unit: core.Unit,
  ungeneralised: ReadonlyMap<TypeVariable, number> = new Map(),
  marker?: Marker,
): UnlinkedUnit {
  const context = new Context(ungeneralised, marker);
  // Reversed, so that a component keeps the name of the first module that has it.
  const exportNames = new Map(
    [...unit.exports].reverse().map(([name, variable]) => [variable, name.replace('prelude:', '')]),
  );
  const bindings = translateBindings(context, unit.bindings, (variable) => exportNames.get(variable) ?? variable.name);
  const result = unit.result && translateExpression(context, unit.result);
  const exports = [
    ...[...unit.exports].map(([name, variable]) => [name, context.lookUp(variable)] as const),
    ...[...unit.templates].map(([name, template]) => [templateKey(name), context.lookUp(template)] as const),
  ];
  const { variableCount, imports, indices } = context;
  return { variableCount, imports: [...imports], lateIndices: indices.late, bindings, exports, result };
}

export function translateBindings(context: Context, bindings: readonly core.Binding[], symbols?: Symbols): Binding[] {
  const outer = context.definition;
  const enter = (variable: core.Variable): void => {
    if (symbols) context.definition = symbols(variable);
  };
  const output: Binding[] = [];
  for (const binding of bindings) {
    switch (binding.kind) {
      case 'value': {
        const { variable } = binding;
        enter(variable);
        if (context.marker) output.push(...context.marker.before(context, binding));
        const value = context.indices.abstract(context.symbol(variable.name), variable.scheme.variables, () =>
          variable.byName ? delay(context, variable.name, binding.value) : translateExpression(context, binding.value),
        );
        output.push({ kind: 'value', variable: context.bind(variable), value });
        break;
      }
      case 'recursive':
        translateGroup(context, binding, enter, output);
        break;
      case 'forward':
        output.push({ kind: 'forward', variable: context.bind(binding.variable), place: describePlace(binding.place) });
        break;
      case 'fulfil': {
        enter(binding.variable);
        const value = translateExpression(context, binding.value);
        output.push({ kind: 'fulfil', variable: context.lookUp(binding.variable), value });
        break;
      }
      case 'template': {
        const value = translateTemplate(context, binding.template, binding.body);
        output.push({ kind: 'value', variable: context.bind(binding.template), value });
        break;
      }
      case 'instance': {
        const value = translateInstance(context, binding.instance, binding.arguments);
        output.push({ kind: 'value', variable: context.bind(binding.instance), value });
        break;
      }
      default:
        binding satisfies never;
    }
    context.definition = outer;
  }
  return output;
}

function delay(context: Context, name: string, value: core.Expression): FunctionTerm {
  const body = translateExpression(context, value);
  return { kind: 'function', name: context.symbol(name), role: 'thunk', parameters: [], body };
}

/** A group is abstracted over its indices as a whole, so that calls within it pass none. */
function translateGroup(
  context: Context,
  { typeVariables, members }: core.Binding & { kind: 'recursive' },
  enter: (variable: core.Variable) => void,
  output: Binding[],
): void {
  const inner = members.map((member) => context.bind(member.inner));
  const group = (): Binding => ({
    kind: 'recursive',
    members: members.map((member, position) => {
      enter(member.outer);
      const { byName, name } = member.inner;
      const value = byName ? delay(context, name, member.value) : translateExpression(context, member.value);
      if (value.kind !== 'function') throw new Error(`'${name}' is recursive, but no function.`);
      return { variable: inner[position], value };
    }),
  });
  if (!takesIndices(typeVariables)) {
    output.push(group());
    members.forEach((member, position) => context.bind(member.outer, inner[position]));
    return;
  }
  const { indices } = context;
  enter(members[0].outer);
  const value = indices.abstract(context.symbol(members[0].outer.name), typeVariables, () => ({
    kind: 'let',
    bindings: [group()],
    body: members.length === 1 ? reference(inner[0]) : tuple(inner),
  }));
  const whole = members.length === 1 ? context.bind(members[0].outer) : context.fresh();
  output.push({ kind: 'value', variable: whole, value });
  if (members.length === 1) return;
  members.forEach(({ outer }, offset) => {
    enter(outer);
    const member = indices.abstract(context.symbol(outer.name), typeVariables, () => {
      const record = indices.instantiate(reference(whole), typeVariables, typeVariables);
      return { kind: 'select', mutable: false, record, size: members.length, index: { offset } };
    });
    output.push({ kind: 'value', variable: context.bind(outer), value: member });
  });
}

function tuple(variables: readonly Variable[]): Term {
  return { kind: 'record', mutable: false, fields: variables.map(reference) };
}

function translateTemplate(context: Context, template: core.Template, body: readonly core.Binding[]): Term {
  const { name } = template;
  context.definition = name;
  return context.indices.abstract(name, template.typeVariables, () => {
    const parameters = template.needs.map((need) => context.bind(need));
    const bindings = translateBindings(context, body, (variable) => `${name}.${variable.name}`);
    const exports = tuple(template.exports.map((variable) => context.lookUp(variable)));
    return { kind: 'function', name, role: 'template', parameters, body: { kind: 'let', bindings, body: exports } };
  });
}

function translateInstance(context: Context, instance: core.Instance, needs: readonly core.Argument[]): Term {
  const { template, typeVariables, typeArguments } = instance;
  context.definition = template.name;
  return context.indices.abstract(template.name, typeVariables, () => ({
    kind: 'apply',
    callee: context.indices.instantiate(reference(context.lookUp(template)), template.typeVariables, typeArguments),
    arguments: needs.map((need, position) => translateArgument(context, template.needs[position].name, need)),
  }));
}

function translateArgument(context: Context, name: string, { typeVariables, value: need }: core.Argument): Term {
  const value = context.indices.abstract(context.symbol(name), typeVariables, () => delay(context, name, need));
  if (!takesIndices(typeVariables)) return value;
  // The sharing of instances expects each function of indices to be the value of a binding.
  const variable = context.fresh();
  return { kind: 'let', bindings: [{ kind: 'value', variable, value }], body: reference(variable) };
}
