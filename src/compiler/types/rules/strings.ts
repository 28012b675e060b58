// The built-in module `String`.
import type { Span } from '../../../diagnostics/source.js';
import type { Binding, Expression, StringPrimitive } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type { Checker } from '../checker.js';
import type { Definition, ValueDefinition } from '../definitions.js';
import { NOTHING } from '../merge.js';
import { ALWAYS, NEVER } from '../presence.js';
import { baseType, bindTemporary, generalise, letIn, local, primitive, read, tupleType } from './build.js';

type Simple = 'int' | 'string' | 'strings' | 'unit';

/** A member without `takes` is no function. */
const MEMBERS: Record<StringPrimitive, { readonly takes?: readonly Simple[]; readonly gives: Simple }> = {
  cmdline_args: { gives: 'strings' },
  cmdline_pgm: { gives: 'string' },
  compare: { takes: ['string', 'string'], gives: 'int' },
  concat: { takes: ['strings'], gives: 'string' },
  fromInt: { takes: ['int'], gives: 'string' },
  inputLine: { takes: [], gives: 'string' },
  output: { takes: ['string'], gives: 'unit' },
  size: { takes: ['string'], gives: 'int' },
  sub: { takes: ['string', 'int'], gives: 'int' },
  substring: { takes: ['string', 'int', 'int'], gives: 'string' },
  toInt: { takes: ['string'], gives: 'int' },
};

function typeOf(checker: Checker, simple: Simple): Type {
  if (simple === 'unit') return tupleType(checker, []);
  return simple === 'strings'
    ? checker.store.construct('list', [typeOf(checker, 'string')], undefined)
    : baseType(checker, simple);
}

function parameterType(checker: Checker, takes: readonly Simple[]): Type {
  const types = takes.map((simple) => typeOf(checker, simple));
  return types.length === 1 ? types[0] : tupleType(checker, types);
}

function memberType(checker: Checker, name: StringPrimitive): Type {
  const { takes, gives } = MEMBERS[name];
  const result = typeOf(checker, gives);
  return takes
    ? checker.store.construct(
        'function',
        [parameterType(checker, takes), result, checker.store.freshRow('sum')],
        undefined,
      )
    : result;
}

export function stringModule(checker: Checker): Definition {
  const names = Object.keys(MEMBERS) as StringPrimitive[];
  const members = names.map((name) => {
    const scheme = generalise(
      checker,
      checker.deeper(() => memberType(checker, name)),
    );
    const value: ValueDefinition = { name, scheme, primitive: name };
    return [name, { when: ALWAYS, value }] as const;
  });
  return {
    module: { when: ALWAYS, value: { components: new Map(members), bases: NOTHING, hidden: NOTHING, broken: NEVER } },
  };
}

function call(checker: Checker, name: StringPrimitive, argument: Expression, place: Span): Expression {
  const { takes = [], gives } = MEMBERS[name];
  const type = typeOf(checker, gives);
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
  const operands = takes.map((simple, index): Expression => ({
    kind: 'select',
    record,
    label: String(index + 1),
    type: typeOf(checker, simple),
  }));
  return letIn(bindings, primitive(name, operands, type, place));
}

const spelt = new WeakMap<Expression, { readonly name: StringPrimitive; readonly place: Span }>();

export function stringMember(checker: Checker, name: StringPrimitive, type: Type, place: Span): Expression {
  const { takes } = MEMBERS[name];
  if (!takes) return primitive(name, [], type, place);
  const parameter = local('it', parameterType(checker, takes));
  const member: Expression = {
    kind: 'function',
    name: `String.${name}`,
    parameter,
    body: call(checker, name, read(parameter), place),
    type,
  };
  spelt.set(member, { name, place });
  return member;
}

/** An application; that of a member of `String` needs no function. */
export function application(checker: Checker, callee: Expression, argument: Expression, type: Type): Expression {
  const member = spelt.get(callee);
  return member
    ? { ...call(checker, member.name, argument, member.place), type }
    : { kind: 'apply', callee, argument, type };
}
