// Whatever `check --types` prints is written into the program, which must then have the same types and results.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expandText } from '../../../src/compiler/syntax/expand-text.ts';
import { printDefinitions } from '../../../src/compiler/types/messages/print-definitions.ts';
import { weakNames } from '../../../src/compiler/types/messages/print-type.ts';
import { render } from '../../../src/diagnostics/render.ts';
import { generateProgram, INPUT } from '../../differential/generator/program.js';
import { interpret } from '../../support/interpret.js';
import { EFFORT, parse, seeded } from '../syntax/support.js';
import { check } from './support.js';

function printed(checked, abbreviates) {
  const weak = weakNames();
  return checked.files.map(({ file, declared, abbreviations }) => ({
    file,
    definitions: printDefinitions(declared, weak, abbreviates ? abbreviations : []),
  }));
}

/** Modules and templates get their type where they are last defined, and values in a declaration at the end. */
function withTypes({ file, definitions }) {
  let { text } = file.source;
  const [...unwritten] = definitions.filter(({ kind }) => kind === 'module' || kind === 'template');
  for (const { kind, name, body, span } of file.declarations.toReversed()) {
    const index = unwritten.findIndex((each) => each.kind === kind && each.name === name.text);
    if (index < 0) continue;
    const [{ type }] = unwritten.splice(index, 1);
    const start = text.lastIndexOf('=', body.span.start - 1);
    text = `${text.slice(0, span.start)}${kind} ${name.text} : ${type} ${text.slice(start)}`;
  }
  const values = definitions.filter(({ kind }) => kind === 'val');
  return [text, ...values.map(({ name, type }) => `val ${name} : ${type} = ${name}`)].join('\n');
}

/** Weak variables are named in the order in which they are met, and a signature may reorder components. */
const summary = (checked) =>
  printed(checked, false).flatMap(({ definitions }) =>
    definitions.map(({ name, type }) => [name, ...type.split('\n').sort()].join('\n')),
  );

function expectToPasteBack(program, runs) {
  const before = check(program);
  const files = printed(before, true);
  const pasted = Object.fromEntries(files.map((each) => [each.file.source.path, withTypes(each)]));
  const after = check(pasted);
  const errors = after.diagnostics.filter(({ severity }) => severity === 'error');
  expect(
    errors.map((each) => render(each)),
    Object.values(pasted).join('\n'),
  ).toEqual([]);
  expect(summary(after)).toEqual(summary(before));
  if (runs) expect(interpret(after.units, INPUT)).toEqual(interpret(before.units, INPUT));
  return files.flatMap(({ definitions }) => definitions);
}

/** Abbreviates some of the types that stand inside those of a program, with their variables as parameters. */
function withAbbreviations(program, { below }) {
  const types = printed(check(program), false).flatMap(({ definitions }) => definitions.map(({ type }) => type));
  const parts = types.join('\n').match(/\{ [^{}\n]* \}|\{\| [^{}\n]* \|\}|<`[^<>\n]*(?<![-~])>/g) ?? [];
  const chosen = parts.filter((part) => !part.includes(' as ') && !part.includes("'_") && below(parts.length) < 12);
  const declarations = chosen.map((part, index) => {
    const parameters = [...new Set(part.match(/(?<![\w])'\w+/g))];
    return `type short${index} ${parameters.length > 0 ? `(${parameters.join(', ')})` : ''} = ${part}`;
  });
  return { 'short.mlpr': declarations.join('\n'), ...program };
}

test('the types of generated programs', { timeout: 0 }, () => {
  const definitions = [];
  for (let seed = 1; seed <= 14 * EFFORT; seed++) {
    const texts = Object.entries(generateProgram(seed));
    const program = Object.fromEntries(
      texts.map(([path, text]) => [path, expandText(parse(text), new Set(['Red', 'Green']))]),
    );
    definitions.push(
      ...expectToPasteBack(seed % 2 ? program : withAbbreviations(program, seeded(seed)), seed % 7 === 0),
    );
  }
  const kinds = new Set(definitions.map(({ kind }) => kind));
  expect([...kinds]).toEqual(expect.arrayContaining(['val', 'module', 'template', 'type']));
  expect(definitions.some(({ kind, type }) => kind !== 'type' && type.includes('short'))).toBe(true);
});

test('the types of the regression programs', () => {
  const folder = new URL('../../language/programs/', import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.mlpr'));
  const counts = names.map((name) => expectToPasteBack(readFileSync(new URL(name, folder), 'utf8'), false).length);
  expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(50);
});
