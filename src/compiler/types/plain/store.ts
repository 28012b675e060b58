import {
  childrenOf,
  resolve,
  rowContents,
  type Constructor,
  type RowField,
  type RowSort,
  type Scheme,
  type Type,
  type TypeVariable,
} from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { ALWAYS, NEVER, type Guarded } from '../presence.js';
import {
  GENERIC,
  TOP_LEVEL,
  type Clash,
  type Closed,
  type FieldSpec,
  type Inspection,
  type Origin,
  type TypeStore,
} from '../store.js';
import { quantify } from './levels.js';
import { newConstructed, newRow, newVariable } from './nodes.js';
import { grow } from './rows.js';
import { Substitution } from './substitution.js';
import { unify } from './unify.js';

/** Above so many variables of a group, its members' lists of them are made only on demand. */
const MAX_COPIED = 64;

/** Of a scheme whose list of variables is made on demand: those after the group's. */
const ownVariables = new WeakMap<Scheme, readonly TypeVariable[]>();

function widened(shared: readonly TypeVariable[], { variables: own, type }: Scheme): Scheme {
  if (own.length === 0) return { variables: shared, type };
  if (shared.length <= MAX_COPIED) return { variables: [...shared, ...own], type };
  let all: readonly TypeVariable[] | undefined;
  const scheme = {
    get variables(): readonly TypeVariable[] {
      return (all ??= [...shared, ...own]);
    },
    type,
  };
  ownVariables.set(scheme, own);
  return scheme;
}

/** The store for one product: union-find with levels. All its state is in the types, so files may use one each. */
export class PlainStore implements TypeStore {
  level = TOP_LEVEL;
  when = ALWAYS;

  /** With `typesOnly`, a use gets no type arguments: n uses in a group of n functions would have n * n. */
  constructor(private readonly typesOnly = false) {}

  fresh(): Type {
    return newVariable('type', this.level);
  }

  freshRow(sort: RowSort, lacking: readonly FieldSpec[] = []): Type {
    const lacks = lacking.length > 0 ? new Map(lacking.map(({ label, origin }) => [label, origin])) : undefined;
    return newVariable(sort, this.level, lacks);
  }

  construct(kind: Constructor, parts: readonly Type[], origin: Origin | undefined): Type {
    let level = 0;
    for (const part of parts) level = Math.max(level, resolve(part).level);
    return newConstructed(kind, level, parts, origin);
  }

  row(sort: RowSort, specs: readonly FieldSpec[], tail: Type | undefined, closedAt?: Origin): Type {
    if (tail && specs.length === 0) return tail;
    const fields = new Map<Label, RowField>();
    let level = tail ? resolve(tail).level : 0;
    for (const { label, type, origin } of specs) {
      fields.set(label, { type, origin });
      level = Math.max(level, resolve(type).level);
    }
    return newRow(sort, level, fields, tail, closedAt);
  }

  choice(alternatives: readonly Guarded<Type>[]): Type {
    return alternatives[0].value;
  }

  chooseScheme(alternatives: readonly Guarded<Scheme>[]): Scheme {
    return alternatives[0].value;
  }

  unify(actual: Type, expected: Type): Clash[] | undefined {
    const mismatch = unify(actual, expected);
    return mismatch && [{ when: ALWAYS, mismatch }];
  }

  knownParts(type: Type, kind: Constructor): readonly Type[] | undefined {
    const node = resolve(type);
    return node.kind === kind ? node.parts : undefined;
  }

  knownField(row: Type, label: Label, origin: Origin): Type | undefined {
    const head = resolve(row);
    if (head.kind !== 'row') return undefined;
    const { fields, tail } = rowContents(head);
    if (fields.has(label) || !tail) return fields.get(label)?.type;
    const type = newVariable('type', tail.level);
    return grow(head, tail, new Map([[label, { type, origin }]]), tail.level) ? undefined : type;
  }

  inspect(type: Type): Inspection {
    const node = resolve(type);
    if (node.kind !== 'variable' && node.kind !== 'row') return { variables: [], labelled: NEVER };
    const { fields, tail } = rowContents(node);
    const labelled = fields.size > 0 ? ALWAYS : NEVER;
    if (!tail) return { variables: [], labelled };
    const lacks = new Map(Array.from(tail.lacks?.keys() ?? [], (label) => [label, ALWAYS]));
    return {
      variables: [{ variable: tail, when: ALWAYS, local: tail.level > this.level ? ALWAYS : NEVER, lacks }],
      labelled,
    };
  }

  variablesIn(type: Type): Guarded<Type>[] {
    const nodes = new Set([resolve(type)]);
    for (const node of nodes)
      if (node.level >= this.level) for (const child of childrenOf(node)) nodes.add(resolve(child));
    return [...nodes]
      .filter(({ kind, level }) => kind === 'variable' && level >= this.level)
      .map((value) => ({ when: ALWAYS, value }));
  }

  close(schemes: readonly Scheme[]): Closed {
    const variables = quantify(schemes, this.level);
    return { variables, schemes: schemes.map((scheme) => widened(variables, scheme)) };
  }

  open({ variables, schemes }: Closed): { typeArguments: Type[]; schemes: Scheme[] } {
    const substitution = new Substitution();
    const typeArguments = substitution.renew(variables, this.level);
    // What the monomorphic schemes share with the others must not come out generic, so they go first.
    const ownOf = (scheme: Scheme): readonly TypeVariable[] =>
      ownVariables.get(scheme) ?? scheme.variables.slice(variables.length);
    for (const scheme of schemes) if (ownOf(scheme).length === 0) substitution.apply(scheme.type, this.level);
    const opened = schemes.map((scheme) => ({
      variables: substitution.renew(ownOf(scheme), GENERIC),
      type: substitution.apply(scheme.type, GENERIC),
    }));
    return { typeArguments, schemes: opened };
  }

  instantiate(scheme: Scheme, use?: Origin): { typeArguments: readonly Type[]; type: Type } {
    const { type } = scheme;
    if (!ownVariables.has(scheme) && scheme.variables.length === 0) return { typeArguments: scheme.variables, type };
    const substitution = new Substitution(use, this.typesOnly);
    const typeArguments = this.typesOnly ? [] : substitution.renew(scheme.variables, this.level);
    return { typeArguments, type: substitution.apply(type, this.level) };
  }
}
