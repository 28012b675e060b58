// Budgets and best variants as a user meets them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { memoryHost } from '../../src/host/memory-host.js';
import { call } from '../../src/operations/call.js';
import { polyr, root, scratch } from '../support/cli.js';

const PLAYER = `features:
  Player:
    attributes: { flash: 10, power: 1.5 }
    optional:
      Audio:
        attributes: { flash: 8 }
        or:
          Mp3: { attributes: { flash: 24, power: 2.25, worth: 5 } }
          Flac: { attributes: { flash: 30.5, power: 3, worth: 6 } }
      Wi-Fi: { attributes: { flash: 20, power: 6, worth: 3, note: big } }
      Dark mode: { attributes: { flash: 1 } }
      Battery:
parameters: { size: { type: int, default: 3 } }
constraints:
  - sum(flash) <= 64
  - Battery implies sum(power) + 2 < 10.5
`;
const uvl = (features, ...constraints) =>
  `features\n R\n  optional\n${features.map((line) => `   ${line}\n`).join('')}constraints\n ${constraints.join('\n ')}\n`;

const PACKAGE = globSync(['runtime', 'src/line/**/*.json', 'dist/fingerprint'], { cwd: root });
const INSTALLED = Object.fromEntries(PACKAGE.map((file) => [`/polyr/${file}`, readFileSync(path.join(root, file))]));
function project(files = {}) {
  const host = memoryHost({ ...INSTALLED, 'player.yaml': PLAYER, ...files });
  return (...args) => call(host, ...args);
}
const notesOf = ({ diagnostics }) => diagnostics.flatMap(({ notes = [] }) => notes.map(({ message }) => message));

describe('comparisons', () => {
  test.each([
    ['true', 18],
    ['Wi-Fi.flash-"Dark mode".flash*2>=19', 3],
    ['sum(flash, Audio) == 38.5', 4],
    ['sum(Audio, flash) == 38.5', 4],
    ['not(sum(flash)>11)', 4],
    ['(sum(flash) - 10) / 2 < 1e0 and Battery', 2],
    ['avg(worth) == 0', 4],
    ['floor(sum(power)) == 3 or ceil(-sum(power)) == -9', 6],
    ['1 / Mp3.flash != 7', 6],
  ])('--where %s leaves %i variants', async (where, count) => {
    expect(await project()('count', 'player.yaml', { where })).toMatchObject({ count: String(count), diagnostics: [] });
  });

  test.each([
    ['sum(flsh) < 3', 'unknown-attribute', 5, /Did you mean 'flash'/],
    ['Battery.flash < 3', 'unknown-attribute', 1, /'Battery' has no attribute 'flash'/],
    ['sum(flash, Audi) < 3', 'unknown-feature', 12, /Did you mean 'Audio'/],
    ['sum(note) < 3', 'not-a-number', 5, /'note' of 'Wi-Fi'/],
    ['1 + size > 3', 'unsupported', 5, /'size' is a parameter/],
    ['Mp3 + Flac <= 1', 'formula-syntax', 1, /a feature, not a number/],
    ['1 < sum(flash) < 30', 'formula-syntax', 16, /chained/],
    ['sum(flash) =< 3', 'formula-syntax', 12, /<= == != >=/],
    ['sum(flash) <=', 'formula-syntax', 12, /Expected a number/],
    ['max(flash) < 3', 'formula-syntax', 1, /no function 'max'/],
    [`${'('.repeat(200)}1${')'.repeat(200)} < 3`, 'limit', 102, /100 levels/],
    [`${Array(60).fill('avg(flash)').join(' * ')} < 3`, 'limit', 1, /too much/],
  ])('%s is refused at its place', async (where, code, column, words) => {
    const [diagnostic] = (await project()('count', 'player.yaml', { where })).diagnostics;
    expect(diagnostic).toMatchObject({ code, column });
    expect(`${diagnostic.message} ${diagnostic.hint}`).toMatch(words);
  });

  test('a sum that a YAML list cuts at its comma gets a hint', async () => {
    const run = project({ 'l.yaml': 'features: { R: { attributes: { w: 1 } } }\nconstraints: [sum(w, R) < 3]' });
    expect((await run('count', 'l.yaml')).diagnostics[0].hint).toMatch(/a comma ends an item/);
  });

  test("a line bounds the attributes of FeatureIDE's XML", async () => {
    const priced = (name, type, value) =>
      `<feature name="${name}"><attribute name="p" type="${type}" value="${value}"/></feature>`;
    const features = priced('A', 'double', '0.1') + priced('B', 'double', '2.0E-1') + priced('C', 'long', '1');
    const xml = `<extendedFeatureModel><struct><and name="R">${features}</and></struct></extendedFeatureModel>`;
    const run = project({ 'm.xml': xml, 'l.yaml': 'model: m.xml\nconstraints: [sum(p) <= 0.3]' });
    expect(await run('count', 'l.yaml')).toMatchObject({ count: '4' });
  });

  test('a conflict, an open decision and a lost variant each give the sum reached', async () => {
    const run = project({ 'less.yaml': PLAYER.replace('<= 64', '<= 60'), 'more.yaml': `${PLAYER}  - sum(worth) >= 8` });
    expect(notesOf(await run('validate', 'player.yaml', { features: ['Mp3', 'Flac'] }))).toContain(
      'A constraint says: sum(flash) <= 64, but sum(flash) is at least 72.5.',
    );
    const unmet = project({ 'm.uvl': uvl(['A {w 1}', 'B {w 2}', 'C {w 2}'], 'sum(w) > 2') });
    expect(notesOf(await unmet('validate', 'm.uvl', { features: ['A'] }))).toEqual([
      'A constraint says: sum(w) > 2, but sum(w) is 1 so far.',
    ]);
    expect(await run('validate', 'more.yaml', { features: [] })).toMatchObject({
      features: ['Player', 'Audio', 'Mp3', 'Wi-Fi'],
    });
    expect(await run('diff', 'player.yaml', 'less.yaml')).toMatchObject({ lost: ['Player', 'Audio', 'Mp3', 'Wi-Fi'] });
  });

  test('the proof leaves out the variants that a budget rules out', async () => {
    const code = { 'main.mlpr': 'fun main () = @if (Mp3 and Flac) then "text" + 1 else 0' };
    const check = (line) => project({ ...code, 'l.yaml': `${line}sources: [main.mlpr]` })('check', 'l.yaml');
    expect(await check(PLAYER)).toMatchObject({ proved: true, count: '18' });
    expect(await check(PLAYER.replace('<= 64', '<= 72.5'))).toMatchObject({ proved: false });
  });
});

