// The TextMate grammar, through the libraries with which VS Code runs it.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { tokenize } from '../../src/compiler/syntax/lexer.ts';
import { KEYWORDS } from '../../src/compiler/syntax/tokens.ts';
import { root } from '../support/cli.js';

const read = (file, encoding = 'utf8') => readFileSync(path.join(root, file), encoding);
await oniguruma.loadWASM(read('node_modules/vscode-oniguruma/release/onig.wasm', null));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read('editors/vscode/mlpolyr.tmLanguage.json')),
}).loadGrammar('source.mlpolyr');

/** For each character, its scopes. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopes = Array(line.length + 1).fill('');
    for (const token of tokens) scopes.fill(token.scopes.slice(1).join(' '), token.startIndex, token.endIndex);
    return scopes;
  });
}

// The place to look at is after the ▸.
test.each([
  ['(* a (* b *) ▸c *)', /^comment/],
  ['(* a (* b *)\n*) ▸c', /^$/],
  ['"(*" ▸c', /^$/],
  ['"open\n▸c', /^$/],
  ['"a\\" ▸b"', /^string/],
  ['"▸\\u{e9}"', /escape/],
  ['"▸\\q"', /invalid/],
  ['#"▸a"', /^constant.character/],
  ['0x▸1F', /^constant.numeric/],
  ['x▸1', /^$/],
  ["▸if' x", /^$/],
  ['`▸Leaf', /constructor/],
  ["(x : ▸'a)", /type.parameter/],
  ['fun ▸go x = 1', /entity.name.function/],
  ['module ▸M = N', /namespace/],
  ['▸List.map', /namespace/],
  ['r.▸handle', /property/],
  ['{ ▸module = 1 }', /property/],
  ['▸type t = int', /storage/],
  ['val ▸type = 1', /^$/],
  ["t where 'r ▸lacks x", /keyword/],
  ['▸foreign "f" : int -> int', /keyword/],
  ['@when (A ▸and not B)', /annotation.*logical/],
  ['@when ((A) or\n ▸"B )") x', /feature/],
  ['@when (▸notes)', /feature/],
  ['@when (* why *) (▸A)', /feature/],
  ['@when (A) (▸x)', /^$/],
  ['@when (A)\n(▸x)', /^$/],
  ['@when ▸val x = 1', /^storage/],
])('%j', (marked, scope) => expect(scopesOf(marked.replace('▸', ''))[marked.indexOf('▸')]).toMatch(scope));

test.each(KEYWORDS)('%s is highlighted', (word) => expect(scopesOf(word)[0]).toMatch(/^(keyword|storage|constant)/));

test('it agrees with the lexer on all of our code', () => {
  const files = globSync(['{features,runtime}/**/*.mlpr', 'test/compiler/format/*.mlpr'], { cwd: root });
  expect(files.length).toBeGreaterThan(50);
  const expected = { string: /^string/, integer: /^constant|property/, '@when': /directive/, '@if': /directive/ };
  for (const file of files) {
    const text = read(file);
    const scopes = scopesOf(text);
    const { kinds, starts, ends } = tokenize({ source: { path: file, text }, start: 0, end: text.length });
    const wrong = kinds.slice(0, -1).flatMap((kind, index) => {
      const scope = scopes[starts[index]];
      const comment = text.slice(ends[index], starts[index + 1]).indexOf('(*');
      const isRight = expected[kind]?.test(scope) ?? !/comment|string|annotation|invalid/.test(scope);
      const hasComment = comment < 0 || scopes[ends[index] + comment].startsWith('comment');
      return isRight && hasComment ? [] : `${text.slice(starts[index], ends[index])}: ${scope}`;
    });
    expect(wrong, file).toEqual([]);
  }
});
