// The regression programs through C: those of test/language, and those here, which lean on what systems differ in.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { generateCode } from '../../src/compiler/driver/compile.ts';
import { compile } from '../compiler/driver/support.js';
import { buildBatch } from './batch.js';

function casesIn(folder) {
  const read = (name) => fs.readFileSync(new URL(`${folder}/${name}`, import.meta.url), 'utf8');
  return fs
    .readdirSync(new URL(folder, import.meta.url))
    .filter((name) => name.endsWith('.mlpr'))
    .map((name) => ({ name, text: read(name), ...JSON.parse(read(name.replace(/mlpr$/, 'json'))) }));
}

export const CASES = [...casesIn('../language/programs'), ...casesIn('programs')];
const codes = new Map();

function codeOf({ name, text }, options) {
  const key = JSON.stringify([name, options]);
  if (!codes.has(key))
    codes.set(key, generateCode(compile({ [name]: text }).program, { ...options, target: 'c', check: true }));
  return codes.get(key);
}

/**
 * Defines a test for each program. `system` is as `buildBatch` takes it. It may also have the `options` of our compiler,
 * `collects` to run each program again with a collection at every allocation, and `lacks`, which finds the programs that
 * need what the system has not.
 */
export function testRegressionPrograms(system) {
  const { options = { optimise: true }, collects, lacks } = system;
  const cases = CASES.filter(({ text }) => !lacks?.test(text));
  let folder, run;
  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'polyr-test-'));
    run = buildBatch(
      cases.map((each) => codeOf(each, options)),
      folder,
      system,
    );
  }, 600_000);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

  test.each(cases.map((each, index) => [each.name, each, index]))(
    '%s',
    (_, { stdin, args, env, large, ...wanted }, index) => {
      const expected = {
        stdout: wanted.stdout,
        stderr: wanted.fault ? `${wanted.fault}\n` : (wanted.stderr ?? ''),
        exit: wanted.exit,
      };
      for (const more of collects && !large ? [{}, { POLYR_COLLECT_ALWAYS: '1' }] : [{}]) {
        const found = run(index, { stdin, args, env: { ...env, ...more } });
        expect({ ...found, stdout: found.stdout.toString() }).toEqual(expected);
      }
    },
  );
}
