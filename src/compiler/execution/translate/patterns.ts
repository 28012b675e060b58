// Patterns become tests, which part the variants, and selections.
import type { Constant, FieldsPattern, ListPattern, Pattern } from '../../syntax/ast.js';
import { ALWAYS, NEVER } from '../../types/presence.js';
import { Op, type Label, type Operand } from '../routine.js';
import { Cell, Closure, Sum, Varying } from '../values.js';
import { constant } from './data.js';
import { Captures, Emitter } from './emitter.js';
import { copyOfMutable, select, selectMutable } from './records.js';

/** Binds the names. Variants whose value does not fit jump to `otherwise`; without that, all are known to fit. */
export function bindPattern(out: Emitter, pattern: Pattern, subject: Operand, otherwise?: Label): void {
  switch (pattern.kind) {
    case 'wildcard':
      return;
    case 'name':
      return void out.bind(pattern.name, subject);
    case 'as':
      bindPattern(out, pattern.left, subject, otherwise);
      return bindPattern(out, pattern.right, subject, otherwise);
    case 'typedPattern':
      return bindPattern(out, pattern.pattern, subject, otherwise);
    case 'integer':
    case 'string':
    case 'boolean':
      return otherwise && testConstant(out, pattern, subject, otherwise);
    case 'list':
      return bindList(out, pattern, subject, otherwise);
    case 'record':
    case 'mutable':
    case 'cases':
      return bindFields(out, pattern, subject, otherwise);
  }
}

function testConstant(out: Emitter, pattern: Constant, subject: Operand, otherwise: Label): void {
  const wanted = constant(out, pattern);
  out.test(otherwise, (frame, { choices, primitives, when }) => {
    const [a, b] = [frame.get(subject), frame.get(wanted)];
    if (!(a instanceof Varying || b instanceof Varying)) return a === b ? when : NEVER;
    const operands = pattern.kind === 'string' ? [primitives.run('compare', [a, b]), 0] : [a, b];
    return choices.whereTrue(primitives.run('==', operands), when);
  });
}

function bindList(out: Emitter, { elements, tail }: ListPattern, subject: Operand, otherwise?: Label): void {
  const path = out.paths.get(subject) ?? out.tails.get(subject);
  let rest = subject;
  for (const element of elements) {
    const [list, head, after] = [rest, out.constant(undefined), out.constant(undefined)];
    out.test(otherwise ?? out.unreachable, (frame, { lists, when }) => {
      const value = frame.get(list);
      const isPlain = value instanceof Cell && value.when === ALWAYS;
      const parts = isPlain ? value : lists.parts(value, when);
      frame.registers[head] = parts.head;
      frame.registers[after] = parts.tail;
      return isPlain ? when : parts.when;
    });
    bindPattern(out, element, head, otherwise);
    if (path) out.tails.set(after, path);
    rest = after;
  }
  if (tail) bindPattern(out, tail, rest, otherwise);
  else if (otherwise) out.test(otherwise, (frame, { lists, when }) => lists.whereEmpty(frame.get(rest), when));
}

/** The arm of some cases as a function. */
function armOf(out: Emitter, cases: Operand, label: string): Operand {
  const inner = new Emitter(out.file, new Captures(), 1);
  const sum = inner.compute((frame) => new Sum(label, frame.get(0)));
  inner.call(Op.Match, ~0, sum, true);
  const routine = inner.finish();
  return out.compute((frame, machine) => new Closure(routine, [frame.get(cases)], [], ++machine.clock));
}

function bindFields(out: Emitter, { kind, fields, rest }: FieldsPattern, subject: Operand, otherwise?: Label): void {
  const part = { record: select, mutable: selectMutable, cases: armOf }[kind];
  for (const { label, pattern } of fields)
    if (pattern.kind !== 'wildcard') bindPattern(out, pattern, part(out, subject, label.text), otherwise);
  // No one can tell that the rest still has the other fields.
  if (rest && rest.kind !== 'wildcard')
    bindPattern(out, rest, kind === 'mutable' ? copyOfMutable(out, subject) : subject, otherwise);
}
