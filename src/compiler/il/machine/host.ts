import { bytesOf } from '../../syntax/bytes.js';
/** All that a running program sees of the world. */
export interface Host {
  /** `String.cmdline_pgm` */
  readonly program: string;
  /** `String.cmdline_args` */
  readonly arguments: readonly string[];
  /** Waits for more bytes of input. It gives none at the end. */
  read(): Uint8Array;
  write(bytes: Uint8Array): void;
  /** Whether the program may go on, and take this many bytes more. It is asked often. */
  hasMemory(bytes: number): boolean;
}

const CHUNK = 8192;
const BUFFER_SIZE = 65536;

function fromBytes(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return text;
}

/** The UTF-8 bytes of `text`, one in each character. */
export function utf8(text: string): string {
  return fromBytes(bytesOf(text));
}

/** Buffered input and output of byte strings. */
export class Streams {
  private readonly output = new Uint8Array(BUFFER_SIZE);
  private filled = 0;
  private input = '';

  constructor(private readonly host: Host) {}

  write(text: string): void {
    for (let i = 0; i < text.length; i++) {
      if (this.filled === BUFFER_SIZE) this.flush();
      this.output[this.filled++] = text.charCodeAt(i);
    }
  }

  flush(): void {
    if (this.filled) this.host.write(this.output.slice(0, this.filled));
    this.filled = 0;
  }

  /** A last line without a line break gets one. `reserve` hears of the size of a line that is still growing. */
  readLine(reserve: (bytes: number) => void): string {
    let line = '';
    while (!this.input.includes('\n')) {
      line += this.input;
      reserve(line.length);
      this.flush();
      this.input = fromBytes(this.host.read());
      if (!this.input) return line && `${line}\n`;
    }
    const end = this.input.indexOf('\n') + 1;
    line += this.input.slice(0, end);
    this.input = this.input.slice(end);
    return line;
  }
}
