// Algorithm W over the thesis's rules. Each rule checks an expression in the current variants and gives its Core.
import type { Binding, Expression } from '../../core/core.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { Reason } from '../messages/reasons.js';
import { NEVER } from '../presence.js';
import { inferTyped } from '../written/annotations.js';
import { Agreement, resultSpan } from './agreement.js';
import {
  baseType,
  bindTemporary,
  constant,
  errorPlaceholder,
  letIn,
  primitive,
  shortCircuit,
  tupleType,
} from './build.js';
import { inferCase } from './case.js';
import { concatenation } from './concatenation.js';
import { declare } from './declarations.js';
import { inferRaise, inferTry, inferUnhandle } from './exceptions.js';
import { inferForeign } from './foreign.js';
import { inferName } from './names.js';
import { receive } from './patterns.js';
import { inferAssign, inferRecord, inferSelect, inferWhere } from './records.js';
import { application } from './strings.js';
import { inferCases, inferConstruct, inferMatch, inferWiden } from './sums.js';

export type Of<Kind extends ast.Expression['kind']> = ast.Expression & { readonly kind: Kind };

export function infer(checker: Checker, expression: ast.Expression): Expression {
  const inferred = inferForm(checker, expression);
  inferred.span ??= expression.span;
  return inferred;
}

function inferForm(checker: Checker, expression: ast.Expression): Expression {
  const { span } = expression;
  switch (expression.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
      return constant(checker, expression);
    case 'name':
      return inferName(checker, expression.name, span);
    case 'let':
      return inferLet(checker, expression);
    case 'sequence':
      return inferSequence(checker, expression.steps);
    case 'if':
      return inferIf(checker, expression);
    case 'fn':
      return inferFn(checker, expression);
    case 'foreign':
      return inferForeign(checker, expression);
    case 'apply':
      return inferApply(checker, expression);
    case 'arithmetic':
      return inferArithmetic(checker, expression);
    case 'compare':
      return inferOperator(checker, expression, expression.operator, [expression.left, expression.right]);
    case 'negate':
    case 'not':
      return inferOperator(checker, expression, expression.kind, [expression.operand]);
    case 'andalso':
    case 'orelse':
      return inferLogical(checker, expression);
    case 'isnull':
      return primitive(
        'isnull',
        [inferAs(checker, expression.operand, 'list', { kind: 'operand', name: 'isnull' })],
        baseType(checker, 'bool', span),
        span,
      );
    case 'list':
      return inferList(checker, expression);
    case 'case':
      return inferCase(checker, expression);
    case 'concat':
      return inferConcat(checker, expression);
    case 'typed':
      return inferTyped(checker, expression.type, expression.operand, () => infer(checker, expression.operand));
    case 'record':
      return inferRecord(checker, expression);
    case 'where':
      return inferWhere(checker, expression);
    case 'select':
      return inferSelect(checker, expression);
    case 'assign':
      return inferAssign(checker, expression);
    case 'construct':
      return inferConstruct(checker, expression);
    case 'widen':
      return inferWiden(checker, expression);
    case 'cases':
      return inferCases(checker, expression);
    case 'match':
      return inferMatch(checker, expression);
    case 'raise':
      return inferRaise(checker, expression.operand, expression);
    case 'try':
      return inferTry(checker, expression);
    case 'unhandle':
      return inferUnhandle(checker, expression);
    case 'choice':
      return checker.choose(checker.branchesOf(expression, (branch) => infer(checker, branch)));
  }
}

export function inferAs(
  checker: Checker,
  written: ast.Expression,
  kind: 'int' | 'bool' | 'string' | 'list',
  reason: Reason,
): Expression {
  const expression = infer(checker, written);
  checker.partsAs(expression.type, kind, resultSpan(written), reason);
  return expression;
}

function inferLet(checker: Checker, { declarations, body }: Of<'let'>): Expression {
  return checker.scope.nested(() => {
    const bindings: Binding[] = [];
    for (const declaration of declarations) declare(checker, declaration, bindings);
    return letIn(bindings, infer(checker, body));
  });
}

function inferSequence(checker: Checker, steps: readonly ast.Element[]): Expression {
  const bindings: Binding[] = [];
  for (const { when: condition, value: step } of steps.slice(0, -1)) {
    const when = checker.presence(condition);
    if (when === NEVER) continue;
    checker.within(when, () => {
      const value = infer(checker, step);
      checker.unify(value.type, tupleType(checker, [], step.span), resultSpan(step), { kind: 'step' });
      bindTemporary(bindings, value);
    });
  }
  return letIn(bindings, infer(checker, steps[steps.length - 1].value));
}

