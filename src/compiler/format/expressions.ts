// `let`, `if`, applications and chains of operators.
import { layHead, layIn } from './arms.js';
import { layItem } from './brackets.js';
import { layDeclarations } from './declarations.js';
import { body, lay, layAfterText, sideBySide } from './layout.js';
import { cutAfter, cutBefore, indexOfToken, isToken, partsOf, runs, type Part } from './parts.js';
import { align, before, beforeClosing, between, fill, group, hardline, indent, line, type Doc } from './spacing.js';

function layLetHead([keyword, ...declarations]: readonly Part[]): Doc {
  if (declarations.length === 0) return lay(keyword);
  return [lay(keyword), indent([before(declarations[0], ' '), layDeclarations(declarations)])];
}

/** A `let` that is the whole body of another is not indented, since such chains are long. */
export function layLet(parts: readonly Part[]): Doc {
  const firstEnd = indexOfToken(parts, 'end');
  const links = cutBefore(parts.slice(0, firstEnd), 'let').map((link) => cutBefore(link, 'in'));
  const [head, [keyword, result]] = links[links.length - 1];
  const outer = links.slice(0, -1).map(([declarations, [ending]], index) => {
    const next = links[index + 1][0][0];
    return [group([layLetHead(declarations), beforeClosing(ending, line), lay(ending)]), between(next, hardline)];
  });
  const steps = cutAfter(result.kind === 'sequence' ? result.parts : [result], ';');
  const laid = steps.map((step, index) => [index > 0 ? between(step[0], hardline) : '', layItem(step)]);
  const ends = parts.slice(firstEnd);
  const closing = fill(ends.flatMap((end, index) => (index > 0 ? [before(end, line), lay(end)] : [lay(end)])));
  const shouldBreak = head.some(({ kind }) => kind === 'fun');
  const inner = [layLetHead(head), beforeClosing(keyword, line), layIn(keyword, result, laid)];
  return group([outer, inner, beforeClosing(ends[0], line), closing], { shouldBreak });
}

/** Replaces the last part by its own parts, for as long as it is of one of the `kinds`. */
function unnested(parts: readonly Part[], ...kinds: Part['kind'][]): Part[] {
  const all = [...parts];
  while (kinds.includes(all[all.length - 1].kind)) for (const part of partsOf(all.pop()!)) all.push(part);
  return all;
}

/** `if` and `@if`. A chain has a line for each branch. */
export function layIf(parts: readonly Part[]): Doc {
  const branches = cutBefore(unnested(parts, 'if', 'choice'), 'else');
  const laid = branches.map((branch, index) => {
    const [head, value] = [branch.slice(0, -1), branch[branch.length - 1]];
    const test = indexOfToken(head, 'if') < 0 ? sideBySide(head) : layHead(head);
    return [index > 0 ? between(branch[0], line) : '', test, group(indent([before(value, line), lay(value)]))];
  });
  return group(laid, { shouldBreak: branches.length > 2 });
}

export function layMatch(parts: readonly Part[]): Doc {
  return [layHead(parts.slice(0, 3)), body(parts.slice(3))];
}

export function layRaise(parts: readonly Part[]): Doc {
  const [keyword, operand] = parts;
  return ['construct', 'brackets', 'token'].includes(operand.kind)
    ? sideBySide(parts)
    : [lay(keyword), body([operand])];
}

function isWord(part: Part): boolean {
  if (part.kind === 'brackets') return part.parts.length === 0;
  return part.kind === 'token' || (part.kind === 'select' && isWord(part.parts[0]));
}

/** Brackets after a few plain words open on their line. Otherwise each argument gets a line, if one is too short. */
export function layApplication(parts: readonly Part[]): Doc {
  const operands: Part[] = [];
  let callee = parts;
  for (; callee[0].kind === 'apply'; callee = callee[0].parts) operands.push(callee[1]);
  operands.push(callee[1]);
  operands.reverse();
  const lead = [callee[0], ...operands.slice(0, -1)];
  if (!isWord(operands[operands.length - 1]) && lead.length <= 3 && lead.every(isWord))
    return sideBySide([callee[0], ...operands]);
  if (operands.length === 1 && isWord(callee[0])) return sideBySide(callee);
  return group([lay(callee[0]), indent(operands.map((operand) => [before(operand, line), lay(operand)]))]);
}

/** Operands with one token between each two. A line breaks before an operator, and only before the loosest. */
export function layOperators(parts: readonly Part[]): Doc {
  const hasSum = parts.some((part) => isToken(part, '+', '-'));
  const isLoosest = (part: Part): boolean =>
    hasSum ? isToken(part, '+', '-') : isToken(part, '*', '/', '%', '^', '::', 'andalso', 'orelse', 'where');
  const isComparison = parts.length === 3 && !isLoosest(parts[1]);
  const [first, ...others] = runs(parts, (part) => (isComparison ? part === parts[1] : isLoosest(part)));
  const laid = others.map(([operator, ...operand]) => {
    const column = operator.kind === 'token' ? operator.text.length + 1 : 0;
    return [before(operator, line), lay(operator), align(column, [before(operand[0], ' '), sideBySide(operand)])];
  });
  return group([sideBySide(first), laid]);
}

/** The type of a function or of cases. A line breaks before each arrow. */
export function layArrow(parts: readonly Part[]): Doc {
  const all = unnested(parts, 'functionType', 'casesType');
  let hasRow = false;
  return group(
    all.map((part, index) => {
      if (index === 0) return lay(part);
      if (hasRow) {
        hasRow = part.kind === 'brackets';
        return [before(part, ''), layAfterText(part)];
      }
      hasRow = isToken(part, '-', '~');
      return [before(part, hasRow || isToken(part, '->', '~>') ? line : ' '), layAfterText(part)];
    }),
  );
}
