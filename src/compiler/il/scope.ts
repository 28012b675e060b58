// What the translation from Core knows as it goes.
import type * as core from '../core/core.js';
import { variable, type Statement, type Term, type Variable } from './term.js';
import { TypeTranslator } from './translate-type.js';
import { continuationOf, type Type } from './type.js';

type Named = core.Variable | core.Template | core.Instance;

/** The IL variables of a whole program. */
export class Names {
  readonly types = new TypeTranslator();
  /** The members of groups that are `cases`, which are functions of `()` in IL. */
  readonly delayed = new Set<Variable>();
  /** For each cases value that is declared forward, the mutable record that will hold it. */
  readonly cells = new Map<core.Variable, Variable>();
  private readonly bound = new Map<Named, Variable>();
  private readonly exportedValues = new Map<string, Variable>();
  private readonly exportedTemplates = new Map<string, Variable>();

  bind(named: Named, name: string, type: Type): Variable {
    const result = variable(name, type);
    this.bound.set(named, result);
    return result;
  }

  bindVariable(source: core.Variable): Variable {
    return this.bind(source, source.name, this.types.scheme(source.scheme));
  }

  of(named: Named): Variable {
    const { name, imported } = 'template' in named ? { name: named.template.name, imported: undefined } : named;
    const exported = 'needs' in named ? this.exportedTemplates : this.exportedValues;
    const found = imported === undefined ? this.bound.get(named) : exported.get(imported);
    if (!found) throw new Error(`Core uses ${imported ?? name}, which nothing binds.`);
    return found;
  }

  publish(unit: core.Unit): void {
    for (const [name, source] of unit.exports) this.exportedValues.set(name, this.of(source));
    for (const [name, source] of unit.templates) this.exportedTemplates.set(name, this.of(source));
  }
}

/** A block under construction. */
export class Scope {
  readonly statements: Statement[] = [];
  readonly names: Names;
  readonly types: TypeTranslator;
  /** None inside a value, which is translated in direct style. */
  private readonly handlerRecord: Variable | undefined;

  constructor(names: Names, handlers: Variable | undefined) {
    this.names = names;
    this.types = names.types;
    this.handlerRecord = handlers;
  }

  get handlers(): Variable {
    if (!this.handlerRecord) throw new Error('Core has a computation where a value must stand.');
    return this.handlerRecord;
  }

  /** A new block in the same context. */
  nested(): Scope {
    return new Scope(this.names, this.handlerRecord);
  }

  /** A new block with other handlers, or with none for a value. */
  under(handlers: Variable | undefined): Scope {
    return new Scope(this.names, handlers);
  }

  define(name: Variable, value: Term): Variable {
    this.statements.push({ kind: 'let', variable: name, value });
    return name;
  }

  /** Evaluates `term` now, and gives a term that may be used later. */
  settle(term: Term, type: Type): Term {
    return term.kind === 'variable' || term.kind === 'constant' ? term : this.define(variable('v', type), term);
  }

  /** Runs `call` with the rest of this block as its continuation, which receives `result`. */
  await(result: Variable, call: (continuation: Variable) => Term): Variable {
    const continuation = variable('k', continuationOf(result.type));
    this.statements.push({ kind: 'await', variable: result, continuation, call: call(continuation) });
    return result;
  }
}
