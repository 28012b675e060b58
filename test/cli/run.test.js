import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { polyr, polyrJson, root, scratch } from '../support/cli.js';
import { SHOP } from '../support/lines.js';
import { hasCompiler } from '../support/machine.js';

const ECHO = `fun main () = (List.app (fn word => (print word; print "|")) String.cmdline_args; print (String.inputLine ()); 259)`;
const noCompiler = { ...process.env, PATH: '/nonexistent', CC: '' };

describe.each([
  ['natively', [], process.env],
  ['interpreted, with no C compiler', ['--interpret'], noCompiler],
])('run %s', (_name, mode, env) => {
  test("passes arguments and input on, and ends with the program's status", () => {
    const cwd = scratch({ 'echo.mlpr': ECHO });
    const words = ['b', '--json', 'é', 'b', '--help', '', '--'];
    const { stdout, status } = polyr(['run', 'echo.mlpr', ...mode, '--', ...words], { cwd, env, input: 'line\n' });
    expect([stdout, status]).toEqual([`${words.join('|')}|line\n`, 3]);
    expect(fs.readdirSync(cwd)).toEqual(['echo.mlpr']);
  });

  test('gives one object for --json', () => {
    const result = polyrJson(['run', '-f', 'Tax', 'shop.yaml', ...mode], { cwd: scratch(SHOP), env });
    expect(result).toEqual({ ok: true, exit: 0, stdout: '120\n', diagnostics: [], status: 0 });
  });

  const spawning = test.skipIf(mode.length === 0 && !hasCompiler);

  spawning('ends quietly when its reader has gone', () => {
    const cwd = scratch({ 'yes.mlpr': 'fun yes () = (print "y\\n"; yes ())\nfun main () = (yes (); 0)' });
    const script = '"$@" | { read -r word; echo $word; }';
    const command = [process.execPath, path.join(root, 'bin/run.js'), 'run', 'yes.mlpr', ...mode];
    expect(spawnSync('/bin/sh', ['-c', script, 'sh', ...command], { cwd, env, encoding: 'utf8' })).toMatchObject({
      stdout: 'y\n',
      stderr: '',
    });
  });

  spawning('takes nesting that is too deep for the main stack', () => {
    const cwd = scratch({
      'deep.mlpr': `fun f x = x + 1\nfun main () = ${'f ('.repeat(900)}0${')'.repeat(900)} - 893`,
    });
    const small = ['--stack-size=300', path.join(root, 'bin/run.js'), 'run', 'deep.mlpr', ...mode];
    expect(spawnSync(process.execPath, small, { cwd, env, encoding: 'utf8' })).toMatchObject({ status: 7, stderr: '' });
  });
});

test('without a C compiler it says what to install, or to interpret', () => {
  const { status, diagnostics } = polyrJson(['run', 'a.mlpr'], { cwd: scratch({ 'a.mlpr': '0' }), env: noCompiler });
  expect([status, diagnostics[0].hint]).toEqual([2, expect.stringMatching(/Install (gcc|clang)[^]*--interpret/)]);
});

test.for([[[]], [['--interpret']]])('run %j ends quietly when its reader has gone', ([flags], { skip }) => {
  skip(flags.length === 0 && !hasCompiler);
  const folder = scratch({ 'yes.mlpr': 'fun main () = (print "y\\n"; main ())' });
  const words = [process.execPath, path.join(root, 'bin/run.js'), 'run', path.join(folder, 'yes.mlpr'), ...flags];
  const result = spawnSync('bash', ['-o', 'pipefail', '-c', '"$@" | head -1', 'bash', ...words], {
    encoding: 'utf8',
    timeout: 120_000,
  });
  expect(result).toMatchObject({ status: 0, stdout: 'y\n', stderr: '' });
});
