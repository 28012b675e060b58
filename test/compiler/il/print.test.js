import { expect, test } from 'vitest';
import { print } from '../../../src/compiler/il/print.ts';
import { translate } from '../../../src/compiler/il/translate.ts';
import { coreOf, emptyPrelude } from '../../support/interpret.js';

const emit = (text) => print(translate(coreOf(text, emptyPrelude)));

test('sums, cases and handlers become functions and records', () => {
  const text = `let fun depth t = match t with cases \`Leaf () => raise \`Empty "\\n" | \`Node t => 1 + depth t
in depth (\`Node (\`Leaf ())) handle e => 0 end`;
  expect(emit(text)).toMatchSnapshot();
});

test('a type that doubles at each step is printed in linear space', () => {
  const steps = Array.from({ length: 12 }, (_, i) => `val x${i + 1} = (x${i}, x${i})`);
  expect(emit(`let val x0 = 1 + 1 ${steps.join(' ')} in 0 end`).length).toBeLessThan(2000);
});
