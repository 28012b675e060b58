// Annotations inside types, signatures and the arms of a `case`, in all variants at once.
import { expect, test } from 'vitest';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { expectAgreement, lineInMemory, prelude } from './truth.js';

const features = { Root: { optional: ['Help', 'Wide'] } };

async function failsWhen(line, files) {
  const parsed = await lineInMemory({ line: { features, ...line }, files });
  expectAgreement(parsed, JSON.stringify(files));
  return proveLine(parsed, prelude).diagnostics.flatMap(({ severity, when }) => (severity === 'error' ? [when] : []));
}

const applet = 'type applet = { name: string, @when (Help) usage: string }';
const copying = "signature S = {{ @when (Help) val copy : 'a -> 'a  @when (not Help) val copy : _ }}";

test.each([
  [`${applet} val cat : applet = { name = "cat", @when (Help) usage = "" }`, []],
  [`${applet} val cat : applet = { name = "cat" }`, ['Help']],
  ['val s : <`A int, @when (Wide) `B int> = `B 1', ['not Wide']],
  ["fun same (x : 'a) = (@when (Wide) print x; x)", ['Wide']],
  ["val l : ['a] = @if (Wide) then List.rev [] else []", ['Wide']],
  ['val f : int -> int = fn n => (@when (Help) raise `Usage (); n)', ['Help']],
  ['fun f b = case b of true => 1 | @when (Wide) false => 0', ['not Wide']],
  ['val n = match `B 1 with cases `A n => n | @when (Wide) ... => 0', ['not Wide']],
  ['module M : {{ @when (Help) val usage : string }} = {{ val usage = "" }} val u = M.usage', ['not Help']],
  [`${copying} template T (P : S) = {{ val both = (P.copy 1, P.copy "") }}`, ['not Help']],
  [`${copying} template T (P : S) = P module M = T ({{ fun copy n = n + 1 }})`, ['Help']],
])('%s', async (text, expected) => {
  expect(await failsWhen({ sources: ['m.mlpr'] }, { 'm.mlpr': text })).toEqual(expected);
});

test.each(['#"a{{#when "Wide"}}b{{/when}}"', '"\\x4{{#when "Wide"}}g{{/when}}1"'])(
  'what a Handlebars file puts into %s can make it invalid',
  async (literal) => {
    const templates = [{ from: 'm.mlpr.hbs', to: 'm.mlpr' }];
    expect(await failsWhen({ templates }, { 'm.mlpr.hbs': `val _ = ${literal}` })).toEqual(['Wide']);
  },
);
