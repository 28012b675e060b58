// A buffered file. It fills and empties its buffer when runtime/streams.c does, so that both meet the same failures.
import { bytesOf, stringOf } from '../../../support/byte-strings.js';
import type { OpenFile, SeekOrigin } from '../../../support/system/system.js';
import { refuse, wordsOf } from '../../../support/system/refusals.js';

export const BUFFER_SIZE = 65536;

export class Stream {
  private unread = '';
  private unwritten = '';
  /** From a flush that nobody asked for. The next write or flush throws it. */
  private putOff: unknown;

  constructor(
    readonly name: string,
    readonly file: OpenFile,
    private readonly use: 'read' | 'write' | 'write at once',
  ) {}

  get writes(): boolean {
    return this.use !== 'read';
  }

  /** `beforeWaiting` hears of the size of what is gathered so far. */
  readUntil(last: string, beforeWaiting: (size: number) => void): string {
    return this.gather(beforeWaiting, (text) => text.indexOf(last) + 1 || undefined);
  }

  read(most: number, waits: boolean, beforeWaiting: (size: number) => void): string {
    const fills = waits || this.file.seek !== undefined;
    return this.gather(beforeWaiting, ({ length }, before) => {
      if (before + length >= most) return most - before;
      return fills || length === 0 ? undefined : length;
    });
  }

  write(text: string): void {
    if (!this.writes) refuse('EBADF');
    if (this.putOff || this.use === 'write at once' || this.unwritten.length + text.length > BUFFER_SIZE) {
      this.flush();
      if (this.use === 'write at once' || text.length >= BUFFER_SIZE) return this.file.write(bytesOf(text));
    }
    this.unwritten += text;
  }

  /** What could not be written is dropped. */
  flush(): void {
    const { putOff, unwritten } = this;
    this.putOff = undefined;
    this.unwritten = '';
    if (putOff) throw putOff;
    if (unwritten) this.file.write(bytesOf(unwritten));
  }

  flushQuietly(): void {
    try {
      this.flush();
    } catch (thrown) {
      wordsOf(thrown);
      this.putOff = thrown;
    }
  }

  seek(offset: number, origin: SeekOrigin): number {
    this.flush();
    const position = this.file.seek?.(origin === 'here' ? offset - this.unread.length : offset, origin);
    if (position === undefined) refuse('ESPIPE');
    this.unread = '';
    return position;
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.file.close();
    }
  }

  /** `endIn` says how much of a piece of the input completes the result, if any does. */
  private gather(
    beforeWaiting: (size: number) => void,
    endIn: (piece: string, before: number) => number | undefined,
  ): string {
    if (this.writes) refuse('EBADF');
    let [gathered, piece] = ['', this.unread];
    let end = endIn(piece, 0);
    while (end === undefined) {
      // A failure must lose nothing.
      this.unread = gathered += piece;
      beforeWaiting(gathered.length);
      piece = stringOf(this.file.read());
      end = piece ? endIn(piece, gathered.length) : 0;
    }
    this.unread = piece.slice(end);
    return gathered + piece.slice(0, end);
  }
}
