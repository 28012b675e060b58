import { describe, expect, test } from 'vitest';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { parseLine } from '../../../src/line/parse-line.ts';
import { polyr, polyrJson, scratch } from '../../support/cli.js';
import { writeWideLine } from '../../support/wide-line.js';
import { placed } from '../support.js';
import { expectAgreement, lineInMemory, prelude } from './truth.js';
import { loadLine } from '../../support/host.js';

const proveFile = async (file, options) => proveLine(await parseLine(await loadLine(file)), prelude, options);

function small(files, more = {}) {
  const sources = Object.keys(files).filter((name) => name.endsWith('.mlpr'));
  return lineInMemory({ files, line: { features: { App: { optional: ['A', 'B', 'C'] } }, sources, ...more } });
}

/** The code, formula and line of each diagnostic, after holding the verdict against each variant's. */
async function findings(files, more) {
  const line = await small(typeof files === 'string' ? { 'main.mlpr': files } : files, more);
  expectAgreement(line);
  return proveLine(line, prelude)
    .diagnostics.map(placed)
    .map(({ code, when, line }) => `${code} ${when} ${line}`);
}

describe('lines far too large to list', () => {
  test.each(['none', 'excluded'])('operators with the mistake %s are proved', async (mistake) => {
    expect(await proveFile(writeWideLine(scratch(), 60, mistake))).toEqual({ proved: true, diagnostics: [] });
  });

  test.each([
    ['handler', 'uncaught-exception'],
    ['arm', 'missing-case'],
    ['clash', 'type-mismatch'],
  ])('a hidden %s is reported once, with its formula and a smallest example', async (mistake, code) => {
    const { proved, diagnostics } = await proveFile(writeWideLine(scratch(), 60, mistake));
    const rare = Array.from({ length: 12 }, (_, i) => `${i % 4 === 3 ? 'not ' : ''}Op${i + 1}`);
    const example = ['Wide', ...rare.filter((name) => !name.startsWith('not'))];
    expect(proved).toBe(false);
    expect(diagnostics).toMatchObject([{ code, when: rare.join(' and '), example }]);
  });

  test('a proof that gives up says what is to blame, and still reports the other files', async () => {
    const names = Array.from({ length: 12 * 11 }, (_, at) => `P${Math.floor(at / 11)}H${at % 11}`);
    const seated = Array.from(
      { length: 12 },
      (_, p) => `(${names.filter((name) => name.startsWith(`P${p}H`)).join(' or ')})`,
    );
    const apart = names.flatMap((a, i) =>
      names.slice(0, i).flatMap((b, j) => (i % 11 === j % 11 ? [`not (${a} and ${b})`] : [])),
    );
    const files = {
      'fine.mlpr': 'module Fine = {{ val x = 1 }}',
      'hard.mlpr': `module Hard = {{\n val easy = 1\n val x = @if (${[...seated, ...apart].join(' and ')}) then "s" else 1 }}`,
      'main.mlpr': 'fun main () = Hard.x + Fine.x',
      'wrong.mlpr': 'module Wrong = {{ val x = @if (P0H0) then 1 + "s" else 0 }}',
    };
    const line = await small(files, { features: { App: { optional: names } } });
    const { proved, diagnostics, covered } = proveLine(line, prelude, { budget: 10 });
    expect([proved, covered]).toEqual([false, ['fine.mlpr', 'wrong.mlpr']]);
    expect(diagnostics.map(placed)).toMatchObject([
      { code: 'type-mismatch', file: 'wrong.mlpr', when: 'P0H0' },
      { code: 'not-proved', file: 'hard.mlpr', line: 3 },
    ]);
    expect(diagnostics[1].notes[0].message).toMatch(/ties together \d+ features: P0H0, P0H1/);
  });
});

