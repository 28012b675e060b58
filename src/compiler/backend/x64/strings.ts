// Tiles for `String`: `size`, `sub` and equality are inline, and the others are direct calls of C functions.
import type { StringPrimitive } from '../../core/core.js';
import type { Place } from '../../lrec/lrec.js';
import type { Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { FIELDS_OFFSET, HEADER_OFFSET, LENGTH_SHIFT, WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { placeOperand } from './calls.js';
import { move, moveAll } from './moves.js';
import { C_ARGUMENTS } from './registers.js';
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

function callC(out: Assembler, name: string, values: readonly string[]): void {
  moveAll(out, C_ARGUMENTS.slice(0, values.length), values);
  out.line(`call polyr_${name}`);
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
    out.line(`jae ${out.outOfLine(() => callC(out, 'error_index', [string, index, placeOperand(out, place)]))}`);
    out.line('shr %rax');
    out.line(`movzbl ${FIELDS_OFFSET}(${string},%rax),%eax`);
    out.line(`lea (%rax,%rax),${result}`);
  },
});

const ALLOCATING: ReadonlySet<StringPrimitive> = new Set(['concat', 'fromInt', 'inputLine', 'substring']);

const runtimeCall = (primitive: StringPrimitive, place: Place | undefined): Opcode => ({
  name: primitive,
  argumentsFrom: 0,
  calls: true,
  collects: ALLOCATING.has(primitive),
  write(out, [result], operands) {
    const collects = ALLOCATING.has(primitive);
    if (collects) {
      out.line('mov %r15,polyr_young(%rip)');
      out.line('mov %rsp,polyr_frame(%rip)');
    }
    callC(out, primitive, primitive === 'substring' ? [...operands, placeOperand(out, place)] : operands);
    if (collects) {
      out.callSite();
      out.line('mov polyr_young(%rip),%r15');
    }
    move(out, result, '%rax');
  },
});

export function selectString(
  selection: Selection,
  { results, operands }: Statement,
  primitive: StringPrimitive,
  place?: Place,
): void {
  if (primitive === 'size') selection.add(SIZE, results, operands.map(selection.value));
  else if (primitive === 'sub')
    selection.add(sub(place), results, [selection.value(operands[0]), selection.any(operands[1])]);
  else selection.add(runtimeCall(primitive, place), results, operands.map(selection.any));
}
