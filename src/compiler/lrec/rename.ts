// The one traversal of LRec that linking and checking share. Its copies have their keys in a fixed order, so equal
// programs give equal JSON, whether their units were compiled just now or read from a cache.
import type { Arm, Binding, Continuation, FunctionTerm, Index, Term, Variable } from './lrec.js';

export abstract class Renamer {
  protected abstract bind(variable: Variable): Variable;
  protected abstract use(variable: Variable): Variable;
  protected abstract index(index: Index): Index;

  /** Marks the start of a scope, for `leave` to end it. */
  protected enter(): number {
    return 0;
  }

  protected leave(_mark: number): void {}

  binding(binding: Binding): Binding {
    switch (binding.kind) {
      case 'value': {
        const value = this.term(binding.value);
        return { kind: 'value', variable: this.bind(binding.variable), value };
      }
      case 'recursive': {
        const variables = binding.members.map(({ variable }) => this.bind(variable));
        const members = binding.members.map(({ value }, at) => ({
          variable: variables[at],
          value: this.function(value),
        }));
        return { kind: 'recursive', members };
      }
      case 'forward':
        return { kind: 'forward', variable: this.bind(binding.variable), place: binding.place };
      case 'fulfil':
        return { kind: 'fulfil', variable: this.use(binding.variable), value: this.term(binding.value) };
    }
  }

  protected function({ name, role, parameters, body }: FunctionTerm): FunctionTerm {
    const mark = this.enter();
    const bound = parameters.map((parameter) => this.bind(parameter));
    const copy: FunctionTerm = { kind: 'function', name, role, parameters: bound, body: this.term(body) };
    this.leave(mark);
    return copy;
  }

  private continuation({ variable, body }: Continuation): Continuation {
    const mark = this.enter();
    const copy = { variable: this.bind(variable), body: this.term(body) };
    this.leave(mark);
    return copy;
  }

  private arms(arms: readonly Arm[]): Arm[] {
    const copies: Arm[] = [];
    for (const arm of arms) {
      const { variable, body } = this.continuation({ variable: arm.payload, body: arm.body });
      copies.push({ label: arm.label, payload: variable, body });
    }
    return copies;
  }

  private terms(terms: readonly Term[]): Term[] {
    const copies: Term[] = [];
    for (const term of terms) copies.push(this.term(term));
    return copies;
  }

  term(term: Term): Term {
    const { kind } = term;
    switch (kind) {
      case 'integer':
      case 'string':
        return term;
      case 'variable':
        return { kind, variable: this.use(term.variable) };
      case 'index':
        return { kind, index: this.index(term.index) };
      case 'primitive':
        return { kind, primitive: term.primitive, operands: this.terms(term.operands), place: term.place };
      case 'arithmetic':
        return {
          kind,
          first: this.term(term.first),
          steps: term.steps.map(({ operator, operand, place }) => ({ operator, operand: this.term(operand), place })),
        };
      case 'list':
        return { kind, elements: this.terms(term.elements), tail: term.tail && this.term(term.tail) };
      case 'if':
        return {
          kind,
          branches: term.branches.map(({ test, value }) => ({ test: this.term(test), value: this.term(value) })),
          otherwise: this.term(term.otherwise),
        };
      case 'let': {
        const mark = this.enter();
        const copy = { kind, bindings: term.bindings.map((each) => this.binding(each)), body: this.term(term.body) };
        this.leave(mark);
        return copy;
      }
      case 'function':
        return this.function(term);
      case 'apply':
        return { kind, callee: this.term(term.callee), arguments: this.terms(term.arguments) };
      case 'record':
        return { kind, mutable: term.mutable, fields: this.terms(term.fields) };
      case 'extend':
      case 'update':
        return {
          kind,
          mutable: term.mutable,
          record: this.term(term.record),
          size: term.size,
          width: term.width && this.index(term.width),
          slots: term.slots.map(({ index, value }) => ({ index: this.index(index), value: this.term(value) })),
        };
      case 'remove':
        return {
          kind,
          mutable: term.mutable,
          record: this.term(term.record),
          size: term.size,
          width: term.width && this.index(term.width),
          indices: term.indices.map((index) => this.index(index)),
        };
      case 'select':
        return {
          kind,
          mutable: term.mutable,
          record: this.term(term.record),
          size: term.size,
          index: this.index(term.index),
        };
      case 'assign':
        return { kind, record: this.term(term.record), index: this.index(term.index), value: this.term(term.value) };
      case 'construct':
        return { kind, label: term.label, payload: this.term(term.payload), size: term.size };
      case 'cases':
        return { kind, name: term.name, arms: this.arms(term.arms), default: term.default && this.term(term.default) };
      case 'match':
        return { kind, sum: this.term(term.sum), cases: this.term(term.cases) };
      case 'raise':
        return { kind, exception: this.term(term.exception) };
      case 'try':
        return {
          kind,
          guarded: this.term(term.guarded),
          success: term.success && this.continuation(term.success),
          arms: this.arms(term.arms),
          catchAll: term.catchAll && this.continuation(term.catchAll),
        };
    }
  }
}
