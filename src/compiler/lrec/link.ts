// Joins the LRec of files. It works from the last binding to the first and copies only what is used or has an effect,
// so that unused definitions, as most of the prelude is, cost the later passes nothing.
import type { Label } from '../syntax/ast.js';
import type { Binding, Index, Program, Term, Variable } from './lrec.js';
import { Renamer } from './rename.js';
import { shareInstances } from './share.js';
import type { UnlinkedUnit } from './unit.js';

/** How many fields below `label` an ungeneralised row of the unit at `position` has in the whole program. */
export type LateIndexValue = (position: number, row: number, label: Label) => number;

/** A variable of some unit. */
interface Definition {
  readonly unit: UnitLinker;
  readonly variable: Variable;
}

class UnitLinker extends Renamer {
  readonly imports = new Map<Variable, Definition>();
  readonly lateIndices = new Map<Variable, number>();
  /** The variable of the program for each of the unit, plus one; 0 until it is first met. */
  private readonly renamed: Int32Array;
  private readonly fresh: () => Variable;

  constructor(variableCount: number, fresh: () => Variable) {
    super();
    this.renamed = new Int32Array(variableCount);
    this.fresh = fresh;
  }

  protected bind(variable: Variable): Variable {
    return this.use(variable);
  }

  protected use(variable: Variable): Variable {
    if (this.renamed[variable] === 0) {
      const imported = this.imports.get(variable);
      this.renamed[variable] = (imported ? imported.unit.use(imported.variable) : this.fresh()) + 1;
    }
    return this.renamed[variable] - 1;
  }

  protected index({ offset, base }: Index): Index {
    if (base === undefined) return { offset };
    const late = this.lateIndices.get(base);
    return late === undefined ? { offset, base: this.use(base) } : { offset: offset + late };
  }

  isNeeded(binding: Binding): boolean {
    if (binding.kind === 'recursive') return binding.members.some(({ variable }) => this.renamed[variable] !== 0);
    return binding.kind !== 'value' || this.renamed[binding.variable] !== 0 || !isInert(binding.value);
  }
}

/** Whether a term plainly has no effect. The optimiser finds the rest. */
function isInert(term: Term): boolean {
  if (term.kind === 'record') return term.fields.every(isInert);
  if (term.kind === 'list') return term.elements.every(isInert) && (!term.tail || isInert(term.tail));
  if (term.kind === 'construct') return isInert(term.payload);
  if (term.kind === 'select') return isInert(term.record);
  if (term.kind === 'cases') return !term.default || isInert(term.default);
  return term.kind === 'function' || term.kind === 'variable' || term.kind === 'integer' || term.kind === 'string';
}

/** Each unit gets its imports from the latest unit before it that exports them. */
export function link(units: readonly UnlinkedUnit[], lateIndex: LateIndexValue = () => 0): Program {
  let variableCount = 0;
  const exported = new Map<string, Definition>();
  const linkers = units.map((unit, position) => {
    const linker = new UnitLinker(unit.variableCount, () => variableCount++);
    for (const [name, variable] of unit.imports) {
      const definition = exported.get(name);
      if (!definition) throw new Error(`No file exports '${name}'.`);
      linker.imports.set(variable, definition);
    }
    for (const { variable, row, label } of unit.lateIndices)
      linker.lateIndices.set(variable, lateIndex(position, row, label));
    for (const [name, variable] of unit.exports)
      exported.set(name, linker.imports.get(variable) ?? { unit: linker, variable });
    return linker;
  });

  const main = units.findIndex(({ result }) => result);
  const body: Term = main < 0 ? { kind: 'integer', value: '0' } : linkers[main].term(units[main].result!);
  const bindings: Binding[] = [];
  for (let position = units.length - 1; position >= 0; position--) {
    const linker = linkers[position];
    for (const binding of units[position].bindings.toReversed()) {
      if (linker.isNeeded(binding)) bindings.push(linker.binding(binding));
    }
  }
  return shareInstances({ variableCount, body: { kind: 'let', bindings: bindings.reverse(), body } });
}
