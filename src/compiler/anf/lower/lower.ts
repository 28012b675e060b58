// Closure conversion: ANF to the flat program. A closure becomes an object of its code and what it captures, a
// constant becomes static data, and a variable of `main` that other procedures use becomes a global.
import type { Place } from '../../lrec/lrec.js';
import type { Atom, Block, Call, Exit, Instruction, Procedure, Program, Switch, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import type * as flat from '../flat.js';
import { findGlobals } from '../graph.js';
import { partsOfCopy } from '../operations.js';
import { CaseTables } from './case-tables.js';
import { spliceFor } from './copies.js';
import { code, integer, load, Output, temporary } from './output.js';

export function convertClosures(program: Program): flat.FlatProgram {
  return new Lowering(program).run();
}

class Lowering {
  private readonly output: Output;
  private readonly tables: CaseTables;
  private readonly globals: Map<Variable, number>;
  /** The code of closures, where it is known. */
  private readonly codes = new Map<Variable, Procedure>();
  /** Variables that surely hold no pointer. */
  private readonly integers: Uint8Array;
  private blockIds: flat.BlockId[] = [];

  constructor(private readonly program: Program) {
    this.output = new Output(program);
    this.tables = new CaseTables(program, this.output);
    this.globals = findGlobals(program);
    this.integers = new Uint8Array(program.variableCount);
  }

  run(): flat.FlatProgram {
    const { output } = this;
    for (const procedure of this.program.procedures) {
      this.blockIds = procedure.blocks.map((block) => output.newBlock(block.parameters));
      output.setEntry(procedure, this.blockIds[0]);
      if (procedure.convention === 'closure') this.codes.set(procedure.blocks[0].parameters[0], procedure);
      for (const block of procedure.blocks) {
        output.current = this.idOf(block);
        for (const parameter of block.parameters) this.publish(parameter);
        for (const instruction of block.instructions) {
          output.emit(this.operation(instruction), instruction.result);
          this.publish(instruction.result);
        }
        output.end(this.exit(block.exit));
      }
    }
    return output.finish(this.globals.size);
  }

  private idOf(block: Block): flat.BlockId {
    return this.blockIds[block.index];
  }

  private publish(variable: Variable): void {
    const index = this.globals.get(variable);
    if (index !== undefined) this.output.emit({ kind: 'setGlobal', index, value: temporary(variable) });
  }

  private operand(atom: Atom): flat.Operand {
    if (isConstant(atom)) return this.output.constant(atom);
    const index = this.globals.get(atom);
    return index === undefined ? temporary(atom) : this.output.emit({ kind: 'global', index });
  }

  private operands(atoms: readonly Atom[]): flat.Operand[] {
    return atoms.map((atom) => this.operand(atom));
  }

  private operation({ result, operation, operands: atoms }: Instruction): flat.Operation {
    const operands = this.operands(atoms);
    const [first, second] = operands;
    switch (operation.kind) {
      case 'move':
        return { kind: 'move', value: first };
      case 'arithmetic':
        this.integers[result] = 1;
        return { kind: 'arithmetic', operator: operation.operator, left: first, right: second, place: operation.place };
      case 'compare':
        this.integers[result] = 1;
        return { kind: 'compare', operator: operation.operator, left: first, right: second };
      case 'primitive':
        return { kind: 'primitive', primitive: operation.primitive, operands, place: operation.place };
      case 'object':
        return { kind: 'allocate', tag: operation.tag, fields: operands };
      case 'select':
        return { kind: 'load', object: first, index: second, mutable: operation.mutable };
      case 'assign': {
        const value = operands[2];
        return {
          kind: 'store',
          object: first,
          index: second,
          value,
          integer: value.kind === 'integer' || this.integers[atoms[2]] === 1,
        };
      }
      case 'length':
        return { kind: 'length', object: first };
      case 'copy':
        return spliceFor(partsOfCopy(operation.change, operands), operation.mutable, this.output);
      case 'payload':
        return operation.boxed ? load(first, 0) : { kind: 'move', value: first };
      case 'closure':
        return this.closure(result, operation.procedure, operands);
      case 'captured':
        return load(first, operation.index + 1);
      case 'forward':
        return { kind: 'allocate', tag: 0, fields: [this.forwarder(operation.place), integer(0)] };
      case 'fulfil':
        return { kind: 'store', object: first, index: integer(1), value: second };
    }
  }

  private closure(result: Variable, procedure: Procedure, captured: flat.Operand[]): flat.Operation {
    const closure: flat.Operation = { kind: 'allocate', tag: 0, fields: [code(procedure.index), ...captured] };
    if (this.tables.isLayer(procedure)) return this.tables.extend(procedure, this.output.emit(closure), captured);
    this.codes.set(result, procedure);
    return closure;
  }

  private forwarder(place: Place): flat.Constant {
    const { output } = this;
    return output.casesProcedure('forward', (closure, sum) => {
      const cases = output.emit(load(closure, 1, true));
      const [early, built] = output.fork('==', cases, integer(0));
      output.current = early;
      output.end({ kind: 'fail', message: 'cases matched on before they were built', place });
      output.current = built;
      output.passOn(cases, sum);
    });
  }

  private exit(exit: Exit): flat.Exit {
    const operands = this.operands(exit.operands);
    switch (exit.kind) {
      case 'jump':
        return { kind: 'jump', target: this.idOf(exit.target), arguments: operands };
      case 'branch': {
        const [left, right] = operands;
        return {
          kind: 'branch',
          operator: exit.operator,
          left,
          right,
          then: this.idOf(exit.then),
          otherwise: this.idOf(exit.otherwise),
        };
      }
      case 'switch':
        return this.switch(exit, operands[0]);
      case 'call':
        return this.call(exit, operands);
      case 'return':
        return { kind: 'return', values: operands };
      case 'raise':
        return { kind: 'raise', exception: operands[0] };
      case 'unreachable':
        return { kind: 'unreachable' };
    }
  }

  private switch(exit: Switch, value: flat.Operand): flat.Exit {
    const cases = exit.cases.map(({ tag, target }) => ({ tag, target: this.idOf(target) }));
    const otherwise = exit.otherwise && this.idOf(exit.otherwise);
    if (exit.on === 'integer') return { kind: 'switch', value, among: 'integers', cases, otherwise };
    const immediates = cases.filter(({ tag }) => this.program.constructors[tag].representation === 'immediate');
    if (immediates.length === 1 && cases.length + (exit.otherwise ? 1 : 0) === 2) {
      const [{ tag, target }] = immediates;
      const other = otherwise ?? cases.find((other) => other.tag !== tag)!.target;
      return { kind: 'branch', operator: '==', left: value, right: integer(tag), then: target, otherwise: other };
    }
    const mixed = exit.otherwise || (immediates.length > 0 && immediates.length < cases.length);
    const alike = immediates.length > 0 ? 'integers' : 'objects';
    return { kind: 'switch', value, among: mixed ? 'both' : alike, cases, otherwise };
  }

  private call(exit: Call, operands: flat.Operand[]): flat.Exit {
    const known = exit.callee ?? this.codeOf(exit.operands[0]);
    const callee = known ? code(known.index) : this.output.emit(load(operands[0], 0));
    if (!exit.next) return { kind: 'tailCall', callee, arguments: operands };
    return {
      kind: 'call',
      callee,
      arguments: operands,
      next: this.idOf(exit.next),
      handler: exit.handler && this.idOf(exit.handler),
    };
  }

  private codeOf(closure: Atom): Procedure | undefined {
    if (!isConstant(closure)) return this.codes.get(closure);
    const constant = this.program.constants.get(closure);
    return constant.kind === 'closure' ? constant.procedure : undefined;
  }
}
