// Sorts closures and the calls of unknown closures into classes, such that a call can only reach the closures of its
// own. Values that may meet are unified, with their fields, arguments and results (Steensgaard 1996).
import { isPolymorphic } from '../../core/primitives/table.js';
import type { Atom, Block, Instruction, Procedure, Program } from '../anf.js';
import { isConstant } from '../constants.js';

import type { Site } from './edges.js';

export interface ClosureClass {
  readonly procedures: Procedure[];
  readonly sites: Site[];
}

/** Parts of a value: fields from 0 up, the result of a closure, and below that its arguments. */
const RESULT = -1;
const argument = (position: number): number => RESULT - position;

/** Sets of values. Nodes below `variableCount` are the variables. */
class Classes {
  /** Stands for values that cannot be followed. All its parts are itself. */
  readonly wild: number;
  private readonly parents: number[] = [];
  private readonly parts: (Map<number, number> | undefined)[];

  constructor(variableCount: number) {
    for (let node = 0; node < variableCount; node++) this.parents.push(node);
    this.parts = new Array(variableCount).fill(undefined);
    this.wild = this.fresh();
  }

  fresh(): number {
    this.parts.push(undefined);
    return this.parents.push(this.parents.length) - 1;
  }

  find(start: number): number {
    const { parents } = this;
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  part(whole: number, key: number): number {
    const node = this.find(whole);
    if (node === this.wild) return node;
    const parts = (this.parts[node] ??= new Map());
    if (!parts.has(key)) parts.set(key, this.fresh());
    return parts.get(key)!;
  }

  unify(left: number, right: number): void {
    const { parts, wild } = this;
    for (const waiting = [left, right]; waiting.length > 0;) {
      let [kept, merged] = [this.find(waiting.pop()!), this.find(waiting.pop()!)];
      if (kept === merged) continue;
      if (merged === wild || (kept !== wild && (parts[kept]?.size ?? 0) < (parts[merged]?.size ?? 0)))
        [kept, merged] = [merged, kept];
      this.parents[merged] = kept;
      for (const [key, part] of parts[merged] ?? []) waiting.push(part, this.part(kept, key));
      parts[merged] = undefined;
    }
  }
}

/** Leaves out cases, whose convention closure conversion relies on, and whatever may meet them. */
export function findClosureClasses(program: Program): ClosureClass[] {
  return new Flow(program).closureClasses();
}

class Flow {
  private readonly classes: Classes;
  private readonly exceptions: number;
  /** By procedure: their parts are what it returns and what it captures. */
  private readonly results: number[];
  private readonly captures: number[];
  private readonly constants = new Map<Atom, number>();
  private readonly sites: Site[] = [];

  constructor(private readonly program: Program) {
    const classes = (this.classes = new Classes(program.variableCount));
    this.exceptions = classes.fresh();
    this.results = program.procedures.map(() => classes.fresh());
    this.captures = program.procedures.map(() => classes.fresh());
  }

  closureClasses(): ClosureClass[] {
    const { classes, program } = this;
    for (const procedure of program.procedures) {
      if (procedure.convention === 'closure') this.declare(procedure);
      for (const block of procedure.blocks) {
        for (const made of block.instructions) this.instruction(procedure, made);
        this.exit(procedure, block);
      }
    }
    for (const [atom, node] of this.constants) {
      const constant = program.constants.get(atom);
      if (constant.kind === 'closure') this.closure(node, constant.procedure, constant.fields);
      if (constant.kind === 'object') this.fill(node, constant.fields);
    }
    const closureClasses = new Map<number, ClosureClass>();
    for (const procedure of program.procedures) {
      if (procedure.convention === 'direct') continue;
      const node = classes.find(procedure.blocks[0].parameters[0]);
      if (!closureClasses.get(node)?.procedures.push(procedure))
        closureClasses.set(node, { procedures: [procedure], sites: [] });
    }
    for (const site of this.sites)
      closureClasses.get(classes.find(this.nodeOf(site.call.operands[0])))?.sites.push(site);
    closureClasses.delete(classes.wild);
    return [...closureClasses.values()].filter(
      ({ procedures, sites }) => sites.length > 0 && procedures.every(({ role }) => role !== 'cases'),
    );
  }