describe('UVL', () => {
  test('reads signs without spaces, constraints among attributes, and the sums of an import', async () => {
    const run = project({
      'tight.uvl': uvl(['A {p 0.1, constraint A.p*3!=0.3|"B C"}', '"B C" {p 0.2}'], '"B C".p+A.p/1<=0.3'),
      'top.uvl': `imports\n part as x\n${uvl(['A {p 5}', 'x.R'], 'sum(p) - x.A.p < 7')}`,
      'part.uvl': uvl(['A {p 1}', 'B {p 2}'], 'sum(p) < 3'),
    });
    expect(await run('count', 'tight.uvl')).toMatchObject({ count: '3' });
    expect(await run('count', 'top.uvl')).toMatchObject({ count: '7' });
    for (const out of ['flat.uvl', 'flat.yaml']) {
      await run('convert', 'top.uvl', { out });
      expect(await run('diff', 'top.uvl', out)).toMatchObject({ kind: 'refactoring' });
    }
    await run('convert', 'top.uvl', { out: 'portable.uvl', portable: true });
    expect(await run('count', 'portable.uvl')).toMatchObject({ count: '7' });
  });

  test('a typed feature has a parameter, also after a round trip', async () => {
    const run = project({
      'm.uvl': uvl(['Integer Size {p 1}', 'Real Ratio', 'String "Full name"', 'Boolean B'], 'B => Size'),
    });
    await run('convert', 'm.uvl', { out: 'm.yaml' });
    const losses = async (...args) => (await run('convert', ...args)).diagnostics.map(({ message }) => message);
    expect(await losses('m.yaml', { out: 'back.uvl' })).toEqual([
      "Only the model is converted, without the line's 'name'.",
    ]);
    expect(await losses('m.uvl', { out: 'm.xml' })).toEqual([expect.stringMatching(/typed features.*'Size'/)]);
    const selection = { features: ['B', 'Full name'], set: { Size: 7 } };
    expect((await run('validate', 'back.uvl', selection)).parameters).toEqual({ Size: 7, 'Full name': '' });
    expect(await run('count', 'back.uvl')).toMatchObject({ count: '12' });
    const { diagnostics } = await run('convert', 'player.yaml', { out: 'player.uvl' });
    expect(diagnostics).toMatchObject([{ code: 'convert-loss', message: expect.stringContaining("'size'") }]);
  });

  test.each(['len(Name) > 3', "Name == 'x'", 'Name == "x"', 'sum(p) < Size'])('%s is refused by name', async (text) => {
    const run = project({ 'm.uvl': uvl(['Integer Size {p 1}', 'String Name'], text) });
    expect((await run('count', 'm.uvl')).diagnostics).toMatchObject([{ code: 'unsupported', line: 7 }]);
  });
});

