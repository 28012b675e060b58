// Random Handlebars files over one small model, as trees that can be printed and pruned.

/** Kiosk has every name that the files use as a key, so that a block may test for any of them anywhere. */
export const MODEL = `name: shop
features:
  Shop:
    attributes: { size: { kb: 2, deep: { kb: 0 } }, fee: '', tags: [] }
    optional:
      Card:
        description: '<a> & "b"'
        attributes: { fee: 0, on: true, size: 1, tags: [1, '1', [1], '', 0, false, { kb: 3 }, Card] }
      Web: { attributes: { on: false, fee: -1.5, size: {}, tags: [Web, Kiosk], Web: shop } }
      Kiosk:
        attributes: { line: shop, product: Basic, features: [[]], name: Kiosk, description: 2, attributes: { f: 1, k: 2 } }
      Bare:
`;

/** Paths that are likely to have a value, by the kind of `this`. */
const PATHS = {
  root: 'line line product features product.length features.length features.[2].name features.[1].attributes.tags',
  feature: `name name this.name description attributes attributes.fee attributes.on attributes.size attributes.size.kb
    attributes.size.deep.kb attributes.tags attributes.tags.length attributes.tags.[2] name.length name.[0]`,
  other: 'this this this this . size kb deep fee tags on length [0] f f k f.name f.attributes.tags ./f',
};
const DATA =
  `@index @key @first @last @../index @../key @../last @../../first @root @root.line @root.product @../root.line
  @root.features @root.features @root.features.length @root.features.[0].attributes.fee.length @first.kb`.split(/\s+/);
const LITERALS = ['0', '1', '""', '"1"', "'shop'", 'true', 'false', 'null', 'undefined'];
const KEYS = ['"fee"', '"size"', '"tags"', '"kb"', '"on"', '"length"', '0', '2', 'name', '@index', '@key', 'k'];
const FORMULAS = ['"Card"', '"not Web"', '"Web or Kiosk"', '"Card and not Bare"', '"true"'];
const TEXTS = [
  'a',
  ' ',
  '\n',
  '\n  ',
  ' b\n',
  'é😀',
  '\\{{line}}.',
  '\\\\{{@root.line}}',
  '{{! c }}',
  '{{~!-- }} --~}}',
];
const OPTIONS = ['', '', ' includeZero=true', ' includeZero=true', ' includeZero=false', ' includeZero=@root.features'];
const PARAMETERS = ['', '', ' as |f|', ' as |f k|', ' as |k k|', ' as |name key|', ' as |index|'];

/** A tag has the `term` that it writes or tests, and `print`, which is given that term's text and the two bodies'. */
export function randomHandlebars(below, texts = TEXTS) {
  const pick = (choices) => choices[below(choices.length)];
  let kinds = ['root'];
  const path = () => {
    if (below(5) === 0) return pick(DATA);
    const up = below(Math.min(kinds.length, 3));
    // A block may not count for `../`, so the next one out is as likely.
    const kind = below(8) === 0 ? pick(Object.keys(PATHS)) : (kinds[up + (up && below(2))] ?? 'root');
    return '../'.repeat(up) + pick(PATHS[kind].split(/\s+/));
  };
  const call = (depth) =>
    below(2) ? `lookup ${term(depth)} ${pick(KEYS)}` : `attribute ${pick(['"Shop"', '"Card"', '"Web"'])} ${pick(KEYS)}`;
  const term = (depth = 0) => {
    const kind = below(12);
    if (kind < 2 && depth < 2) return `(${call(depth + 1)})`;
    return kind === 2 ? pick(LITERALS) : kind === 3 ? `(when ${pick(FORMULAS)})` : path();
  };
  const head = () => {
    const name = path();
    return { term: name, spelt: /^\w+$/.test(name) && name !== 'this' && below(3) === 0 ? `"${name}"` : name };
  };
  const trim = () => (below(8) === 0 ? '~' : '');
  const tag = (inside) => `{{${trim()}${inside}${trim()}}}`;

  function value() {
    const called = call(1);
    const { term, spelt } = below(5) === 0 ? { term: `(${called})`, spelt: called } : head();
    // Handlebars adds two raw numbers that touch, so a text stands before each.
    const text = pick([tag(spelt), tag(spelt), tag(` ${spelt} `), `:{{{${spelt}}}}`, `:{{&${spelt}}}`]);
    return { term, writes: true, print: () => text };
  }

  function block(depth) {
    const helper = pick(['each', 'each', 'each', 'with', 'with', 'if', 'if', 'unless', 'when', 'section', 'section']);
    const lists = [
      '@root.features',
      '@root.features',
      '@root.features',
      '(attribute "Card" "tags")',
      'attributes',
      'attributes.tags',
      'this',
    ];
    const zeros = ['0', '@index', 'attributes.fee', '(attribute "Card" "fee")'];
    const contexts = ['this', 'this', '@last', '@root', '@root.product', '@root.line', ...zeros];
    const likely = { each: lists, with: contexts, if: zeros, unless: zeros }[helper];
    const section = helper === 'section' ? head() : undefined;
    const subject = section?.term ?? (helper === 'when' ? pick(FORMULAS) : likely && below(3) ? pick(likely) : term());
    const name = section?.spelt ?? helper;
    const hasElse = below(2) === 0;
    const inverted = below(6) === 0;
    const more = /if|unless/.test(helper) ? pick(OPTIONS) : likely && !inverted ? pick(PARAMETERS) : '';
    const open = tag(`${inverted ? '^' : '#'}${name}${section ? '' : ` ${subject}`}${more}`);
    const [middle, close] = [tag(pick(['else', '^', 'else when "Web"', 'else if @root.line'])), tag(`/${name}`)];
    const turn = !hasElse ? '' : inverted ? '{{else}}' : middle;
    const print = (body, otherwise) => open + body + turn + otherwise + close;
    const outer = kinds;
    if (/each|with|section/.test(helper))
      kinds = [{ '@root.features': 'feature', '@root': 'root', this: kinds[0] }[subject] ?? 'other', ...kinds];
    const body = tags(depth + 1);
    kinds = outer;
    return { term: subject, print, body, otherwise: hasElse ? tags(depth + 2) : [] };
  }

  function tags(depth) {
    return Array.from({ length: depth === 0 ? 1 : 2 + below(4) }, () => {
      const text = pick(texts);
      if (below(8) < [8, 4, 2, 1][depth]) return block(depth);
      return below(3) === 0 ? { print: () => text } : value();
    });
  }
  return tags(0);
}

/** `before` gives a text to put in front of a tag. */
export function print(tags = [], before = () => '') {
  return tags.map((tag) => before(tag) + tag.print(print(tag.body, before), print(tag.otherwise, before))).join('');
}

export function without(tags = [], dropped) {
  return tags
    .filter((tag) => !dropped.has(tag))
    .map((tag) => ({ ...tag, body: without(tag.body, dropped), otherwise: without(tag.otherwise, dropped) }));
}
