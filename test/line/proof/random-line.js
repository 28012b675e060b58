// Grows a random line piece by piece, keeping each piece that some variant accepts, so that most lines have both
// sound and failing variants.
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { checkProgram } from '../../../src/compiler/types/program.ts';
import { Random } from '../../../src/logic/random.ts';
import { COMPONENTS, RandomCode } from './random-code.js';
import { randomSignature, randomType } from './random-types.js';

const noPrelude = parseFile({ path: 'prelude', text: 'val unit = ()' }).file;

class Growth {
  pieces = [];
  declarations = [];
  scope = { values: [], modules: [], templates: [], types: [], signatures: [] };

  constructor(code) {
    this.code = code;
    this.witnesses = Array.from({ length: code.pick([1, 2, 4]) }, () => new Set(code.some(code.features)));
  }

  /** `piece.text` is what a single file would say; `piece.adds` the names that it brings, by kind. */
  offer(piece) {
    const { file, diagnostics } = parseFile({ path: 'piece', text: piece.text });
    if (!file) throw new Error(`${diagnostics[0].message}\n${piece.text}`);
    const whole = { ...file, declarations: [...this.declarations, ...file.declarations] };
    if (this.witnesses.some((selected) => checkProgram([expandFile(whole, selected)], noPrelude).units.length === 0))
      return false;
    this.pieces.push(piece);
    this.declarations = whole.declarations;
    for (const [kind, names] of Object.entries(piece.adds ?? {})) this.scope[kind].push(...names);
    return true;
  }

  add(make) {
    for (let tries = 0; tries < 12; tries++) if (this.offer(make.call(this))) return;
  }

  /** Gives `: signature` now and then. */
  signed(percent) {
    return this.code.chance(percent) ? ` : ${randomSignature(this.code, this.scope, COMPONENTS)}` : '';
  }

  abbreviation() {
    const { code, scope } = this;
    const name = scope.types.length > 0 && code.chance(20) ? code.pick(scope.types) : `t${code.count++}`;
    const type = randomType(code, scope, 2, ["'p", "'p", '_']);
    const when = code.when(scope.types.includes(name) ? 90 : 10);
    return { home: name, text: `${when}type ${name} ('p) = ${type}`, adds: { types: [name] } };
  }

  signature() {
    const { code, scope } = this;
    const name = scope.signatures.length > 0 && code.chance(20) ? code.pick(scope.signatures) : `S${code.count++}`;
    const when = code.when(scope.signatures.includes(name) ? 90 : 10);
    return {
      home: name,
      text: `${when}signature ${name} = ${randomSignature(code, scope, COMPONENTS)}`,
      adds: { signatures: [name] },
    };
  }

  module() {
    const { code, scope } = this;
    const again = scope.modules.filter((name) => name.startsWith('M'));
    const name = again.length > 0 && code.chance(25) ? code.pick(again) : `M${code.count++}`;
    const body = scope.modules.length === 0 ? code.structure(scope, COMPONENTS) : code.module(scope, 2);
    return {
      home: name,
      text: `${code.when(again.includes(name) ? 90 : 10)}module ${name}${this.signed(25)} = ${body}`,
      adds: { modules: [name] },
    };
  }

  template() {
    const { code, scope } = this;
    const name = scope.templates.length > 0 && code.chance(15) ? code.pick(scope.templates) : `T${code.count++}`;
    const inner = { ...scope, modules: [...code.some(scope.modules), 'P', 'P'] };
    const body = code.chance(50) ? `P where ${code.structure(inner, [code.pick(COMPONENTS)])}` : code.module(inner, 2);
    return {
      home: name,
      text: `${code.when(scope.templates.includes(name) ? 90 : 10)}template ${name} (P${this.signed(35)})${this.signed(10)} = ${body}`,
      adds: { templates: [name] },
    };
  }

