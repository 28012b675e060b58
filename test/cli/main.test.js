import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commandNames, loadCommand } from '../../src/cli/registry.js';
import { candidates } from '../../src/cli/completion/candidates.js';
import { SCRIPTS } from '../../src/cli/completion/scripts.js';
import { polyr, polyrJson, root, scratch } from '../support/cli.js';
import { newWorkspace } from '../support/host.js';

const RUN = path.join(root, 'bin/run.js');

test.each([
  [['biuld'], "Did you mean 'build'?"],
  [['build', '--tets'], "Did you mean '--test'?"],
  [['build', '--jobs', '0'], "See 'polyr build --help'."],
  [['build', '--out', ''], undefined],
  [['compile'], "See 'polyr compile --help'."],
  [[], "See 'polyr --help'."],
])('%j is a wrong call, with one JSON object', (args, hint) => {
  const diagnostics = [{ severity: 'error', code: 'usage', message: expect.any(String), hint }];
  expect(polyrJson(args, { input: 'not-an-argument.mlpr' })).toEqual({ ok: false, status: 2, diagnostics });
});

test('every command has help with examples, and the manual has all its flags', async () => {
  const { stdout } = polyr(['--help']);
  const files = fs.readdirSync(path.join(root, 'src/cli/commands')).filter((file) => file.endsWith('.ts'));
  expect(commandNames().map((name) => `${name}.ts`)).toEqual(files);
  const manual = fs.readFileSync(path.join(root, 'docs/commands.md'), 'utf8');
  for (const name of commandNames()) {
    const { summary, examples, flags = {} } = await loadCommand(name);
    expect([stdout, summary, examples?.length > 0], name).toEqual([
      expect.stringContaining(`  ${name} `),
      expect.any(String),
      true,
    ]);
    expect(manual).toContain(`\n## ${name}\n`);
    for (const [flag, { hidden }] of Object.entries(flags)) if (!hidden) expect(manual, name).toContain(`--${flag}`);
  }
});

test('NO_COLOR wins over FORCE_COLOR', () => {
  const coloured = (env) => polyr(['nothing'], { env: { ...process.env, ...env } }).stderr.includes('\x1b[');
  expect([coloured({ FORCE_COLOR: '1', NO_COLOR: '' }), coloured({ FORCE_COLOR: '1', NO_COLOR: '1' })]).toEqual([
    true,
    false,
  ]);
});

test('a closed pipe is no error, but a full disk is', async () => {
  const child = spawn(process.execPath, [RUN, '--version']);
  child.stdout.destroy();
  const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([said, status]).toEqual([[], 0]);
  const full = fs.openSync('/dev/full', 'w');
  expect(polyr(['--version'], { stdio: ['ignore', full, 'pipe'] })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the disk is full'),
  });
  fs.closeSync(full);
});

test('a command that is run again on a large stack ends too when nobody reads its warnings', async () => {
  const unused = 'val unused = 1\n'.repeat(300);
  const cwd = scratch({ 'deep.mlpr': `${unused}val r = ${'{a = '.repeat(900)}0${'}'.repeat(900)}` });
  const child = spawn(process.execPath, ['--stack-size=200', RUN, 'check', 'deep.mlpr'], { cwd, timeout: 120_000 });
  child.stderr.destroy();
  const [printed, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
  expect([printed.join(''), status]).toEqual([expect.stringContaining('No type errors'), 0]);
});

test('completion offers commands, flags, products and features', async () => {
  const line = path.join(
    scratch({ 'a b.yaml': 'features: {App: {optional: [Card, Cash]}}\nproducts: {Basic: [App]}' }),
    'a b.yaml',
  );
  expect(await candidates(newWorkspace(), 'polyr bu')).toEqual(['build']);
  expect(await candidates(newWorkspace(), 'polyr build --fa')).toEqual(['--fail-fast']);
  expect(await candidates(newWorkspace(), `polyr run '${line}' --product `)).toEqual(['Basic']);
  expect(await candidates(newWorkspace(), `polyr build -j 2 "${line}" -f Card,Cas`)).toEqual(['Card,Cash']);
  expect(await candidates(newWorkspace(), 'polyr build missing.yaml -f ')).toEqual([]);
});

test('bash completes a name without running it', () => {
  const cwd = scratch({ 'product-lines/l.yaml': 'features: {App: }\nproducts: {"$(touch x) y": [App]}' });
  const script = `polyr() { "$NODE" "$POLYR" "$@"; }
${SCRIPTS.bash}
COMP_LINE='polyr build l --product '; COMP_POINT=\${#COMP_LINE}; COMP_WORDS=(polyr build l --product ''); COMP_CWORD=4
_polyr polyr; eval "echo \${COMPREPLY[0]}"; ls`;
  const env = { ...process.env, NODE: process.execPath, POLYR: RUN };
  expect(spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout).toBe(
    '$(touch x) y\nproduct-lines\n',
  );
});

test("completion offers the lines that commands find: the nearest project's, and polyr's", () => {
  const cwd = path.join(scratch({ 'product-lines/shop.YML': 'features: { R: {} }', 'sub/file': '' }), 'sub');
  const { stdout } = polyr(['completion', 'bash', '--line', 'polyr count s'], { cwd });
  expect(stdout).toBe('shop\nsal\n');
});
