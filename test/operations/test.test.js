import { expect, test } from 'vitest';
import { polyr, scratch } from '../support/cli.js';
import { inMemory } from '../support/in-memory.js';

const names = (count) => Array.from({ length: count }, (_, index) => `F${index + 1}`);
const lineOf = (tests, { features = ['A', 'B', 'C'], ...more } = {}) =>
  JSON.stringify({ name: 'l', features: { R: { optional: features } }, sources: ['m.mlpr'], tests, ...more });

async function run(code, tests = [{ name: 't' }], options = {}, more = {}, files = {}) {
  const project = inMemory({ '/p/l.yaml': lineOf(tests, more), '/p/m.mlpr': code, ...files });
  const result = await project.call('test', '/p/l.yaml', options);
  const verdicts = result.tests?.map(
    ({ status, applies, fails, unproved }) => `${status} ${applies} ${fails} ${unproved}`,
  );
  const problems = result.diagnostics.map(({ code: kind, when }) => `${kind}: ${when}`);
  return { ...result, verdicts, problems, read: project.read };
}

test('a failure has its numbers, its formula, and the output and command of a smallest variant', async () => {
  const tests = [{ name: 'greets', when: 'A or B', stdout: 'hi\n' }, { name: 'ends' }];
  const result = await run('fun main () = (print (@if (B and not C) then "ho\\n" else "hi\\n"); 0)', tests, {
    junit: '/p/j.xml',
  });
  expect(result).toMatchObject({ ok: false, proved: false, count: '8', verdicts: ['failed 6 2 0', 'passed 8 0 0'] });
  const [failure] = result.diagnostics;
  expect(failure).toMatchObject({ code: 'test-failed', when: 'B and not C', example: ['R', 'B'] });
  expect(JSON.stringify(failure.notes)).toMatch(/-hi.*\+ho.*polyr build \/p\/l.yaml -f R,B --test --only greets/);
  expect(result.tests[0].errors).toEqual([failure]);
  expect(result.read('/p/j.xml')).toMatch(/tests="2" failures="1" errors="0"[^]*when: B and not C/);
});

test('only, where and set choose the tests, the variants and the values', async () => {
  const code = 'fun main () = @if (A) then Parameters.size else 0';
  const more = { parameters: { size: { type: 'int', default: 0, max: 9, when: 'A' } } };
  const tests = [{ name: 'one' }, { name: 'two', exit: 1 }];
  const verdicts = async (options) => (await run(code, tests, { only: ['one'], ...options }, more)).verdicts;
  expect(await verdicts({})).toEqual(['passed 8 0 0']);
  expect(await verdicts({ set: { size: 3 }, where: 'not B' })).toEqual(['failed 4 2 0']);
  expect(JSON.stringify((await run(code, tests, { set: { size: 3 } }, more)).tests[0])).toContain('--set size=3');
  for (const options of [
    { set: { size: 10 } },
    { only: ['three'] },
    { where: 'D' },
    { where: 'A and not A' },
    { budget: 0 },
  ])
    expect(await run(code, tests, options, more)).toMatchObject({ ok: false, verdicts: undefined });
});

test('an ill-typed variant is reported as check does, and nothing is called passed', async () => {
  const code = 'fun main () = @if (A and B) then "one" else 0';
  expect(await run(code)).toMatchObject({
    proved: false,
    verdicts: ['unproved 8 0 8'],
    problems: ['type-mismatch: A and B'],
  });
  expect(await run(code, undefined, { where: 'not A' })).toMatchObject({ ok: true, proved: true });
});

