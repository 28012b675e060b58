// Tiles for the bit operations of `Int`. An integer is twice its number, so the lowest bit must end up 0.
import { INT_BITS } from '../../core/primitives/bits.js';
import { integerOf, isConstant, type Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import type { Opcode } from '../machine.js';
import { move } from './moves.js';
import type { Selection } from './selection.js';

type Tile = (selection: Selection, statement: Statement) => void;

export function selectLogic(instruction: 'and' | 'or' | 'xor'): Tile {
  const opcode: Opcode = {
    name: instruction,
    tied: 2,
    slotsFrom: 0,
    write(out, [result], [left, right]) {
      if (result === right) return out.line(`${instruction} ${left},${result}`);
      move(out, result, left);
      out.line(`${instruction} ${right},${result}`);
    },
  };
  return (selection, { results, operands }) => {
    const [left, right] = isConstant(operands[0]) ? operands.toReversed() : operands;
    selection.add(opcode, results, [selection.value(left), selection.narrow(right)]);
  };
}

/** Runs `body` with the count in %cl and the value in %rax. %rcx belongs to the allocator, so %rdx keeps it. */
const byCount = (name: string, body: (out: Assembler) => void): Opcode => ({
  name,
  slotsFrom: 0,
  write(out, [result], [value, count]) {
    move(out, '%rax', value);
    move(out, '%rdx', '%rcx');
    move(out, '%rcx', count);
    out.line('shr %rcx');
    body(out);
    move(out, '%rcx', '%rdx');
    move(out, result, '%rax');
  },
});

export function selectShift(instruction: 'shl' | 'sar'): Tile {
  const shift = (out: Assembler, count: string, register: string): void => {
    out.line(`${instruction} ${count},${register}`);
    if (instruction === 'sar') out.line(`and $-2,${register}`);
  };
  const variable = byCount(instruction, (out) => {
    const inRange = out.newLabel();
    // Without its sign, a negative count is too large.
    out.line(`cmp $${INT_BITS},%rcx`);
    out.line(`jb ${inRange}`);
    out.line(`mov $${INT_BITS},%ecx`);
    out.label(inRange);
    shift(out, '%cl', '%rax');
  });
  return (selection, { results, operands }) => {
    const known = integerOf(operands[1]);
    if (known === undefined) return selection.add(variable, results, operands.map(selection.any));
    const count = known >= 0 && known < INT_BITS ? known : INT_BITS;
    const write: Opcode['write'] = (out, [result], [value]) => {
      move(out, result, value);
      shift(out, `$${count}`, result);
    };
    selection.add({ name: `${instruction} ${count}`, tied: 1, slotsFrom: 0, write }, results, [
      selection.any(operands[0]),
    ]);
  };
}

function writeRotation(out: Assembler, count: string, result: string): void {
  out.line('shr %rax');
  out.line(`ror ${count},%eax`);
  out.line(`lea (%rax,%rax),${result}`);
}

const ROTATE = byCount('ror', (out) => writeRotation(out, '%cl', '%rax'));

export const selectRotation: Tile = (selection, { results, operands }) => {
  const known = integerOf(operands[1]);
  if (known === undefined) return selection.add(ROTATE, results, operands.map(selection.any));
  const write: Opcode['write'] = (out, [result], [value]) => {
    move(out, '%rax', value);
    writeRotation(out, `$${known & 31n}`, result);
  };
  selection.add({ name: `ror ${known & 31n}`, slotsFrom: 0, write }, results, [selection.any(operands[0])]);
};
