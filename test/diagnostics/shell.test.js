import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCommand } from '../../src/line/printed-commands.js';
import { shellCommand } from '../../src/diagnostics/shell.js';
import { scratch } from '../support/cli.js';

test('a shell reads every printed word back as it was', () => {
  const unit = fc.constantFrom(...'aé \t\n\r\x1b\u2028\'"`$()\\!*?[]{},~#;&|<>=-');
  const words = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 2000 });
  const command = shellCommand(['printf', '%s\\0', ...words]);
  expect(command).not.toMatch(/\p{Cc}/u);
  const printed = execFileSync('bash', ['-c', command], { cwd: scratch({ a: '' }), encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('a build command keeps awkward names apart', () => {
  expect(buildCommand('my line.yaml', ['A', 'x,y', '-B', "Chef's"], '--test')).toBe(
    `polyr build 'my line.yaml' -f "A,Chef's" --feature=x,y --feature=-B --test`,
  );
});