function inferIf(checker: Checker, expression: Of<'if'>): Expression {
  const result = new Agreement(checker, 'branch');
  const branches = expression.branches.map(({ test, value }) => ({
    test: inferAs(checker, test, 'bool', { kind: 'test' }),
    value: result.infer(value),
  }));
  return { kind: 'if', branches, otherwise: result.infer(expression.otherwise), type: result.type };
}

function inferFn(checker: Checker, { pattern, body: written, span }: Of<'fn'>): Expression {
  const { store } = checker;
  const [parameterType, raises] = [store.fresh(), store.freshRow('sum')];
  const { variable, body } = checker.raising(raises, () =>
    receive(checker, pattern, parameterType, () => infer(checker, written)),
  );
  const type = store.construct('function', [parameterType, body.type, raises], span);
  return { kind: 'function', name: checker.owner ? `${checker.owner}.fn` : 'fn', parameter: variable, body, type };
}

/** The name by which the user knows what is applied, and how many arguments it has had. */
function calledName(callee: ast.Expression): { name: string | undefined; given: number } {
  let given = 0;
  let head = callee;
  for (; head.kind === 'apply'; head = head.callee) given++;
  if (head.kind === 'select' && head.record.kind === 'name' && !head.mutable)
    return { name: `${head.record.name}.${head.label.text}`, given };
  return { name: head.kind === 'name' ? head.name : undefined, given };
}

function inferApply(checker: Checker, expression: Of<'apply'>): Expression {
  const called = calledName(expression.callee);
  const callee = infer(checker, expression.callee);
  const [parameter, result, raises] = checker.partsAs(callee.type, 'function', expression.callee.span, {
    kind: 'callee',
    ...called,
  });
  const argument = infer(checker, expression.argument);
  const { failed } = checker.attempt(() =>
    checker.unify(argument.type, parameter, expression.argument.span, { kind: 'argument', ...called }),
  );
  // With the wrong argument, what the call gives or raises is unknown.
  if (failed) return errorPlaceholder(checker);
  checker.unify(raises, checker.raises, expression.span, { kind: 'raises', name: called.name });
  return application(checker, callee, argument, result);
}

function inferArithmetic(checker: Checker, expression: Of<'arithmetic'>): Expression {
  const first = inferAs(checker, expression.first, 'int', { kind: 'operand', name: expression.steps[0].operator });
  const steps = expression.steps.map(({ operator, operand, span }) => ({
    operator,
    operand: inferAs(checker, operand, 'int', { kind: 'operand', name: operator }),
    place: span,
  }));
  return { kind: 'arithmetic', first, steps, type: baseType(checker, 'int', expression.span) };
}

function inferConcat(checker: Checker, { operands, span }: Of<'concat'>): Expression {
  const parts = operands.map((operand) => inferAs(checker, operand, 'string', { kind: 'operand', name: '^' }));
  return concatenation(checker, parts, span);
}

function inferOperator(
  checker: Checker,
  { span }: ast.Expression,
  name: ast.ComparisonOperator | 'negate' | 'not',
  written: readonly ast.Expression[],
): Expression {
  const reason: Reason = { kind: 'operand', name: name === 'negate' ? '-' : name };
  const operands = written.map((operand) => inferAs(checker, operand, name === 'not' ? 'bool' : 'int', reason));
  return primitive(name, operands, baseType(checker, name === 'negate' ? 'int' : 'bool', span), span);
}

function inferLogical(checker: Checker, { kind, operands, span }: Of<'andalso' | 'orelse'>): Expression {
  const checked = operands.map((operand) => inferAs(checker, operand, 'bool', { kind: 'operand', name: kind }));
  return { ...shortCircuit(checked, kind === 'orelse', span), type: baseType(checker, 'bool', span) };
}

function inferList(checker: Checker, expression: Of<'list'>): Expression {
  const element = new Agreement(checker, 'element');
  const elements = expression.elements.flatMap(({ when: condition, value }) => {
    const when = checker.presence(condition);
    return when === NEVER ? [] : [checker.within(when, () => element.infer(value))];
  });
  const type = checker.store.construct('list', [element.type], expression.span);
  if (!expression.tail) return { kind: 'list', elements, type };
  const tail = infer(checker, expression.tail);
  checker.unify(tail.type, type, expression.tail.span, { kind: 'tail' });
  return { kind: 'list', elements, tail, type };
}
