import { describe, expect, test } from 'vitest';
import { memoryFor, plant, readLine, slipsOf } from '../../../bench/support/slips.js';
import { inMemory } from '../../support/in-memory.js';

const FEATURES = 'features: { App: { optional: [A, B, C] } }\n';

async function check(files, options) {
  const all = {
    'l.yaml': `${FEATURES}sources: [m.mlpr]`,
    ...(typeof files === 'string' ? { 'm.mlpr': files } : files),
  };
  return (await inMemory(all).call('check', 'l.yaml', options)).diagnostics;
}

async function only(files, options) {
  const diagnostics = await check(files, options);
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0];
}

const note = (message, place) =>
  expect.arrayContaining([expect.objectContaining({ message: expect.stringMatching(message), ...place })]);

describe('a name that exists only in other variants', () => {
  const regex = {
    'l.yaml': `${FEATURES}sources: [m.mlpr, { path: regex.mlpr, when: B }]`,
    'm.mlpr': 'fun main () = @if (A) then Regex.search 1 + Regex.search 2 else 0',
    'regex.mlpr': 'module Regex = {{ fun search x = x }}',
  };

  test.each([undefined, { selection: { features: ['A'] } }])('is shown with its condition: %j', async (options) => {
    const { notes, hint } = await only(regex, options);
    expect(notes).toEqual(note(/'Regex' exists only when B\./, { file: 'regex.mlpr' }));
    expect(notes).toEqual(note(/condition/, { file: 'l.yaml', line: 2 }));
    expect(hint).toMatch(/add the constraint: A requires B$/);
  });

  test.each([
    ['value', '@when (B) val x = 1\nfun main () = @if (A) then x else 0'],
    ['component', 'module M = {{ @when (B) val x = 1 }}\nfun main () = @if (A) then M.x else 0'],
    ['field', 'val r = { @when (B) x = 1, y = 0 }\nfun main () = @if (A) then r.x else r.y'],
    ['arm', 'val c = cases @when (B) `X n => n | `Y n => n\nfun main () = match (@if (A) then `X 1 else `Y 0) with c'],
    ['type', '@when (B) type t = int\nfun main () = @if (A) then (1 : t) else 0'],
  ])('proposes a constraint that proves the line: a %s', async (_, text) => {
    const { notes, hint } = await only(text);
    expect(notes).toEqual(note(/exists only when B\./, { line: 1 }));
    const [, constraint] = hint.split('constraint: ');
    expect(constraint).toBe('A requires B');
    expect(
      await check({ 'm.mlpr': text, 'l.yaml': `${FEATURES}sources: [m.mlpr]\nconstraints: [${constraint}]` }),
    ).toEqual([]);
  });

  test('is shown by run too', async () => {
    const { diagnostics } = await inMemory(regex).call('run', 'l.yaml', {
      selection: { features: ['A'] },
      interpret: true,
    });
    expect(diagnostics).toMatchObject([{ hint: expect.stringMatching(/A requires B$/) }]);
  });

  test('may come from a layer', async () => {
    const { hint } = await only({
      'l.yaml': `${FEATURES}sources: [m.mlpr, parts.mlpr]\ncomponents: { Shop: [{ use: Base }, { when: B or C, wrap: Taxed }] }`,
      'm.mlpr': 'fun main () = @if (A) then Shop.tax else 0',
      'parts.mlpr': 'module Base = {{ }}\ntemplate Taxed (Below) = Below with {{ val tax = 1 }}',
    });
    expect(hint).toMatch(/A requires B or C$/);
  });

  test('shows the declaration that lacks its annotation', async () => {
    const text =
      '@when (B) val x = 1\n@when (B) val y = 2\nfun sum () =\n x +\n y\nfun main () = @if (B) then sum () else 0';
    expect(await only(text)).toMatchObject({
      when: 'not B',
      notes: note(/All uses/, { line: 3 }),
      hint: expect.stringMatching(/^Write @when \(B\)/),
    });
  });

  test('is not one in another scope', async () => {
    const { hint } = await only(
      'val y = let @when (B) val xyz = 1 in 0 end\nfun main () = @if (A and not B) then xyz else y',
    );
    expect(hint).not.toMatch(/constraint/);
  });
});

describe('the odd one out', () => {
  const items = (odd) => ['A', 'B', 'C'].map((name) => `@when (${name}) ${name === odd ? '"s"' : '1'}`).join(',\n');

  test.each(['A', 'B', 'C'])('is blamed among optional elements: %s', async (odd) => {
    const { line } = await only(`fun main () = List.length [${items(odd)}]`);
    expect(line).toBe('ABC'.indexOf(odd) + 1);
  });
});

test('two slips stay two errors', async () => {
  const text = 'fun inc n = n + 1\nfun main () = (@if (A) then inc "s" else 0) +\n(@if (B) then inc true else 0)';
  expect((await check(text)).map(({ when }) => when)).toEqual(['A', 'B']);
});

describe('rendered Handlebars', () => {
  const line = (value) => ({
    'l.yaml': `features:\n  App:\n    optional:\n      A: { attributes: { cost: 1 } }\n      B: { attributes: { cost: ${value} } }\ntemplates: [{ from: m.hbs, to: m.mlpr }]`,
    'm.hbs': 'fun main () = 0{{#each features}}{{#if attributes.cost}} + {{attributes.cost}}{{/if}}{{/each}}\n',
  });

  test.each(['cheap', '2 +', '1.5'])('shows the value %s and its place', async (value) => {
    const { notes } = await only(line(value));
    expect(notes).toEqual(note(`writes: ${value.replace('+', '\\+')}`));
    expect(notes).toEqual(note(/'cost' of 'B'/, { file: 'l.yaml', line: 5, column: 32 }));
  });
});

describe('what no variant uses', () => {
  const warned = async (text) => (await check(text)).map(({ message }) => message);

  test('is warned of', async () => {
    const text =
      'module M = {{ val x = 0 }}\ntemplate T (B) = B\n@when (A) module N = {{ val x = 0 }}\n@when (not A) module N = {{ val x = 1 }}\nfun main () = @if (A) then N.x else 0';
    expect(await warned(text)).toEqual(
      ["module 'M'", "template 'T'", "module 'N'"].map((what) => `No variant uses the ${what}.`),
    );
  });

  test('unless it does something, or the line is a library', async () => {
    expect(await warned('module Start = {{ val _ = print "s" }}\nfun main () = 0')).toEqual([]);
    expect(await warned('module M = {{ val x = 0 }}')).toEqual([]);
  });
});

test('seeded slips in box give one error each, which shows the planted line', async () => {
  const line = await readLine('box');
  const memory = memoryFor(line);
  const results = slipsOf(line, 6, 1)
    .map((slip) => plant(line, slip, memory))
    .filter(({ errors }) => errors.length > 0);
  expect(results.length).toBeGreaterThan(3);
  expect(results.filter(({ errors, isShown }) => errors.length > 1 || !isShown).map(({ place }) => place)).toEqual([]);
});
