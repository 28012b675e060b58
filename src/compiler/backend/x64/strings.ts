// Tiles for what is inline of `String`: `size`, `sub` and equality.
import type { Place } from '../../lrec/lrec.js';
import type { Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { FIELDS_OFFSET, HEADER_OFFSET, LENGTH_SHIFT, WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { callC, placeOperand } from './calls.js';
import { move } from './moves.js';
import type { Selection } from './selection.js';

/** The bit below a string's length is never set, so one shift gives it tagged. */
function writeSize(out: Assembler, to: string, string: string): void {
  out.line(`mov ${HEADER_OFFSET}(${string}),${to}`);
  out.line(`shr $${LENGTH_SHIFT - 1},${to}`);
}

/** Sets the zero flag if they are equal. It goes by words from the end; the last may reach into the equal headers. */
export function writeStringEquality(out: Assembler, [left, right]: readonly string[]): void {
  const done = out.newLabel();
  const compare = (scratch: string, index: string): void => {
    out.line(`mov ${HEADER_OFFSET}(${left}${index}),${scratch}`);
    out.line(`cmp ${HEADER_OFFSET}(${right}${index}),${scratch}`);
    out.line(`jne ${done}`);
  };
  compare('%rax', '');
  out.line(`shr $${LENGTH_SHIFT},%rax`);
  const loop = out.label();
  compare('%rdx', ',%rax');
  out.line(`sub $${WORD},%rax`);
  out.line(`jg ${loop}`);
  out.line('cmp %eax,%eax');
  out.label(done);
}

const SIZE: Opcode = { name: 'size', write: (out, [result], [string]) => writeSize(out, result, string) };

const sub = (place: Place | undefined): Opcode => ({
  name: 'sub',
  slotsFrom: 1,
  write(out, [result], [string, index]) {
    writeSize(out, '%rdx', string);
    move(out, '%rax', index);
    // Without its sign, a negative index is too large.
    out.line('cmp %rdx,%rax');
    out.line(`jae ${out.outOfLine(() => callC(out, 'polyr_error_index', [string, index, placeOperand(out, place)]))}`);
    out.line('shr %rax');
    out.line(`movzbl ${FIELDS_OFFSET}(${string},%rax),%eax`);
    out.line(`lea (%rax,%rax),${result}`);
  },
});

export const selectSize = (selection: Selection, { results, operands }: Statement): void =>
  selection.add(SIZE, results, operands.map(selection.value));

export const selectSub = (selection: Selection, { results, operands }: Statement, place?: Place): void =>
  selection.add(sub(place), results, [selection.value(operands[0]), selection.any(operands[1])]);
