// Both walks use a work list, as types may be deep and cyclic. They recurse only at a `forall`, and few of those nest.
import { compound, forall, rowOf, typeVariable, type Forall, type Type, type TypeVariable } from './type.js';

function substitute(root: Type, substitution: ReadonlyMap<Type, Type>): Type {
  const copies = new Map(substitution);
  const unfilled: (() => void)[] = [];
  const shell = (type: Type): Type => {
    if (type.kind === 'variable') return type;
    if (type.kind === 'forall') {
      // Fresh binders cannot capture what is put in.
      const fresh = type.variables.map(({ sort, lacks }) => typeVariable(sort, lacks));
      const inner = new Map(substitution);
      type.variables.forEach((variable, i) => inner.set(variable, fresh[i]));
      return forall(fresh, substitute(type.body, inner));
    }
    if (type.kind === 'row') {
      const row = rowOf([]);
      unfilled.push(() => {
        for (const [label, field] of type.fields) row.fields.set(label, copy(field));
        row.tail = type.tail && copy(type.tail);
      });
      return row;
    }
    if (!type.parts.length) return type;
    const node = compound(type.kind);
    unfilled.push(() => node.parts.push(...type.parts.map(copy)));
    return node;
  };
  const copy = (type: Type): Type => {
    let result = copies.get(type);
    if (!result) copies.set(type, (result = shell(type)));
    return result;
  };
  const result = copy(root);
  for (let fill = unfilled.pop(); fill; fill = unfilled.pop()) fill();
  return result;
}

export function instantiate({ variables, body }: Omit<Forall, 'kind'>, types: readonly Type[]): Type {
  if (variables.every((variable, i) => variable === types[i])) return body;
  return substitute(body, new Map(variables.map((variable, i) => [variable, types[i]])));
}

const freeVariablesOf = new WeakMap<Type, ReadonlySet<TypeVariable>>();

export function freeVariables(root: Type): ReadonlySet<TypeVariable> {
  const known = freeVariablesOf.get(root);
  if (known) return known;
  const free = new Set<TypeVariable>();
  const reached = new Set([root]);
  for (const type of reached) {
    if (type.kind === 'variable') free.add(type);
    else if (type.kind === 'forall') {
      const bound = new Set(type.variables);
      for (const variable of freeVariables(type.body)) if (!bound.has(variable)) free.add(variable);
    } else if (type.kind === 'row') {
      for (const field of type.fields.values()) reached.add(field);
      if (type.tail) reached.add(type.tail);
    } else for (const part of type.parts) reached.add(part);
  }
  freeVariablesOf.set(root, free);
  return free;
}
