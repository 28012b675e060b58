// Core has no patterns: each name is bound to the path that leads to its part, and lists and constants become tests.
import type { Span } from '../../../diagnostics/source.js';
import type { Binding, Continuation, Expression, Variable } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { checkCoverage } from '../coverage.js';
import * as errors from '../messages/errors.js';
import { monomorphic } from '../store.js';
import { checkSilence, readAnnotation } from '../written/annotations.js';
import type { Side } from '../written/read-type.js';
import { baseType, constant, letIn, local, primitive, read, shortCircuit } from './build.js';
import { distinct, fieldAt, openRow } from './labels.js';

export const MAX_PATTERN_ELEMENTS = 1_000;

export interface Matched {
  readonly names: { readonly name: string; readonly value: Expression }[];
  /** All must hold, in order, before the names are bound. */
  readonly tests: Expression[];
  /** The subject of a `val` is made here. Any other is given. */
  readonly side?: Side;
}

export function matchPattern(
  checker: Checker,
  pattern: ast.Pattern,
  subject: Expression,
  into: Matched = { names: [], tests: [] },
): Matched {
  switch (pattern.kind) {
    case 'wildcard':
      return into;
    case 'name':
      checker.observer?.value(checker, pattern.span, monomorphic(subject.type));
      into.names.push({ name: pattern.name, value: subject });
      return into;
    case 'as':
      return matchPattern(checker, pattern.right, subject, matchPattern(checker, pattern.left, subject, into));
    case 'typedPattern': {
      const annotation = readAnnotation(checker, pattern.type, into.side ?? 'given');
      checker.unify(subject.type, annotation.type, pattern.pattern.span, {
        kind: 'annotation',
        other: pattern.type.span,
      });
      checkSilence(checker, annotation, pattern.pattern.span);
      return matchPattern(checker, pattern.pattern, subject, into);
    }
    case 'integer':
    case 'string':
    case 'boolean':
      into.tests.push(testConstant(checker, pattern, subject));
      return into;
    case 'list':
      return matchList(checker, pattern, subject, into);
    case 'record':
    case 'mutable':
    case 'cases':
      return matchFields(checker, pattern, subject, into);
  }
}

/** The optimiser makes a switch of a chain of these tests on one int. */
function testConstant(checker: Checker, pattern: ast.Constant, subject: Expression): Expression {
  const { span } = pattern;
  const value = constant(checker, pattern);
  checker.unify(subject.type, value.type, span, { kind: 'pattern' });
  const bool = baseType(checker, 'bool');
  if (pattern.kind === 'boolean') return pattern.value ? subject : primitive('not', [subject], bool, span);
  if (pattern.kind === 'integer') return primitive('==', [subject, value], bool, span);
  const zero = constant(checker, { kind: 'integer', value: 0n, span });
  return primitive('==', [primitive('compare', [subject, value], zero.type, span), zero], bool, span);
}

/** A clause or an arm of a `case`. */
export interface Alternative {
  readonly tests: readonly Expression[];
  readonly value: Expression;
}

/** The first alternative whose tests hold. Together they cover every value, so the last needs none. */
export function firstThatFits(alternatives: readonly Alternative[], type: Type, place: Span): Expression {
  const last = alternatives.findIndex(({ tests }, index) => tests.length === 0 || index === alternatives.length - 1);
  const branches = alternatives
    .slice(0, last)
    .map(({ tests, value }) => ({ test: shortCircuit(tests, false, place), value }));
  const otherwise = alternatives[last].value;
  return branches.length === 0 ? otherwise : { kind: 'if', branches, otherwise, type };
}

function matchList(
  checker: Checker,
  { elements, tail, span }: ast.ListPattern,
  subject: Expression,
  into: Matched,
): Matched {
  if (elements.length > MAX_PATTERN_ELEMENTS)
    checker.fail(span, () => errors.patternTooLong(span, MAX_PATTERN_ELEMENTS));
  const [elementType] = checker.partsAs(subject.type, 'list', span, { kind: 'pattern' });
  const bool = baseType(checker, 'bool');
  let rest = subject;
  for (const element of elements) {
    into.tests.push(primitive('not', [primitive('isnull', [rest], bool, span)], bool, span));
    matchPattern(checker, element, primitive('head', [rest], elementType, span), into);
    rest = primitive('tail', [rest], subject.type, span);
  }
  if (tail) return matchPattern(checker, tail, rest, into);
  into.tests.push(primitive('isnull', [rest], bool, span));
  return into;
}

function matchFields(checker: Checker, pattern: ast.FieldsPattern, subject: Expression, into: Matched): Matched {
  const { store } = checker;
  const { kind, span } = pattern;
  const written = distinct(checker, pattern.fields, 'field').map(({ value }) => value);
  const fields = written.map(({ label }) =>
    fieldAt(label, store.fresh(), checker.when, kind === 'cases' ? 'arm' : 'use'),
  );
  const sort = kind === 'cases' ? 'sum' : 'record';
  const outcome = kind === 'cases' ? [store.fresh(), store.freshRow('sum')] : [];
  const typeWith = (row: Type): Type => store.construct(kind, [row, ...outcome], { ...span, role: 'use' });

  const open = pattern.rest && openRow(checker, sort, fields);
  const row = open?.row ?? store.row(sort, fields, undefined, { ...span, role: 'use' });
  checker.unify(subject.type, typeWith(row), span, { kind: 'pattern' });

  fields.forEach(({ label, type }, index) => {
    const part: Expression =
      kind === 'cases'
        ? { kind: 'arm', cases: subject, label, type: store.construct('function', [type, ...outcome], span) }
        : { kind: 'select', record: subject, label, type };
    matchPattern(checker, written[index].pattern, part, into);
  });
  if (!pattern.rest || !open) return into;
  const labels = fields.map(({ label }) => label);
  const type = typeWith(open.rest);
  const rest: Expression =
    kind === 'cases'
      ? { kind: 'removeArms', cases: subject, labels, type }
      : { kind: 'remove', record: subject, labels, type };
  return matchPattern(checker, pattern.rest, rest, into);
}

export function defineLocal(checker: Checker, variable: Variable): void {
  checker.define(variable.name, { variable: { when: checker.when, value: variable } });
}

/** Puts the names in scope, and gives their bindings. */
export function bindNames(checker: Checker, { names }: Matched): Binding[] {
  return names.map(({ name, value }) => {
    const variable = local(name, value.type);
    defineLocal(checker, variable);
    return { kind: 'value', variable, value };
  });
}

/** For a pattern that stands alone, and so must fit every value. */
export function matchAlways(checker: Checker, pattern: ast.Pattern, subject: Expression, into?: Matched): Matched {
  const matched = matchPattern(checker, pattern, subject, into);
  if (matched.tests.length > 0)
    checkCoverage(checker, [{ parameters: [pattern], span: pattern.span }], pattern.span, { kind: 'pattern' });
  return matched;
}

/** Checks `body` with a value of `type` taken apart by `pattern`. */
export function receive(checker: Checker, pattern: ast.Pattern, type: Type, body: () => Expression): Continuation {
  return checker.scope.nested(() => {
    const variable = local(pattern.kind === 'name' ? pattern.name : 'it', type);
    if (pattern.kind !== 'name') {
      const bindings = bindNames(checker, matchAlways(checker, pattern, read(variable)));
      return { variable, body: letIn(bindings, body()) };
    }
    checker.observer?.value(checker, pattern.span, variable.scheme);
    defineLocal(checker, variable);
    return { variable, body: body() };
  });
}
