import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../support/lines.js';

test('build narrows an error and a failed test, each to its own cause', async () => {
  const { at, build } = await project({
    'l.yaml': `features: { R: { optional: [A, B, C, D, E, F, G, H] } }
sources: [m.mlpr]
tests: [{ name: zero, when: C }, { name: left out, exit: 9 }]`,
    'm.mlpr': 'val n = 1 + (@if (A and not B) then "" else 0)\nfun main () = @if (D) then n else 0',
  });
  const { diagnostics, variants } = build(['--sample', '3-wise', '--only', 'zero', '--narrow', '-O0']);
  expect(diagnostics.map(({ code, when }) => [code === 'test-failed', when]).sort()).toEqual([
    [false, 'A and not B'],
    [true, 'C and D'],
  ]);
  const built = variants.filter(({ executable }) => executable).map(({ name }) => name);
  expect(readdirSync(at('out/l')).sort()).toEqual(built.sort());
});

test('a pattern that would backtrack for years just fails', async () => {
  const { build } = await project({
    'l.yaml': "features: { R: {} }\nsources: [m.mlpr]\ntests: [{ stdout: { matches: '^(a+)+$' } }]",
    'm.mlpr': `fun main () = (print "${'a'.repeat(60)}b"; 0)`,
  });
  expect(build(['--all', '--test', '-O0']).summary.tests).toEqual({ passed: 0, failed: 1 });
});