test.each([
  ['a loop', 'let fun loop n = loop (n + 1) in loop 0 end', 'may never end'],
  [
    'a loop whose variants part',
    'let fun loop n = if n == 5 then 0 else if n % 4 == 0 then loop (n + 2) else loop (n + 4) in loop (@if (B) then 2 else 0) end',
    'may never end',
  ],
  ['a string that doubles', 'let fun grow s = grow (s ^ s) in grow "x" end', 'may never end'],
  ['a call of C', '(foreign "rand" : () -> int) ()', 'foreign function'],
  ['a path outside', 'if File.exists "../x" then 1 else 0', 'outside its folder'],
])('%s leaves just its variants unproved', async (_name, text, why) => {
  const result = await run(`fun main () = (@if (A) then ${text} else 0) + (@if (C) then 1 else 0)`, undefined, {
    budget: 1,
  });
  expect(result).toMatchObject({ ok: false, verdicts: ['failed 8 2 4'] });
  expect(result.problems).toEqual([expect.stringMatching(/^test-failed: (C and not A|not A and C)$/), 'not-proved: A']);
  expect(result.diagnostics[1].message).toContain(why);
});

test('a parameter can be a list in some variants and a number in others', async () => {
  const code = `fun f x = @if (A) then (case x of [] => 0 | first :: rest => first + f rest) else x + 1
fun main () = f (@if (A) then [@when (B) 1, @when (C) 2] else -1)`;
  expect((await run(code)).verdicts).toEqual(['failed 8 3 0']);
});

test('recursion needs no stack of JavaScript', async () => {
  const code = `fun sum n = if n == 0 then 0 else (@if (A) then 1 else 2) + sum (n - 1)
fun main () = if sum 30000 == 30000 then 0 else 1`;
  expect(await run(code)).toMatchObject({ verdicts: ['failed 8 4 0'], problems: ['test-failed: not A'] });
});

test("the product's name is worked out only where the verdict needs it", async () => {
  const code = 'fun main () = (print ("I am " ^ Product.name ^ ".\\n"); 0)';
  const few = `F1 and ${names(30)
    .slice(2)
    .map((name) => `not ${name}`)
    .join(' and ')}`;
  const tests = [
    { name: 'loose', stdout: { contains: 'I am', matches: '\\.$' } },
    { name: 'few', when: few, stdout: 'I am F1.\n' },
    { name: 'many', stdout: { contains: 'F1' } },
  ];
  const all = 2 ** 30;
  const { verdicts } = await run(code, tests, {}, { features: names(30) });
  expect(verdicts).toEqual([`passed ${all} 0 0`, 'failed 2 1 0', `unproved ${all} 0 ${all}`]);
});

test('a Handlebars file with many conditions is run as one text', async () => {
  const each = (text) =>
    names(30)
      .map((name) => `{{#when "${name}"}}${text(name)}{{/when}}`)
      .join('\n');
  const template = `fun main () = (${each((name) => `print "${name} ";`)} print "${each(() => 'x').replaceAll('\n', '')}"; 0 ${each(() => '+ 1')})`;
  const more = { features: names(30), templates: [{ from: 't.hbs', to: 't.mlpr' }] };
  const tests = [{ name: 't', when: 'F7', exit: 2, stdout: { matches: '^F\\d+ F\\d+ xx$' } }];
  const { verdicts } = await run('', tests, {}, more, { '/p/t.hbs': template });
  expect(verdicts).toEqual([`failed ${2 ** 29} ${2 ** 29 - 29} 0`]);
});

test('a test that no variant has, or a line without tests, is warned of', async () => {
  const never = await run('', [{ name: 't', when: 'A and not A' }]);
  for (const { ok, problems } of [never, await run('', [])])
    expect([ok, problems]).toEqual([true, ['test-not-run: undefined']]);
});

test('the command lists the tests, and says what is proved', () => {
  const cwd = scratch({ 'l.yaml': lineOf([{ name: 'ends' }]), 'm.mlpr': 'fun main () = @if (A and B) then 1 else 0' });
  expect(polyr(['test', 'l.yaml'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'ends  failed in 2 of 8 variants\n\n1 test on every variant (8 variants): 1 failed.\n',
  });
  expect(polyr(['test', 'l.yaml', '--where', 'not A'], { cwd }).stdout).toContain(
    'Proved: l passes its 1 test in every variant where not A holds (4 variants).',
  );
});
