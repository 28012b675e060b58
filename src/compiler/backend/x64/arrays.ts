// Tiles that read and write the elements of arrays and of bytes.
import type { Place } from '../../lrec/lrec.js';
import { isConstant, type Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { FIELDS_OFFSET, HEADER_OFFSET, LENGTH_SHIFT, WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { callC, placeOperand } from './calls.js';
import { move } from './moves.js';
import { writeWatchTest } from './objects.js';
import type { Selection } from './selection.js';

type Tile = (selection: Selection, statement: Statement, place?: Place) => void;

/** Leaves the untagged index in %rax, or stops the program by the function `error`. */
function writeBoundsCheck(out: Assembler, [object, index]: readonly string[], error: string, place?: Place): void {
  out.line(`mov ${HEADER_OFFSET}(${object}),%rdx`);
  out.line(`shr $${LENGTH_SHIFT},%rdx`);
  move(out, '%rax', index);
  // Without its sign, a negative index is too large.
  out.line('shr %rax');
  out.line('cmp %rdx,%rax');
  out.line(`jae ${out.outOfLine(() => callC(out, error, [object, index, placeOperand(out, place)]))}`);
}

/** A tile for the primitive `name`, whose operands are an object, an index and perhaps a value to store. */
function access(name: string, body: (out: Assembler, result: string, operands: readonly string[]) => void): Tile {
  return (selection, { results, operands: [object, ...rest] }, place) => {
    const write: Opcode['write'] = (out, [result], operands) => {
      writeBoundsCheck(out, operands, `polyr_error_${name}`, place);
      body(out, result, operands);
    };
    selection.add({ name, slotsFrom: 1, write }, results, [selection.value(object), ...rest.map(selection.any)]);
  };
}

const element = (array: string): string => `${FIELDS_OFFSET}(${array},%rax,${WORD})`;

export const selectArrayGet = access('arrayGet', (out, result, [array]) => move(out, result, element(array)));

const selectPlainSet = access('arraySet', (out, _, [array, , value]) => move(out, element(array), value));

/** A pointer that is stored into a watched array has its slot remembered. */
const selectWatchedSet = access('arraySet', (out, _, [array, , value]) => {
  const back = out.newLabel();
  const remember = out.outOfLine(() => {
    out.line(`lea ${element(array)},%rdx`);
    move(out, '%rax', array);
    out.line('call polyr_remember_element');
    out.goTo(back);
  });
  move(out, '%rdx', value);
  move(out, element(array), '%rdx');
  out.line('test $1,%dl');
  out.line(`jz ${back}`);
  writeWatchTest(out, array);
  out.line(`jnz ${remember}`);
  out.label(back);
});

export const selectArraySet: Tile = (selection, statement, place) =>
  (isConstant(statement.operands[2]) ? selectPlainSet : selectWatchedSet)(selection, statement, place);

export const selectBytesGet = access('bytesGet', (out, result, [bytes]) => {
  out.line(`movzbl ${FIELDS_OFFSET}(${bytes},%rax),%eax`);
  out.line(`lea (%rax,%rax),${result}`);
});

export const selectBytesSet = access('bytesSet', (out, _, [bytes, , value]) => {
  move(out, '%rdx', value);
  out.line('shr %edx');
  out.line(`mov %dl,${FIELDS_OFFSET}(${bytes},%rax)`);
});

const LENGTH: Opcode = {
  name: 'arrayLength',
  write(out, [result], [array]) {
    out.line(`mov ${HEADER_OFFSET}(${array}),${result}`);
    out.line(`shr $${LENGTH_SHIFT},${result}`);
    out.line(`add ${result},${result}`);
  },
};

export const selectArrayLength: Tile = (selection, { results, operands }) =>
  selection.add(LENGTH, results, operands.map(selection.value));
