// Functions, and the declarations that bind names. Where a variant lacks a declaration, its names keep their old values.
import type * as ast from '../../syntax/ast.js';
import { declaredNames } from '../../types/binders.js';
import { ALWAYS, NEVER, type Presence } from '../../types/presence.js';
import { readsMutable } from '../../types/rules/values.js';
import type { Operand, Routine } from '../routine.js';
import { Closure, Forward, type Value } from '../values.js';
import { Captures, Emitter, type Binding, type Of } from './emitter.js';
import { deliver, value } from './expressions.js';
import { bindPattern } from './patterns.js';

type Clause = Pick<ast.Clause, 'parameters' | 'body'>;

const NO_ARGUMENTS: readonly Value[] = [];

/** A mutable record is read when it is passed, so a function of one clause ends at such a parameter. */
function uncurried(clauses: readonly Clause[]): readonly Clause[] {
  const [{ parameters, body }] = clauses;
  const count = parameters.findIndex(readsMutable) + 1;
  if (clauses.length > 1 || count === 0) return clauses;
  const rest = parameters
    .slice(count)
    .reduceRight<ast.Expression>((inner, pattern) => ({ kind: 'fn', pattern, body: inner, span: body.span }), body);
  return [{ parameters: parameters.slice(0, count), body: rest }];
}

export function routineOf(outer: Emitter, captures: Captures, written: readonly Clause[]): Routine {
  const clauses = uncurried(written);
  const out = new Emitter(outer.file, captures, clauses[0].parameters.length);
  for (const clause of clauses) {
    const otherwise = clause === clauses.at(-1) ? undefined : out.label();
    out.file.names.nested(() => {
      clause.parameters.forEach((pattern, index) => bindPattern(out, pattern, index, otherwise));
      deliver(out, clause.body, 'return');
    });
    if (otherwise) out.join(otherwise);
  }
  return out.finish();
}

export function closure(out: Emitter, routine: Routine, captures: Captures): Operand {
  return out.compute((frame, machine) => new Closure(routine, captures.from(frame), NO_ARGUMENTS, ++machine.clock));
}

export function lambda(out: Emitter, { pattern, body }: Of<'fn'>): Operand {
  const captures = new Captures(out);
  return closure(out, routineOf(out, captures, [{ parameters: [pattern], body }]), captures);
}

function declareFunctions(out: Emitter, { functions, cases }: ast.FunctionDeclaration): void {
  const tables = cases.map(
    ({ name }) =>
      out.bind(
        name.text,
        out.compute(() => new Forward(name.span)),
      ).operand,
  );
  const members: Binding[] = functions.map(({ name }) => out.bind(name.text, out.constant(undefined)));
  const captures = new Captures(out);
  for (const member of members) member.isRecursive = true;
  const routines = functions.map(({ clauses }) => routineOf(out, captures, clauses));
  for (const member of members) member.isRecursive = false;
  out.compute((frame, machine) => {
    const captured: Value[] = [];
    const age = ++machine.clock;
    for (let at = 0; at < members.length; at++)
      frame.registers[members[at].operand] = new Closure(routines[at], captured, NO_ARGUMENTS, age);
    for (const source of captures.sources) captured.push(frame.get(source));
    return undefined;
  });
  cases.forEach((each, index) => {
    const built = value(out, each.value);
    out.compute((frame, { when }) =>
      Object.assign(frame.get(tables[index])!, { built: frame.get(built), builtIn: when }),
    );
  });
}

/** Runs `define` for the variants of `when`, and binds the names that it binds. */
export function defining(out: Emitter, when: Presence, names: readonly string[], define: () => void): void {
  if (when === ALWAYS) return define();
  const made = out.only(when, () => out.file.names.nested(() => (define(), names.map((name) => out.named(name)))));
  names.forEach((name, at) =>
    out.bind(name, out.lookup(name) ? out.either(when, made[at], out.named(name)) : made[at]),
  );
}

/** Gives the names that it binds, and where. */
export function declare(out: Emitter, declaration: ast.Declaration): { names: string[]; when: Presence } {
  const when = out.presence(declaration.when);
  if (declaration.kind === 'type' || when === NEVER) return { names: [], when };
  const names = [...new Set(declaredNames(declaration).map(({ text }) => text))];
  defining(out, when, names, () =>
    declaration.kind === 'fun'
      ? declareFunctions(out, declaration)
      : bindPattern(out, declaration.pattern, value(out, declaration.value)),
  );
  return { names, when };
}
