import { procedureHeading, targetsText } from './clusters/text.js';
import type { Instruction, Location, MachineProcedure, Operand } from './machine.js';

export function machineText(
  procedure: MachineProcedure,

  nameOf: (location: Location) => string,
): string {
  const list = (operands: readonly Operand[]): string =>
    operands.map((operand) => (typeof operand === 'string' ? operand : nameOf(operand))).join(', ');
  const line = ({ opcode, results, operands, roots }: Instruction): string => {
    const assigned = results.length === 0 ? '' : `${list(results)} = `;
    return `\n    ${assigned}${opcode.name} ${list(operands)}`.trimEnd() + (roots ? ` {${list(roots)}}` : '');
  };
  const blocks = procedure.schedule.order.map((block) => {
    const { parameters, instructions, targets } = procedure.blocks[block];
    return `  b${block}(${list(parameters)}):${instructions.map(line).join('')}${targetsText(targets)}\n`;
  });
  return procedureHeading(procedure) + blocks.join('');
}
