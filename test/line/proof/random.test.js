// POLYR_PROOF_SEEDS=FROM-TO runs another range of lines.
import { expect, test } from 'vitest';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { randomLine } from './random-line.js';
import { expectAgreement, lineInMemory, prelude } from './truth.js';

const [from, to] = (process.env.POLYR_PROOF_SEEDS ?? '1-25').split('-').map(Number);

test(`the proof agrees with each variant on random lines ${from} to ${to}`, { timeout: 0 }, async () => {
  const seen = { sound: 0, mixed: 0, broken: 0, variants: 0 };
  for (let seed = from; seed <= to; seed++) {
    const made = randomLine(seed);
    const texts = Object.entries(made.files).map(([name, text]) => `--- ${name}\n${text}\n`);
    const context = `seed ${seed}\n${JSON.stringify(made.line)}\n${texts.join('')}`;
    const { variants, failing } = expectAgreement(await lineInMemory(made), context);
    const kind = failing.length === 0 ? 'sound' : failing.length < variants.length ? 'mixed' : 'broken';
    seen[kind]++;
    seen.variants += variants.length;
    if (kind !== 'mixed' || failing.length > 32) continue;

    // Once the model rules the failing variants out, their code must raise no alarm.
    const literals = ({ features }) =>
      made.line.features.Root.optional.map((name) => (features.includes(name) ? name : `not ${name}`));
    made.line.constraints.push(...failing.map((variant) => `not (${literals(variant).join(' and ')})`));
    expect(proveLine(await lineInMemory(made), prelude).proved, context).toBe(true);
  }
  if (process.env.POLYR_PROOF_SEEDS) console.log(seen);
  if (to - from >= 100) expect(Math.min(seen.sound, seen.mixed)).toBeGreaterThan((to - from) / 10);
});
