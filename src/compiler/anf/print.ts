import { nameOfPrimitive } from '../core/primitives/table.js';
import type { Atom, Block, Exit, Operation, Procedure, Program } from './anf.js';
import { isConstant } from './constants.js';

export function printAnf(program: Program): string {
  return new Printer(program).print();
}

const nameOf = (procedure: Procedure): string => `${procedure.name}#${procedure.index}`;
const labelOf = (block: Block): string => `b${block.index}`;

class Printer {
  /** Objects and closures, which are listed after the code. */
  private readonly named = new Map<Atom, string>();

  constructor(private readonly program: Program) {}

  print(): string {
    const lines: string[] = [];
    for (const procedure of this.program.procedures) {
      lines.push(`${procedure.convention} ${nameOf(procedure)}`);
      for (const block of procedure.blocks) {
        lines.push(`  ${labelOf(block)}(${this.atoms(block.parameters)}):`);
        for (const { result, operation, operands } of block.instructions) {
          lines.push(`    v${result} = ${this.operation(operation)}(${this.atoms(operands)})`);
        }
        lines.push(`    ${this.exit(block.exit)}`);
      }
      lines.push('');
    }
    for (const [atom, name] of this.named) {
      const constant = this.program.constants.get(atom);
      if (constant.kind === 'object') lines.push(`${name} = object ${constant.tag}(${this.atoms(constant.fields)})`);
      if (constant.kind === 'closure')
        lines.push(`${name} = closure ${nameOf(constant.procedure)}(${this.atoms(constant.fields)})`);
    }
    for (const { label, tag, representation } of this.program.constructors)
      lines.push(`tag ${tag} = \`${label}, ${representation}`);
    return `${lines.join('\n')}\n`;
  }

  private atoms(atoms: readonly Atom[]): string {
    return atoms.map((atom) => this.atom(atom)).join(', ');
  }

  private atom(atom: Atom): string {
    if (!isConstant(atom)) return `v${atom}`;
    const constant = this.program.constants.get(atom);
    if (constant.kind === 'integer') return String(constant.value);
    if (constant.kind === 'string') return JSON.stringify(constant.value);
    if (!this.named.has(atom)) this.named.set(atom, `c${this.named.size}`);
    return this.named.get(atom)!;
  }

  private operation(operation: Operation): string {
    switch (operation.kind) {
      case 'arithmetic':
      case 'compare':
        return operation.operator;
      case 'primitive':
        return nameOfPrimitive(operation.primitive);
      case 'object':
        return `${operation.mutable ? 'mutable ' : ''}object ${operation.tag}`;
      case 'select':
        return `${operation.mutable ? 'mutable ' : ''}select`;
      case 'copy':
        return `${operation.mutable ? 'mutable ' : ''}${operation.change}`;
      case 'payload':
        return `${operation.boxed ? 'boxed ' : ''}payload`;
      case 'closure':
        return `closure ${nameOf(operation.procedure)}`;
      case 'captured':
        return `captured ${operation.index}`;
      case 'move':
      case 'assign':
      case 'length':
      case 'forward':
      case 'fulfil':
        return operation.kind;
    }
  }

  private exit(exit: Exit): string {
    const operands = this.atoms(exit.operands);
    switch (exit.kind) {
      case 'jump':
        return `jump ${labelOf(exit.target)}(${operands})`;
      case 'branch':
        return `if ${exit.operator}(${operands}) then ${labelOf(exit.then)} else ${labelOf(exit.otherwise)}`;
      case 'switch': {
        const cases = exit.cases.map(({ tag, target }) => `${tag}: ${labelOf(target)}`);
        if (exit.otherwise) cases.push(`else: ${labelOf(exit.otherwise)}`);
        return `switch ${exit.on}(${operands}) ${cases.join(', ')}`;
      }
      case 'call': {
        const call = `call ${exit.callee ? nameOf(exit.callee) : 'closure'}(${operands})`;
        if (!exit.next) return `tail ${call}`;
        return `${call} next ${labelOf(exit.next)}${exit.handler ? ` handler ${labelOf(exit.handler)}` : ''}`;
      }
      case 'return':
      case 'raise':
      case 'unreachable':
        return `${exit.kind}(${operands})`;
    }
  }
}