describe('the best variant', () => {
  test('completes a selection, and adds nothing idle', async () => {
    const best = (selection) => project()('validate', 'player.yaml', selection);
    expect(await best({ maximise: 'worth' })).toEqual({
      ...{ ok: true, diagnostics: [], parameters: { size: 3 } },
      ...{ features: ['Player', 'Audio', 'Mp3', 'Wi-Fi'], total: 8, bound: 8, optimal: true },
    });
    expect(await best({ features: ['Battery'], maximise: 'worth' })).toMatchObject({ total: 6 });
    expect(await best({ features: ['Audio'], without: ['Mp3'], minimise: 'flash' })).toMatchObject({ total: 48.5 });
    const codes = async (selection) => (await best(selection)).diagnostics.map(({ code }) => code);
    expect(await codes({ features: ['Mp3', 'Flac'], minimise: 'flash' })).toEqual(['selection-conflict']);
    expect(await codes({ minimise: 'flush' })).toEqual(['unknown-attribute']);
    expect(await codes({ minimise: 'flash', maximise: 'worth' })).toEqual(['usage']);
  });

  test('is what other commands work on', async () => {
    const main = 'fun main () = @if ("Wi-Fi") then 4 else 5';
    const run = project({ 'main.mlpr': main, 'l.yaml': `${PLAYER}sources: [main.mlpr]\n` });
    const selection = { maximise: 'worth' };
    expect(await run('run', 'l.yaml', { selection, interpret: true })).toMatchObject({ exit: 4, total: 8 });
    expect(await run('check', 'l.yaml', { selection })).toMatchObject({ ok: true, total: 8 });
    expect(await run('generate', 'l.yaml', { selection, out: 'out' })).toMatchObject({ ok: true, total: 8 });
    expect(await run('configure', 'l.yaml', { selection, save: 'Top' })).toMatchObject({ ok: true, total: 8 });
    expect((await run('validate', 'l.yaml', { product: 'Top' })).features).toEqual(['Player', 'Audio', 'Mp3', 'Wi-Fi']);
  });

  test('is the best found, with a bound, when the budget ends', async () => {
    // Weights that are all even, but for one that cannot be had, hide from the bound that no sum is odd.
    const features = Array.from({ length: 60 }, (_, i) => `F${i} {w ${2 * (100_000 + ((i * i * 7919) % 90_000))}}`);
    const run = project({ 'm.uvl': uvl([...features, 'Odd {w 1}'], 'sum(w) <= 9000001', '!Odd') });
    const { total, bound, optimal, ok, diagnostics } = await run('validate', 'm.uvl', { maximise: 'w', budget: 1 });
    expect([ok, optimal, total < bound, bound <= 9000001]).toEqual([true, false, true, true]);
    expect(diagnostics).toMatchObject([
      { code: 'not-optimal', message: expect.stringContaining(`more than ${bound}`) },
    ]);
  });

  test('is told on the command line', () => {
    const cwd = scratch({ 'player.yaml': PLAYER });
    const { stdout } = polyr(['validate', 'player.yaml', '-f', 'Audio', '--minimize', 'power'], { cwd });
    expect(stdout).toContain('sum(power) is 3.75, the least that these choices allow.');
    const each = polyr(['each', 'player.yaml', '--maximise', 'worth', '--budget', '5', '--json', '--', 'true'], {
      cwd,
    });
    expect(JSON.parse(each.stdout)).toMatchObject({ total: 8, variants: [{ status: 'passed' }] });
  });
});
