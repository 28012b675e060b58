// The primitives that reach the world. They do what il/machine/files.ts does, for each variant apart.
import { refuse } from '../../support/system/refusals.js';
import { lowByte, type Int } from '../core/primitives/integers.js';
import type { Primitive } from '../core/primitives/table.js';
import { rangeOf } from './blocks.js';
import type { Files } from './files.js';
import { DIRECTORY } from './folder.js';
import type { Machine } from './machine.js';
import type { Lifted } from './primitives.js';
import { isSizeOf, sizeOf } from './sizes.js';
import type { Turn } from './turn.js';
import type { Value } from './values.js';

const MODES = ['read', 'write', 'append'] as const;

const checked = (path: string): string => (path.includes('\0') ? refuse('EINVAL') : path);

/** `work` gets operands that do not vary. If it gives nothing, the result is 0. */
function reaching<Operands extends unknown[]>(
  failed: -1 | '',
  work: (files: Files, turn: Turn, ...operands: Operands) => Value | void,
): Lifted {
  const plain = (value: Value): Value => (typeof value === 'bigint' ? Number(value) : value);
  return ({ primitives: { files } }, operands) =>
    files.attempt(
      failed,
      (turn) => work(files, turn, ...(operands.map((each) => plain(turn.look(each))) as Operands)) ?? 0,
    );
}

const readUntil = (files: Files, turn: Turn, handle: number, byte: number): string =>
  files.read(
    turn,
    files.stream(turn, handle),
    (text) => text.indexOf(String.fromCharCode(byte & 255)) + 1 || undefined,
  );

/** `part` is null where its range is wrong. */
function write({ primitives: { files } }: Machine, handle: Value, part: (turn: Turn) => Value): Value {
  return files.attempt(-1, (turn) => {
    const number = Number(turn.look<Int>(handle));
    files.stream(turn, number);
    files.write(turn, number, part(turn) ?? refuse('EINVAL'));
    return 0;
  });
}

export const SYSTEM = {
  output(machine, [text]) {
    machine.hasActed = true;
    machine.primitives.files.stdout.add(text, machine.when);
    machine.meter.spend(typeof text === 'string' ? 8 + (text.length >> 2) : 8);
    return machine.records.layouts.unit;
  },
  inputLine: reaching('', (files, turn) => {
    const line = readUntil(files, turn, 0, 10);
    return line === '' || line.endsWith('\n') ? line : `${line}\n`;
  }),
  failure: ({ primitives, choices, when }) => choices.narrow(primitives.files.reason.value, when),
  fileOpen: reaching(-1, (files, turn, path: string, mode: number) => files.open(turn, checked(path), MODES[mode])),
  fileClose: reaching(-1, (files, turn, handle: number) => files.close(turn, handle)),
  fileReadUntil: reaching('', readUntil),
  fileRead: reaching('', (files, turn, handle: number, most: number, waits: boolean) => {
    const stream = files.stream(turn, handle);
    if (most < 0) refuse('EINVAL');
    const whole = files.readWhole(turn, stream, most);
    if (whole !== undefined) return whole;
    const fills = waits || !stream.isStandard;
    return files.read(turn, stream, ({ length }) => (length >= most ? most : fills || !length ? undefined : length));
  }),
  fileWrite: (machine, [handle, text, start, length]) =>
    write(machine, handle, (turn) => {
      if (start === 0 && isSizeOf(machine.choices, length, text, turn.when)) return text;
      const [whole, first, count] = [turn.look<string>(text), Number(turn.look(start)), Number(turn.look(length))];
      return first >= 0 && count >= 0 && first + count <= whole.length ? whole.slice(first, first + count) : null;
    }),
  fileWriteBytes(machine, [handle, ...range]) {
    let fits: Value = true;
    const text = rangeOf(
      machine,
      range,
      (_size, _start, _length, when) => (fits = machine.choices.either(when, false, fits)),
    );
    return write(machine, handle, (turn) => (turn.look(fits) ? text : null));
  },
  fileSend: () => 0,
  fileFlush: reaching(-1, (files, turn, handle: number) => files.flush(turn, files.stream(turn, handle))),
  fileSeek: reaching(-1, (files, turn, handle: number, offset: number, origin: number) =>
    files.seek(turn, files.stream(turn, handle), offset, origin),
  ),
  fileIsTerminal: () => 0,
  pathStatus: reaching(-1, (files, turn, path: string, question: number) => {
    const found = files.folder.find(turn, checked(path));
    if (question < 2) return found === DIRECTORY ? 1 : 0;
    if (question > 2) return files.inputs.now();
    return found === DIRECTORY ? 0 : sizeOf(turn.choices, turn.get(found), turn.when);
  }),
  pathList: reaching('', (files, turn, path: string) =>
    files.folder.list(turn, checked(path)).reduce((all, name) => `${all}${name}/`, ''),
  ),
  pathMakeDirectory: reaching(-1, (files, turn, path: string) => files.folder.makeDirectory(turn, checked(path))),
  pathRename: reaching(-1, (files, turn, from: string, to: string) =>
    files.folder.rename(turn, checked(from), checked(to)),
  ),
  pathRemove: reaching(-1, (files, turn, path: string) => files.folder.remove(turn, checked(path))),
  systemVariable: reaching('', ({ inputs }, _turn, name: string) => {
    const isName = name !== '' && !name.includes('=');
    return (isName ? inputs.variable(checked(name)) : undefined) ?? refuse('ENOENT');
  }),
  systemNow: ({ primitives }) => primitives.files.inputs.now(),
  systemIgnoreInterrupts: reaching(-1, () => 0),
  systemExit(machine, [status]) {
    machine.exit(machine.when, machine.choices.lift(lowByte, [status], machine.when));
    return undefined;
  },
} satisfies Partial<Record<Primitive, Lifted>>;
