// Equality of types as infinite trees, up to the order of fields, row arrows, the sum synonym and the names of bound
// variables. It is Hopcroft and Karp's algorithm: take a pair as equal, then compare its parts.
import { normalise } from './rows.js';
import { freeVariables, instantiate } from './substitute.js';
import { sortOf, sumAt, typeVariable, type Forall, type Type, type TypeVariable } from './type.js';

type Pair = readonly [Type, Type];

function sameKind(a: TypeVariable, b: TypeVariable): boolean {
  return a.sort === b.sort && a.lacks.size === b.lacks.size && [...a.lacks].every((label) => b.lacks.has(label));
}

function rowParts(a: Type, b: Type): Pair[] | undefined {
  if (a.kind === 'rowArrow' && b.kind === 'rowArrow' && a.parts[0] === b.parts[0]) return [[a.parts[1], b.parts[1]]];
  const left = normalise(a);
  const right = normalise(b);
  if (left.fields.size !== right.fields.size) return undefined;
  const pairs: Pair[] = [];
  for (const [label, type] of left.fields) {
    const other = right.fields.get(label);
    if (!other) return undefined;
    pairs.push([type, other]);
  }
  let [x, y] = [left.tail, right.tail];
  for (; x?.kind === 'rowArrow' && y?.kind === 'rowArrow'; [x, y] = [x.parts[0], y.parts[0]]) {
    pairs.push([x.parts[1], y.parts[1]]);
  }
  return x === y ? pairs : undefined;
}

function forallParts(a: Forall, b: Type): Pair[] | undefined {
  const { variables } = a;
  let other: (types: readonly Type[]) => Type;
  if (b.kind === 'sum' && variables.length === 1 && variables[0].sort === 'type') {
    other = ([result]) => sumAt(b.parts[0], result);
  } else if (b.kind === 'forall' && b.variables.length === variables.length) {
    if (!variables.every((variable, i) => sameKind(variable, b.variables[i]))) return undefined;
    other = (types) => instantiate(b, types);
  } else return undefined;
  const taken = freeVariables(b);
  const common = variables.map((each) => (taken.has(each) ? typeVariable(each.sort, each.lacks) : each));
  return [[instantiate(a, common), other(common)]];
}

/** The pairs that must be equal for `a` and `b` to be so; none if they differ at the top. */
function partsToCompare(a: Type, b: Type): Pair[] | undefined {
  if (sortOf(a) !== sortOf(b)) return undefined;
  if (a.kind === 'row' || b.kind === 'row' || sortOf(a) === 'row') return rowParts(a, b);
  if (a.kind === 'forall') return forallParts(a, b);
  if (b.kind === 'forall') return forallParts(b, a);
  if (a.kind === 'variable' || b.kind === 'variable' || a.kind !== b.kind) return undefined;
  return a.parts.map((part, i) => [part, b.parts[i]]);
}

/** Remembers what it has proved. After the first difference it must not be used again. */
export class Equality {
  private readonly parents = new Map<Type, Type>();

  /** The parts at which the two types differ, if they do. */
  difference(first: Type, second: Type): Pair | undefined {
    const pending: Pair[] = [[first, second]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = pair;
      const [rootOfA, rootOfB] = [this.root(a), this.root(b)];
      if (rootOfA === rootOfB) continue;
      const parts = partsToCompare(a, b);
      if (!parts) return pair;
      this.parents.set(rootOfA, rootOfB);
      for (const part of parts) if (part[0] !== part[1]) pending.push(part);
    }
    return undefined;
  }

  private root(type: Type): Type {
    let node = type;
    for (let parent = this.parents.get(node); parent; parent = this.parents.get(node)) {
      const above = this.parents.get(parent);
      if (above) this.parents.set(node, above);
      node = above ?? parent;
    }
    return node;
  }
}
