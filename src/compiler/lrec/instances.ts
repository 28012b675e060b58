// The instances of row-polymorphic values in a program: one variable for each value and list of indices, bound as
// early as the value and the indices allow.
import { reference } from './context.js';
import type { Binding, Index, Term, Variable } from './lrec.js';

/** A use of a polymorphic value: `source`, or else the component of it at `field`, applied to indices. */
export interface Mention {
  readonly source: Variable;
  readonly field?: { readonly size?: number; readonly index: Index };
  readonly indices: readonly Index[];
}

/** An instance that a polymorphic value is given, as a parameter after its indices. */
export interface Need {
  readonly variable: Variable;
  readonly mention: Mention;
}

/** The place just after a binding, or at the start of a function of indices. */
export interface Home {
  /** Of two homes in scope, the inner one has the higher rank. */
  readonly rank: number;
  readonly known: Map<string, Variable>;
  readonly bindings: Binding[];
  /** At the start of a function, where instances are asked of the caller instead. */
  readonly needs?: Need[];
}

export interface Abstraction {
  readonly parameters: readonly Variable[];
  readonly needs: readonly Need[];
}

/** An instance with more indices counts as several, or deep stacks of templates would take cubic space. */
const INDICES_IN_AN_INSTANCE = 8;

export class TooManyInstances extends Error {}

export class Instances {
  /** Of the values that have needs. */
  readonly abstractions = new Map<Variable, Abstraction>();
  private readonly homes = new Map<Variable, Home>();
  private rank = 0;

  constructor(
    public variableCount: number,
    private room: number,
  ) {}

  newHome(variables: readonly Variable[], needs?: Need[]): Home {
    const home = { rank: this.rank++, known: new Map(), bindings: [], needs };
    for (const variable of variables) this.homes.set(variable, home);
    return home;
  }

  homeOf({ source, indices }: Mention): Home {
    const homes = indices.flatMap(({ base }) => (base === undefined ? [] : [this.homes.get(base)!]));
    return homes.reduce((inner, home) => (home.rank > inner.rank ? home : inner), this.homes.get(source)!);
  }

  /** With `local`, what would become a need is bound there. It does not recurse, since chains of values are long. */
  variableFor(mention: Mention, local?: Home): Variable {
    const path = [this.obtain(mention, local)];
    for (let found = -1; ;) {
      const step = path[path.length - 1].next(found);
      if (!step.done) {
        path.push(this.obtain(step.value, local));
        continue;
      }
      found = step.value;
      path.pop();
      if (path.length === 0) return found;
    }
  }

  /** Yields each mention whose variable it needs first. */
  private *obtain(mention: Mention, local: Home | undefined): Generator<Mention, Variable, Variable> {
    const earliest = this.homeOf(mention);
    const home = (earliest.needs && local) || earliest;
    const { source, field, indices } = mention;
    const key = `${source} ${field?.index.offset} ${indices.map(({ base, offset }) => `${base}+${offset}`)}`;
    const known = earliest.known.get(key) ?? home.known.get(key);
    if (known !== undefined) return known;
    this.room -= 1 + Math.floor(indices.length / INDICES_IN_AN_INSTANCE);
    if (this.room < 0) throw new TooManyInstances();
    const variable = this.variableCount++;
    if (home.needs) home.needs.push({ variable, mention });
    else {
      const given = new Map<Variable, Variable>();
      const abstraction = field ? undefined : this.abstractions.get(source);
      for (const need of abstraction?.needs ?? []) {
        given.set(
          need.variable,
          yield {
            source: given.get(need.mention.source) ?? need.mention.source,
            field: need.mention.field,
            indices: need.mention.indices.map((index) => substitute(index, abstraction!.parameters, indices)),
          },
        );
      }
      home.bindings.push({ kind: 'value', variable, value: application(mention, [...given.values()]) });
    }
    home.known.set(key, variable);
    this.homes.set(variable, home);
    return variable;
  }
}

function substitute(index: Index, parameters: readonly Variable[], indices: readonly Index[]): Index {
  const given = index.base === undefined ? undefined : indices[parameters.indexOf(index.base)];
  return given ? { ...given, offset: given.offset + index.offset } : index;
}

function application({ source, field, indices }: Mention, needs: readonly Variable[]): Term {
  const record = reference(source);
  return {
    kind: 'apply',
    callee: field ? { kind: 'select', mutable: false, record, ...field } : record,
    arguments: [...indices.map((index): Term => ({ kind: 'index', index })), ...needs.map(reference)],
  };
}
