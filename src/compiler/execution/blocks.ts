// Arrays and bytes. Each element may vary, and so may the length. The table's functions judge the bounds and word the
// errors, on stand-ins that have only a length.
import type { Int } from '../core/primitives/integers.js';
import { lowByte } from '../core/primitives/integers.js';
import type { Primitive } from '../core/primitives/table.js';
import { NEVER, type Presence } from '../types/presence.js';
import type { Machine } from './machine.js';
import type { Lifted } from './primitives.js';
import { concatenate } from './texts.js';
import { Block, Varying, type Alternative, type Value } from './values.js';

const BYTES_PER_ITEM = 8;
const NO_BYTES = new Uint8Array();
const standIn = (length: number): object => ({ length, subarray: () => NO_BYTES, slice: () => '', set() {} });

/** Throws the failure that the primitive has with these operands, if any. */
function check({ primitives }: Machine, primitive: Primitive, ...operands: unknown[]): void {
  primitives.plain(primitive)(...(operands as never[]));
}

function lengthOf({ choices, when }: Machine, block: Value): Value {
  if (block instanceof Block) return choices.narrow(block.length, when);
  const all = choices.alternatives(block, when);
  return choices.oneOf(all.map((each) => ({ when: each.when, value: (each.value as Block).length })));
}

const asByte = ({ choices, when }: Machine, value: Value): Value => choices.lift(lowByte, [value], when);
const isInside = (index: Int, length: number): boolean => index >= 0 && index < length;

function store(machine: Machine, block: Block, index: number, value: Value, when: Presence): void {
  block.items[index] = machine.stored(block, block.items[index], value, when);
}

/** As `oneOf`, for results that may themselves vary. */
function gathering(machine: Machine, fill: (add: (value: Value, when: Presence) => undefined) => void): Value {
  const results: Alternative[] = [];
  fill((value, when) => void results.push({ when, value: machine.choices.narrow(value, when) }));
  return machine.choices.oneOf(results);
}

const make =
  (primitive: Primitive): Lifted =>
  (machine, [length, element = 0], place) => {
    let most = 0;
    machine.primitives.each([length], place, ([size]: Int[]) => {
      if (size < 0) check(machine, primitive, size);
      return void (most = Math.max(most, Number(size)));
    });
    machine.primitives.reserve(most * BYTES_PER_ITEM);
    return new Block(new Array<Value>(most).fill(element), length, machine.when, ++machine.clock);
  };

const get =
  (primitive: Primitive): Lifted =>
  (machine, [block, index], place) => {
    if (block instanceof Block && typeof index === 'number' && typeof block.length === 'number')
      if (isInside(index, block.length)) return machine.choices.narrow(block.items[index], machine.when);
    return gathering(machine, (add) =>
      machine.primitives.each([block, lengthOf(machine, block), index], place, (operands, when) => {
        const [{ items }, length, at] = operands as unknown as [Block, number, Int];
        if (!isInside(at, length)) check(machine, primitive, standIn(length), at);
        return add(items[Number(at)], when);
      }),
    );
  };

const set =
  (primitive: Primitive): Lifted =>
  (machine, [block, index, given], place) => {
    const value = primitive === 'bytesSet' ? asByte(machine, given) : given;
    machine.primitives.each([block, lengthOf(machine, block), index], place, (operands, when) => {
      const [target, length, at] = operands as unknown as [Block, number, Int];
      if (!isInside(at, length)) check(machine, primitive, standIn(length), at, 0);
      return void store(machine, target, Number(at), value, when);
    });
    return machine.records.layouts.unit;
  };

/** The bytes of a range as a string. It has a part for each position, which the variants whose range holds it have. */
export function textOf(
  machine: Machine,
  ranges: readonly { block: Block; start: number; end: number; when: Presence }[],
): Value {
  const { choices } = machine;
  const parts: Value[] = [];
  const byLength = ranges.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  const [first] = byLength;
  if (!first) return '';
  if (ranges.some(({ block, start }) => block !== first.block || start !== first.start)) {
    const isLike = (range: typeof first): boolean => range.block === first.block && range.start === first.start;
    const [alike, others] = [ranges.filter(isLike), ranges.filter((range) => !isLike(range))];
    return choices.either(
      choices.union(alike.map(({ when }) => when)),
      textOf(machine, alike),
      textOf(machine, others),
    );
  }
  let having = NEVER;
  byLength.forEach(({ end, when }, index) => {
    having = choices.sets.or(having, when);
    const bytes = first.block.items.slice(byLength[index + 1]?.end ?? first.start, end);
    const characters = bytes.map((byte) =>
      byte instanceof Varying ? choices.lift(String.fromCharCode, [byte], having) : String.fromCharCode(byte as number),
    );
    const piece = concatenate(choices, characters, having);
    parts.push(index === byLength.length - 1 ? piece : choices.either(having, piece, ''));
  });
  return concatenate(choices, parts.reverse(), having);
}

