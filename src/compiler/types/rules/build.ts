// Small pieces of Core that several rules make.
import type { Span } from '../../../diagnostics/source.js';
import type { Binding, Expression, Primitive, Variable } from '../../core/core.js';
import type { Scheme, Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { monomorphic } from '../store.js';

export function local(name: string, type: Type): Variable {
  return { name, scheme: monomorphic(type) };
}

/** The use of a monomorphic variable. */
export function read(variable: Variable): Expression {
  return { kind: 'variable', variable, typeArguments: [], type: variable.scheme.type };
}

export function letIn(bindings: readonly Binding[], body: Expression): Expression {
  return bindings.length === 0 ? body : { kind: 'let', bindings, body, type: body.type };
}

/** Evaluates `value` now, and gives what stands for it afterwards. */
export function bindTemporary(bindings: Binding[], value: Expression, name = 'it'): Expression {
  const variable = local(name, value.type);
  bindings.push({ kind: 'value', variable, value });
  return read(variable);
}

export function primitive(name: Primitive, operands: readonly Expression[], type: Type, place: Span): Expression {
  return { kind: 'primitive', primitive: name, operands, place, type };
}

export function baseType(checker: Checker, kind: 'int' | 'bool' | 'string', origin?: Span): Type {
  return checker.store.construct(kind, [], origin);
}

export function constant(checker: Checker, written: ast.Constant): Expression {
  const { span } = written;
  if (written.kind === 'integer')
    return { kind: 'integer', value: written.value, type: baseType(checker, 'int', span) };
  if (written.kind === 'string')
    return { kind: 'string', value: written.value, type: baseType(checker, 'string', span) };
  return { kind: 'boolean', value: written.value, type: baseType(checker, 'bool', span) };
}

export function tupleType(checker: Checker, types: readonly Type[], origin?: Span): Type {
  const { store, when } = checker;
  const fields = types.map((type, index) => ({ label: String(index + 1), type, origin, when }));
  return store.construct('record', [store.row('record', fields, undefined, origin)], origin);
}

/** Evaluates `operands` until one gives `decisive`, and gives the last value found. */
export function shortCircuit(operands: readonly Expression[], decisive: boolean, place: Span): Expression {
  const otherwise = operands[operands.length - 1];
  const { type } = otherwise;
  const branches = operands.slice(0, -1).map((operand) => ({
    test: decisive ? operand : primitive('not', [operand], type, place),
    value: { kind: 'boolean', value: decisive, type } as const,
  }));
  return branches.length === 0 ? otherwise : { kind: 'if', branches, otherwise, type };
}

export function generalise(checker: Checker, type: Type, generalised = checker.when): Scheme {
  return checker.store.close([monomorphic(type)], generalised).schemes[0];
}

/** Binds a value under type variables of its own. */
export function bindGeneralised(
  checker: Checker,
  bindings: Binding[],
  name: string,
  make: () => Expression,
  generalised = checker.when,
): Variable {
  const value = checker.deeper(make);
  const variable = { name, scheme: generalise(checker, value.type, generalised) };
  bindings.push({ kind: 'value', variable, value });
  return variable;
}

/** Replaces code that has an error. It fits any type, so that one mistake gives one message. */
export function errorPlaceholder(checker: Checker): Expression {
  return read(local('error', checker.store.fresh()));
}
