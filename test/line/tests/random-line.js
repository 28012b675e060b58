// A random line: files that act while they load, conditional sources, layers, and a Handlebars file of code.
import { RandomCode } from './random-code.js';

const SHARED = { arrays: 'Array.make (3, 0)', bytes: 'Buffer.make ()' };

function handlebars(code, scope) {
  const block = (inside, otherwise) =>
    `{{#when "${code.formula()}"}}${inside}${otherwise ? `{{else}}${otherwise}` : ''}{{/when}}`;
  const text = () =>
    `"${code.several(3, () => code.pick(['x', '{{product}}', block('y\\n'), block('{{line}} {{product}}', 'z'), '{{#each features}}{{name}}{{/each}}'])).join('')}"`;
  const optional = (make) => code.several(7, () => block(make())).join(' ');
  const int = () => code.of('int', scope, 0);
  const parts = [
    () => `print ${text()}`,
    () => `(* {{product}} ${block('a')} *) ${optional(() => `print ${text()};`)} ()`,
    () => `print (String.fromInt (${int()} ${optional(() => `${code.pick(['+', '+', '+', '-'])} ${int()}`)}))`,
    () => `print (String.fromInt (${optional(() => `${int()} *`)} 2))`,
    () => `print (${optional(() => `if ${code.of('bool', scope, 0)} then "${code.below(9)}" else`)} "-")`,
    () => `List.app print [${optional(() => `${text()},`)} "."]`,
    () => `{{#each features}}print "{{name}}{{@index}}"{{#unless @last}}; {{/unless}}{{/each}}`,
    () => `print (String.fromInt ({{#each features}}String.size "{{name}}"{{#unless @last}} + {{/unless}}{{/each}}))`,
  ];
  return `module Made = {{ fun f x = (${code.several(3, () => `(${code.pick(parts)()}); `).join('')}x) }}`.replaceAll(
    /\{\{ /g,
    '\\{{ ',
  );
}

export function randomLine(seed) {
  const code = new RandomCode(seed);
  const shared = SHARED[code.library];
  const files = {
    'state.mlpr': `module State = {{ val a = {| n = 0, l = [] |} val b = {| n = 5, l = [1] |} ${shared ? `val shared = ${shared}` : ''} }}`,
  };
  const line = {
    name: 'random',
    features: { R: { optional: code.features } },
    constraints: [],
    sources: ['state.mlpr'],
    templates: [],
  };
  const [first, last] = [code.features[0], code.features.at(-1)];
  if (code.chance(60)) line.constraints.push(`${first} ${code.pick(['implies', 'or', 'excludes', 'iff'])} ${last}`);
  const scope = { cell: ['State.a', 'State.b'], modules: [], shared: shared && 'State.shared' };
  const body = (inner, depth) => code.of('int', { ...scope, ...inner, int: ['x'] }, depth);
  const acts = () => (code.chance(25) ? `${code.when()}val _ = ${code.of('unit', scope, 2)}\n` : '');
  const add = (path, text, when) => {
    files[path] = text;
    line.sources.splice(code.below(line.sources.length + 1), 0, when ? { path, when } : path);
  };
  for (let index = code.below(3); index > 0; index--) {
    const when = code.chance(40) && code.formula();
    for (const [suffix, own] of when
      ? [
          ['a', when],
          ['b', `not (${when})`],
        ]
      : [['', undefined]])
      add(`m${index}${suffix}.mlpr`, `${acts()}module M${index} = {{ fun f x = ${body({}, 2)} }}`, own);
    scope.modules.push(`M${index}`);
  }
  if (code.chance(50)) {
    const rules = [{ when: code.formula(), use: 'T0 (Base)' }, { use: 'Base' }];
    const templates = [0, 1, 2].map((index) => {
      const own = body({ modules: ['Below', 'Below', ...scope.modules] }, 2);
      return `template T${index} (Below) = Below where {{ ${acts()}${code.when(20)}fun f x = Below.f ${own} }}`;
    });
    add('layers.mlpr', `module Base = {{ fun f x = x + 1 }}\n${templates.join('\n')}`);
    line.components = {
      Stack: [...rules, ...code.several(4, () => ({ when: code.formula(), wrap: `T${code.below(3)}` }))],
    };
    scope.modules.push('Stack');
  }
  if (code.chance(30)) {
    files['made.hbs'] = handlebars(code, { ...scope, modules: [] });
    line.templates.push({ from: 'made.hbs', to: 'made.mlpr' });
    scope.modules.push('Made', 'Made');
  }
  const step = () =>
    `${code.when(30)}(${code.of('unit', { ...scope, raises: true }, 3)} handle \`E n => print "E" | \`F n => print (String.fromInt n) | _ => ());\n`;
  const calls = scope.modules.map((name) => `print (String.fromInt (${name}.f 1));`).join(' ');
  add(
    'main.mlpr',
    `${acts()}fun main () = (${step()}${step()}${calls}\nprint (String.fromInt State.a!n); ${code.of('int', scope, 2)}) handle _ => 99`,
  );
  line.tests = [
    { name: 't', stdin: 'one\ntwo\nthree', files: { in: 'first\nsecond\n' }, writes: { out: '', in: '', 'd/x': '' } },
  ];
  return { line, files, code };
}
