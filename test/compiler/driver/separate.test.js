import { describe, expect, it } from 'vitest';
import { frontEnd } from '../../../src/compiler/driver/front.ts';
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { render } from '../../../src/diagnostics/render.ts';
import { evaluate } from '../lrec/evaluate.js';
import { EFFORT, parse, seeded } from '../syntax/support.js';
import { cacheOver, compile, prelude } from './support.js';

const messages = ({ diagnostics }) => diagnostics.map((each) => render(each));
const statusOf = ({ program }) => evaluate(program).status;

const shapes = {
  base: `module Base = {{
    fun area r = r.w * r.h
    fun pair r = (r.p.x, r.q.y)
    fun arms size = cases \`Leaf n => n | \`Two (a, b) => size a + size b
    fun size t = match t with arms size
  }}
  template Sum (M) = {{ fun total r = M.one r + M.two r + r.z }}`,
  extension: `module More = Base with {{ fun double r = 2 * Base.area r }}
  module Total = Sum ({{ fun one r = r.a  fun two r = r.w }})`,
  main: `val box = { a = 1, h = 2, w = 3, z = 4 }
  val (x, y) = More.pair { p = { a = 0, x = 1 }, q = { y = 20, z = 0 } }
  fun main () = More.double box + Total.total box + x * y + More.size (\`Two (\`Leaf 1, \`Leaf 2))`,
};

function afterEdit(file, from, to) {
  const entries = new Map();
  compile(shapes, cacheOver(entries));
  expect(shapes[file]).toContain(from);
  return compile({ ...shapes, [file]: shapes[file].replace(from, to) }, cacheOver(entries));
}

describe('what is checked again', () => {
  it('is nothing when nothing changed, and the program is the same', () => {
    const entries = new Map();
    const [cold, warm] = [compile(shapes, cacheOver(entries)), compile(shapes, cacheOver(entries))];
    expect([cold.checked.slice(1), warm.checked]).toEqual([['base', 'extension', 'main'], []]);
    expect(JSON.stringify(warm.program)).toBe(JSON.stringify(cold.program));
    expect(statusOf(warm)).toBe(43);
  });

  it('leaves out the base of a new extension', () => {
    const entries = new Map();
    compile({ base: shapes.base }, cacheOver(entries));
    expect(compile(shapes, cacheOver(entries)).checked).toEqual(['extension', 'main']);
  });

  it.each([
    ['comments and moved lines', 'module Base', '(* Shapes. *)\n\nmodule Base', 43],
    ['a body', 'r.w * r.h', 'let val h = r.h in h + r.w end', 41],
    ['the order in which fields are used', '(r.p.x, r.q.y)', 'let val y = r.q.y in (r.p.x, y) end', 43],
    ['the order in which a template uses its parameter', 'M.one r + M.two r', 'M.two r * M.one r', 42],
    ['how often a recursive type is unrolled', 'with arms size', 'with arms (fn u => match u with arms size)', 43],
  ])('is only the file itself after an edit of %s', (_, from, to, status) => {
    const result = afterEdit('base', from, to);
    expect([result.checked, statusOf(result)]).toEqual([['base'], status]);
  });

  it('includes the users of an interface that changed', () => {
    const result = afterEdit('base', 'r.w * r.h', 'r.w * r.z');
    expect([result.checked, statusOf(result)]).toEqual([['base', 'extension', 'main'], 55]);
  });

  it('follows how a file is expanded', () => {
    const [file, cache] = [parse('@if (A) then 1 else 2'), cacheOver()];
    const results = ['A', 'B', 'AB'].map((names) => frontEnd([expandFile(file, new Set(names))], prelude, cache));
    expect(results.map(statusOf)).toEqual([1, 2, 1]);
    expect(results[2].checked).toEqual([]);
  });
});

it('keeps warnings, at the path that the file has now', () => {
  const entries = new Map();
  const text = 'fun f _ = 1\n  | f [] = 2\nfun main () = let val idle = 1 in f [] end';
  const at = (path, cache) => frontEnd([parseFile({ path, name: 'a.mlpr', text }).file], prelude, cache);
  at('here/a.mlpr', cacheOver(entries));
  const warm = at('there/a.mlpr', cacheOver(entries));
  expect(warm.checked).toEqual([]);
  expect(messages(warm)).toHaveLength(2);
  expect(messages(warm)).toEqual(messages(at('there/a.mlpr')));
});