  component() {
    const { code, scope } = this;
    const name = `C${code.count++}`;
    const [when, first, second] = [code.formula(), code.module(scope, 0), code.module(scope, 0)];
    const wraps = [...code.some(scope.templates), ...code.some(scope.templates)].map((wrap) => ({
      when: code.formula(),
      wrap,
    }));
    const layers = wraps.map((rule) => `@when (${rule.when}) module ${name} = ${rule.wrap} (${name})`);
    const [a, b] = [`${name}a`, `${name}b`];
    const parts = `module ${a} = ${first}\nmodule ${b} = ${second}`;
    const text = [parts, `module ${name} = @if (${when}) then ${a} else ${b}`, ...layers].join('\n');
    return {
      home: a,
      text,
      written: parts,
      rules: { [name]: [{ when, use: a }, { use: b }, ...wraps] },
      adds: { modules: [name] },
    };
  }

  value() {
    const { code, scope } = this;
    const name = scope.values.length > 0 && code.chance(15) ? code.pick(scope.values) : code.name();
    const [text, values] = code.declaration(scope, 1 + code.random.below(3), name);
    return { home: 'main', text, adds: { values } };
  }

  /** Uses the newest names twice, which tells polymorphic ones from others. */
  use() {
    const { code, scope } = this;
    const callee = code.variable(scope);
    const call = () => `${code.when()}${callee} ${code.expression(scope, 1)}`;
    return { home: 'main', text: `val _ = ([${call()}], [${call()}])` };
  }
}

function templated(code, texts) {
  // A Handlebars file's own braces are written with a blank after them, and never three in a row.
  const tagged = texts.map((text) => {
    const [, formula, rest] = /^@when \(([^()]*)\) (.*)$/s.exec(text) ?? [];
    return formula && code.chance(50) ? `{{#when "${formula}"}} ${rest} {{/when}}` : text;
  });
  return tagged.join('\n');
}

/** Gives the line file's data, and the texts of its other files. */
export function randomLine(seed) {
  const random = new Random(seed);
  const size = random.below(20) === 0 ? 7 + random.below(4) : 2 + random.below(4);
  const features = Array.from({ length: size }, (_, index) => `F${index + 1}`);
  const code = new RandomCode(random, features);
  const growth = new Growth(code);
  const repeat = (most, ...makers) =>
    Array.from({ length: random.below(most + 1) }, () => growth.add(code.pick(makers)));
  if (code.chance(50)) repeat(3, growth.abbreviation, growth.abbreviation, growth.signature);
  if (code.chance(65)) {
    growth.add(growth.module);
    repeat(5, growth.module, growth.template, growth.template);
    repeat(2, growth.component);
  }
  growth.add(growth.value);
  repeat(9, growth.value, growth.value, growth.use);

  const homes = new Map();
  const together = code.chance(30);
  for (const { home, text, written = text } of growth.pieces) {
    // Sharing a few files makes cycles, and a name that strays from its file is defined twice.
    const name =
      home === 'main'
        ? home
        : code.chance(4)
          ? 'stray'
          : together
            ? `part${home.length + (Number(home.replace(/\D/g, '')) % 2)}`
            : home;
    homes.set(name, [...(homes.get(name) ?? []), written]);
  }
  const line = { features: { Root: { optional: features } }, constraints: [], sources: [], templates: [] };
  const files = {};
  for (const [name, texts] of homes) {
    if (name === 'main' && code.chance(30)) {
      files['main.mlpr.hbs'] = templated(code, texts);
      line.templates.push({ from: 'main.mlpr.hbs', to: 'main.mlpr' });
      continue;
    }
    files[`${name}.mlpr`] = texts.join('\n');
    const entry = code.chance(8) ? { path: `${name}.mlpr`, when: code.formula() } : `${name}.mlpr`;
    line.sources.splice(random.below(line.sources.length + 1), 0, entry);
  }
  line.components = Object.assign({}, ...growth.pieces.map(({ rules }) => rules));
  if (code.chance(30)) line.constraints.push(`${features[0]} ${code.pick(['requires', 'excludes'])} ${features[1]}`);
  return { line, files };
}