describe('what depends on the variant', () => {
  test('whether a binding is a value', async () => {
    const text =
      'val id = @if (A) then (fn f => f) (fn x => x) else fn x => x\nval _ = (id 1, @if (B) then id "s" else 0)';
    expect(await findings(text)).toEqual(['type-mismatch A and B 2']);
  });

  test('whether a handler is left to make it none', async () => {
    const text = 'val id = (fn x => x) handle @when (A) `E f => f\nval _ = (id 1, id "s")';
    expect(await findings(text)).toEqual(['type-mismatch A 2']);
  });

  test('whether a variable escapes its binding', async () => {
    const text = 'fun f y = let fun g x = [x, @when (A) y] in (g 1, g "s") end\nval _ = f';
    expect(await findings(text)).toEqual(['type-mismatch A 1']);
  });

  test('whether a type contains itself', async () => {
    expect(await findings('fun f x = [x, @when (A and not B) [x]]\nval _ = f')).toEqual([
      'infinite-type A and not B 1',
    ]);
  });

  test('whether a label is there twice', async () => {
    const text = 'fun add r = { @when (A) x = 1, ... = r }\nval _ = add { @when (B or C) x = 2 }';
    expect(await findings(text)).toEqual(['duplicate-label A and (B or C) 2']);
  });

  test('whether a name exists', async () => {
    expect(await findings('@when (A) val x = 1\n@when (B) val x = 2\nval _ = x')).toEqual([
      'unknown-name not A and not B 3',
    ]);
  });

  test('which of two files comes first', async () => {
    const files = (other) => ({
      'p.mlpr': 'module P = {{ val x = @if (A) then Q.x else 1 }}',
      'q.mlpr': `module Q = {{ val x = @if (${other}) then P.x else 2 }}`,
    });
    expect(await findings(files('not A'))).toEqual([]);
    expect(await findings(files('B'))).toEqual(['file-cycle A and B 1']);
  });

  test('which file defines a module', async () => {
    const files = { 'p.mlpr': '@when (A) module P = {{ }}', 'q.mlpr': '@when (B) module P = {{ }}' };
    expect(await findings(files)).toEqual(['duplicate-definition A and B 1']);
    expect(await findings(files, { constraints: ['A excludes B'] })).toEqual([]);
  });

  test('what a Handlebars file says', async () => {
    const files = { 'main.hbs': 'val x = {{#when "A"}}"s"{{else}}1{{/when}}\nval _ = @if (B) then x + 1 else 0' };
    expect(await findings(files, { templates: [{ from: 'main.hbs', to: 'main.mlpr' }] })).toEqual([
      'type-mismatch A and B 2',
    ]);
  });
});

describe('the report', () => {
  test('has each independent error', async () => {
    const text =
      'val _ = @if (A) then 1 + "s" else 0\nval _ = @if (A and B) then not 1 else true\nval _ = @if (C) then nothing else 0';
    expect(await findings(text)).toEqual(['type-mismatch A 1', 'type-mismatch A and B 2', 'unknown-name C 3']);
  });

  test('tells two exceptions apart that escape at one place', async () => {
    const text = 'fun main () = (@if (A) then raise `One () else 0) + (@if (B) then raise `Two () else 0)';
    expect(await findings(text)).toEqual(['uncaught-exception A 1', 'uncaught-exception B 1']);
  });

  test('leaves out of a formula what the model implies', async () => {
    expect(await findings('val _ = @if (A and B) then 1 + "s" else 0', { constraints: ['B requires A'] })).toEqual([
      'type-mismatch B 1',
    ]);
  });

  test('warns only of names that no variant uses', async () => {
    expect(await findings('val some = 1\nval none = 2\nval _ = [@when (A) some]')).toEqual(['unused-name undefined 2']);
  });

  test('does not prove a model without variants', async () => {
    expect(proveLine(await small({}, { constraints: ['A and not A'] }), prelude).proved).toBe(false);
  });
});

describe('polyr check', () => {
  test('gives the verdict and the count', () => {
    expect(polyrJson(['check', 'sal'])).toEqual({ ok: true, proved: true, count: '12', diagnostics: [], status: 0 });
  });

  test('names the command that builds a failing variant', () => {
    const folder = scratch({
      'my line.yaml': 'features: { App: { optional: [A] } }\nsources: [m.mlpr]',
      'm.mlpr': 'fun main () = @if (A) then "s" else 0',
    });
    const { status, stderr } = polyr(['check', 'my line.yaml'], { cwd: folder });
    expect([status, stderr]).toEqual([1, expect.stringContaining("polyr build 'my line.yaml' -f App,A")]);
  });

  test('prints the types of files', () => {
    const folder = scratch({ 'm.mlpr': 'module M = {{ fun first (a, _) = a }}' });
    expect(polyr(['check', 'm.mlpr', '--types'], { cwd: folder }).stdout).toBe(
      "module M : {{\n  val first : ('a, 'b) -> 'a\n}}\n",
    );
  });
});
