import { expect, test } from 'vitest';
import { execute, link } from '../../support/native.js';
import { assemble } from './flat-builder.js';
import { LARGE_PROGRAMS } from './large-programs.js';

test.each(Object.keys(LARGE_PROGRAMS))('thousands of %s run, and their assembly grows in proportion', async (name) => {
  const { program, prints } = LARGE_PROGRAMS[name](2000);
  const assembly = assemble(program);
  expect(execute(await link(assembly), { env: { POLYR_COLLECT_ALWAYS: '1' } })).toMatchObject({
    stdout: prints,
    status: 0,
  });
  expect(assembly.length).toBeLessThan(13 * assemble(LARGE_PROGRAMS[name](200).program).length);
});

test('an object may be larger than the nursery', async () => {
  const { program, prints } = LARGE_PROGRAMS['fields of one object'](40_000);
  expect(execute(await link(assemble(program))).stdout).toBe(prints);
});
