import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { polyr, root } from '../support/cli.js';
import { priceOf, project, SHOP } from '../support/lines.js';

const outputOf = ({ executable }) => execFileSync(executable, { encoding: 'utf8' });
const namesWith = (status, { variants }) => variants.filter((each) => each.status === status).map(({ name }) => name);
const bytesOf = ({ variants }) => variants.map(({ executable }) => fs.readFileSync(executable).toString('base64'));

/** Runs a printed `polyr ...` command in a shell. */
function paste(command, cwd) {
  const script = `polyr() { "$NODE" "$POLYR" "$@" --json; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, POLYR: path.join(root, 'bin/run.js') };
  return JSON.parse(spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout);
}

test('equal code is compiled once, an edit redoes only what it touches, and bytes are the same anywhere', async () => {
  const shop = await project();
  const cold = shop.build(['--all', '--test', '--jobs', '2']);
  expect(cold.summary).toEqual({ built: 4, cached: 4, failed: 0, skipped: 0, tests: { passed: 10, failed: 0 } });
  for (const variant of cold.variants) expect(outputOf(variant)).toBe(priceOf(variant.features));
  expect(fs.readFileSync(shop.at('out/shop/Tax+Manual/doc/manual.txt'), 'utf8')).toBe('Manual of Tax+Manual\n');

  const elsewhere = await project();
  expect(bytesOf(elsewhere.build(['--all', '--jobs', '1']))).toEqual(bytesOf(cold));

  fs.rmSync(shop.at('out'), { recursive: true });
  fs.cpSync(shop.at('.polyr'), elsewhere.at('restored'), { recursive: true });
  expect(elsewhere.build(['--all', '--cache-dir', 'restored/cache', '--out', 'again']).summary.cached).toBe(8);
  expect(fs.existsSync(elsewhere.at('again/Manual/doc/manual.txt'))).toBe(true);

  shop.edit('tip.mlpr', '5', '7');
  const edited = shop.build(['--all', '--jobs', '1']);
  expect(namesWith('built', edited)).toEqual(['Tip', 'Tax+Tip']);
  expect(outputOf(edited.variants.at(-1))).toBe('127\n');
  expect(namesWith('built', shop.build(['-O0']))).toEqual(['Plain', 'Full']);

  shop.edit('shop.yaml', 'Full: [Tax, Tip, Manual]', 'Full: [Tax, Tip]');
  expect(shop.build(['-O0', '--product', 'Full']).summary.cached).toBe(1);
  expect(fs.readdirSync(shop.at('out/shop/Full'))).toEqual(['shop']);
});

test('variants that fail alike are one diagnostic, whose command repeats it; the others are built', async () => {
  const shop = await project();
  const { executable } = shop.build(['-f', 'Tax,Tip']).variants[0];
  shop.edit('tip.mlpr', '5', '@if (Tax) then "five" else 5');
  const result = shop.build(['--all', '--jobs', '2', '--junit', 'results.xml']);
  expect([result.status, namesWith('failed', result)]).toEqual([1, ['Tax+Tip', 'Tax+Tip+Manual']]);
  expect(result.diagnostics).toMatchObject([{ when: 'Tax and Tip', example: ['Shop', 'Tax', 'Tip'] }]);
  expect(fs.existsSync(executable)).toBe(false);
  const notes = result.diagnostics[0].notes.map(({ message }) => message);
  expect(notes).toContain('They all have Tax and Tip.');
  const again = paste(notes.at(-1).replace('To see it again: ', ''), shop.folder);
  expect([again.variants[0].name, again.diagnostics[0].message]).toEqual(['Tax+Tip', result.diagnostics[0].message]);
  expect(parseXml(fs.readFileSync(shop.at('results.xml'), 'utf8')).root.attributes).toMatchObject({
    tests: '8',
    failures: '2',
  });

  expect(shop.build(['--all', '--jobs', '1', '--fail-fast']).summary).toMatchObject({ failed: 1, skipped: 4 });
});

test('a product that is no valid variant fails alone', async () => {
  const shop = await project({ ...SHOP, 'shop.yaml': `${SHOP['shop.yaml']}constraints: [Tax excludes Tip]\n` });
  const result = shop.build([]);
  expect([result.status, namesWith('built', result), namesWith('failed', result)]).toEqual([1, ['Plain'], ['Full']]);
});

test("users' text stays text in folders, JUnit, annotations, logs and printed commands", async () => {
  const name = `../a "b" 'c' $(touch owned) <&]]>%0A\n::stop-commands::x ##[error]\x1b[31m`;
  const yaml = {
    features: { App: null },
    sources: ['main.mlpr'],
    products: { [name]: ['App'] },
    tests: [{ name, stdout: 'other\n' }],
  };
  const line = await project({
    'odd $line.yaml': JSON.stringify(yaml),
    'main.mlpr': 'fun main () = (print "::add-mask::x\\n</failure>\\n"; 0)',
  });
  const env = { ...process.env, GITHUB_ACTIONS: 'true' };
  const { stdout, stderr, status } = polyr(['build', 'odd $line.yaml', '--test', '--junit', 'r.xml'], {
    cwd: line.folder,
    env,
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/-other\n\s*\+::add-mask::x/);
  const commands = `${stdout}${stderr}`.split('\n').filter((each) => /^\s*::|##\[/.test(each));
  expect(commands).toEqual([
    expect.stringMatching(/^::error file=odd \$line.yaml,line=1,col=\d+,title=test-failed::.*%250A%0A/),
  ]);
  expect(stdout + stderr).not.toContain('\x1b');

  const suite = parseXml(fs.readFileSync(line.at('r.xml'), 'utf8')).root.children.find((node) => node.name);
  expect(suite.attributes.name).toBe(name.replace('\x1b', '\\x1b'));
  expect(paste(suite.text.trim().split('\n').at(-1), line.folder).variants).toMatchObject([
    { name, tests: { failed: 1 } },
  ]);
  expect(fs.readdirSync(line.folder).sort()).toEqual(['.polyr', 'main.mlpr', 'odd $line.yaml', 'out', 'r.xml']);
  expect(fs.readdirSync(line.at('out/odd-line'))).toHaveLength(1);
});

test('a log names each variant once', async () => {
  const { folder } = await project();
  const { stdout, stderr } = polyr(['build', 'shop.yaml'], { cwd: folder });
  const lines = (stderr + stdout).split('\n');
  expect(['Plain', 'Full'].map((name) => lines.filter((line) => line.includes(name)).length)).toEqual([1, 1]);
});

test("a parameter's value is part of the cache's key, and `where` keeps to some products", async () => {
  const { build } = await project({
    'l.yaml': `features: { R: { optional: [A] } }
parameters: { n: { type: int, default: 1, when: A } }
sources: [m.mlpr]
products: { With: { features: [A], set: { n: 2 } }, Without: [] }`,
    'm.mlpr': 'fun main () = @if (A) then Parameters.n else 0',
  });
  const built = (...flags) =>
    build(flags).variants.map(({ status, executable }) => [status, spawnSync(executable).status]);
  expect(built('--where', 'A')).toEqual([['built', 2]]);
  expect(built('--set', 'n=3')).toEqual([
    ['built', 3],
    ['built', 0],
  ]);
  expect(built('--product', 'With')).toEqual([['cached', 2]]);
});
