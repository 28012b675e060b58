// The worked examples of Chae's thesis, retold with other programs. The types are the thesis's, up to names.
import { describe, expect, test } from 'vitest';
import { toAssembly } from '../../src/compiler/driver/compile.ts';
import { printDefinitions } from '../../src/compiler/types/messages/print-definitions.ts';
import { compile } from '../compiler/driver/support.js';
import { check, errorCodes } from '../compiler/types/support.js';
import { coreOf, interpret } from '../support/interpret.js';
import { execute, link } from '../support/native.js';

const SAY = `
fun say text = print (String.concat [text, " "])
fun show n = say (String.fromInt n)
`;

/** By name, and a module's components as `M.x`. */
function typesOf(program) {
  const definitions = printDefinitions(check(program).files[0].declared);
  return Object.fromEntries(
    definitions.flatMap(({ kind, name, type }) =>
      kind === 'module'
        ? Array.from(type.matchAll(/val (\w+) : (.*)/g), (match) => [`${name}.${match[1]}`, match[2]])
        : [[name, type.replace(/\s+/g, ' ')]],
    ),
  );
}

/**
 * A program may use `say` and `show`, which print a word and a number. `#` stands for the backquote.
 * `refused` pairs code that must not follow the program with the code of its error.
 */
export function example(title, { program, types, prints, refused = [] }) {
  const quoted = (text) => text.replaceAll('#', '`');
  const source = quoted(SAY + program);
  describe(title, () => {
    test('has its principal types', () => {
      expect(errorCodes(source)).toEqual([]);
      const expected = Object.entries(types).map(([name, type]) => [name, quoted(type)]);
      expect(typesOf(source)).toMatchObject(Object.fromEntries(expected));
    });

    test('runs alike in the evaluator and as an executable', async () => {
      const { stdout, exit } = interpret(coreOf(source));
      expect([stdout.toString(), exit]).toEqual([`${prints} `, 0]);
      const { program: compiled } = compile({ 'main.mlpr': source });
      const executable = await link(toAssembly(compiled, { optimise: true, check: true }));
      expect(execute(executable)).toMatchObject({ stdout: `${prints} `, status: 0 });
    });

    for (const [more, code] of refused)
      test(`refuses ${quoted(more)}`, () => expect(errorCodes(`${source}\n${quoted(more)}`)).toEqual([code]));
  });
}
