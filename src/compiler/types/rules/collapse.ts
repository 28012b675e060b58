// Expansion replaces some expressions by a part of them. Where the form matters and not only the type (is it a
// value? a module's name?), the rules must see what each variant sees.
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { admitted, ALWAYS, NEVER, type Guarded, type Presence } from '../presence.js';

function whenEmptied(
  checker: Checker,
  items: readonly ast.Item[],
  value: ast.Expression | undefined,
): Guarded<ast.Expression>[] {
  if (!value || items.length === 0 || items.some(({ when }) => !when)) return [];
  const when = items.reduce((none, item) => checker.logic.without(none, admitted(checker.logic, item.when)), ALWAYS);
  return when === NEVER ? [] : [{ when, value }];
}

/** What replaces `expression`, and in which variants. In all others it stays as it is. */
export function replacements(checker: Checker, expression: ast.Expression): Guarded<ast.Expression>[] {
  const { logic } = checker;
  if (expression.kind === 'cases') return whenEmptied(checker, expression.arms, expression.default);
  if (expression.kind === 'let') return whenEmptied(checker, expression.declarations, expression.body);
  if (expression.kind === 'sequence')
    return whenEmptied(checker, expression.steps.slice(0, -1), expression.steps.at(-1)?.value);
  if (expression.kind === 'try' && !expression.success) {
    const { handling, catchAll, rehandling, guarded } = expression;
    return whenEmptied(checker, [...handling, ...(catchAll ? [catchAll] : []), ...rehandling], guarded);
  }
  if (expression.kind !== 'choice') return [];
  let rest = ALWAYS;
  const taken = expression.branches.map(({ condition, value }) => {
    const when = logic.and(rest, admitted(checker.logic, condition));
    rest = logic.without(rest, when);
    return { when, value };
  });
  return [...taken, { when: rest, value: expression.otherwise }];
}

/** The variants in which what becomes of `expression` passes `test`. */
export function whereExpanded(
  checker: Checker,
  expression: ast.Expression,
  test: (expanded: ast.Expression) => Presence,
): Presence {
  const { logic } = checker;
  let [passing, stays] = [NEVER, ALWAYS];
  for (const { when, value } of replacements(checker, expression)) {
    passing = logic.or(passing, logic.and(when, whereExpanded(checker, value, test)));
    stays = logic.without(stays, when);
  }
  return stays === NEVER ? passing : logic.or(passing, logic.and(stays, test(expression)));
}
