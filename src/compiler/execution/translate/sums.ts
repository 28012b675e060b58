// Cases, `match` and handlers.
import type { Arm, CatchAll } from '../../syntax/ast.js';
import { ALWAYS, NEVER, type Guarded } from '../../types/presence.js';
import { Op, type Operand, type Routine, type Target } from '../routine.js';
import { Cases } from '../values.js';
import { routineOf } from './declarations.js';
import { Captures, type Emitter, type Exit, type Of } from './emitter.js';
import { deliver, value } from './expressions.js';
import { bindPattern } from './patterns.js';

function byLabel<Made>(out: Emitter, arms: readonly Arm[], make: (arm: Arm) => Made): Map<string, Guarded<Made>[]> {
  const table = new Map<string, Guarded<Made>[]>();
  for (const arm of arms) {
    const when = out.presence(arm.when);
    if (when !== NEVER) table.set(arm.label.text, [...(table.get(arm.label.text) ?? []), { when, value: make(arm) }]);
  }
  return table;
}

export function casesValue(out: Emitter, node: Of<'cases'>): Operand {
  const captures = new Captures(out);
  const asRoutine = ({ pattern, body }: CatchAll): Routine =>
    routineOf(out, captures, [{ parameters: [pattern], body }]);
  const { catchAll } = node;
  const arms = {
    byLabel: byLabel(out, node.arms, asRoutine),
    catchAll: catchAll && { when: out.presence(catchAll.when), value: asRoutine(catchAll) },
  };
  const otherwise = node.default ? value(out, node.default) : out.constant(undefined);
  const made = out.compute(
    (frame, machine) => new Cases(arms, captures.from(frame), frame.get(otherwise), ++machine.clock),
  );
  if (!node.default) return made;
  // Cases without arms are their default, whatever that is.
  const hasArms = node.arms.reduce((any, arm) => out.file.logic.or(any, out.presence(arm.when)), NEVER);
  return out.either(hasArms, made, otherwise);
}

/** Arms that are written out need no calls. `rest` is for the variants that none of them takes. */
function branch(
  out: Emitter,
  sum: Operand,
  { arms, catchAll }: { arms: readonly Arm[]; catchAll?: CatchAll },
  exit: Exit,
  rest: () => void,
): void {
  const targets = new Map<Arm, Target>();
  const otherwise = out.target();
  const table = byLabel(out, arms, (arm) => targets.set(arm, out.target()).get(arm)!);
  out.emit(Op.Switch, { a: sum, arms: { byLabel: table, otherwise } });
  const enter = ({ pattern, body }: CatchAll, subject: Operand): void =>
    out.file.names.nested(() => (bindPattern(out, pattern, subject), deliver(out, body, exit)));
  for (const [arm, { label, register }] of targets) {
    out.join(label);
    enter(arm, register);
  }
  out.join(otherwise.label);
  const caught = catchAll ? out.presence(catchAll.when) : NEVER;
  if (catchAll && caught !== NEVER) out.only(caught, () => enter(catchAll, sum));
  if (caught !== ALWAYS) rest();
}

export function match(out: Emitter, { sum: written, cases }: Of<'match'>, exit: Exit): void {
  const sum = value(out, written);
  if (cases.kind === 'cases' && !cases.default) return branch(out, sum, cases, exit, () => out.emit(Op.Unreachable));
  const result = out.call(Op.Match, value(out, cases), sum, exit === 'return');
  if (exit !== 'return') out.leave(exit, result);
}

export function guarded(out: Emitter, node: Of<'try'>, exit: Exit): void {
  const { success, catchAll } = node;
  const arms = [...node.handling, ...node.rehandling];
  const [outer, handler] = [out.handler, out.target()];
  // Where a `handle` has no arms left, a call in it is a tail call. One that waits costs only memory.
  out.handler = handler;
  const result = value(out, node.guarded);
  out.handler = outer;
  if (!success) out.leave(exit, result);
  else out.file.names.nested(() => (bindPattern(out, success.pattern, result), deliver(out, success.body, exit)));
  out.join(handler.label);
  branch(out, handler.register, { arms, catchAll }, exit, () =>
    out.emit(Op.Raise, { a: handler.register, handler: outer }),
  );
}
