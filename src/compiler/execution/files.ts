// The open files of a program, in all its variants. They buffer as those of il/machine/stream.ts do, which a program
// can tell if it opens a file twice.
import { refuse } from '../../support/system/refusals.js';
import { BUFFER_SIZE } from '../il/machine/stream.js';
import type { Presence } from '../types/presence.js';
import { DIRECTORY, File, Folder } from './folder.js';
import type { Machine } from './machine.js';
import { hasManyValues, isLonger, isSizeOf, mostBytes, sizeOf } from './sizes.js';
import { concatenate } from './texts.js';
import { inTurns, type Slot, type Turn } from './turn.js';
import { Rope, type Value } from './values.js';

/** Texts have one byte in each character. */
export interface Inputs {
  readonly stdin: string;
  readonly files: ReadonlyMap<string, string>;
  variable(name: string): string | undefined;
  now(): number;
}

export type Mode = 'read' | 'write' | 'append';

export class Stream {
  readonly position: Slot = { value: 0 };
  readonly unread: Slot = { value: '' };
  readonly unwritten: Slot = { value: '' };

  constructor(
    readonly file: File | typeof DIRECTORY,
    readonly mode: Mode,
    readonly isStandard = false,
  ) {}
}

/** Standard output or error. A program cannot read it back, so it is only a row of optional parts. */
class Output {
  private readonly parts: { when: Presence; texts: Value[] }[] = [];

  add(text: Value, when: Presence): void {
    const last = this.parts.at(-1);
    if (last?.when === when) last.texts.push(text);
    else this.parts.push({ when, texts: [text] });
  }

  text({ choices }: Machine, within: Presence): Value {
    const parts = this.parts.map(({ when, texts }) => choices.either(when, concatenate(choices, texts, when), ''));
    return new Rope(within, parts);
  }
}

export class Files {
  readonly stdout = new Output();
  readonly stderr = new Output();
  readonly folder: Folder;
  readonly reason: Slot = { value: '' };
  /** By handle: a stream or null. Each variant numbers its own. */
  private readonly handles: Slot[] = [];
  private readonly nextHandle: Slot = { value: 3 };

  constructor(
    private readonly machine: Machine,
    readonly inputs: Inputs,
  ) {
    this.folder = new Folder(inputs.files);
    for (const mode of ['read', 'write', 'write'] as const)
      this.handles.push({ value: new Stream(new File(mode === 'read' ? inputs.stdin : ''), mode, true) });
  }

  /** For the variants in hand. Where the system refuses, the result is `failed`. */
  attempt(failed: Value, work: (turn: Turn) => Value): Value {
    this.machine.hasActed = true;
    return inTurns(this.machine.choices, this.machine.when, work, { failed, reason: this.reason });
  }

  complain(text: string, when: Presence): void {
    this.stderr.add(text, when);
  }

  stream(turn: Turn, handle: number): Stream {
    return turn.read<Stream | null>(this.handles[handle] ?? { value: null }) ?? refuse('EBADF');
  }

  open(turn: Turn, path: string, mode: Mode): number {
    const handle = turn.read<number>(this.nextHandle);
    const stream = new Stream(this.folder.open(turn, path, mode), mode);
    turn.set((this.handles[handle] ??= { value: null }), stream);
    turn.set(this.nextHandle, handle + 1);
    return handle;
  }

  close(turn: Turn, handle: number): void {
    const stream = handle > 2 && turn.read<Stream | null>(this.handles[handle] ?? { value: null });
    if (!stream) return;
    this.flush(turn, stream);
    turn.set(this.handles[handle], null);
  }

  /** At the end of the program. */
  closeAll(when: Presence): void {
    for (let handle = 3; handle < this.handles.length; handle++)
      inTurns(this.machine.choices, when, (turn) => void this.close(turn, handle));
  }

