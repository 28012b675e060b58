// Our renderer against Handlebars' own, and the survey of all variants against our renderer.
// POLYR_TEMPLATES=20000 tries more Handlebars files.
import Handlebars from 'handlebars';
import { beforeEach, expect, test } from 'vitest';
import { parse } from 'yaml';
import { assemble } from '../../../src/line/handlebars/assemble.ts';
import { parseHandlebars } from '../../../src/line/handlebars/parse.ts';
import { render } from '../../../src/line/handlebars/render.ts';
import { surveyHandlebars } from '../../../src/line/handlebars/survey.ts';
import { holds, TRUE } from '../../../src/logic/formula.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { lineOf, seeded } from '../support.js';
import { MODEL, print, randomHandlebars, without } from './generator.js';

const COUNT = Number(process.env.POLYR_TEMPLATES ?? 200);
const LONG = { timeout: 60_000 + COUNT * 500 };
const { optional, ...shop } = parse(MODEL).features.Shop;
const FEATURES = Object.entries({ Shop: shop, ...optional }).map(([name, feature]) => ({
  name,
  description: '',
  attributes: {},
  ...feature,
}));
const VARIANTS = Array.from({ length: 16 }, (_, bits) => FEATURES.filter((_, at) => ((bits * 2 + 1) >> at) & 1));
const namesOf = (features) => new Set(features.map(({ name }) => name));

function library(text, features, probe) {
  const [Card, Web, Kiosk, Bare] = Object.keys(optional).map((name) => namesOf(features).has(name));
  const formulas = { Card, Web, 'not Web': !Web, 'Web or Kiosk': Web || Kiosk, 'Card and not Bare': Card && !Bare };
  const helpers = {
    probe,
    attribute: (owner, key) => FEATURES.find(({ name }) => name === owner).attributes[key],
    when(formula, { fn, inverse }) {
      const value = formulas[formula] ?? formula === 'true';
      return fn ? (value ? fn : inverse)(this) : value;
    },
  };
  return Handlebars.compile(text)({ line: 'shop', product: 'Basic', features }, { helpers });
}

const hasText = (value) => (Array.isArray(value) ? value.every(hasText) : typeof value !== 'object' || value === null);

