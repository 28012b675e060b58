import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { inMemory } from '../support/in-memory.js';
import { hasCompiler } from '../support/machine.js';
import { execute } from '../support/native.js';
import { briefly, cacheDir, operation } from './support.js';

const LINE = {
  'l.yaml': `features: { R: { optional: [Fast] } }
sources: [m.mlpr]
c:
  sources: [c, { path: c/fast.c, when: Fast }, { path: c/slow.c, when: not Fast }]
  includes: [include]
  libraries: [{ name: m, when: Fast }]
`,
  'm.mlpr': 'fun main () = (foreign "speed" : () -> int) ()',
  'c/fast.c': '#include <base.h>\n#include <stdint.h>\nint64_t speed(void) { return BASE + 2; }',
  'c/slow.c': '#include <stdint.h>\nint64_t speed(void) { return 1; }',
  'include/base.h': '#include "more/number.h"',
  'include/more/number.h': '#define BASE 10',
};

function project(files) {
  const folder = scratch(files);
  const at = (name) => path.join(folder, name);
  return { at, build: () => operation('build', at('l.yaml'), { variants: 'all', jobs: 1, out: at('out'), cacheDir }) };
}

describe.skipIf(!hasCompiler)('a line with C', () => {
  test('is built again where a file or a header has changed', async () => {
    const { at, build } = project(LINE);
    const outcome = async () =>
      (await build()).variants.map(({ status, executable }) => `${execute(executable).status} ${status}`).sort();
    expect(await outcome()).toEqual(['1 built', '12 built']);
    fs.writeFileSync(at('include/more/number.h'), '#define BASE 20');
    expect(await outcome()).toEqual(['1 cached', '22 built']);
    fs.writeFileSync(at('c/slow.c'), LINE['c/slow.c'].replace('1;', '5;'));
    expect(await outcome()).toEqual(['22 cached', '5 built']);
  });

  test('names the place of a missing library, and of a missing symbol', async () => {
    const text = LINE['l.yaml'].replace('name: m', 'name: not-there').replace('when: not Fast', 'when: false');
    const result = await project({ ...LINE, 'l.yaml': text }).build();
    expect(briefly(result).sort()).toEqual(['missing-library l.yaml:6:23', 'missing-symbol m.mlpr:1:16']);
  });
});

test('a generated product has the C of its variant, and the headers that this includes', async () => {
  const { call } = inMemory(LINE);
  const { files, libraries } = await call('generate', 'l.yaml', { selection: { features: ['Fast'] }, out: 'p' });
  expect(files.map((file) => file.replaceAll('\\', '/')).sort()).toEqual([
    'p/c/fast.c',
    'p/include/base.h',
    'p/include/more/number.h',
    'p/m.mlpr',
  ]);
  expect(libraries).toEqual(['m']);
});

test.each([
  ['sources: [none.c]', 'cannot-read'],
  ['sources: ["*.c"]', 'no-sources'],
  ['sources: [include/base.h]', 'no-sources'],
  ['sources: [{ path: c, when: Slow }]', 'unknown-feature'],
  ['includes: [m.mlpr]', 'cannot-read'],
  ['libraries: ["-o x"]', 'line-file'],
  ['libraries: [libz.so]', 'line-file'],
  ['libraries: [{ name: z, when: not R }]', 'unreachable'],
])('c: { %s } gives %s', async (entry, code) => {
  const { call } = inMemory({ ...LINE, 'l.yaml': `features: { R: { abstract: true } }\nc: { ${entry} }` });
  expect((await call('validate', 'l.yaml')).diagnostics).toMatchObject([{ code, line: 2 }]);
});
