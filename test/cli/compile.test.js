import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { emit } from '../../src/builder/emit.js';
import { readProgram } from '../../src/workspace/loose-files.js';
import { PHASES } from '../../src/compiler/driver/compile.js';
import { polyrJson, scratch } from '../support/cli.js';
import { host } from '../support/host.js';

const FILES = {
  'lib/m.mlpr': 'module M = {{ fun share n = 6 / n }}',
  'main.mlpr': 'fun main () = M.share (@if (Two) then 2 else 0)',
};

test('files compile with the features given, and errors name them from their common folder', () => {
  const folder = scratch(FILES);
  const at = (file) => path.join(folder, file);
  const compile = (...flags) => polyrJson(['compile', at('main.mlpr'), at('lib/m.mlpr'), '-o', at('bin/x'), ...flags]);
  expect(compile('-f', 'Two', '-O0')).toMatchObject({ status: 0, diagnostics: [] });
  expect(spawnSync(at('bin/x')).status).toBe(3);
  expect(compile().diagnostics).toMatchObject([{ code: 'no-features', severity: 'warning' }]);
  expect(spawnSync(at('bin/x'), { encoding: 'utf8' })).toMatchObject({
    status: 70,
    stderr: expect.stringContaining('lib/m.mlpr:1:'),
  });
  expect(fs.readFileSync(at('bin/x'), 'latin1')).not.toContain(folder);
  expect(() => readProgram(host, [at('main.mlpr')], ['Tow'])).toThrow("No annotation mentions 'Tow'.");
});

test('the output never replaces a source, and a failure writes none', () => {
  const cwd = scratch({ program: '0', 'bad.mlpr': '1 + "a"' });
  expect(polyrJson(['compile', 'program', '-o', './program'], { cwd }).status).toBe(2);
  expect(polyrJson(['compile', 'bad.mlpr', '-o', 'bad'], { cwd })).toMatchObject({
    status: 1,
    diagnostics: [{ file: 'bad.mlpr', line: 1 }],
  });
  expect(fs.readdirSync(cwd).sort()).toEqual(['bad.mlpr', 'program']);
});

test('every phase can be printed', () => {
  const { files } = readProgram(host, [path.join(scratch({ 'a.mlpr': '(print "marker"; 0)' }), 'a.mlpr')]);
  for (const phase of ['il', 'lrec']) expect(emit(host, files, phase, {}).text).toContain('marker');
  for (const phase of PHASES) expect(emit(host, files, phase, {}).text, phase).not.toBe('');
  expect(() => emit(host, files, 'lerc', {})).toThrow(expect.objectContaining({ status: 2 }));
});
