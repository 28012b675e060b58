// The open files of a running program, and its other dealings with the system.
import { stringOf } from '../../../support/byte-strings.js';
import type { OpenFile } from '../../../support/system/system.js';
import type { Outside } from '../../core/primitives/world.js';
import type { Host } from './host.js';
import { refuse, wordsOf } from '../../../support/system/refusals.js';
import { Stream } from './stream.js';

const MODES = ['read', 'write', 'append'] as const;
const ORIGINS = ['start', 'here', 'end'] as const;
const KINDS = ['file', 'directory', 'link', 'other'];

const checked = (path: string): string => (path.includes('\0') ? refuse('EINVAL') : path);

export class Files implements Outside {
  readonly input: Stream;
  readonly output: Stream;
  private readonly open = new Map<number, Stream>();
  private handleCount = 0;
  private reason = '';

  /** `reserve` hears of the size of a text that is still growing. */
  constructor(
    private readonly host: Host,
    private readonly reserve: (bytes: number) => void,
  ) {
    const standard = (number: number, write: OpenFile['write']): OpenFile => ({
      read: () => host.read(),
      write,
      close() {},
      get isTerminal() {
        return host.system.isTerminal(number);
      },
    });
    const toOutput = (bytes: Uint8Array): void => host.write(bytes);
    const toError = (bytes: Uint8Array): void => (this.output.flushQuietly(), host.writeError(bytes));
    this.input = new Stream('standard input', standard(0, toOutput), 'read');
    this.output = new Stream('standard output', standard(1, toOutput), 'write');
    const error = new Stream('standard error', standard(2, toError), 'write at once');
    for (const stream of [this.input, this.output, error]) this.open.set(this.handleCount++, stream);
  }

  /** Closes what the program has opened, and says what could not be written. */
  closeAll(): string[] {
    const opened = [...this.open].filter(([handle]) => handle > 2);
    return opened.flatMap(([handle, { name }]) =>
      this.fileClose(handle) < 0 ? [`cannot write to ${name}: ${this.reason}`] : [],
    );
  }

  failure(): string {
    return this.reason;
  }

  fileOpen(path: string, mode: number): number {
    return this.attempt(-1, () => {
      const file = this.host.system.open(checked(path), MODES[mode]);
      this.open.set(
        this.handleCount,
        new Stream(path, file, mode === 0 ? 'read' : file.isTerminal ? 'write at once' : 'write'),
      );
      return this.handleCount++;
    });
  }

  fileClose(handle: number): number {
    const stream = this.open.get(handle);
    // A standard stream stays open.
    if (handle > 2) this.open.delete(handle);
    return this.act(() => stream?.close());
  }

  fileRead(handle: number, most: number, waits: boolean): string {
    return this.attempt('', () => {
      const stream = this.streamOf(handle);
      return most < 0 ? refuse('EINVAL') : stream.read(most, waits, this.beforeWaiting(stream));
    });
  }

  fileReadUntil(handle: number, byte: number): string {
    return this.attempt('', () => {
      const stream = this.streamOf(handle);
      return stream.readUntil(String.fromCharCode(byte & 255), this.beforeWaiting(stream));
    });
  }

  fileWrite(handle: number, text: string, start: number, length: number): number {
    return this.writePart(handle, text.length, start, length, () => text.slice(start, start + length));
  }

  fileWriteBytes(handle: number, bytes: Uint8Array, start: number, length: number): number {
    return this.writePart(handle, bytes.length, start, length, () => stringOf(bytes.subarray(start, start + length)));
  }

  fileSend(): number {
    return 0;
  }

  fileFlush(handle: number): number {
    return this.act(() => this.streamOf(handle).flush());
  }

  fileSeek(handle: number, offset: number, origin: number): number {
    return this.attempt(-1, () => this.streamOf(handle).seek(offset, ORIGINS[origin]));
  }

  fileIsTerminal(handle: number): number {
    return this.open.get(handle)?.file.isTerminal ? 1 : 0;
  }

  pathStatus(path: string, question: number): number {
    return this.attempt(-1, () => {
      const { kind, size, modified } = this.host.system.status(checked(path), question !== 1);
      return question < 2 ? KINDS.indexOf(kind) : question === 2 ? size : Math.max(0, Math.floor(modified));
    });
  }

  pathList(path: string): string {
    return this.attempt('', () => this.host.system.list(checked(path)).reduce((all, name) => `${all}${name}/`, ''));
  }

  pathMakeDirectory(path: string): number {
    return this.act(() => this.host.system.makeDirectory(checked(path)));
  }

  pathRename(from: string, to: string): number {
    return this.act(() => this.host.system.rename(checked(from), checked(to)));
  }

  pathRemove(path: string): number {
    return this.act(() => this.host.system.remove(checked(path)));
  }

  systemVariable(name: string): string {
    const isName = name !== '' && !name.includes('=');
    return this.attempt('', () => (isName ? this.host.system.variable(checked(name)) : undefined) ?? refuse('ENOENT'));
  }

  systemNow(): number {
    return this.host.system.now();
  }

  systemIgnoreInterrupts(): number {
    return this.act(() => this.host.system.ignoreInterrupts?.());
  }

  private writePart(handle: number, size: number, start: number, length: number, part: () => string): number {
    return this.act(() => {
      const stream = this.streamOf(handle);
      stream.write(start >= 0 && length >= 0 && start + length <= size ? part() : refuse('EINVAL'));
    });
  }

  /** A prompt must show before the program waits for its answer. */
  private beforeWaiting(stream: Stream): (size: number) => void {
    return (size) => {
      this.reserve(size);
      if (stream === this.input) this.output.flushQuietly();
    };
  }

  private streamOf(handle: number): Stream {
    return this.open.get(handle) ?? refuse('EBADF');
  }

  private attempt<Result>(failed: Result, work: () => Result): Result {
    try {
      this.reason = '';
      return work();
    } catch (thrown) {
      this.reason = wordsOf(thrown);
      return failed;
    }
  }

  private act(work: () => void): number {
    return this.attempt(-1, () => (work(), 0));
  }
}
