// Index passing (Ohori 1995; Gaster and Jones 1996). For each label that a quantified record row lacks, a parameter
// holds the number of the row's fields below that label. A position is then that number plus a constant.
import { compareLabels, partsOf, rowContents, type RowField, type Type, type TypeVariable } from '../core/type.js';
import type { Label } from '../syntax/ast.js';
import type { Index, Term, Variable } from './lrec.js';
import type { LateIndex } from './unit.js';

/** Sorts after every real label, so its index is the number of fields. */
const END: Label = '~';

function indexedLabels({ sort, lacks }: TypeVariable): Label[] {
  return sort === 'record' && lacks?.size ? [...lacks.keys(), END].sort(compareLabels) : [];
}

export function takesIndices(variables: readonly TypeVariable[]): boolean {
  return variables.some(({ sort, lacks }) => sort === 'record' && lacks !== undefined && lacks.size > 0);
}

/** The number of fields of a record type, if its row is closed. */
export function sizeOf(record: Type): number | undefined {
  const { fields, tail } = rowContents(partsOf(record)[0]);
  return tail ? undefined : fields.size;
}

export class Indices {
  readonly late: LateIndex[] = [];
  private readonly fresh: () => Variable;
  private readonly ungeneralised: ReadonlyMap<TypeVariable, number>;
  private readonly parameters = new Map<TypeVariable, Map<Label, Variable> | undefined>();
  private readonly lateVariables = new Map<string, Variable>();
  private readonly sorted = new Map<ReadonlyMap<Label, RowField>, Label[]>();

  constructor(fresh: () => Variable, ungeneralised: ReadonlyMap<TypeVariable, number>) {
    this.fresh = fresh;
    this.ungeneralised = ungeneralised;
  }

  /** Abstracts `body` over the indices of `variables`, if they have any. */
  abstract(name: string, variables: readonly TypeVariable[], body: () => Term): Term {
    if (!takesIndices(variables)) return body();
    const outer = variables.map((variable) => this.parameters.get(variable));
    const parameters = variables.flatMap((variable) => {
      const own = new Map(indexedLabels(variable).map((label) => [label, this.fresh()]));
      this.parameters.set(variable, own);
      return [...own.values()];
    });
    const term: Term = { kind: 'function', name, role: 'indices', parameters, body: body() };
    variables.forEach((variable, position) => this.parameters.set(variable, outer[position]));
    return term;
  }

  /** Applies what `abstract` made of `variables` to the indices that `types` give them. */
  instantiate(term: Term, variables: readonly TypeVariable[], types: readonly Type[]): Term {
    if (!takesIndices(variables)) return term;
    const indices = variables.flatMap((variable, position) =>
      indexedLabels(variable).map((label): Term => ({ kind: 'index', index: this.below(types[position], label) })),
    );
    return { kind: 'apply', callee: term, arguments: indices };
  }

  position(record: Type, label: Label): Index {
    return this.below(partsOf(record)[0], label);
  }

  /** The number of fields of a record type whose row is open and has indices. */
  width(record: Type): Index | undefined {
    const { tail } = rowContents(partsOf(record)[0]);
    return tail && takesIndices([tail]) ? this.position(record, END) : undefined;
  }

  /** How many fields of `row` are below `label`. A tail that nothing binds is the empty row. */
  below(row: Type, label: Label): Index {
    const { fields, tail } = rowContents(row);
    const offset = fields.size === 0 ? 0 : this.rank(fields, label);
    const base = tail && this.baseFor(tail, label);
    return base === undefined ? { offset } : { offset, base };
  }

  private baseFor(tail: TypeVariable, label: Label): Variable | undefined {
    const parameters = this.parameters.get(tail);
    if (parameters) {
      if (!parameters.has(label)) throw new Error(`A quantified row does not lack '${label}'.`);
      return parameters.get(label);
    }
    const row = this.ungeneralised.get(tail);
    if (row === undefined) return undefined;
    const key = `${row} ${label}`;
    if (!this.lateVariables.has(key)) {
      const variable = this.fresh();
      this.lateVariables.set(key, variable);
      this.late.push({ variable, row, label });
    }
    return this.lateVariables.get(key);
  }

  private rank(fields: ReadonlyMap<Label, RowField>, label: Label): number {
    let labels = this.sorted.get(fields);
    if (!labels) this.sorted.set(fields, (labels = [...fields.keys()].sort(compareLabels)));
    let low = 0;
    for (let high = labels.length; low < high;) {
      const middle = (low + high) >> 1;
      if (compareLabels(labels[middle], label) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
