// Recursive groups: `fun .. and .. with cases ..`.
import type { Binding, Expression, Member, Variable } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { checkCoverage } from '../coverage.js';
import * as errors from '../messages/errors.js';
import { ALWAYS, NEVER, type Presence } from '../presence.js';
import { withRigidVariables } from '../written/variables.js';
import { Agreement, withType } from './agreement.js';
import { generalise, letIn, local, read } from './build.js';
import { infer } from './expressions.js';
import { bindNames, defineLocal, firstThatFits, matchPattern, type Alternative, type Matched } from './patterns.js';
import { allValues, readsMutable } from './values.js';

/** A function as its own group sees it. */
interface Outline {
  readonly inner: Variable;
  readonly parameters: readonly Type[];
  /** The type of the function after none, one, two .. of its arguments. */
  readonly stages: readonly Type[];
  readonly result: Type;
  readonly raises: Type;
}

/** Rule fun/val: an application that only gives a value raises nothing, and so fits any context. */
function outline(checker: Checker, { name, clauses }: ast.FunctionDefinition): Outline {
  const { store } = checker;
  const parameters = clauses[0].parameters.map(() => store.fresh());
  const [result, raises] = [store.fresh(), store.freshRow('sum')];
  const harmless = allValues(
    checker,
    clauses.map(({ body }) => body),
  );
  const stages = checker.deeper(() => {
    const last = checker.split([
      [harmless, () => store.freshRow('sum')],
      [ALWAYS, () => raises],
    ]);
    const types = [result];
    for (const parameter of parameters.toReversed()) {
      const row = types.length === 1 ? store.choice(last) : store.freshRow('sum');
      types.push(store.construct('function', [parameter, types[types.length - 1], row], name.span));
    }
    return types.reverse();
  });
  return { inner: { name: name.text, scheme: generalise(checker, stages[0]) }, parameters, stages, result, raises };
}

function inferFunction(
  checker: Checker,
  { name, clauses }: ast.FunctionDefinition,
  { parameters, stages, result, raises }: Outline,
): Expression {
  const [first] = clauses;
  const variables = first.parameters.map((pattern, index) =>
    local(clauses.length === 1 && pattern.kind === 'name' ? pattern.name : 'it', parameters[index]),
  );
  const agreement = new Agreement(checker, 'result', result);
  const early: Binding[][] = variables.map(() => []);
  let refutable = false;

  const inferClause = (clause: ast.Clause): Alternative => {
    const tests: Expression[] = [];
    const bindings = clause.parameters.flatMap((pattern, index) => {
      if (clauses.length === 1 && pattern.kind === 'name') {
        checker.observer?.value(checker, pattern.span, variables[index].scheme);
        defineLocal(checker, variables[index]);
        return [];
      }
      const matched: Matched = matchPattern(checker, pattern, read(variables[index]), { names: [], tests });
      // A mutable record is read when it is passed. All else can wait for the last argument.
      if (clauses.length > 1 || !readsMutable(pattern)) return bindNames(checker, matched);
      early[index] = bindNames(checker, matched);
      return [];
    });
    refutable ||= tests.length > 0;
    return { tests, value: letIn(bindings, agreement.infer(withType(clause.body, clause.result))) };
  };

  const checked = checker.raising(raises, () =>
    clauses.map((clause) => checker.scope.nested(() => inferClause(clause))),
  );
  if (refutable || clauses.length > 1)
    checkCoverage(checker, clauses, name.span, { kind: 'function', name: name.text });
  return variables.reduceRight<Expression>(
    (body, parameter, index) => ({
      kind: 'function',
      name: checker.owner,
      parameter,
      body: letIn(early[index], body),
      type: stages[index],
    }),
    firstThatFits(checked, result, name.span),
  );
}

function casesVariable(checker: Checker, name: ast.Name): Variable {
  const { store } = checker;
  return local(
    name.text,
    store.construct('cases', [store.freshRow('sum'), store.fresh(), store.freshRow('sum')], name.span),
  );
}

function inferCasesValue(checker: Checker, written: ast.Expression, variable: Variable): Expression {
  const value = checker.inside(variable.name, () => infer(checker, written));
  checker.unify(value.type, variable.scheme.type, written.span, { kind: 'withCases', name: variable.name });
  return value;
}

/** The functions and the cases that are members too, generalised together. */
function inferGroup(
  checker: Checker,
  functions: ast.FunctionDeclaration['functions'],
  cases: ast.FunctionDeclaration['cases'],
  bindings: Binding[],
): Variable[] {
  const checked = checker.deeper(() =>
    checker.scope.nested(() => {
      const outlines = functions.map((definition) => outline(checker, definition));
      const tables = cases.map(({ name }): Variable => ({ ...casesVariable(checker, name), byName: true }));
      for (const variable of [...outlines.map(({ inner }) => inner), ...tables]) defineLocal(checker, variable);
      return [
        ...outlines.map((each, index) => ({
          inner: each.inner,
          value: checker.inside(each.inner.name, () => inferFunction(checker, functions[index], each)),
        })),
        ...tables.map((inner, index) => ({ inner, value: inferCasesValue(checker, cases[index].value, inner) })),
      ];
    }),
  );
  const { variables, schemes } = checker.store.close(
    checked.map(({ inner }) => inner.scheme),
    checker.when,
  );
  const members = checked.map((member, index): Member => ({
    ...member,
    outer: { ...member.inner, scheme: schemes[index] },
  }));
  bindings.push({ kind: 'recursive', typeVariables: variables, members });
  return members.map(({ outer }) => outer);
}

/** Cases that must be computed are built once, after the functions, and so have one type. */
function inferWithForward(
  checker: Checker,
  { functions, cases }: ast.FunctionDeclaration,
  bindings: Binding[],
): Variable[] {
  return checker.scope.nested(() => {
    const tables = cases.map(({ name }) => {
      const variable = casesVariable(checker, name);
      bindings.push({ kind: 'forward', variable, place: name.span });
      defineLocal(checker, variable);
      return variable;
    });
    const members = withRigidVariables(checker, checker.when, () => inferGroup(checker, functions, [], bindings));
    for (const member of members) defineLocal(checker, member);
    tables.forEach((variable, index) =>
      bindings.push({
        kind: 'fulfil',
        variable,
        value: withRigidVariables(checker, NEVER, () => inferCasesValue(checker, cases[index].value, variable)),
      }),
    );
    return [...members, ...tables];
  });
}

export function declareFunctions(
  checker: Checker,
  declaration: ast.FunctionDeclaration,
  values: Presence,
  bindings: Binding[],
): Variable[] {
  const { functions, cases } = declaration;
  const seen = new Map<string, ast.Name>();
  for (const { name } of [...functions, ...cases]) {
    const first = seen.get(name.text);
    if (first) checker.fail(name.span, () => errors.definedTwiceInGroup(name.span, name.text, first.span));
    else seen.set(name.text, name);
  }
  const ways = checker.split([
    [values, () => withRigidVariables(checker, checker.when, () => inferGroup(checker, functions, cases, bindings))],
    [ALWAYS, () => inferWithForward(checker, declaration, bindings)],
  ]);
  if (ways.length === 1) return ways[0].value;
  return ways[0].value.map(({ name }, index) => ({
    name,
    scheme: checker.store.chooseScheme(ways.map(({ when, value }) => ({ when, value: value[index].scheme }))),
  }));
}
