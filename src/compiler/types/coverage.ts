// Exhaustiveness and reachability of clauses. A clause is a conjunction of facts, such as "the list at this position is
// empty" or "the int there is 3", and both questions ask for facts that escape a set of clauses.
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { compareLabels } from '../core/type.js';
import type * as ast from '../syntax/ast.js';
import type { Checker } from './checker.js';
import * as errors from './messages/errors.js';
import { NEVER, type Logic, type Presence } from './presence.js';

const MAX_STEPS = 2_000_000;

/** A part of an argument. */
class Position {
  readonly parts = new Map<string, Position>();
  shape: 'any' | 'list' | ast.Constant['kind'] | ast.FieldsPattern['kind'] = 'any';
  open = false;
  /** Those that some clause asks for here. */
  readonly constants = new Set<Fact>();

  part(name: string): Position {
    const part = this.parts.get(name) ?? new Position();
    this.parts.set(name, part);
    return part;
  }
}

/** A constant, whether a list is empty, or `null` for an int or a string that no clause names. */
type Fact = ast.Constant['value'] | null;

/** A list comes before what is inside it. */
type Facts = Map<Position, Fact>;

interface Row {
  readonly facts: Facts;
  readonly when: Presence;
}

/** False if the pattern contradicts itself, as `[] as [_]` does. */
function gather(pattern: ast.Pattern, position: Position, facts: Facts): boolean {
  const note = (at: Position, fact: Fact, shape: Position['shape'] = 'list'): boolean => {
    at.shape = shape;
    return (facts.get(at) ?? fact) === fact && Boolean(facts.set(at, fact));
  };
  switch (pattern.kind) {
    case 'wildcard':
    case 'name':
      return true;
    case 'integer':
    case 'string':
    case 'boolean':
      position.constants.add(pattern.value);
      return note(position, pattern.value, pattern.kind);
    case 'typedPattern':
      return gather(pattern.pattern, position, facts);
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

  constructor(private readonly logic: Logic) {}

  /**
   * The variants of `wanted` in which `known` can be extended so that no row fits. If that is all of them, `known` is
   * left extended.
   */
  escape(rows: readonly Row[], known: Facts, wanted: Presence): Presence {
    const { logic } = this;
    const live = rows.filter(({ facts }) => {
      this.steps += facts.size;
      for (const [position, fact] of facts) if (known.has(position) && known.get(position) !== fact) return false;
      return true;
    });
    if (this.steps > MAX_STEPS) return wanted;
    let next: Position | undefined;
    let open = wanted;
    for (const { facts, when } of live) {
      const undecided = [...facts.keys()].find((position) => !known.has(position));
      if (!undecided) open = logic.without(open, when);
      next ??= undecided;
    }
    if (!next || open === NEVER) return open;
    let escaped = NEVER;
    // A value that no clause names escapes wherever any value does.
    for (const fact of next.shape === 'integer' || next.shape === 'string' ? [null] : [true, false]) {
      escaped = logic.or(escaped, this.escape(live, known.set(next, fact), logic.without(open, escaped)));
      if (escaped === wanted) return escaped;
    }
    known.delete(next);
    return escaped;
  }
}

function unnamedConstant({ shape, constants }: Position): string {
  for (let count = 0; ; count++) {
    const value = shape === 'integer' ? BigInt(count) : count === 0 ? '' : count === 1 ? 'a' : `a${count}`;
    if (!constants.has(value)) return shape === 'integer' ? `${value}` : `"${value}"`;
  }
}

function example(position: Position | undefined, facts: Facts): string {
  if (!position) return '_';
  if (position.constants.size > 0)
    return facts.has(position) ? `${facts.get(position) ?? unnamedConstant(position)}` : '_';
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

export function checkCoverage(
  checker: Checker,
  clauses: readonly (ast.Item & Pick<ast.Clause, 'parameters'>)[],
  span: Span,
  matcher: errors.Matcher,
): void {
  const positions = clauses[0].parameters.map(() => new Position());
  const search = new Search(checker.logic);
  const earlier: Row[] = [];
  for (const clause of clauses) {
    const when = checker.presence(clause.when);
    if (when === NEVER) continue;
    const facts: Facts = new Map();
    const possible = clause.parameters.every((pattern, index) => gather(pattern, positions[index], facts));
    if (possible && search.escape(earlier, new Map(facts), when) !== NEVER) earlier.push({ facts, when });
    else if (clauses.length > 1)
      checker.within(when, () => checker.warn(clause.span, (at) => errors.unreachableClause(at, matcher)));
  }
  let open = checker.when;
  for (const { facts, when } of earlier) if (facts.size === 0) open = checker.logic.without(open, when);
  if (open === NEVER) return;
  search.steps = 0;
  const missing: Facts = new Map();
  const uncovered = search.escape(earlier, missing, open);
  const describe = (): Diagnostic =>
    errors.notExhaustive(span, positions.map((position) => example(position, missing)).join(' '), matcher);
  checker.fail(span, search.steps > MAX_STEPS ? errors.clausesTooIntricate : describe, uncovered);
}
