// The long mode: POLYR_EDITOR_SEEDS=1-200 npx vitest run test/lsp/any-text.test.js
import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { tokenizeAnyText } from '../../src/compiler/syntax/lexer.ts';
import { ONE_PRODUCT } from '../../src/compiler/types/presence.ts';
import { VariationalStore } from '../../src/compiler/types/variational/store.ts';
import { Refusal } from '../../src/diagnostics/diagnostic.ts';
import { nodeHost } from '../../src/host/node/node-host.ts';
import { check } from '../../src/operations/check.ts';
import { perform, resultOf } from '../../src/operations/outcome.ts';
import { root, scratch } from '../support/cli.js';
import { editorIn, positionOf, SHOP } from '../support/editor.js';
import { seeded, slip } from '../support/slips.js';

const [FIRST, LAST] = (process.env.POLYR_EDITOR_SEEDS ?? '1-3').split('-').map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

const PIECES = [
  ...'( ) [ ] { } {{ }} {| |} (* *) " \\ ` . ! , ; : = => | ... @when @if( # - * & let in end fun val module template signature type cases match with of'.split(
    ' ',
  ),
  ...[
    '\n',
    '\r\n',
    '\r',
    '\t',
    '\0',
    '\ufeff',
    '😀',
    '\ud800',
    'é',
    '{{#when "Tax"}}',
    '{{/when}}',
    '{{else}}',
    '@when (Tax) ',
    '*a',
    '&a ',
    '\n- ',
  ],
];

const slipIn = (text, random) => slip(text, tokenizeAnyText({ path: '', text }).tokens, random);

function mangled(text, random) {
  const [start, other] = [random(text.length + 1), random(text.length + 1)];
  const noise = () => Array.from({ length: 1 + random(6) }, () => PIECES[random(PIECES.length)]).join('');
  const ways = [
    () => slipIn(text, random),
    () => text.slice(0, start),
    () => text.slice(0, start) + noise() + text.slice(start),
    () => text.slice(0, start) + text.slice(start + random(30)),
    () => text.slice(0, start) + text.slice(other, other + random(60)) + text.slice(start),
  ];
  return ways[random(ways.length)]();
}

test.each(SEEDS)('every question has an answer in any text (seed %i)', async (seed) => {
  const random = seeded(seed);
  const files = { ...SHOP, 'lone.mlpr': SHOP['code/main.mlpr'] };
  const { editor, whole, open, textOf } = editorIn(scratch(files));
  editor.configure({ roots: [], product: 'Bare' });
  for (const name of [...Object.keys(files), ...Object.keys(files)]) {
    for (let round = random(2); round < 2; round++) open(name, mangled(textOf(name), random));
    const [text, file] = [textOf(name), whole(name)];
    const at = () => ({ file, position: positionOf(text, random(text.length + 1)) });
    const problems = await editor.problems();
    expect(
      problems.filter(({ code }) => code === 'internal' || code === 'not-proved'),
      text,
    ).toEqual([]);
    for (const problem of problems.slice(0, 2)) await editor.quickFixes(problem);
    for (let round = 0; round < 3; round++) await editor.hover(at()).then(() => editor.references(at(), true));
    await editor.definitions({ file, position: { line: 999, character: 999 } });
    await editor.completions(at());
    await editor.outline(file);
    await editor.format(file);
    await editor.rename(at(), 'Other').catch((thrown) => expect(thrown).toBeInstanceOf(Refusal));
    if (random(3) > 0) open(name, files[name]);
  }
  for (const [name, text] of Object.entries(files)) open(name, text);
  editor.setText(whole('lone.mlpr'));
  expect((await editor.problems()).filter(({ severity }) => severity === 'error')).toEqual([]);
});

/** Its files share a weak variable, so none can be checked without the others. */
const SHARING = {
  'product-lines/line.yaml':
    'features: { R: { optional: [A, B] } }\nsources: [../s.mlpr, { path: ../a.mlpr, when: A }, { path: ../b.mlpr, when: B }]',
  's.mlpr': 'module S = {{ val seen = {| all = [] |} fun add x = seen!all := x :: seen!all }}\nfun main () = 0',
  'a.mlpr': 'val _ = (S.add 1; S.add 2; "a")',
  'b.mlpr': 'val _ = (S.add 3; S.add 4; "b")',
};

function copyOf(name) {
  const folder = scratch();
  cpSync(path.join(root, 'product-lines', `${name}.yaml`), path.join(folder, 'product-lines/line.yaml'), {
    recursive: true,
  });
  for (const part of ['features', 'templates'])
    cpSync(path.join(root, part), path.join(folder, part), { recursive: true });
  return folder;
}

async function expectTheErrorsOfCheck(editor, line) {
  const found = (await editor.problems()).filter(({ severity }) => severity === 'error');
  const cold = resultOf(await perform(nodeHost, (workspace) => check(workspace, line))).diagnostics.filter(
    ({ severity }) => severity === 'error',
  );
  const places = (all) => [...new Set(all)].sort();
  expect(places(found.map(({ code, file, range }) => `${code} ${file}:${range.start.line + 1}`))).toEqual(
    places(cold.map(({ code, file, line: number }) => `${code} ${file}:${number}`)),
  );
  return found.length;
}

test.each(SEEDS)('after any edits, the errors are those of a cold check (seed %i)', async (seed) => {
  const random = seeded(seed);
  const bundled = process.env.POLYR_EDITOR_LINE ?? [undefined, 'sal', 'graph'][seed % 3];
  const folder = bundled ? copyOf(bundled) : scratch(SHARING);
  const { editor, whole, open, textOf } = editorIn(folder);
  const names = globSync(bundled ? `features/${bundled}/**/*.mlpr` : '*.mlpr', { cwd: folder }).sort();
  const save = (name, text) => (open(name, text), writeFileSync(whole(name), text));
  let errors = 0;
  for (let round = 0; round < 4; round++) {
    const name = names[random(names.length)];
    const text = textOf(name);
    save(name, slipIn(text, random));
    errors += await expectTheErrorsOfCheck(editor, whole('product-lines/line.yaml'));
    await editor.hover({ file: whole(name), position: positionOf(text, text.indexOf(' =') - 1) });
    if (random(4) > 0) save(name, text);
  }
  expect(errors).toBeGreaterThan(0);
});

test('a weak variable is bound anew after each edit', async () => {
  const { open, problems } = editorIn(scratch(SHARING));
  open('a.mlpr', 'val _ = S.add "a"');
  expect((await problems()).some((each) => each.startsWith('type-mismatch'))).toBe(true);
  open('b.mlpr', 'val _ = S.add "b"');
  expect(await problems()).toEqual([]);
});

test('a remembered type has the very constants of later checks, or unifying the two would spoil it', () => {
  const [earlier, later] = [new VariationalStore(ONE_PRODUCT), new VariationalStore(ONE_PRODUCT)];
  expect(later.row('record', [], undefined)).toBe(earlier.row('record', [], undefined));
  expect(later.construct('int', [])).toBe(earlier.construct('int', []));
});
