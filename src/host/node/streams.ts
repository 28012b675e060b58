import fs from 'node:fs';
import type { StandardStreams } from '../host.js';
import { errorCode } from '../system-errors.js';

/** Node makes pipes non-blocking, and our caller cannot yield. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const nodeStreams: StandardStreams = {
  read() {
    const buffer = Buffer.allocUnsafe(2 ** 16);
    try {
      const count = blocking(() => fs.readSync(0, buffer));
      return buffer.subarray(0, count);
    } catch {
      // As for an executable, input that cannot be read has ended.
      return new Uint8Array();
    }
  },

  write(stream, bytes) {
    const descriptor = stream === 'stdout' ? 1 : 2;
    for (let done = 0; done < bytes.length;) done += blocking(() => fs.writeSync(descriptor, bytes, done));
  },
};
