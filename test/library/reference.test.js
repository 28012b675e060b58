import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIBRARY } from '../../src/compiler/types/library.ts';
import { checkProgram } from '../../src/compiler/types/program.ts';
import { compile } from '../compiler/driver/support.js';
import { scratch } from '../support/cli.js';
import { prelude } from '../support/host.js';
import { coreOf, interpret, parseProgram } from '../support/interpret.js';
import { execute } from '../support/native.js';
import { executableOf } from './support.js';

const page = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
const examples = Array.from(page.matchAll(/^```sml\n(.*?)^```\n\n```output\n(.*?)^```$/gms), ([, text, output]) => [
  text.split('\n')[0],
  text,
  output,
]);

test('every example has its output', () => expect(examples.length).toBe(page.match(/^```sml/gm).length));

test.each(examples)('%s', async (_, text, output) => {
  expect(compile({ main: text }).diagnostics).toEqual([]);
  expect(interpret(coreOf(text)).stdout.toString()).toBe(output);
  expect(execute(await executableOf(text), { cwd: scratch() })).toMatchObject({ stdout: output, stderr: '' });
});

test.each([...LIBRARY.keys()].filter((name) => !name.endsWith('Map')).concat('IntMap'))('%s is listed', (module) => {
  const [{ declared }] = checkProgram(parseProgram(`module M = ${module}`), prelude).files;
  const heading = module === 'IntMap' ? 'Maps' : module;
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  const forms = Array.from(section.matchAll(/^\| (`.*?) \|/gm), ([, cell]) => cell).join();
  const listed = Array.from(forms.matchAll(/`(\w+)[^`]*`/g), ([, name]) => name);
  expect(listed.sort()).toEqual([...declared.get('M').module.value.components.keys()].sort());
});
