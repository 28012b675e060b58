// `foreign "name" : type` is a function whose body is one primitive.
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import { FOREIGN_OPERANDS, FOREIGN_RESULTS, foreignPrimitive } from '../../core/primitives/foreign.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import * as errors from '../messages/foreign.js';
import { NEVER } from '../presence.js';
import { readAnnotation } from '../written/annotations.js';
import { partsOfTuple } from '../written/bundles.js';
import { errorPlaceholder, local, primitive, read, tupleType } from './build.js';

const C_KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern false float for goto if inline int long
  register restrict return short signed sizeof static struct switch true typedef union unsigned void volatile
  while`.split(/\s+/),
);

type Kind = (typeof FOREIGN_OPERANDS | typeof FOREIGN_RESULTS)[number];

/** Which of `kinds` a type is. An abbreviation may be another in each variant, and then the last one is given. */
function kindOf<Known extends Kind>(
  checker: Checker,
  written: ast.Type,
  type: Type,
  kinds: readonly Known[],
  refuse: typeof errors.badOperand,
): Known {
  const { store, logic } = checker;
  let found: Known = kinds[0];
  // Unifying would turn a variable into the first kind.
  const variable = store.inspect(type).variables.reduce((all, { when }) => logic.or(all, when), NEVER);
  let others = logic.without(checker.when, variable);
  for (const kind of kinds) {
    if (others === NEVER) break;
    const wanted = (): Type => (kind === 'unit' ? tupleType(checker, []) : store.construct(kind, [], undefined));
    const clashes = checker.within(others, () => store.unify(type, wanted())) ?? [];
    others = logic.and(
      others,
      clashes.reduce((all, { when }) => logic.or(all, when), NEVER),
    );
    found = kind;
  }
  checker.fail(written.span, refuse, logic.or(others, variable));
  return found;
}

function checkSymbol(checker: Checker, { text, span }: ast.Name): void {
  if (!/^[A-Za-z_]\w*$/.test(text) || C_KEYWORDS.has(text)) checker.fail(span, errors.badSymbol);
  else if (text === 'main' || text.startsWith('polyr_')) checker.fail(span, errors.reservedSymbol);
}

function body(checker: Checker, symbol: string, arrow: ast.ArrowType, type: Type, place: Span): Expression {
  const [parameterType, result] = checker.partsAs(type, 'function', arrow.span, { kind: 'written' });
  const parameter = local('it', parameterType);
  const written = arrow.parameter.kind === 'tupleType' ? arrow.parameter.parts : [arrow.parameter];
  const operands =
    written.length === 1
      ? [read(parameter)]
      : partsOfTuple(checker, parameterType, written.length).map((part, at): Expression => ({
          kind: 'select',
          record: read(parameter),
          label: String(at + 1),
          type: part,
        }));
  const takes = written.map((each, at) =>
    kindOf(checker, each, operands[at].type, FOREIGN_OPERANDS, errors.badOperand),
  );
  const refuseResult = arrow.result.kind === 'functionType' ? errors.curried : errors.badResult;
  const gives = kindOf(checker, arrow.result, result, FOREIGN_RESULTS, refuseResult);
  const call = primitive(foreignPrimitive({ symbol, takes, gives }), operands, result, place);
  return { kind: 'function', name: `foreign.${symbol}`, parameter, body: call, type };
}

export function inferForeign(checker: Checker, { symbol, type: arrow, span }: ast.ForeignExpression): Expression {
  checkSymbol(checker, symbol);
  const { result: annotation, failed } = checker.attempt(() => readAnnotation(checker, arrow, 'made'));
  if (failed) return errorPlaceholder(checker);
  if (arrow.kind === 'functionType') return body(checker, symbol.text, arrow, annotation.type, span);
  checker.fail(arrow.span, errors.noArrow);
  return errorPlaceholder(checker);
}
