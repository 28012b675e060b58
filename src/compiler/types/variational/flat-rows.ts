// Gathers the fields of a row in its first node. A field carries the variants that have it, so n optional labels make
// one row of n fields and not 2^n rows.
import type { Label } from '../../syntax/ast.js';
import { ALWAYS, include, NEVER, type Guarded, type Presence } from '../presence.js';
import { compactLinks } from './compact.js';
import { Context, relink } from './context.js';
import { follow, isChoice, newChoice, prepend, variableLike } from './node.js';
import type { Alternatives, Extent, Fields, Node, VariationalLogic } from './node.js';

/** A field on the `path` of some variants. The two conditions stay apart, since rows side by side mostly agree on `when`. */
interface Gathered {
  path: Presence;
  when: Presence;
  types: Alternatives;
}

/** Adds a field to one of the same label that other variants have. */
function join(logic: VariationalLogic, known: Gathered, { when, value }: Guarded<Node>, path: Presence): void {
  const whole = (): Presence => logic.and(known.path, known.when);
  if (!logic.overlap(known.path, path)) {
    include(logic, known.types, follow(value), path);
    if (known.when !== when) known.when = logic.or(whole(), logic.and(path, when));
  } else {
    const [earlier, added] = [whole(), logic.and(path, when)];
    const types: Alternatives = new Map();
    for (const [type, within] of known.types) include(logic, types, type, logic.and(within, earlier));
    include(logic, types, follow(value), logic.without(added, earlier));
    known.types = types.size > 0 ? types : known.types;
    known.when = logic.or(earlier, added);
  }
  known.path = logic.or(known.path, path);
}

const gathered = ({ when, value }: Guarded<Node>, path: Presence): Gathered => ({
  path,
  when,
  types: new Map<Node, Presence>().set(follow(value), path),
});

function fieldOf(logic: VariationalLogic, row: Extent, { path, when: within, types }: Gathered): Guarded<Node> {
  const when = logic.implies(logic.and(row.scope, row.domain), path) ? within : logic.and(path, within);
  const domain = types.size > 1 ? logic.and(row.domain, when) : ALWAYS;
  return { when, value: newChoice({ scope: row.scope, domain }, types) };
}

/** The label must be absent so far in the field's variants. */
export function addField(
  logic: VariationalLogic,
  row: Extent,
  fields: Fields,
  label: Label,
  field: Guarded<Node>,
): void {
  const earlier = fields.get(label);
  if (!earlier) return void fields.set(label, field);
  if (follow(earlier.value) === follow(field.value))
    return void fields.set(label, { when: logic.or(earlier.when, field.when), value: field.value });
  const both = gathered(earlier, ALWAYS);
  join(logic, both, field, ALWAYS);
  fields.set(label, fieldOf(logic, row, both));
}

/** Moves the fields of the rows that a variable is bound to in front of it. Says whether there were any. */
function hoist(logic: VariationalLogic, variable: Node): boolean {
  const context = new Context(logic, variable.scope);
  const found = new Map<Label, Gathered>();
  const gather = (row: Node, path: Presence): void => {
    logic.spend(10 * (row.fields?.size ?? 0));
    for (const [label, field] of row.fields ?? []) {
      const known = found.get(label);
      if (known) join(logic, known, field, path);
      else found.set(label, gathered(field, path));
    }
  };
  const ends = context.ends(variable, variable.domain, gather);
  ends.delete(variable);
  const fields: Fields = new Map();
  for (const [label, each] of found) {
    const field = fieldOf(logic, variable, each);
    if (field.when !== NEVER) fields.set(label, isChoice(variable) ? field : asSpare(logic, variable, label, field));
  }
  relink(fields.size > 0 ? prepend(variable, fields) : variable, ends);
  return fields.size > 0;
}

/** Lets other variants that add the label later share its type. */
function asSpare(logic: VariationalLogic, variable: Node, label: Label, field: Guarded<Node>): Guarded<Node> {
  if (variable.spares?.has(label) || field.when === ALWAYS) return field;
  const spare = variableLike(variable, 'type');
  spare.links = new Map<Node, Presence>().set(field.value, field.when);
  spare.free = logic.without(ALWAYS, field.when);
  (variable.spares ??= new Map()).set(label, spare);
  return { when: field.when, value: spare };
}

/** Takes in the rows that follow a row in all variants. Gives what follows then. */
export function absorbTail(logic: VariationalLogic, row: Node): Node {
  let tail = follow(row.parts[0]);
  for (; row.fields && tail.fields; tail = follow(tail.parts[0])) {
    logic.spend(2 * tail.fields.size);
    for (const [label, field] of tail.fields) addField(logic, row, row.fields, label, field);
  }
  if (tail !== row.parts[0]) row.parts = [tail];
  return tail;
}

/** Gives a node for the same row, after which no variant has a further field. */
export function flatten(logic: VariationalLogic, start: Node): Node {
  for (;;) {
    const head = follow(start);
    const tail = head.kind === 'row' ? absorbTail(logic, head) : head;
    if (!tail.links) return head;
    const leadsOn = [...tail.links.keys()].some((target) => target.forward ?? target.links ?? target.fields);
    if (leadsOn && (hoist(logic, tail) || tail.forward)) continue;
    compactLinks(logic, tail);
    return follow(head);
  }
}

/** Compacts all that was made `since` a time and can be reached from `roots`. */
export function compactNew(logic: VariationalLogic, roots: readonly Node[], since: number): void {
  const seen = new Set<Node>();
  const pending = [...roots];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let node = follow(next);
    if (node.age < since || seen.has(node)) continue;
    if (node.sort !== 'type') node = flatten(logic, node);
    else if (node.links) compactLinks(logic, node);
    node = follow(node);
    if (seen.has(node)) continue;
    seen.add(node);
    for (const part of node.parts) pending.push(part);
    for (const { value } of node.fields?.values() ?? []) if (value.age >= since) pending.push(value);
    for (const target of node.links?.keys() ?? []) pending.push(target);
  }
}
