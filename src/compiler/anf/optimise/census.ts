// What the simplifier needs to know of the whole program before it starts.
import { componentsOf, postorder } from '../../../support/graph.js';
import type { Thresholds } from '../../core/thresholds.js';
import type { Atom, Block, Call, Instruction, Loops, Procedure, Program, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { findLoops } from '../graph.js';
import { asLayer } from '../layers.js';
import { sizeOf } from '../operations.js';
import { Flags } from './flags.js';
import { findLasting, type Lasting } from './lasting.js';

export interface Summary {
  readonly size: number;
  /** With the small procedures that it calls inlined. */
  expandedSize: number;
  readonly variableCount: number;
  readonly loops: Loops | undefined;
  /** For each position of its closure that it reads, a variable that stands for what it reads there. */
  readonly captures: (Variable | undefined)[];
  /** If it is a layer, the position of its default in its closure. */
  readonly rest: number | undefined;
  calls: number;
  callsItself: boolean;
  /** Whether it calls itself through a guard. */
  hasGuard: boolean;
  /** Whether it returns a new function or cases, or a record with some. */
  buildsCode: boolean;
}

interface Site {
  readonly caller: Procedure;
  readonly callee: Procedure;
  readonly call: Call;
}

export class Census {
  readonly thresholds: Thresholds;
  /** The position of each variable among those of its procedure. */
  readonly slots: Int32Array;
  readonly inMain: Uint8Array;
  readonly lasting: Lasting;
  /** By procedure. */
  readonly summaries: Summary[];
  private readonly definitions: (Instruction | undefined)[];
  private readonly isParameter: Uint8Array;
  /** Values that are called, or that hold or reach one that is. */
  private readonly applied: Flags;
  /** Parameters that change from one recursive call to the next. */
  private readonly varying: Flags;

  constructor(private readonly program: Program) {
    const { variableCount, procedures } = program;
    this.thresholds = program.thresholds;
    this.lasting = findLasting(program);
    this.slots = new Int32Array(variableCount);
    this.inMain = new Uint8Array(variableCount);
    this.isParameter = new Uint8Array(variableCount);
    this.definitions = new Array(variableCount);
    this.applied = new Flags(variableCount);
    this.varying = new Flags(variableCount);
    this.summaries = procedures.map((procedure) => this.summarise(procedure));
    const sites: Site[] = [];
    for (const procedure of procedures) for (const block of procedure.blocks) this.follow(procedure, block, sites);
    this.studyCallGraph(sites);
    this.applied.spread();
    this.varying.spread();
  }

  /** Whether knowing which function the variable holds would help, for longer than one step of a recursion. */
  isApplied(variable: Variable): boolean {
    return this.applied.has(variable) && !this.varying.has(variable);
  }

  private summarise(procedure: Procedure): Summary {
    const captures: Variable[] = [];
    let variableCount = 0;
    const bind = (variable: Variable): void => {
      this.slots[variable] = variableCount++;
      if (procedure.index === 0) this.inMain[variable] = 1;
    };
    for (const parameter of procedure.blocks[0].parameters) this.isParameter[parameter] = 1;
    for (const block of procedure.blocks) {
      for (const parameter of block.parameters) bind(parameter);
      for (const instruction of block.instructions) {
        const { result, operation } = instruction;
        bind(result);
        this.definitions[result] = instruction;
        if (operation.kind === 'captured') this.applied.imply(result, (captures[operation.index] ??= result));
      }
    }
    const size = sizeOf(procedure);
    const loops = findLoops(procedure.blocks);
    return {
      size,
      expandedSize: size,
      variableCount,
      loops,
      captures,
      rest: procedure.role === 'cases' ? asLayer(procedure, this.program.constants)?.rest : undefined,
      calls: 0,
      callsItself: false,
      hasGuard: false,
      buildsCode: false,
    };
  }

  private follow(caller: Procedure, { instructions, exit }: Block, sites: Site[]): void {
    const { applied } = this;
    const summary = this.summaries[caller.index];
    for (const { result, operation, operands } of instructions) {
      if (operation.kind === 'select' && !operation.mutable) applied.imply(result, operands[0]);
      if (operation.kind !== 'closure') continue;
      this.summaries[operation.procedure.index].captures.forEach((capture, index) =>
        applied.imply(capture!, operands[index]),
      );
    }
    if (exit.kind === 'return') summary.buildsCode ||= exit.operands.some((atom) => this.holdsCode(atom));
    if (exit.kind === 'jump' && summary.loops?.innermost[exit.target.index] !== exit.target.index) {
      exit.target.parameters.forEach((parameter, index) => applied.imply(parameter, exit.operands[index]));
    }
    if (exit.kind !== 'call') return;
    summary.calls++;
    if (!exit.callee) applied.set(exit.operands[0]);
    const callee = exit.callee ?? this.codeOf(exit.operands[0], caller);
    if (!callee) return;
    sites.push({ caller, callee, call: exit });
    summary.callsItself ||= callee === caller;
    summary.hasGuard ||= callee.role === 'guard';
    callee.blocks[0].parameters.forEach((parameter, index) => applied.imply(parameter, exit.operands[index]));
  }

  private codeOf(closure: Atom, within?: Procedure): Procedure | undefined {
    if (within?.convention === 'closure' && closure === within.blocks[0].parameters[0]) return within;
    const origin = isConstant(closure) ? this.program.constants.get(closure) : this.definitions[closure]?.operation;
    return origin?.kind === 'closure' ? origin.procedure : undefined;
  }

  private holdsCode(atom: Atom): boolean {
    if (isConstant(atom)) return this.program.constants.depth(atom) > 0;
    const definition = this.definitions[atom];
    if (!definition) return false;
    const { operation, operands } = definition;
    const isRecord = operation.kind === 'copy' || (operation.kind === 'object' && operation.record);
    return operation.kind === 'closure' || (isRecord && operands.some((field) => this.codeOf(field)));
  }

  private studyCallGraph(sites: readonly Site[]): void {
    const { summaries } = this;
    const callees = summaries.map((): number[] => []);
    const callers = summaries.map((): number[] => []);
    for (const { caller, callee } of sites) {
      callees[caller.index].push(callee.index);
      callers[callee.index].push(caller.index);
    }
    const order = postorder(callees, summaries.keys());
    for (const index of order) {
      for (const callee of callees[index]) {
        const { expandedSize, callsItself } = summaries[callee];
        if (expandedSize <= this.thresholds.smallProcedure && !callsItself)
          summaries[index].expandedSize += expandedSize - 2;
      }
    }
    const components = componentsOf(callers, order.reverse());
    for (const { caller, callee, call } of sites) {
      if (components[caller.index] !== components[callee.index]) continue;
      callee.blocks[0].parameters.forEach((parameter, index) => {
        const argument = call.operands[index];
        if (isConstant(argument)) return;
        if (this.isParameter[argument]) this.varying.imply(argument, parameter);
        else this.varying.set(parameter);
      });
    }
  }
}
