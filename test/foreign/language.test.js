import { expect, test } from 'vitest';
import { inMemory } from '../support/in-memory.js';
import { briefly } from './support.js';

const onText = (name, text, options) => inMemory({ 'm.mlpr': text }).call(name, ['m.mlpr'], options);

test('foreign is no reserved word', async () => {
  const text =
    'fun foreign s = String.size s\nval r = { foreign = foreign "ab" :: [] }\nfun main () = foreign "abc" + List.length r.foreign + 1';
  expect(await onText('run', text, { interpret: true })).toMatchObject({ exit: 5 });
});

test('a foreign function fits any context of exceptions', async () => {
  const text = 'val f = foreign "f" : (int, string) -> ()\nval _ = (f (1, ""); raise `E 1) handle `E _ => f (2, "")';
  const { types, diagnostics } = await onText('check', text, { types: true });
  expect(diagnostics).toEqual([]);
  expect(types[0].type).toBe('(int, string) -> ()');
});

test.each([
  ['"a b" : int -> int', 17],
  ['"" : int -> int', 17],
  ['"while" : int -> int', 17],
  ['"polyr_collect" : int -> int', 17],
  ['"f" : int', 23],
  ['"f" : [int] -> int', 23],
  [`"f" : 'a -> int`, 23],
  ['"f" : (int, ()) -> int', 29],
  ['"f" : int -> _', 30],
  ['"f" : int -> bytes', 30],
  ['"f" : int -> (int, int)', 30],
  ['"f" : int -> int -> int', 30],
])('foreign %s is refused', async (text, column) => {
  expect(briefly(await onText('check', `val _ = foreign ${text}`))).toEqual([`foreign m.mlpr:1:${column}`]);
});

test('the interpreter refuses a call by name, once it is reached', async () => {
  const text = 'val f = foreign "sqrt_of" : int -> int\nfun main () = if isnull String.cmdline_args then 7 else f 1';
  expect(await onText('run', text, { interpret: true })).toMatchObject({ exit: 7 });
  const refused = await onText('run', text, { interpret: true, args: ['x'] });
  expect(briefly(refused)).toEqual(['foreign m.mlpr:1:9']);
  expect(refused.diagnostics[0].message).toContain("'sqrt_of'");
});

test('the proof follows the type of a foreign function through the variants', async () => {
  const { call } = inMemory({
    'l.yaml': 'features: { R: { optional: [A, B] } }\nsources: [m.mlpr]',
    'm.mlpr': `@when (A and B) type t = [int]
@when (A and not B) type t = string
@when (not A) type t = int
val f = foreign "f" : t -> int
fun main () = @if (A) then 0 else f (@if (B) then "" else 1)`,
  });
  const { diagnostics } = await call('check', 'l.yaml');
  expect(diagnostics.map(({ code, when }) => `${code}: ${when}`)).toEqual([
    'foreign: A and B',
    expect.stringMatching(/^type-mismatch: (not A and B|B and not A)$/),
  ]);
});
