import { expect, test } from 'vitest';
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { render } from '../../../src/line/handlebars/render.ts';
import { weave } from '../../../src/line/handlebars/weave/weave.ts';
import { parseCode } from '../../../src/line/parse-code.ts';
import { expandProduct } from '../../../src/line/product/product.ts';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { holds, TRUE } from '../../../src/logic/formula.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { allVariants } from '../../../src/model/variants.ts';
import { lineInMemory, prelude } from '../proof/truth.js';
import { placed, seeded, typeErrors } from '../support.js';

const ROUNDS = Number(process.env.POLYR_WEAVE_ROUNDS ?? 80);

function lineWith(text, size, files = {}) {
  const optional = Array.from({ length: size }, (_, at) => `F${at}`);
  const line = {
    features: { App: { optional } },
    sources: Object.keys(files),
    templates: [{ from: 't.hbs', to: 't.mlpr' }],
  };
  return lineInMemory({ line, files: { ...files, 't.hbs': text } });
}

const errorsOf = (line) =>
  proveLine(line, prelude)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map(placed);
const each = (text) => `{{#each features}}${text}{{/each}}`;
const between = (separator) => `{{#unless @last}}${separator}{{/unless}}`;
const whens = (text) => Array.from({ length: 40 }, (_, at) => text(`{{#when "F${at}"}}`, at)).join('\n');

