import { expect, test } from 'vitest';
import { folderNamer } from '../../src/builder/product-folders.js';

const long = 'x'.repeat(300);
const names = [
  'Basic',
  'pro',
  'PRO',
  "I'_opt",
  'I_opt',
  '../up',
  '..',
  '.',
  'a/b',
  'a\\b',
  'a b',
  'a-b',
  '$(id)',
  'a\nb',
  '-rf',
  'CON',
  'é',
  'e\u0301',
  '漢字',
  '',
  long,
  `${long}y`,
];
const folderOf = folderNamer({ products: names.map((name) => ({ name })) });

test('every product gets a plain folder of its own, whatever the case', () => {
  const folders = [...names.map((name) => folderOf(name, true)), folderOf('basic', false), folderOf('Basic', false)];
  for (const folder of folders) expect(folder).toMatch(/^\w[\w+.@-]{0,100}$/);
  expect(new Set(folders.map((folder) => folder.toLowerCase())).size).toBe(folders.length);
});

test('plain names stay as they are', () => {
  expect([folderOf('Basic', true), folderOf('I_opt', true), folderOf('Card+Web', false)]).toEqual([
    'Basic',
    'I_opt',
    'Card+Web',
  ]);
});
