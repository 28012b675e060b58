// Tiles that read and write objects and globals.
import { integerOf, isConstant, type Statement, type Tree } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import {
  FIELDS_OFFSET,
  globalLabel,
  hasNarrowTags,
  HEADER_OFFSET,
  LENGTH_SHIFT,
  STRING_TAG,
  WATCHED_BIT,
  WORD,
} from '../layout.js';
import type { Opcode } from '../machine.js';
import { withoutOffset } from './arithmetic.js';
import { move } from './moves.js';
import { fits32 } from './registers.js';
import type { Selection } from './selection.js';

/** A field's address: the registers in it, and how it is written once they have names. */
export interface Address {
  readonly name: string;
  readonly registers: readonly number[];
  text(names: readonly string[]): string;
}

export function selectAddress(selection: Selection, object: Tree, index: Tree): Address {
  const base = selection.value(object);
  const constant = integerOf(index);
  const fixed = constant !== undefined && fits32(constant * 16n);
  const { rest, offset } = fixed ? { rest: undefined, offset: constant } : withoutOffset(index);
  const name = String(FIELDS_OFFSET + Number(offset) * WORD);
  if (rest === undefined) return { name, registers: [base], text: (names) => `${name}(${names[0]})` };
  // An index is twice its number already.
  return {
    name,
    registers: [base, selection.value(rest)],
    text: (names) => `${name}(${names[0]},${names[1]},${WORD / 2})`,
  };
}

export function selectLoad(selection: Selection, { results, operands: [object, index] }: Statement): void {
  const { name, registers, text } = selectAddress(selection, object, index);
  const opcode: Opcode = { name: `load ${name}`, write: (out, [result], names) => move(out, result, text(names)) };
  selection.add(opcode, results, registers);
}

export function writeWatchTest(out: Assembler, object: string): void {
  out.line(`testb $${1 << (WATCHED_BIT % 8)},${HEADER_OFFSET + Math.floor(WATCHED_BIT / 8)}(${object})`);
}

/** An old object is watched until a store puts it into the remembered set, so most stores only test one bit. */
const BARRIER: Opcode = {
  name: 'barrier',
  write(out, _, [object]) {
    const back = out.newLabel();
    const remember = out.outOfLine(() => {
      move(out, '%rax', object);
      out.line('call polyr_remember');
      out.goTo(back);
    });
    writeWatchTest(out, object);
    out.line(`jnz ${remember}`);
    out.label(back);
  },
};

export function selectStore(
  selection: Selection,
  { operands: [object, index, value] }: Statement,
  integer: boolean,
): void {
  const { name, registers, text } = selectAddress(selection, object, index);
  const slotsFrom = registers.length;
  const opcode: Opcode = {
    name: `store ${name}`,
    slotsFrom,
    write: (out, _, names) => move(out, text(names), names[slotsFrom]),
  };
  selection.add(opcode, [], [...registers, selection.any(value)]);
  if (!integer && !isConstant(value)) selection.add(BARRIER, [], [registers[0]]);
}

const globalAddress = (index: number): string => `${globalLabel(index)}(%rip)`;

export const loadGlobal = (index: number): Opcode => ({
  name: `global ${index}`,
  write: (out, [result]) => move(out, result, globalAddress(index)),
});

export const storeGlobal = (index: number): Opcode => ({
  name: `setGlobal ${index}`,
  slotsFrom: 0,
  write(out, _, [value]) {
    move(out, globalAddress(index), value);
    out.line('movb $1,polyr_globals_changed(%rip)');
  },
});

export const LENGTH: Opcode = {
  name: 'length',
  write(out, [result], [object]) {
    const done = out.newLabel();
    move(out, result, object);
    out.line(`test ${result},${result}`);
    out.line(`jz ${done}`);
    out.line(`mov ${HEADER_OFFSET}(${result}),${result}`);
    out.line(`shr $${LENGTH_SHIFT},${result}`);
    out.line(`add ${result},${result}`);
    out.label(done);
  },
};

/** Leaves an object's tag in %rax, as a tagged integer. */
export function writeObjectTag(out: Assembler, object: string, largestTag: number): void {
  const narrow = hasNarrowTags(largestTag);
  out.line(`${narrow ? 'movzwl' : 'mov'} ${HEADER_OFFSET}(${object}),%eax`);
  if (!narrow) out.line(`and $${STRING_TAG * 2},%eax`);
}

/** Leaves an integer, or an object's tag, in %rax. */
export function writeTag(out: Assembler, value: string, largestTag: number): void {
  const done = out.newLabel();
  move(out, '%rax', value);
  out.line('test $1,%al');
  out.line(`jz ${done}`);
  writeObjectTag(out, '%rax', largestTag);
  out.label(done);
}

export const loadTag = (largestTag: number): Opcode => ({
  name: 'tag',
  slotsFrom: 0,
  write(out, [result], [value]) {
    writeTag(out, value, largestTag);
    move(out, result, '%rax');
  },
});
