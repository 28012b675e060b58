// What a CI server sees of polyr: JUnit reports, annotations, and warnings of a run that proves less than it seems to.
import fs from 'node:fs';
import path from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { guardingJunit } from '../../src/builder/junit-file.js';
import { call } from '../../src/operations/call.js';
import { polyr, polyrJson, scratch } from '../support/cli.js';
import { project, SHOP } from '../support/lines.js';
import { host } from '../support/host.js';

const elementsIn = ({ children }, name) => children.filter((node) => node.name && (!name || node.name === name));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

function casesIn(file) {
  const { root } = parseXml(fs.readFileSync(file, 'utf8'));
  const cases = elementsIn(root).flatMap((suite) => elementsIn(suite, 'testcase'));
  expect(root.attributes.tests).toBe(String(cases.length));
  return cases.map((each) => {
    const { classname, name } = each.attributes;
    return `${classname}/${name}: ${elementsIn(each)[0]?.name ?? 'passed'}`;
  });
}

const LINE = {
  'l.yaml': `features: { R: { optional: [A, B, C] } }
sources: [m.mlpr]
products: { P: [], Q: [A] }
tests: [{ name: same, when: A }, { name: same, exit: 1 }, { name: same (2) }, { name: build }, { name: rare, when: A and B and C }]
`,
  'm.mlpr': 'fun main () = 0',
};

test('JUnit has one name for each case, the variants not started, and a case for an empty shard', async () => {
  const line = await project(LINE);
  const result = line.build(['--test', '--fail-fast', '--jobs', '1', '--junit', 'j.xml']);
  expect(casesIn(line.at('j.xml'))).toEqual([
    'l.P/build: passed',
    'l.P/same (3): failure',
    'l.P/same (2): passed',
    'l.P/build (2): passed',
    'l.Q/build: skipped',
  ]);
  expect([codesOf(result), result.testsNotRun]).toEqual([['test-failed', 'test-not-run'], ['rare']]);
  expect(line.build(['--shard', '3/3', '--junit', 'j.xml']).status).toBe(0);
  expect(casesIn(line.at('j.xml'))).toEqual(['l.shard 3 of 3/no variants: passed']);
});

test('the command and the library extend a sample for its tests', async () => {
  const line = await project(LINE);
  const [out, cacheDir] = [line.at('out'), line.at('.polyr/cache')];
  const options = { variants: { random: 1 }, test: true, jobs: 1, out, cacheDir };
  const results = [
    line.build(['--sample', 'random:1', '--test']),
    await call(host, 'build', line.at('l.yaml'), options),
  ];
  for (const { variants, testsNotRun } of results)
    expect([variants.length, variants[1].name, testsNotRun]).toEqual([2, 'A+B+C', undefined]);
});

test.each([
  ['a line with errors', ['bad.yaml']],
  ['a missing line', ['gone.yaml']],
  ['an unknown product', ['l.yaml', '--product', 'X']],
  ['an unknown flag', ['l.yaml', '--tset']],
])('%s replaces the last report', (_, args) => {
  const cwd = scratch({ ...LINE, 'bad.yaml': 'bogus: 1', 'j.xml': '<testsuites/>' });
  const result = polyrJson(['build', ...args, '--junit=j.xml'], { cwd });
  expect([result.ok, casesIn(path.join(cwd, 'j.xml'))]).toEqual([false, [expect.stringMatching(/build: error$/)]]);
  expect(fs.readFileSync(path.join(cwd, 'j.xml'), 'utf8')).toContain(`type="${result.diagnostics[0].code}"`);
});

test('the report holds an error while a build runs, and never takes the place of an input', async () => {
  const folder = scratch({ ...LINE, 'j.xml': '<testsuites/>', 'model.xml': '<featureModel/>' });
  const junit = path.join(folder, 'j.xml');
  expect(await guardingJunit(host, junit, 'l', async () => casesIn(junit))).toEqual(['l.polyr/build: error']);
  for (const input of ['l.yaml', 'm.mlpr', 'model.xml'].map((name) => path.join(folder, name))) {
    const before = fs.readFileSync(input, 'utf8');
    expect(codesOf(await call(host, 'build', 'gone.yaml', { junit: input }))).toEqual(['usage']);
    expect(fs.readFileSync(input, 'utf8')).toBe(before);
  }
});

test('annotations name files from the workspace, through links too', () => {
  const folder = fs.realpathSync(scratch({ 'repo/sub/m.mlpr': 'val x = 1 + "a"', 'other/x': '' }));
  fs.symlinkSync('repo', path.join(folder, 'link'));
  const annotated = (workspace, file) => {
    const env = { ...process.env, GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: path.join(folder, workspace) };
    return /^::error file=([^,]*)/m.exec(polyr(['check', file], { cwd: path.join(folder, 'repo/sub'), env }).stderr)[1];
  };
  expect(annotated('link', 'm.mlpr')).toBe('sub/m.mlpr');
  expect(annotated('repo', path.join(folder, 'link/sub/m.mlpr'))).toBe('sub/m.mlpr');
  expect(annotated('other', 'm.mlpr')).toBe(path.join(folder, 'repo/sub/m.mlpr'));
});

test('a project with lines of its own is warned of a bundled one, even if the command then fails', () => {
  const codes = (files, args) => codesOf(polyrJson(args, { cwd: scratch(files) }));
  const own = { 'product-lines/mine.yaml': SHOP['shop.yaml'] };
  expect(codes(own, ['count', 'sal'])).toEqual(['bundled-line']);
  expect(codes(own, ['build', 'sal.yaml', '--product', 'Plain'])).toEqual([expect.any(String), 'bundled-line']);
  expect(codes({ 'sal.yaml': SHOP['shop.yaml'] }, ['validate', 'sal'])).toEqual(['bundled-line']);
  expect(codes({ 'compose.yaml': 'services: {}' }, ['count', 'sal'])).toEqual([]);
  expect(codes({ 'product-lines/sal.yaml': SHOP['shop.yaml'] }, ['count', 'sal'])).toEqual([]);
});
