import { expect, test } from 'vitest';
import { execute, link } from '../../support/native.js';
import { assemble } from './flat-builder.js';
import { LARGE_PROGRAMS } from './large-programs.js';

test.each(Object.keys(LARGE_PROGRAMS))('very many %s run, and their assembly grows in proportion', async (name) => {
  const { program, prints } = LARGE_PROGRAMS[name](1200);
  const assembly = assemble(program);
  expect(execute(await link(assembly), { env: { POLYR_COLLECT_ALWAYS: '1' } })).toMatchObject({
    stdout: prints,
    status: 0,
  });
  expect(assembly.length).toBeLessThan(13 * assemble(LARGE_PROGRAMS[name](120).program).length);
});

test('an object may be larger than the nursery', async () => {
  const { program, prints } = LARGE_PROGRAMS['fields of one object'](33_000);
  expect(execute(await link(assemble(program))).stdout).toBe(prints);
});
