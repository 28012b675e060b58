// Tiles that allocate. The nursery fills downward from %r15, and one test serves a run of objects.
import type { Piece } from '../../anf/flat.js';
import { isCall, isConstant, type Statement, type Tree } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { FIELDS_OFFSET, HEADER_OFFSET, headerOf, LENGTH_SHIFT, objectBytes, WORD } from '../layout.js';
import type { Opcode, Operand } from '../machine.js';
import { ADD, SUBTRACT } from './arithmetic.js';
import { move } from './moves.js';
import type { Selection } from './selection.js';

const MAX_RUN = 4096;

/** `bytes` is an immediate, or %rax. */
function writeReservation(out: Assembler, bytes: string): void {
  const back = out.newLabel();
  const collect = out.outOfLine(() => {
    move(out, '%rax', bytes);
    out.line('call polyr_collect');
    out.callSite();
    out.goTo(back);
  });
  out.line(`sub ${bytes},%r15`);
  out.line('cmp polyr_young_limit(%rip),%r15');
  out.line(`jb ${collect}`);
  out.label(back);
}

/** Takes the room for the allocation at `first`, and for those after it up to the next chance of a collection. */
export function reserve(selection: Selection, statements: readonly Statement[], first: number): void {
  let bytes = 0;
  for (let at = first; at < statements.length && bytes < MAX_RUN; at++) {
    const { operation, operands } = statements[at];
    if (operation.kind === 'splice' || isCall(statements[at])) break;
    if (operation.kind === 'allocate') bytes += objectBytes(operands.length);
  }
  selection.reserved = bytes;
  selection.add(
    { name: `reserve ${bytes}`, collects: true, write: (out) => writeReservation(out, `$${bytes}`) },
    [],
    [],
  );
}

/** Stores its operands from `offset` on. With a result, it is the last part of the object at `start`. */
const initialise = (offset: number, start: number): Opcode => ({
  name: `initialise ${offset}`,
  slotsFrom: 0,
  write(out, results, values) {
    values.forEach((value, index) => move(out, `${offset + index * WORD || ''}(%r15)`, value));
    if (results.length > 0) out.line(`lea ${start - HEADER_OFFSET}(%r15),${results[0]}`);
  },
});

/** Fields are stored a few at a time, as they are computed, so that a long object needs few registers. */
const WORDS_AT_A_TIME = 4;

export function selectAllocation(selection: Selection, { results, operands }: Statement, tag: number): void {
  const start = (selection.reserved -= objectBytes(operands.length));
  let words: Operand[] = [`$${headerOf(tag, operands.length)}`];
  operands.forEach((field, index) => {
    words.push(selection.any(field));
    const last = index === operands.length - 1;
    if (!last && words.length < WORDS_AT_A_TIME) return;
    selection.add(initialise(start + objectBytes(index + 1) - words.length * WORD, start), last ? results : [], words);
    words = [];
  });
}

// An object whose length is known only at run time is pushed onto the nursery, last field first.

const MAKE_ROOM: Opcode = {
  name: 'makeRoom',
  collects: true,
  write(out, _, [length]) {
    out.line(`lea ${WORD}(,${length},${WORD / 2}),%rax`);
    writeReservation(out, '%rax');
    out.line(`lea ${WORD}(%r15,${length},${WORD / 2}),%r15`);
  },
};

function writePush(out: Assembler, value: string): void {
  out.line(`sub $${WORD},%r15`);
  move(out, '(%r15)', value);
}

/** Counts %rax down from below `to` to `from`. */
function writePushLoop(out: Assembler, value: string, from: string, to: string): void {
  const test = out.newLabel();
  move(out, '%rax', to);
  out.line(`jmp ${test}`);
  const body = out.label();
  writePush(out, value);
  out.label(test);
  out.line('sub $2,%rax');
  out.line(`cmp ${from},%rax`);
  out.line(`jge ${body}`);
}

const PUSH: Record<Piece['kind'], Opcode> = {
  one: { name: 'push', slotsFrom: 0, write: (out, _, [value]) => writePush(out, value) },
  repeat: { name: 'pushMany', slotsFrom: 0, write: (out, _, [value, count]) => writePushLoop(out, value, '$0', count) },
  slice: {
    name: 'pushSlice',
    slotsFrom: 1,
    write: (out, _, [object, from, to]) => writePushLoop(out, `${FIELDS_OFFSET}(${object},%rax,${WORD / 2})`, from, to),
  },
};

const PUSH_HEADER: Opcode = {
  name: 'pushHeader',
  slotsFrom: 0,
  write(out, [result], [length]) {
    move(out, '%rax', length);
    out.line(`shl $${LENGTH_SHIFT - 1},%rax`);
    writePush(out, '%rax');
    out.line(`lea ${-HEADER_OFFSET}(%r15),${result}`);
    out.line('test %rax,%rax');
    out.line(`cmovz %rax,${result}`);
  },
};

const OPERAND_COUNTS = { one: 1, repeat: 2, slice: 3 };

export function selectSplice(selection: Selection, statement: Statement, kinds: readonly Piece['kind'][]): void {
  // Bounds are needed twice, but may be computed only once.
  const leaves = statement.operands.map((tree): Tree => (isConstant(tree) ? tree : selection.value(tree)));
  let taken = 0;
  const pieces = kinds.map((kind) => ({ kind, operands: leaves.slice(taken, (taken += OPERAND_COUNTS[kind])) }));

  let length = selection.value({ kind: 'integer', value: BigInt(kinds.filter((kind) => kind === 'one').length) });
  for (const { kind, operands } of pieces) {
    if (kind !== 'one') length = selection.compute(ADD, [length, selection.narrow(operands[operands.length - 1])]);
    if (kind === 'slice') length = selection.compute(SUBTRACT, [length, selection.narrow(operands[1])]);
  }
  selection.add(MAKE_ROOM, [], [length]);
  for (const {
    kind,
    operands: [first, ...bounds],
  } of pieces.toReversed()) {
    const source: Operand = kind === 'slice' ? selection.value(first) : selection.any(first);
    selection.add(PUSH[kind], [], [source, ...bounds.map(selection.narrow)]);
  }
  selection.add(PUSH_HEADER, statement.results, [length]);
}
