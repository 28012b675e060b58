import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { Cache } from '../../src/host/cache.js';
import { digest } from '../../src/host/digest.js';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';

const entry = (cache, key) => path.join(cache.folder, 'entries', key);
const [first, second] = [digest('first'), digest('second')];

test('parts of a key do not run together', () => {
  expect(digest('ab', 'c')).not.toBe(digest('a', 'bc'));
});

test('an entry with any byte changed, cut at any length or filed under another key is a miss', () => {
  const cache = new Cache(host, scratch());
  cache.set(first, 'content');
  const whole = fs.readFileSync(entry(cache, first));
  for (let at = 0; at < whole.length; at++) {
    for (const damaged of [whole.subarray(0, at), Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1)]) {
      fs.writeFileSync(entry(cache, first), damaged);
      expect(cache.get(first)).toBeUndefined();
    }
  }
  fs.writeFileSync(entry(cache, second), whole);
  expect(cache.get(second)).toBeUndefined();
  cache.set(first, 'content');
  expect(cache.get(first).toString()).toBe('content');
});

test('it stays within its size, keeps what is used, and removes only its own files', () => {
  const cache = new Cache(
    host,
    scratch({ 'entries/notes.txt': 'mine', 'entries/.polyr-1-left.tmp': 'x'.repeat(50_000) }),
    0.25,
  );
  const size = () =>
    fs.readdirSync(entry(cache, '')).reduce((sum, name) => sum + fs.statSync(entry(cache, name)).size, 0);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  cache.set(first, 'used often');
  for (let i = 0; i < 100; i++) {
    expect(cache.get(first)).toBeDefined();
    cache.set(digest(String(i)), Buffer.alloc(20_000));
    expect(size()).toBeLessThanOrEqual(2 ** 18);
  }
  vi.useRealTimers();
  expect([cache.get(digest('0')), cache.get(digest('99'))?.length]).toEqual([undefined, 20_000]);
  expect(fs.readdirSync(entry(cache, '')).filter((name) => /\.t[mx]/.test(name))).toEqual(['notes.txt']);
});

test('a cache that cannot be written warns and goes on', () => {
  const cache = new Cache(host, path.join(scratch({ file: '' }), 'file'));
  cache.set(first, 'content');
  expect(cache.get(first)).toBeUndefined();
  expect(cache.warnings()).toMatchObject([{ severity: 'warning', code: 'cache' }]);
});
