import { expect, test } from 'vitest';
import { everyVariant, parseShard } from '../../src/builder/plan.js';
import { scratch } from '../support/cli.js';
import { writeWideLine } from '../support/wide-line.js';
import { loadLine } from '../support/host.js';

const wide = (size) => loadLine(writeWideLine(scratch(), size));
const namesOf = ({ variants }) => Array.from(variants, ({ name }) => name);

test.each([1, 3, 7, 32, 40])('%i shards are an even partition', async (of) => {
  const line = await wide(5);
  const plans = Array.from({ length: of }, (_, i) => everyVariant(line, { index: i + 1, of }));
  const shares = plans.map(namesOf);
  expect(shares.map((share) => share.length)).toEqual(plans.map(({ size }) => size));
  expect(plans[0].size - plans.at(-1).size).toBeLessThanOrEqual(1);
  expect(shares.flat().sort()).toEqual(namesOf(everyVariant(line)).sort());
  expect(new Set(shares.flat()).size).toBe(32);
});

test('the limit counts for each shard, and every shard gives the same verdict', async () => {
  const line = await wide(5);
  expect(everyVariant(line, undefined, 32).size).toBe(32);
  expect(() => everyVariant(line, undefined, 31)).toThrow('This line has 32 variants, and --all builds at most 31.');
  expect(everyVariant(line, { index: 3, of: 3 }, 11).size).toBe(10);
  expect(() => everyVariant(line, { index: 3, of: 3 }, 10)).toThrow('for each of 3 shards');
});

test('2^60 variants are refused with their number', async () => {
  const line = await wide(60);
  expect(() => everyVariant(line)).toThrow(String(2n ** 60n));
});

test.each(['0/3', '4/3', '1/0', '1', '1/2/3', '-1/2', '1.5/2', '1/10001', ''])('%j is no shard', (text) => {
  expect(() => parseShard(text)).toThrow(expect.objectContaining({ status: 2 }));
});
