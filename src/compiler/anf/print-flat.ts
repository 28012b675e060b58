import { nameOfPrimitive } from '../core/primitives/table.js';
import { blocksByProcedure, operandsOf, targetsOf } from './flat-parts.js';
import type { Exit, FlatProgram, Operand, Operation } from './flat.js';

export function printFlat(program: FlatProgram): string {
  const nameOf = (index: number): string => `${program.procedures[index].name}#${index}`;
  const operand = (value: Operand): string => {
    switch (value.kind) {
      case 'integer':
        return String(value.value);
      case 'static':
        return `s${value.index}`;
      case 'code':
        return nameOf(value.procedure);
      case 'temporary':
        return `t${value.temporary}`;
    }
  };
  const list = (values: readonly Operand[]): string => `(${values.map(operand).join(', ')})`;
  const lines: string[] = [];
  blocksByProcedure(program).forEach((ids, index) => {
    lines.push(`procedure ${nameOf(index)}`);
    for (const id of ids) {
      const { parameters, instructions, exit } = program.blocks[id];
      lines.push(`  b${id}(${parameters.map((parameter) => `t${parameter}`).join(', ')}):`);
      for (const { result, operation } of instructions)
        lines.push(`    t${result} = ${heading(operation)}${list(operandsOf(operation))}`);
      const targets = targetsOf(exit).map((target) => ` b${target}`);
      lines.push(`    ${heading(exit)}${list(operandsOf(exit))}${targets.join(',')}`);
    }
    lines.push('');
  });
  program.statics.forEach((data, index) => {
    lines.push(
      `s${index} = ${data.kind === 'string' ? JSON.stringify(data.value) : `object ${data.tag}${list(data.fields)}`}`,
    );
  });
  return `${lines.join('\n')}\n`;
}

function heading(part: Operation | Exit): string {
  switch (part.kind) {
    case 'arithmetic':
    case 'compare':
      return part.operator;
    case 'branch':
      return `if ${part.operator}`;
    case 'allocate':
      return `allocate ${part.tag}`;
    case 'splice':
      return `splice [${part.pieces.map(({ kind }) => kind).join(', ')}]`;
    case 'load':
      return part.mutable ? 'mutable load' : 'load';
    case 'store':
      return part.integer ? 'integer store' : 'store';
    case 'global':
    case 'setGlobal':
      return `${part.kind} ${part.index}`;
    case 'primitive':
      return nameOfPrimitive(part.primitive);
    case 'switch':
      return `switch among ${part.among} [${part.cases.map(({ tag }) => tag).join(', ')}]`;
    case 'fail':
      return `fail ${JSON.stringify(part.message)}`;
    case 'move':
    case 'length':
    case 'tag':
    case 'jump':
    case 'call':
    case 'tailCall':
    case 'return':
    case 'raise':
    case 'unreachable':
      return part.kind;
  }
}
