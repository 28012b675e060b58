import {
  childrenOf,
  resolve,
  rowContents,
  type Constructor,
  type RowField,
  type RowSort,
  type Scheme,
  type Type,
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

/** The store for one product: union-find with levels. All its state is in the types, so files may use one each. */
export class PlainStore implements TypeStore {
  level = TOP_LEVEL;
  when = ALWAYS;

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
    const widen = ({ variables: own, type }: Scheme): Scheme => ({
      variables: own.length > 0 ? [...variables, ...own] : variables,
      type,
    });
    return { variables, schemes: schemes.map(widen) };
  }

  open({ variables, schemes }: Closed): { typeArguments: Type[]; schemes: Scheme[] } {
    const substitution = new Substitution();
    const typeArguments = substitution.renew(variables, this.level);
    // What the monomorphic schemes share with the others must not come out generic, so they go first.
    for (const scheme of schemes)
      if (scheme.variables.length === variables.length) substitution.apply(scheme.type, this.level);
    const opened = schemes.map((scheme) => ({
      variables: substitution.renew(scheme.variables.slice(variables.length), GENERIC),
      type: substitution.apply(scheme.type, GENERIC),
    }));
    return { typeArguments, schemes: opened };
  }

  instantiate({ variables, type }: Scheme, use?: Origin): { typeArguments: readonly Type[]; type: Type } {
    if (variables.length === 0) return { typeArguments: variables, type };
    const substitution = new Substitution(use);
    return { typeArguments: substitution.renew(variables, this.level), type: substitution.apply(type, this.level) };
  }
}
