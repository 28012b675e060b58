import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expandText } from '../../../src/compiler/syntax/expand-text.ts';
import { KEYWORDS } from '../../../src/compiler/syntax/tokens.ts';
import { coreOf, interpret } from '../../support/interpret.js';
import { compile } from '../driver/support.js';
import { parse } from './support.js';

const page = readFileSync(new URL('../../../docs/language.md', import.meta.url), 'utf8');
const blocks = Array.from(page.matchAll(/^```(\w+)\n(.*?)^```$/gms), ([, kind, text]) => ({ kind, text }));
const examples = blocks.flatMap(({ kind, text }, index) => (kind === 'sml' ? [[text, blocks[index + 1]]] : []));

const OUTCOMES = {
  output(text, expected) {
    expect(compile({ main: text }).diagnostics).toEqual([]);
    const { stdout, exit } = interpret(coreOf(text));
    expect([stdout.toString().trimEnd(), exit]).toEqual([expected.trimEnd(), 0]);
  },
  error: (text, expected) => expect(compile({ main: text }).diagnostics[0].message).toBe(expected.trimEnd()),
  generated: (text, expected) => expect(expandText(parse(text), new Set(['Negation']))).toBe(expected),
};

it.each(examples.map(([text, outcome]) => [text.split('\n')[0], text, outcome]))('%s', (_, text, outcome) => {
  OUTCOMES[outcome.kind](text, outcome.text);
});

it('lists every reserved word', () => {
  const listed = Array.from(page.matchAll(/^Reserved.*: `(.*)`/gm), ([, words]) => words.split(' '));
  expect(listed.flat().sort()).toEqual([...KEYWORDS].sort());
});
