// Built-in modules, whose members come from the table of primitives.
import type { Span } from '../../../diagnostics/source.js';
import type { Binding, Expression } from '../../core/core.js';
import { partsOfType, type PrimitiveType } from '../../core/primitives/entry.js';
import {
  entryOf,
  isPolymorphic,
  type MemberPrimitive,
  membersOf,
  nameOfPrimitive,
} from '../../core/primitives/table.js';
import type { Type } from '../../core/type.js';
import type { Checker } from '../checker.js';
import type { Definition, ValueDefinition } from '../definitions.js';
import { NOTHING } from '../merge.js';
import { ALWAYS, NEVER } from '../presence.js';
import { bindTemporary, generalise, letIn, local, primitive, read, tupleType } from './build.js';

/** `variable` stands for `'a`. */
function typeOf(checker: Checker, type: PrimitiveType, variable: Type | undefined): Type {
  if (typeof type !== 'string') {
    const [kind, element] = partsOfType(type);
    return checker.store.construct(kind, [typeOf(checker, element, variable)], undefined);
  }
  if (type === "'a") return variable!;
  return type === 'unit' ? tupleType(checker, []) : checker.store.construct(type, [], undefined);
}

/** One use of a primitive. */
interface Use {
  readonly name: MemberPrimitive;
  readonly variable: Type | undefined;
}

function freshUse(checker: Checker, name: MemberPrimitive): Use {
  return { name, variable: isPolymorphic(name) ? checker.store.fresh() : undefined };
}

function parameterType(checker: Checker, { name, variable }: Use): Type {
  const types = entryOf(name).takes.map((type) => typeOf(checker, type, variable));
  return types.length === 1 ? types[0] : tupleType(checker, types);
}

function memberType(checker: Checker, use: Use): Type {
  const { store } = checker;
  const { isValue, gives } = entryOf(use.name);
  const result = typeOf(checker, gives, use.variable);
  if (isValue) return result;
  return store.construct('function', [parameterType(checker, use), result, store.freshRow('sum')], undefined);
}

export function builtInModule(checker: Checker, module: string): Definition {
  const members = [...membersOf(module)].map(([name, member]) => {
    const type = checker.deeper(() => memberType(checker, freshUse(checker, member)));
    const value: ValueDefinition = { name, scheme: generalise(checker, type), primitive: member };
    return [name, { when: ALWAYS, value }] as const;
  });
  return {
    module: { when: ALWAYS, value: { components: new Map(members), bases: NOTHING, hidden: NOTHING, broken: NEVER } },
  };
}

function call(checker: Checker, { name, variable }: Use, argument: Expression, place: Span): Expression {
  const { takes, gives } = entryOf(name);
  const type = typeOf(checker, gives, variable);
  if (takes.length === 1) return primitive(name, [argument], type, place);
  const writtenOut =
    argument.kind === 'record' &&
    !argument.base &&
    argument.fields.every(({ label }, index) => label === String(index + 1));
  if (writtenOut)
    return primitive(
      name,
      argument.fields.map(({ value }) => value),
      type,
      place,
    );
  const bindings: Binding[] = [];
  const record = bindTemporary(bindings, argument);
  const operands = takes.map((operand, index): Expression => ({
    kind: 'select',
    record,
    label: String(index + 1),
    type: typeOf(checker, operand, variable),
  }));
  return letIn(bindings, primitive(name, operands, type, place));
}

const memberFunctions = new WeakMap<Expression, { readonly use: Use; readonly place: Span }>();

/** `type` is an instance of the member's scheme. */
export function builtInMember(checker: Checker, name: MemberPrimitive, type: Type, place: Span): Expression {
  if (entryOf(name).isValue) return primitive(name, [], type, place);
  const use = freshUse(checker, name);
  if (use.variable) checker.store.unify(memberType(checker, use), type);
  const parameter = local('it', parameterType(checker, use));
  const body = call(checker, use, read(parameter), place);
  const member: Expression = { kind: 'function', name: nameOfPrimitive(name), parameter, body, type };
  memberFunctions.set(member, { use, place });
  return member;
}

/** An application; that of a built-in member needs no function. */
export function application(checker: Checker, callee: Expression, argument: Expression, type: Type): Expression {
  const member = memberFunctions.get(callee);
  return member
    ? { ...call(checker, member.use, argument, member.place), type }
    : { kind: 'apply', callee, argument, type };
}
