import fs from 'node:fs';
import type { StandardStreams } from '../host.js';
import { errorCode } from '../system-errors.js';

/** Node makes pipes non-blocking, and our caller cannot yield. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN' && errorCode(thrown) !== 'EINTR') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Gives no bytes at the end. */
export function readSome(descriptor: number, position?: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(2 ** 16);
  const count = blocking(() => fs.readSync(descriptor, buffer, 0, buffer.length, position ?? null));
  return buffer.subarray(0, count);
}

export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += blocking(() => fs.writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}

export const nodeStreams: StandardStreams = {
  read: () => readSome(0),
  write: (stream, bytes) => writeAll(stream === 'stdout' ? 1 : 2, bytes),
};
