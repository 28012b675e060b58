// `case`: the clauses of a function, without the function.
import type { Binding, Expression } from '../../core/core.js';
import type { Checker } from '../checker.js';
import { checkCoverage } from '../coverage.js';
import { NEVER } from '../presence.js';
import { Agreement } from './agreement.js';
import { bindTemporary, letIn } from './build.js';
import { infer, type Of } from './expressions.js';
import { bindNames, firstThatFits, matchPattern, type Alternative } from './patterns.js';

export function inferCase(checker: Checker, { subject: written, arms, span }: Of<'case'>): Expression {
  const bindings: Binding[] = [];
  const subject = bindTemporary(bindings, infer(checker, written));
  const result = new Agreement(checker, 'arm');
  const alternatives: Alternative[] = [];
  for (const { when: condition, pattern, body } of arms) {
    const when = checker.presence(condition);
    if (when === NEVER) continue;
    const inferArm = (): Alternative => {
      const matched = matchPattern(checker, pattern, subject);
      return { tests: matched.tests, value: letIn(bindNames(checker, matched), result.infer(body)) };
    };
    alternatives.push(checker.within(when, () => checker.scope.nested(inferArm)));
  }
  const clauses = arms.map((arm) => ({ ...arm, parameters: [arm.pattern] }));
  checkCoverage(checker, clauses, { ...span, end: written.span.end }, { kind: 'case' });
  return letIn(bindings, firstThatFits(alternatives, result.type, span));
}