const copy =
  (primitive: 'bytesCopy' | 'bytesCopyString'): Lifted =>
  (machine, [source, start, length, target, at], place) => {
    const size = primitive === 'bytesCopy' ? lengthOf(machine, source) : 0;
    const all = [source, size, start, length, target, lengthOf(machine, target), at];
    machine.primitives.each(all, place, (operands, when) => {
      const [from, held, first, count, to, room, offset] = operands as unknown as [
        Block | string,
        number,
        Int,
        Int,
        Block,
        number,
        Int,
      ];
      check(
        machine,
        primitive,
        standIn(typeof from === 'string' ? from.length : held),
        first,
        count,
        standIn(room),
        offset,
      );
      const [begin, end] = [Number(first), Number(first) + Number(count)];
      const bytes =
        typeof from === 'string'
          ? Array.from({ length: end - begin }, (_, index) => from.charCodeAt(begin + index))
          : from.items.slice(begin, end);
      machine.meter.spend(bytes.length);
      bytes.forEach((byte, index) =>
        store(machine, to, Number(offset) + index, machine.choices.narrow(byte, when), when),
      );
      return undefined;
    });
    return machine.records.layouts.unit;
  };

/** `refuse` hears of each range that does not lie in its bytes. */
export function rangeOf(
  machine: Machine,
  [block, start, length]: readonly Value[],
  refuse: (size: number, start: Int, length: Int, when: Presence) => void,
  place?: Parameters<Lifted>[2],
): Value {
  const ranges: Parameters<typeof textOf>[1][number][] = [];
  machine.primitives.each([block, lengthOf(machine, block), start, length], place, (operands, when) => {
    const [bytes, size, first, count] = operands as unknown as [Block, number, Int, Int];
    const end = Number(first) + Number(count);
    if (first >= 0 && count >= 0 && end <= size) ranges.push({ block: bytes, start: Number(first), end, when });
    else refuse(size, first, count, when);
    return undefined;
  });
  return textOf(machine, ranges);
}

export const BLOCKS = {
  arrayMake: make('arrayMake'),
  bytesMake: make('bytesMake'),
  arrayLength: (machine, [block]) => lengthOf(machine, block),
  bytesSize: (machine, [block]) => lengthOf(machine, block),
  arrayGet: get('arrayGet'),
  bytesGet: get('bytesGet'),
  arraySet: set('arraySet'),
  bytesSet: set('bytesSet'),
  bytesCopy: copy('bytesCopy'),
  bytesCopyString: copy('bytesCopyString'),
  bytesSubstring: (machine, operands, place) =>
    rangeOf(
      machine,
      operands,
      (size, start, length) => check(machine, 'bytesSubstring', standIn(size), start, length),
      place,
    ),
  arrayFromList(machine, [list]) {
    const { choices, lists, when } = machine;
    const { sets } = choices;
    const items: Value[] = [];
    /** By length so far, from `least` on: the variants that have it. */
    let [least, lengths] = [0, [when]];
    for (const cell of lists.cells(list, when)) {
      choices.spend(4 * lengths.length);
      const [having, lacking] = [
        lengths.map((each) => sets.and(each, cell.when)),
        lengths.map((each) => sets.without(each, cell.when)),
      ];
      having.forEach((where, index) => (items[least + index] = choices.either(where, cell.head, items[least + index])));
      lengths = [...lacking, NEVER].map((where, index) => sets.or(where, having[index - 1] ?? NEVER));
      for (; lengths[0] === NEVER; least++) lengths.shift();
      while (lengths.at(-1) === NEVER) lengths.pop();
    }
    const length = choices.oneOf(lengths.map((where, index) => ({ when: where, value: least + index })));
    return new Block(items, length, when, ++machine.clock);
  },
} satisfies Partial<Record<Primitive, Lifted>>;
