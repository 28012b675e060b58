// Expressions, annotations and all, as instructions. Types play no part.
import { foreignPrimitive } from '../../core/primitives/foreign.js';
import type { Expression } from '../../syntax/ast.js';
import { ALWAYS, NEVER } from '../../types/presence.js';
import { Op, type Label, type Operand } from '../routine.js';
import { Builtin, Sum } from '../values.js';
import { concatenation, constant, list, operation, recordOf, selection } from './data.js';
import { declare, lambda } from './declarations.js';
import type { Emitter, Exit, Of } from './emitter.js';
import { bindPattern } from './patterns.js';
import { assign } from './records.js';
import { casesValue, guarded, match } from './sums.js';

/** No call of C is made, so neither its name nor its type matters. */
const ANY_C_FUNCTION = foreignPrimitive({ symbol: 'any', takes: [], gives: 'unit' });

/** Gives the operand that holds the value afterwards. */
export function value(out: Emitter, node: Expression): Operand {
  switch (node.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
      return constant(out, node);
    case 'name':
      return out.named(node.name);
    case 'typed':
    case 'widen':
    case 'unhandle':
      return value(out, node.operand);
    case 'let':
    case 'sequence':
      return leadingUpTo(out, node, (last) => value(out, last));
    case 'fn':
      return lambda(out, node);
    case 'foreign':
      return out.compute(() => new Builtin(ANY_C_FUNCTION, node.span));
    case 'apply':
      return application(out, node, false);
    case 'concat':
      return concatenation(out, node);
    case 'arithmetic':
      return node.steps.reduce(
        (left, { operator, operand, span }) => operation(out, operator, [left, value(out, operand)], span),
        value(out, node.first),
      );
    case 'compare':
      return operation(out, node.operator, [value(out, node.left), value(out, node.right)]);
    case 'negate':
    case 'not':
    case 'isnull':
      return operation(out, node.kind, [value(out, node.operand)]);
    case 'raise':
      return out.emit(Op.Raise, { a: value(out, node.operand), handler: out.handler }).a;
    case 'list':
      return list(out, node);
    case 'record':
      return recordOf(out, node.fields, node.mutable);
    case 'where':
      return recordOf(out, node.changes.fields, node.changes.mutable, value(out, node.record));
    case 'select':
      return selection(out, node);
    case 'assign':
      return assign(out, value(out, node.record), node.label.text, value(out, node.value));
    case 'construct': {
      const payload = value(out, node.payload);
      return out.compute((frame) => new Sum(node.label.text, frame.get(payload)));
    }
    case 'cases':
      return casesValue(out, node);
    case 'choice':
      return chosen(out, node, (branch) => value(out, branch));
    case 'if':
    case 'andalso':
    case 'orelse':
    case 'case':
    case 'match':
    case 'try': {
      const exit = out.target();
      deliver(out, node, exit);
      out.join(exit.label);
      return exit.register;
    }
  }
}

/** An `@if`. Its value keeps the annotation's own conditions, which are simpler than those of the variants in hand. */
export function chosen<Branch>(
  out: Emitter,
  node: {
    branches: readonly { condition: Of<'choice'>['branches'][0]['condition']; value: Branch }[];
    otherwise: Branch;
  },
  translate: (branch: Branch) => Operand,
): Operand {
  const { logic } = out.file;
  const taken: { when: number; operand: Operand }[] = [];
  let rest = ALWAYS;
  for (const { condition, value: branch } of [...node.branches, { condition: undefined, value: node.otherwise }]) {
    const when = logic.and(rest, out.presence(condition));
    if (when !== NEVER) taken.push({ when, operand: out.only(when, () => translate(branch)) });
    rest = logic.without(rest, when);
  }
  const last = taken.pop()!.operand;
  return taken.reduceRight((others, { when, operand }) => out.either(when, operand, others), last);
}

/** Sends the value to `exit`. No variant goes on to the next instruction. */
export function deliver(out: Emitter, node: Expression, exit: Exit): void {
  const arm = (enter: (otherwise: Label) => void, body: Expression): void => {
    const otherwise = out.label();
    out.file.names.nested(() => (enter(otherwise), deliver(out, body, exit)));
    out.join(otherwise);
  };
  switch (node.kind) {
    case 'typed':
    case 'widen':
    case 'unhandle':
      return deliver(out, node.operand, exit);
    case 'let':
    case 'sequence':
      return leadingUpTo(out, node, (last) => deliver(out, last, exit));
    case 'if':
      for (const branch of node.branches)
        arm((otherwise) => jumpUnless(out, branch.test, true, otherwise), branch.value);
      return deliver(out, node.otherwise, exit);
    case 'choice':
      for (const branch of node.branches)
        arm((otherwise) => out.require(out.presence(branch.condition), otherwise), branch.value);
      return deliver(out, node.otherwise, exit);
    case 'andalso':
    case 'orelse': {
      const [decided, goesOn] = [out.label(), node.kind === 'andalso'];
      for (const operand of node.operands.slice(0, -1)) jumpUnless(out, operand, goesOn, decided);
      deliver(out, node.operands.at(-1)!, exit);
      out.join(decided);
      return out.leave(exit, out.constant(!goesOn));
    }
    case 'case': {
      const subject = value(out, node.subject);
      for (const each of node.arms) {
        const isLast = each === node.arms.at(-1);
        arm((otherwise) => {
          out.require(out.presence(each.when), otherwise);
          bindPattern(out, each.pattern, subject, isLast ? undefined : otherwise);
        }, each.body);
      }
      return void out.emit(Op.Unreachable);
    }
    case 'match':
      return match(out, node, exit);
    case 'try':
      return guarded(out, node, exit);
    default:
      if (node.kind === 'apply' && exit === 'return') application(out, node, true);
      else out.leave(exit, value(out, node));
  }
}

/** Only the variants in which `node` is `wanted` go on. */
function jumpUnless(out: Emitter, node: Expression, wanted: boolean, otherwise: Label): void {
  if (node.kind === 'not') return jumpUnless(out, node.operand, !wanted, otherwise);
  if (node.kind === (wanted ? 'andalso' : 'orelse') && 'operands' in node)
    return node.operands.forEach((operand) => jumpUnless(out, operand, wanted, otherwise));
  const operand = value(out, node);
  out.test(otherwise, (frame, { choices, when }) => {
    const truth = frame.get(operand);
    if (typeof truth === 'boolean') return truth === wanted ? when : NEVER;
    const holds = choices.whereTrue(truth, when);
    return wanted ? holds : choices.sets.without(when, holds);
  });
}

function leadingUpTo<Result>(out: Emitter, node: Of<'let' | 'sequence'>, last: (node: Expression) => Result): Result {
  if (node.kind === 'let')
    return out.file.names.nested(() => (node.declarations.forEach((each) => declare(out, each)), last(node.body)));
  for (const step of node.steps.slice(0, -1)) out.only(out.presence(step.when), () => value(out, step.value));
  return last(node.steps.at(-1)!.value);
}

function application(out: Emitter, { callee, argument }: Of<'apply'>, isTail: boolean): Operand {
  const [a, b] = [value(out, callee), value(out, argument)];
  let head = callee;
  while (head.kind === 'apply') head = head.callee;
  if (head.kind === 'name' && out.lookup(head.name)?.isRecursive) {
    for (const passed of [b, ...(out.written.get(b)?.values() ?? [])]) out.routine.walks ??= out.tails.get(passed);
  }
  return out.call(Op.Call, a, b, isTail);
}