/** The tags that we may refuse. Handlebars alone decides which those are. */
function refusable(tags, features) {
  const probed = [];
  const probes = (tag) => {
    if (!tag.term) return '';
    // What `../`, `@` or a block parameter starts from must be there, even in a test. A key must have a text.
    const starts = tag.term.match(/(\.\.\/)+|@[./]*\w+|(?<![\w./"@])(f|k|name)\b/g) ?? [];
    const keys = Array.from(tag.term.matchAll(/ (name|k|@\w+)\)/g), ([, key]) => key);
    const owners = tag.writes ? Array.from(tag.term.matchAll(/lookup ([^( ]+|\([^()]+\))/g), ([, owner]) => owner) : [];
    const needed = [...starts.map((start) => start.replace(/\/$/, '')), ...owners].join(' ');
    const written = [...keys, ...(tag.writes ? [tag.term] : [])].join(' ');
    return `{{probe ${probed.push(tag) - 1} false ${needed}}}{{probe ${probed.length - 1} true ${written}}}`;
  };
  const dropped = new Set();
  library(print(tags, probes), features, (at, isWritten, ...values) => {
    if (values.slice(0, -1).some((value) => value === undefined || (isWritten && !hasText(value))))
      dropped.add(probed[at]);
  });
  return dropped;
}

let line;
beforeEach(async () => {
  line = await lineOf({ 'line.yaml': MODEL });
});

function templateOf(text, to) {
  const source = { path: 't.hbs', text };
  return { source, to, when: TRUE, statements: parseHandlebars(source, to.endsWith('.mlpr'), line.model) };
}

function ours(template, features, product = 'Basic') {
  const { pieces, errors } = render(template.statements, {
    ...line,
    line: 'shop',
    product,
    selected: namesOf(features),
  });
  return { text: assemble(pieces, template).text, errors: errors.map(({ diagnostic }) => diagnostic) };
}

test('rendering gives what Handlebars gives, and is refused only where that has no value', LONG, () => {
  const below = seeded(12);
  let written = 0;
  for (let round = 0; round < COUNT; round++) {
    const tags = randomHandlebars(below);
    const features = VARIANTS[below(2) ? 15 : below(16)];
    const dropped = refusable(tags, features);
    const text = print(without(tags, dropped));
    const result = ours(templateOf(text, 'a.html'), features);
    const errors = result.errors.map(({ message, span }) => `${message} ${text.slice(span.start, span.end)}`);
    expect({ ...result, errors }, JSON.stringify(text)).toEqual({ text: library(text, features), errors: [] });
    written += result.text.length;

    for (const tag of [...dropped].slice(0, 3)) {
      const risky = print(without(tags, new Set([...dropped].filter((other) => other !== tag))));
      const { text, errors } = ours(templateOf(risky, 'a.html'), features);
      if (errors.length === 0) expect(text, JSON.stringify(risky)).toBe(library(risky, features));
    }
  }
  expect(written).toBeGreaterThan(COUNT * 10);
});

/** What types depend on: all but spacing, the insides of strings and the values of integers. */
const typed = (code) =>
  code
    .replace(/"([^"\\]|\\.)*("|$)/g, '""')
    .replace(/\d+/g, '1')
    .trim()
    .split(/ +/);
const placesOf = (errors) => [...new Set(errors.map(({ message, span }) => `${span.start} ${message}`))].sort();

/** Compares the survey with each variant, unless the product's name leaves it undecided. */
function checkSurvey(text) {
  const template = templateOf(text, 'a.mlpr');
  const survey = surveyHandlebars(template, line, new Reasoner(line.model), 1024);
  if (survey.undecided) {
    expect(survey.undecided.message).toMatch(/product's name/);
    return 'undecided';
  }
  for (const [at, features] of VARIANTS.entries()) {
    const applies = ({ when }) => holds(when, namesOf(features));
    const own = ours(template, features, at % 3 ? 'Basic' : 'shop');
    const surveyed = survey.errors.filter(applies).map(({ diagnostic }) => diagnostic);
    expect(placesOf(surveyed), text).toEqual(placesOf(own.errors));
    const texts = survey.texts.filter(applies).map(({ source }) => typed(source.text));
    expect(texts, text).toEqual(own.errors.length > 0 ? [] : [typed(own.text)]);
  }
  return survey.errors.length > 0 ? 'has errors' : survey.renderings.length > 1 ? 'for each' : 'once';
}

test('the survey has the errors and the code of each variant', LONG, () => {
  const below = seeded(13);
  const seen = new Set();
  for (let round = 0; round < COUNT / 2; round++) {
    const tags = randomHandlebars(below, [' x ', ' + ', ', ']);
    const sound = print(without(tags, refusable(tags, VARIANTS[15])));
    const body = sound.replace(/:\{\{\{(.*?)\}\}\}|:\{\{&(.*?)\}\}/g, '{{$1$2}}');
    seen.add(checkSurvey(below(2) ? `val s = "${body}"` : `val n = ${body};`));
  }
  expect([...seen].sort()).toEqual(['for each', 'has errors', 'once', 'undecided']);
});

test.each([
  ['{{#each features}}{{#with 2}}{{#with @index}}{{#if ../name}}a{{/if}}{{/with}}{{/with}}{{/each}}', 'for each'],
  ['{{#with line}}{{#with @root.product}}{{#if ../line}}a{{/if}}{{/with}}{{/with}}', 'undecided'],
  ['{{#each features}}{{#each ../features}}{{../name}} {{/each}}{{/each}}', 'once'],
  ['{{#each features}}{{#@last}}{{name}}{{/@last}}{{/each}}', 'once'],
  ['{{#each features}}{{#if @index includeZero=@last}}a{{/if}}{{/each}}', 'once'],
  ['{{#if features.[3]}}a{{/if}}', 'for each'],
  ['val n = {{product.length}};', 'once'],
])('the survey of %s is %s', (text, kind) => {
  expect(checkSurvey(text)).toBe(kind);
});
