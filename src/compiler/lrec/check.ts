// The invariants that lrec.ts states, as far as they can be seen without types.
import type { Binding, FunctionTerm, Index, Program, Term, Variable } from './lrec.js';
import { Renamer } from './rename.js';

function demand(holds: boolean, complaint: string): void {
  if (!holds) throw new Error(`Ill-formed LRec: ${complaint}.`);
}

function checkIndices(indices: readonly Index[], size: number | undefined): void {
  indices.forEach(({ offset, base }, at) => {
    demand(at === 0 || indices[at - 1].offset < offset, 'indices do not ascend');
    demand(size === undefined || (base === undefined && offset < size), 'an index is outside its record');
  });
}

function checkForwards(bindings: readonly Binding[]): void {
  const open = new Set<Variable>();
  for (const binding of bindings) {
    if (binding.kind === 'forward') open.add(binding.variable);
    if (binding.kind === 'fulfil') demand(open.delete(binding.variable), `v${binding.variable} is not a forward`);
  }
  demand(open.size === 0, 'a forward is never fulfilled');
}

class Checker extends Renamer {
  private readonly variableCount: number;
  private readonly bound = new Set<Variable>();
  private readonly visible = new Set<Variable>();
  private readonly scope: Variable[] = [];
  private readonly indexParameters = new Set<Variable>();

  constructor(variableCount: number) {
    super();
    this.variableCount = variableCount;
  }

  protected bind(variable: Variable): Variable {
    demand(variable >= 0 && variable < this.variableCount, `v${variable} is not below the count of variables`);
    demand(!this.bound.has(variable), `v${variable} is bound twice`);
    this.bound.add(variable);
    this.visible.add(variable);
    this.scope.push(variable);
    return variable;
  }

  protected use(variable: Variable): Variable {
    demand(this.visible.has(variable), `v${variable} is not in scope`);
    demand(!this.indexParameters.has(variable), `the index v${variable} is used as a value`);
    return variable;
  }

  protected index(index: Index): Index {
    const { offset, base } = index;
    demand(Number.isInteger(offset) && offset >= 0, `${offset} is no offset`);
    demand(
      base === undefined || (this.visible.has(base) && this.indexParameters.has(base)),
      `v${base} is no index in scope`,
    );
    return index;
  }

  protected override enter(): number {
    return this.scope.length;
  }

  protected override leave(mark: number): void {
    for (const variable of this.scope.splice(mark)) this.visible.delete(variable);
  }

  protected override function(term: FunctionTerm): FunctionTerm {
    const { role, parameters } = term;
    const count = parameters.length;
    const fits = { user: count === 1, thunk: count === 0, indices: count > 0, template: true }[role];
    demand(fits, `the ${role} function ${term.name} has ${count} parameters`);
    if (role === 'indices')
      for (const parameter of parameters.slice(0, count - (term.instances ?? 0))) this.indexParameters.add(parameter);
    return super.function(term);
  }

  override term(term: Term): Term {
    if (term.kind === 'integer')
      demand(BigInt.asIntN(63, BigInt(term.value)).toString() === term.value, `${term.value} is no int`);
    if (term.kind === 'let') checkForwards(term.bindings);
    if (term.kind === 'select') checkIndices([term.index], term.size);
    if (term.kind === 'remove') checkIndices(term.indices, term.size);
    if ('slots' in term) {
      const added = term.kind === 'extend' ? term.slots.length : 0;
      checkIndices(
        term.slots.map(({ index }) => index),
        term.size === undefined ? undefined : term.size + added,
      );
    }
    if ('arms' in term)
      demand(new Set(term.arms.map(({ label }) => label)).size === term.arms.length, 'two arms have one label');
    return super.term(term);
  }
}

export function checkLrec({ variableCount, body }: Program): void {
  new Checker(variableCount).term(body);
}
