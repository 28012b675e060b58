// What the line's own tests are too small to show. `npm run test:box` compares the whole box with BusyBox.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seeded } from '../line/support.js';
import { polyrJson, scratch } from '../support/cli.js';
import { userCacheFolder } from '../support/host.js';
import { execute } from '../support/native.js';

function build(features) {
  const places = ['--out', scratch(), '--cache-dir', userCacheFolder()];
  const { status, variants } = polyrJson(['build', 'box', '-f', features, '--test', ...places]);
  expect(status).toBe(0);
  return variants[0].executable;
}

test('a feature that is off leaves neither its code nor its words', () => {
  const [plain, rich] = ['Cat', 'CatVisible,Help'].map((features) => build(features));
  const has = (executable) => ['unprintable', 'Usage:'].map((text) => readFileSync(executable).includes(text));
  expect(has(rich)).toEqual([true, true]);
  expect(has(plain)).toEqual([false, false]);
  expect(statSync(plain).size).toBeLessThan(statSync(rich).size);
  expect(execute(plain, { args: ['cat', '-v'] })).toMatchObject({ status: 1, stderr: "cat: invalid option -- 'v'\n" });
});

test('applets stream, and end quietly when their reader has gone', () => {
  const box = build('Fold,HeadAllBut,Tail,Tee');
  const run = (input, ...args) => execute(box, { args, input, env: { POLYR_HEAP: '4M' } });
  const lines = `${'x'.repeat(99)}\n`.repeat(300_000);
  expect(run(`${lines}last`, 'tail', '-n1')).toMatchObject({ status: 0, stdout: 'last' });
  expect(run(`${lines}last`, 'head', '-n-1').stdout === lines).toBe(true);

  // Carriage returns take no room, so all of them are one row.
  const row = '\r'.repeat(30_000_000);
  expect(run(row, 'fold').stdout === row).toBe(true);

  for (const applet of ['tee', 'fold']) {
    const script = `("$0" ${applet} < /dev/zero; echo $? >&2) | head -c 1 > /dev/null`;
    expect(spawnSync('sh', ['-c', script, box], { encoding: 'utf8', timeout: 60_000 }).stderr).toBe('141\n');
  }
});

test('the automaton does not backtrack, and is right after it forgets its states', () => {
  const box = build('Egrep,GrepCount,RegexIntervals');
  const count = (pattern, input) => execute(box, { args: ['egrep', '-c', pattern], input });
  const long = 'a'.repeat(300_000);
  for (const pattern of ['(a*)*b', '(a|aa)+b', '(.*a){20}b', '(){9999}{9999}{9999}b'])
    expect([count(pattern, long).stdout, count(pattern, `${long}b`).stdout]).toEqual(['0\n', '1\n']);
  expect(count('a{2000}{2000}', long)).toMatchObject({ status: 2, stderr: 'egrep: regular expression too big\n' });

  // This needs 2^20 states.
  const below = seeded(1);
  const lines = Array.from({ length: 2000 }, () => Array.from({ length: 80 }, () => 'ab'[below(1000) % 2]).join(''));
  expect(count('a[ab]{19}$', lines.join('\n')).stdout).toBe(`${lines.filter((line) => line.at(-20) === 'a').length}\n`);
});

test('a variant that fills the budget, and has every option, is small', () => {
  const regex = 'RegexIntervals,RegexClasses,RegexWords,RegexBackReferences,RegexLiterals';
  expect(statSync(build(`Small,Links,Listing,CutBytes,CutRegex,CutJoin,CutOrder,${regex}`)).size).toBeLessThan(128_000);
});
