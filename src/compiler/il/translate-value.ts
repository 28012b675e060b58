// An expression whose result the block goes on to use. What needs no continuation stays in direct style.
import type * as core from '../core/core.js';
import { resolve } from '../core/type.js';
import type { Scope } from './scope.js';
import * as il from './term.js';
import { translateBindings } from './translate-binding.js';
import { computation, procedure } from './translate-computation.js';
import { computationOf, functionsOf, INT, typeVariable } from './type.js';

type Of<Kind> = Extract<core.Expression, { kind: Kind }>;

/** How many operators of a chain nest before their result gets a name. */
const MAX_CHAIN_DEPTH = 8;

/** Adds to `scope` what must run first. The term may have effects, and so must be used before more is added. */
export function value(expression: core.Expression, scope: Scope): il.Term {
  const { names, types } = scope;
  switch (expression.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
      return { kind: 'constant', value: expression.value };
    case 'variable': {
      const name = names.of(expression.variable);
      const instance = il.typeApply(name, types.types(expression.typeArguments));
      return names.delayed.has(name) ? il.apply(instance, il.record([])) : instance;
    }
    case 'component': {
      const module = il.typeApply(names.of(expression.instance), types.types(expression.instanceArguments));
      return il.typeApply(il.select(module, il.position(expression.index)), types.types(expression.typeArguments));
    }
    case 'primitive':
      return il.primitive(expression.primitive, values(expression.operands, scope), expression.place);
    case 'arithmetic':
      return arithmetic(expression, scope);
    case 'list': {
      const { tail } = expression;
      const elements = values(tail ? [...expression.elements, tail] : expression.elements, scope);
      return { kind: 'list', element: types.parts(expression.type)[0], elements, tail: tail && elements.pop() };
    }
    case 'if':
      return conditional(expression, scope);
    case 'let':
      translateBindings(expression.bindings, scope);
      return value(expression.body, scope);
    case 'function':
      return procedure(expression.parameter, expression.body, expression.type, scope);
    case 'record':
      return extension(expression, expression.base, (base) => base, scope);
    case 'update': {
      const labels = expression.fields.map(({ label }) => label);
      return extension(expression, expression.record, (base) => il.remove(base, labels), scope);
    }
    case 'remove':
      return il.remove(value(expression.record, scope), expression.labels);
    case 'select':
      return il.select(value(expression.record, scope), expression.label);
    case 'assign': {
      const [record, assigned] = values([expression.record, expression.value], scope);
      return { kind: 'assign', record, label: expression.label, value: assigned };
    }
    case 'construct':
    case 'widen':
      return sum(expression, scope);
    case 'cases': {
      const base = expression.default ? value(expression.default, scope) : catchAll(expression, scope);
      const arm = ({ label, payload, body }: core.Arm): il.Field => ({
        label,
        value: procedure(payload, body, expression.type, scope),
      });
      return il.record(expression.arms.map(arm), base);
    }
    case 'arm':
      return il.select(value(expression.cases, scope), expression.label);
    case 'removeArms':
      return il.remove(value(expression.cases, scope), expression.labels);
    case 'apply':
    case 'match':
    case 'raise':
    case 'try':
    case 'unhandle':
      return scope.await(il.variable('v', types.type(expression.type)), (k) =>
        computation(expression, k, scope.nested()),
      );
  }
}

/** An expression as a term by itself. */
export function closedValue(expression: core.Expression, scope: Scope): il.Term {
  const result = value(expression, scope);
  return il.block(scope.statements, result);
}

/** Operands from left to right: those before one that needs statements are evaluated before these. */
export function values(expressions: readonly core.Expression[], scope: Scope): il.Term[] {
  const terms: il.Term[] = [];
  let settled = 0;
  for (const expression of expressions) {
    const own = scope.nested();
    const term = value(expression, own);
    for (; own.statements.length && settled < terms.length; settled++) {
      terms[settled] = scope.settle(terms[settled], scope.types.type(expressions[settled].type));
    }
    for (const statement of own.statements) scope.statements.push(statement);
    terms.push(term);
  }
  return terms;
}

function arithmetic({ first, steps }: Of<'arithmetic'>, scope: Scope): il.Term {
  let left = value(first, scope);
  steps.forEach(({ operator, operand, place }, i) => {
    const own = scope.nested();
    const right = value(operand, own);
    if (own.statements.length || (i + 1) % MAX_CHAIN_DEPTH === 0) left = scope.settle(left, INT);
    for (const statement of own.statements) scope.statements.push(statement);
    left = il.primitive(operator, [left, right], place);
  });
  return left;
}

function conditional({ branches, otherwise, type }: Of<'if'>, scope: Scope): il.Term {
  const chain = scope.nested();
  const exits = branches.map((branch) => {
    const test = value(branch.test, chain);
    const own = scope.nested();
    const result = value(branch.value, own);
    const exit = { kind: 'if' as const, test, value: il.block(own.statements, result) };
    chain.statements.push(exit);
    return { exit, statements: own.statements, result };
  });
  const last = value(otherwise, chain);
  const waits = ({ statements }: { statements: il.Statement[] }): boolean => statements.some((s) => s.kind === 'await');
  if (!waits(chain) && !exits.some(waits)) return il.block(chain.statements, last);
  return scope.await(il.variable('v', scope.types.type(type)), (k) => {
    for (const { exit, statements, result } of exits) exit.value = il.block(statements, il.apply(k, result));
    return il.block(chain.statements, il.apply(k, last));
  });
}

function extension(
  { fields, type }: Of<'record' | 'update'>,
  base: core.Expression | undefined,
  prepare: (base: il.Term) => il.Term,
  scope: Scope,
): il.Term {
  const operands = fields.map((field) => field.value);
  const terms = values(base ? [base, ...operands] : operands, scope);
  const mutable = resolve(type).kind === 'mutable';
  // A copy of a mutable record shows what the operands have assigned to it, so it is made after them.
  if (mutable && base)
    [base, ...operands].forEach((e, i) => (terms[i] = scope.settle(terms[i], scope.types.type(e.type))));
  const offset = base ? 1 : 0;
  const labelled = fields.map(({ label }, i) => ({ label, value: terms[i + offset] }));
  return il.record(labelled, base && prepare(terms[0]), mutable);
}

/** The arms for all other constructors, which each give the sum to one function. */
function catchAll({ catchAll: arm, type }: Of<'cases'>, scope: Scope): il.Term | undefined {
  if (!arm) return undefined;
  const [row] = scope.types.parts(arm.variable.scheme.type);
  const [, result, raises] = scope.types.parts(type);
  const consumer = procedure(arm.variable, arm.body, type, scope);
  return { kind: 'reify', row, result: computationOf(result, raises), consumer };
}

/** A sum is a function that picks from a record of functions. */
function sum(expression: Of<'construct' | 'widen'>, scope: Scope): il.Term {
  const inner = expression.kind === 'construct' ? expression.payload : expression.sum;
  const operand = scope.settle(value(inner, scope), scope.types.type(inner.type));
  const { label } = expression;
  const result = typeVariable();
  const functions = il.variable('r', functionsOf(scope.types.parts(expression.type)[0], result));
  const body =
    expression.kind === 'construct'
      ? il.apply(il.select(functions, label), operand)
      : il.apply(il.typeApply(operand, [result]), il.remove(functions, [label]));
  return il.typeLambda([result], il.lambda([functions], body));
}