it('moves the place of a fault with the text that a file was generated from', () => {
  const cache = cacheOver();
  const placeAfter = (lead) => {
    const from = { source: { path: 'a.hbs', text: `${lead}1 / 0` }, start: lead.length, end: lead.length + 5 };
    const { file } = parseFile({ path: 'a.mlpr', text: '1 / 0', origins: [{ start: 0, from, verbatim: true }] });
    return frontEnd([file], prelude, cache).program.body.body.steps[0].place;
  };
  expect([placeAfter(''), placeAfter('\n')]).toEqual(['a.hbs:1:3', 'a.hbs:2:3']);
});

describe('ungeneralised variables', () => {
  const cell = 'module Cell = {{ val c = {| items = [] |} }}';
  const put = (name, value) => `module ${name} = {{ val _ = Cell.c!items := [${value}] }}`;

  it('must agree between files that compiled apart', () => {
    const entries = new Map();
    const [a, b] = [put('A', '1'), put('B', '"one"')];
    expect(compile({ cell, a }, cacheOver(entries)).program).toBeDefined();
    expect(compile({ cell, b }, cacheOver(entries)).program).toBeDefined();
    const both = compile({ cell, a, b }, cacheOver(entries));
    expect(both.program).toBeUndefined();
    expect(messages(both)).toEqual(messages(compile({ cell, a, b })));
  });

  it('get their positions when the program is linked', () => {
    const entries = new Map();
    const reader = 'fun main () = case Cell.c!items of [] => 0 | r :: _ => { k = 100, ... = r }.m';
    const run = (record) => compile({ cell, writer: put('W', record), reader }, cacheOver(entries));
    expect(statusOf(run('{ m = 1, z = 2 }'))).toBe(1);
    const wider = run('{ a = 3, b = 4, m = 5 }');
    expect([wider.checked, statusOf(wider)]).toEqual([['writer'], 5]);
    expect(run('{ k = 1, m = 2 }').program).toBeUndefined();
  });

  it('give the verdict and the result of checking the files together', () => {
    const base = `module Base = {{
      fun same x = x
      val (p, q, f) = ({| v = [] |}, {| v = [] |}, same (fn r => r.m))
      val g = same (fn h => h ())
    }}`;
    const cache = cacheOver();
    const verdicts = [0, 0];
    for (let seed = 0; seed < 120 * EFFORT; seed++) {
      const { below, pick } = seeded(seed);
      const texts = { base };
      const cells = ['Base.p', 'Base.q'];
      for (let file = 0; file < 3; file++) {
        const some = () => pick(cells);
        const each = (body) => `List.app (fn r => ${body}) ${some()}!v`;
        const value = () => pick(['{ m = 1 }', '{ a = 2, m = 3 }', '{ a = 4, m = 5, z = 6 }', '`A 1', '1']);
        const action = pick([
          () => `${some()}!v := [${value()}]`,
          () => `${some()}!v := ${some()}!v`,
          () => `${some()}!v := [${some()}!v]`,
          () => each(`${some()}!v := [${pick(['{ b = 7, ... = r }', '`B r', 'r where { m = 8 }'])}]`),
          () => each(`print (String.fromInt ${pick(['r.m', 'r.a', '(Base.f r)', '{ b = 0, ... = r }.m'])})`),
          () => `Base.g (fn () => ${pick(['()', 'raise `E ()'])}) ${pick(['', 'handle `E () => ()'])}`,
        ]);
        const own = below(2) ? some() : '{| v = [] |}';
        cells.push(`M${file}.c`);
        texts[`m${file}`] = `module M${file} = {{ val c = ${own} }} val _ = ${action()}`;
      }
      const [together, apart] = [compile(texts), compile(texts, cache)];
      const context = Object.values(texts).join('\n');
      expect(messages(apart), context).toEqual(messages(together));
      verdicts[together.program ? 1 : 0]++;
      if (!together.program) continue;
      expect(evaluate(apart.program), context).toEqual(evaluate(together.program));
      if (seed > 0) expect(apart.checked, context).not.toContain('base');
    }
    expect(Math.min(...verdicts)).toBeGreaterThan(15);
  });
});
