// Exhaustiveness and reachability of clauses. Only list patterns can fail, so a clause is a conjunction of facts
// "the list at this position is empty" or "is not", and both questions ask for facts that escape a set of clauses.
import type { Span } from '../../diagnostics/source.js';
import { compareLabels } from '../core/type.js';
import type * as ast from '../syntax/ast.js';
import type { Checker } from './checker.js';
import * as errors from './messages/errors.js';

const MAX_STEPS = 2_000_000;

/** A part of an argument. */
class Position {
  readonly parts = new Map<string, Position>();
  shape: 'any' | 'list' | ast.FieldsPattern['kind'] = 'any';
  open = false;

  part(name: string): Position {
    const part = this.parts.get(name) ?? new Position();
    this.parts.set(name, part);
    return part;
  }
}

/** For each list that matters, whether it is empty. A list comes before those inside it. */
type Facts = Map<Position, boolean>;

/** False if the pattern contradicts itself, as `[] as [_]` does. */
function gather(pattern: ast.Pattern, position: Position, facts: Facts): boolean {
  const note = (list: Position, empty: boolean): boolean => {
    list.shape = 'list';
    return facts.get(list) !== !empty && Boolean(facts.set(list, empty));
  };
  switch (pattern.kind) {
    case 'wildcard':
    case 'name':
      return true;
    case 'as':
      return gather(pattern.left, position, facts) && gather(pattern.right, position, facts);
    case 'list': {
      let rest = position;
      for (const element of pattern.elements) {
        if (!note(rest, false) || !gather(element, rest.part('head'), facts)) return false;
        rest = rest.part('tail');
      }
      return pattern.tail ? gather(pattern.tail, rest, facts) : note(rest, true);
    }
    case 'record':
    case 'mutable':
    case 'cases':
      position.shape = pattern.kind;
      position.open ||= pattern.rest !== undefined;
      return (
        pattern.fields.every((field) => gather(field.pattern, position.part(field.label.text), facts)) &&
        (!pattern.rest || gather(pattern.rest, position, facts))
      );
  }
}

class Search {
  steps = 0;

  /** Extends `known` so that no clause fits, if it can be. */
  escape(clauses: readonly Facts[], known: Facts): boolean {
    const live = clauses.filter((clause) => {
      this.steps += clause.size;
      for (const [position, empty] of clause) if (known.get(position) === !empty) return false;
      return true;
    });
    if (live.length === 0 || this.steps > MAX_STEPS) return true;
    const undecided = live.map((clause) => [...clause.keys()].find((position) => !known.has(position)));
    const [next] = undecided;
    if (!next || undecided.includes(undefined)) return false;
    for (const empty of [true, false]) if (this.escape(live, known.set(next, empty))) return true;
    known.delete(next);
    return false;
  }
}

function example(position: Position | undefined, facts: Facts): string {
  if (!position) return '_';
  if (position.shape === 'list') {
    const elements: string[] = [];
    let rest: Position | undefined = position;
    for (; rest && facts.get(rest) === false; rest = rest.parts.get('tail'))
      elements.push(example(rest.parts.get('head'), facts));
    if (rest && facts.get(rest)) return `[${elements.join(', ')}]`;
    return elements.length === 0 ? '_' : `(${elements.join(' :: ')} :: _)`;
  }
  const labels = [...position.parts.keys()].sort(compareLabels);
  const parts = labels.map((label) => example(position.parts.get(label), facts));
  if (parts.every((part) => part === '_')) return '_';
  const isTuple =
    position.shape === 'record' &&
    !position.open &&
    labels.length > 1 &&
    labels.every((label, index) => label === String(index + 1));
  if (isTuple) return `(${parts.join(', ')})`;
  const fields = [
    ...labels.map((label, index) => `${label} = ${parts[index]}`),
    ...(position.open ? ['...'] : []),
  ].join(', ');
  return position.shape === 'mutable' ? `{| ${fields} |}` : `{ ${fields} }`;
}

/** `name` is that of the function, if the clauses are one's. */
export function checkCoverage(
  checker: Checker,
  clauses: readonly Pick<ast.Clause, 'parameters' | 'span'>[],
  span: Span,
  name?: string,
): void {
  const positions = clauses[0].parameters.map(() => new Position());
  const search = new Search();
  const earlier: Facts[] = [];
  for (const clause of clauses) {
    const facts: Facts = new Map();
    const possible = clause.parameters.every((pattern, index) => gather(pattern, positions[index], facts));
    if (possible && search.escape(earlier, new Map(facts))) earlier.push(facts);
    else if (clauses.length > 1) checker.warn(clause.span, errors.unreachableClause);
  }
  if (earlier.some((facts) => facts.size === 0)) return;
  search.steps = 0;
  const missing: Facts = new Map();
  if (!search.escape(earlier, missing)) return;
  if (search.steps > MAX_STEPS) return checker.fail(span, errors.clausesTooIntricate);
  checker.fail(span, () =>
    errors.notExhaustive(span, positions.map((position) => example(position, missing)).join(' '), name),
  );
}
