import { expect, it } from 'vitest';
import { BatchRunner } from '../../differential/batch.js';
import { compare } from '../../differential/compare.js';
import { INPUT } from '../../differential/generator/program.js';
import { randomLayers } from './random-layers.js';
import { randomProgram } from './random-program.js';

// For a long run: OPTIMISER_SEEDS=5000 npx vitest run test/compiler/anf/random
const SEEDS = Array.from({ length: Number(process.env.OPTIMISER_SEEDS ?? 15) }, (_, i) => i + 1);
const BATCH = 100;

it.each([
  ['reshapings', randomProgram],
  ['layers', randomLayers],
])(
  'programs that are dense in %s run as the reference semantics says',
  { timeout: 3000 * SEEDS.length },
  (_, write) => {
    const runner = new BatchRunner(INPUT);
    try {
      for (let start = 0; start < SEEDS.length; start += BATCH) {
        const seeds = SEEDS.slice(start, start + BATCH);
        const results = compare(seeds.map(write), runner);
        expect(results.flatMap(({ failure }, i) => (failure ? [{ seed: seeds[i], ...failure }] : []))).toEqual([]);

        expect(results.filter(({ tooLong }) => tooLong).length).toBeLessThan(seeds.length / 5);
      }
    } finally {
      runner.close();
    }
  },
);
