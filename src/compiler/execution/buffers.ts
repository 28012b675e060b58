// The library's `Buffer` as a row of optional parts. In bytes, where a part lies depends on all the parts before it.
import { lowByte } from '../core/primitives/integers.js';
import { NEVER, type Guarded, type Presence } from '../types/presence.js';
import type { Machine } from './machine.js';
import { sizeOf } from './sizes.js';
import { concatenate } from './texts.js';
import { Builtin, joined, type Fields, type Mutable, type Value } from './values.js';

/** A buffer is a record to the language. If a program uses that, it must run again with the library's own code. */
export class NeedsBytes extends Error {}

class Parts implements Mutable {
  row: Guarded<Value>[] = [];
  size: Value = 0;

  constructor(
    readonly when: Presence,
    readonly age: number,
  ) {}

  get fields(): never {
    throw new NeedsBytes();
  }
}

const character = (byte: number): string => String.fromCharCode(lowByte(byte));

/** The library's module, with these functions in place of its own. */
export function withBuffersOfParts(machine: Machine, library: Fields): Fields {
  const { choices, records, primitives } = machine;
  const { sets } = choices;
  const { unit } = records.layouts;

  const each = (buffer: Value, work: (parts: Parts, when: Presence) => Value): Value =>
    choices.oneOf(
      choices.alternatives(buffer, machine.when).map(({ value, when }) => {
        if (!(value instanceof Parts)) throw new NeedsBytes();
        return { when, value: work(value, when) };
      }),
    );

  const add = (buffer: Value, given: Value): Value =>
    each(buffer, (parts, when) => {
      const [text, last] = [choices.narrow(given, when), parts.row.at(-1)];
      choices.spend(8 + (typeof text === 'string' ? text.length >> 4 : 0));
      const size = choices.lift(primitives.plain('+'), [parts.size, sizeOf(choices, text, when)], when);
      parts.size = machine.stored(parts, parts.size, size, when);
      if (last?.when === when && typeof last.value === 'string' && typeof text === 'string')
        parts.row[parts.row.length - 1] = { when, value: joined(last.value, text) };
      else parts.row.push({ when, value: text });
      return unit;
    });

  const partOf = (operands: readonly Value[]): Value =>
    primitives.each(operands, undefined, (values) => {
      const [text, start, length] = values as unknown as [string, number, number];
      // The library's code words the error.
      if (start < 0 || length < 0 || Number(start) + Number(length) > text.length) throw new NeedsBytes();
      choices.spend(length >> 4);
      return text.slice(start, start + length);
    });

  const contents = ({ row }: Parts, when: Presence): Value => {
    choices.spend(2 * row.length);
    const seen = row.filter((part) => sets.overlap(when, part.when));
    const texts = seen.map((part) =>
      sets.implies(when, part.when) ? part.value : choices.either(part.when, part.value, ''),
    );
    return concatenate(choices, texts, when);
  };

  const clear = (parts: Parts, when: Presence): Value => {
    choices.spend(2 * parts.row.length);
    parts.row = parts.row
      .map((part) => ({ when: sets.without(part.when, when), value: part.value }))
      .filter((part) => part.when !== NEVER);
    parts.size = machine.stored(parts, parts.size, 0, when);
    return unit;
  };

  const taking =
    (count: number, work: (...operands: Value[]) => Value) =>
    (tuple: Value): Value => {
      const fields = records.view(tuple)!;
      return work(...Array.from({ length: count }, (_, at) => fields.get(`${at + 1}`)));
    };

  const members: Record<string, (argument: Value) => Value> = {
    make: () => new Parts(machine.when, ++machine.clock),
    add: taking(2, add),
    addByte: taking(2, (buffer, byte) => add(buffer, choices.lift(character, [byte], machine.when))),
    addPart: taking(4, (buffer, ...range) => add(buffer, partOf(range))),
    contents: (buffer) => each(buffer, contents),
    size: (buffer) => each(buffer, ({ size }, when) => choices.narrow(size, when)),
    clear: (buffer) => each(buffer, clear),
  };
  const memberOf = (name: string): Value => (name in members ? new Builtin(members[name]) : library.get(name));
  return records.layouts.record(new Map(library.shape.labels.map((name) => [name, memberOf(name)])));
}