test.each([
  `val x = [${each(`"{{name}}"${between(', ')}`)}]`,
  `val x = [${each('{{#unless @first}},{{/unless}}({{@index}}, "{{name}}")')}]`,
  `val x = [${each('"{{name}}", ')}"end"]`,
  `val x = { ${each(`has{{name}} = true${between(',')}`)} }`,
  each('val on{{name}} = {{@index}}\n'),
  each('module M{{name}} = \\{{ val x = 1 }}\n'),
  `val x = 0 ${each(' + String.size "{{name}}"')}`,
  `val x = ${each(`"{{name}}"${between(' ^ ')}`)}`,
  `val x = ${each('"{{name}}" :: ')}[]`,
  `fun f n = ${each('if n == {{@index}} then "{{name}}" else ')}"none"`,
  `fun f n = if n < 0 then "" ${each('else if n == {{@index}} then "{{name}}" ')}else "none"`,
  `fun f () = (${each('print "{{name}}"; ')}0)`,
  `fun f () = (${each(`print "{{name}}"${between(';')}`)})`,
  `fun f () = let ${each('val x = "{{name}}" ')} in x end`,
  `fun f c = match c with cases ${each(`\`{{name}} n => n + 1 ${between('|')}`)}`,
  whens((when, at) => `val x${at} = ${when}1{{else}}"one"{{/when}}`),
  whens((when, at) => `${when}@when (F0) val x${at} = 1{{/when}}`),
  `val x = (${whens((when) => `${when}1{{else}}2{{/when}},`)} 0)`,
])('file %# is proved in 2^40 variants', async (text) => {
  expect(errorsOf(await lineWith(text, 40))).toEqual([]);
});

test.each([
  [`val x = [${each('"{{name}}", ')}]`, 'syntax', 'true'],
  [`val x = [${each(`"{{name}}"${between(', ')}`)}{{#when "F7"}},{{/when}}]`, 'syntax', 'F7'],
  [`${each('val on{{name}} = 1\n')}{{#when "F7"}}val = 2{{/when}}`, 'syntax', 'F7'],
  [`val x = [${each('"{{name}}", ')}{{#when "F7"}}7{{else}}""{{/when}}]`, 'type-mismatch', 'F7'],
  [`${each('val on{{name}} = 1\n')}val x = onF7`, 'unknown-name', 'not F7'],
])('slip %# is one error', async (text, code, when) => {
  expect(errorsOf(await lineWith(text, 40))).toMatchObject([{ code, when, file: 't.hbs' }]);
});

test('a file that cannot be covered does not hide an error in another', async () => {
  const files = { 'main.mlpr': 'fun main () = Made.x + (@if (F3) then "s" else 1)' };
  const text = `module Made = \\{{ fun f x = x  val x = ${each('f (')} 1 ${each(')')} }}`;
  expect(errorsOf(await lineWith(text, 40, files))).toMatchObject([
    { code: 'type-mismatch', when: 'F3' },
    { code: 'template-budget', file: 't.hbs' },
  ]);
});

function randomCode(below) {
  const pick = (...choices) => choices[below(choices.length)];
  const some = (make) => Array.from({ length: 1 + below(3) }, make);
  const expression = (depth) => {
    if (depth === 0) return [pick('1', '1', '1', 'x', 'x', '"s"')];
    const inner = () => expression(below(depth));
    const joined = (separator, make = inner) =>
      some(make).flatMap((item, at) => (at > 0 ? [separator, ...item] : item));
    return pick(
      () => joined(pick('+', '+', '*', '-')).concat('+', inner()),
      () => ['List.length', '[', ...joined(','), ']'],
      () => ['List.length', '(', ...joined('::'), '::', '[', ']', ')'],
      () => ['{', 'a =', ...inner(), ',', 'b =', ...inner(), '}', pick('.a', '.b')],
      () => ['(', ...joined(';', () => ['print "a"']), ';', ...inner(), ')'],
      () => ['let', ...some(() => ['val x =', ...inner()]).flat(), 'in', ...inner(), 'end'],
      () => ['(', 'if', 'x > 1', 'then', ...inner(), 'else', 'if', 'true', 'then', ...inner(), 'else', ...inner(), ')'],
      () => ['(', 'match `A 1 with cases', '`A x =>', ...inner(), '|', '`B x =>', ...inner(), '|', '`C _ => 1', ')'],
    )();
  };
  return { pick, tokens: some(() => ['val x =', ...expression(2)]).flat() };
}

test('a woven text has the verdict of each rendering, wherever the conditions fall', { timeout: 0 }, async () => {
  const below = seeded(11);
  const seen = { refused: 0, sound: 0, failing: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const { pick, tokens } = randomCode(below);
    let text = 'val x = 0 ';
    for (let at = 0; at < tokens.length; at++) {
      const isLikely = ['+', '*', ',', '|', '::', 'val x =', 'if', 'else', 'print "a"', '1'].includes(tokens[at]);
      if (below(isLikely ? 4 : 60) > 0) text += `${tokens[at]} `;
      else {
        const usual = { '|': 3, if: 5, else: 5, 1: 1 }[tokens[at]] ?? 2;
        const taken = tokens.slice(at, at + (below(8) ? usual : 1 + below(4)));
        const otherwise =
          taken.length === 1 || !below(6) ? `{{else}} ${taken.join(' ').replace('1', pick('x', '"s"'))}` : '';
        text += `{{#when "F${below(3)}"}} ${taken.join(' ')} ${otherwise} {{/when}} `;
        at += taken.length - 1;
      }
    }
    const line = await lineWith(text, 3);
    const [template] = line.templates;
    const { pieces } = render(template.statements, { line: line.name, model: line.model });
    const woven = weave(pieces, TRUE, template, new Reasoner(line.model), 100);
    const texts = woven?.texts.map(({ source, when }) => ({ when, file: parseCode(source, line.model).file })) ?? [];
    const failures = [...allVariants(line.model)].map((variant) => {
      const selected = new Set(variant.features);
      const { files, diagnostics } = expandProduct(line, variant);
      const own = texts.filter(({ when }) => holds(when, selected));
      expect(own.length, text).toBe(woven ? 1 : 0);
      const fails = diagnostics.length > 0 || typeErrors(files).length > 0;
      if (!own[0]?.file) return fails;
      const isFlagged = typeErrors([expandFile(own[0].file, selected)]).length > 0;
      if (fails || !woven.isStricter) expect(isFlagged, `${variant.name}: ${text}`).toBe(fails);
      seen[fails ? 'failing' : 'sound']++;
      return fails;
    });
    if (texts.some(({ file }) => !file)) expect(failures, text).toContain(true);
    if (!woven) seen.refused++;
  }
  expect(Math.min(seen.sound, seen.failing)).toBeGreaterThan(ROUNDS / 2);
  expect(seen.refused).toBeLessThan(ROUNDS / 2);
});