  write(turn: Turn, handle: number, text: Value): void {
    const stream = this.stream(turn, handle);
    if (stream.mode === 'read') refuse('EBADF');
    // Nothing is looked at after this, so the turn's variants are final.
    if (stream.isStandard) return (handle === 1 ? this.stdout : this.stderr).add(text, turn.when);
    const { choices } = this.machine;
    const exceeds = (part: Value, size: number): boolean => turn.look(isLonger(choices, part, size, turn.when));
    let buffered = concatenate(choices, [turn.get(stream.unwritten), text], turn.when);
    if (exceeds(buffered, BUFFER_SIZE)) {
      this.flush(turn, stream);
      buffered = text;
      if (exceeds(text, BUFFER_SIZE - 1)) return this.put(turn, stream, text);
    }
    turn.set(stream.unwritten, buffered);
  }

  flush(turn: Turn, stream: Stream): void {
    const text = turn.get(stream.unwritten);
    if (text === '') return;
    this.put(turn, stream, text);
    turn.set(stream.unwritten, '');
  }

  /** `endIn` says how much of what has been gathered completes the result, if any does. */
  read(turn: Turn, stream: Stream, endIn: (gathered: string) => number | undefined): string {
    if (stream.mode !== 'read') refuse('EBADF');
    let gathered = turn.read<string>(stream.unread);
    let end = endIn(gathered);
    while (end === undefined) {
      if (stream.file === DIRECTORY) refuse('EISDIR');
      const position = turn.read<number>(stream.position);
      const piece = turn
        .read<string>(stream.file)
        .slice(position, stream.isStandard ? undefined : position + BUFFER_SIZE);
      this.machine.meter.spend(piece.length / 16);
      turn.set(stream.position, position + piece.length);
      gathered += piece;
      end = piece ? endIn(gathered) : gathered.length;
    }
    turn.set(stream.unread, gathered.slice(end));
    return gathered.slice(0, end);
  }

  /** A file of optional parts that is read at one go keeps its form. Gives nothing in any other case. */
  readWhole(turn: Turn, { file, mode, position, unread }: Stream, most: number): Value {
    const content = file === DIRECTORY || mode !== 'read' ? '' : turn.get(file);
    if (!hasManyValues(content) || mostBytes(content) > most || turn.get(unread) !== '') return undefined;
    if (isSizeOf(turn.choices, turn.get(position), content, turn.when)) return '';
    if (turn.get(position) !== 0) return undefined;
    turn.set(position, sizeOf(turn.choices, content, turn.when));
    return content;
  }

  seek(turn: Turn, stream: Stream, offset: number, origin: number): number {
    this.flush(turn, stream);
    if (stream.isStandard || stream.file === DIRECTORY) refuse('ESPIPE');
    const here = (): number => turn.read<number>(stream.position) - turn.read<string>(stream.unread).length;
    const size = (file: File): number => turn.look(sizeOf(turn.choices, turn.get(file), turn.when));
    const position = offset + (origin === 0 ? 0 : origin === 1 ? here() : size(stream.file));
    if (position < 0) refuse('EINVAL');
    turn.set(stream.position, position);
    turn.set(stream.unread, '');
    return position;
  }

  private put(turn: Turn, { file: opened, mode, position }: Stream, text: Value): void {
    const { choices, primitives } = this.machine;
    const file = opened as File;
    const [content, at] = [turn.get(file), turn.get(position)];
    const isAtEnd = mode === 'append' || isSizeOf(choices, at, content, turn.when);
    if (isAtEnd) {
      const longer = concatenate(choices, [content, text], turn.when);
      turn.set(file, longer);
      return turn.set(position, sizeOf(choices, longer, turn.when));
    }
    const [old, start, added] = [turn.look<string>(content), turn.look<number>(at), turn.look<string>(text)];
    if (added === '') return;
    primitives.reserve(start + added.length);
    turn.set(file, old.slice(0, start).padEnd(start, '\0') + added + old.slice(start + added.length));
    turn.set(position, start + added.length);
  }
}
