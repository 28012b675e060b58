// Runs many programs of generated C, as `BatchRunner` does assembly. CC and CFLAGS choose the compiler.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildBatch } from '../targets/batch.js';
import { withStatistics } from './batch.js';

const SETTINGS = { POLYR_STATISTICS: '1', POLYR_HEAP: '256M', POLYR_STACK: '64M' };

export class CRunner {
  target = 'c';
  #input;

  constructor({ stdin, args }) {
    this.#input = { stdin, args };
  }

  run(codes) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'polyr-differential-'));
    try {
      const run = buildBatch(codes, folder, { CFLAGS: process.env.CFLAGS });
      const outcome = (index, POLYR_COLLECT_ALWAYS) => {
        const found = run(index, { ...this.#input, env: { ...SETTINGS, POLYR_COLLECT_ALWAYS } });
        return { ...found, ...withStatistics(found.stderr) };
      };
      return codes.map((_, index) => ({ usual: outcome(index, '0'), collecting: outcome(index, '1') }));
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }

  close() {}
}