  private nodeOf(atom: Atom): number {
    if (!isConstant(atom)) return atom;
    if (!this.constants.has(atom)) this.constants.set(atom, this.classes.fresh());
    return this.constants.get(atom)!;
  }

  /** A constant without a closure in it links nothing. */
  private flow(atom: Atom, node: number): void {
    const isInert =
      isConstant(atom) &&
      (this.program.constants.depth(atom) === 0 || this.program.constants.get(atom).kind === 'integer');
    if (!isInert) this.classes.unify(this.nodeOf(atom), node);
  }

  private fill(whole: number, atoms: readonly Atom[]): void {
    atoms.forEach((atom, index) => this.flow(atom, this.classes.part(whole, index)));
  }

  private closure(node: number, procedure: Procedure, captured: readonly Atom[]): void {
    this.classes.unify(node, procedure.blocks[0].parameters[0]);
    this.fill(this.captures[procedure.index], captured);
  }

  private declare({ index, blocks: [{ parameters }] }: Procedure): void {
    this.apply(parameters, this.classes.part(this.results[index], 0));
  }

  private apply(operands: readonly Atom[], result: number): void {
    const { classes } = this;
    const closure = this.nodeOf(operands[0]);
    for (let position = 1; position < operands.length; position++)
      this.flow(operands[position], classes.part(closure, argument(position)));
    classes.unify(result, classes.part(closure, RESULT));
  }

  private field([object, index]: readonly Atom[]): number {
    const position = this.program.constants.smallValue(index);
    if (position === undefined) this.flow(object, this.classes.wild);
    return position === undefined ? this.classes.wild : this.classes.part(this.nodeOf(object), position);
  }

  private instruction(procedure: Procedure, { result, operation, operands }: Instruction): void {
    const { classes } = this;
    switch (operation.kind) {
      case 'move':
        return this.flow(operands[0], result);
      case 'object':
        return this.fill(result, operands);
      case 'select':
        return classes.unify(result, this.field(operands));
      case 'assign':
        return this.flow(operands[2], this.field(operands));
      case 'payload':
        return classes.unify(
          result,
          operation.boxed ? classes.part(this.nodeOf(operands[0]), 0) : this.nodeOf(operands[0]),
        );
      case 'closure':
        return this.closure(result, operation.procedure, operands);
      case 'captured':
        return classes.unify(result, classes.part(this.captures[procedure.index], operation.index));
      case 'copy':
      case 'forward':
      case 'fulfil':
        return [result, ...operands].forEach((atom) => this.flow(atom, classes.wild));
      case 'primitive':
        // A polymorphic one may keep a closure, or give one back.
        if (isPolymorphic(operation.primitive)) for (const atom of [result, ...operands]) this.flow(atom, classes.wild);
        return;
      case 'arithmetic':
      case 'compare':
      case 'length':
        return;
    }
  }

  private exit(caller: Procedure, block: Block): void {
    const { classes } = this;
    const { exit } = block;
    const own = this.results[caller.index];
    const pass = ({ parameters }: Block): void =>
      exit.operands.forEach((atom, position) => this.flow(atom, parameters[position]));
    if (exit.kind === 'jump') pass(exit.target);
    if (exit.kind === 'return') this.fill(own, exit.operands);
    if (exit.kind === 'raise') this.flow(exit.operands[0], this.exceptions);
    if (exit.kind !== 'call') return;
    if (exit.handler) classes.unify(exit.handler.parameters[0], this.exceptions);
    if (exit.callee) {
      pass(exit.callee.blocks[0]);
      if (exit.next) this.fill(this.results[exit.callee.index], exit.next.parameters);
      else classes.unify(own, this.results[exit.callee.index]);
    } else {
      this.sites.push({ caller, block, call: exit });
      this.apply(exit.operands, exit.next ? exit.next.parameters[0] : classes.part(own, 0));
    }
  }
}
