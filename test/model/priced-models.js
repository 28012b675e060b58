// Seeded models with arithmetic, as line files. Each constraint is made three times over: as text, as a function of
// a selection, and as a term of Z3's. The last two share no code with polyr.
import { Random } from '../../src/logic/random.js';
import { isVariant, subsetsOf, yamlModel } from './small-models.js';

const floor = ([top, bottom]) => [top / bottom - (top % bottom < 0n ? 1n : 0n), 1n];
const minus = ([top, bottom]) => [-top, bottom];
const FRACTIONS = {
  '+': ([a, b], [c, d]) => [a * d + c * b, b * d],
  '-': ([a, b], [c, d]) => [a * d - c * b, b * d],
  '*': ([a, b], [c, d]) => [a * c, b * d],
  '/': ([a, b], [c, d]) => (c === 0n ? undefined : c > 0n ? [a * d, b * c] : [-a * d, -b * c]),
};
const SIGNS = { '<': [-1], '<=': [-1, 0], '==': [0], '!=': [-1, 1], '>=': [0, 1], '>': [1] };
const tenths = (amount) => `${amount < 0 ? '-' : ''}${Math.floor(Math.abs(amount) / 10)}.${Math.abs(amount) % 10}`;
const smtOf = (amount) => (amount < 0 ? `(- ${tenths(-amount)})` : tenths(amount));

/** `cost` and `worth` are in tenths. With `nonlinear`, constraints may multiply, divide and round anything. */
export function pricedModel(seed, size, { nonlinear = false, spread = 40 } = {}) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const lowest = pick([0, 0, 1, -spread >> 1]);
  const features = Array.from({ length: size }, (_, index) => ({
    name: `F${index}`,
    cost: lowest + random.below(spread),
    worth: index > 0 && random.below(5) === 0 ? undefined : random.below(spread),
    groups: [],
  }));
  const [root] = features;
  for (let next = 1; next < size;) {
    const members = features.slice(next, next + 1 + random.below(4));
    const [min, max] = pick([
      [0, 9],
      [0, 9],
      [0, 9],
      [1, 1],
      [1, 1],
      [1, 9],
      [9, 9],
      [0, 1],
      [2, 2],
      [1, 2],
    ]);
    const bounds = { min: Math.min(min, members.length), max: Math.min(max, members.length) };
    features[random.below(2) * random.below(next)].groups.push({ ...bounds, members });
    next += members.length;
  }
  const subtree = (feature) => [feature, ...feature.groups.flatMap(({ members }) => members.flatMap(subtree))];

  const number = (amount) => ({ text: tenths(amount), value: () => [BigInt(amount), 10n], smt: smtOf(amount) });
  const sumOf = (text, over, key) => ({
    text,
    value: (on) => [BigInt(over.reduce((sum, f) => sum + (on.has(f.name) ? (f[key] ?? 0) : 0), 0)), 10n],
    smt: `(+ 0.0 ${over.map((f) => `(ite ${f.name} ${smtOf(f[key] ?? 0)} 0.0)`).join(' ')})`,
  });
  const total = (key) => sumOf(`sum(${key})`, features, key);
  const binary = (a, sign, b) => ({
    text: `(${a.text} ${sign} ${b.text})`,
    value: (on) => a.value(on) && b.value(on) && FRACTIONS[sign](a.value(on), b.value(on)),
    smt: `(${sign} ${a.smt} ${b.smt})`,
  });
  const rounded = (text, a, round) => ({
    text: `${text}(${a.text})`,
    value: (on) => a.value(on) && round(a.value(on)),
  });
  const average = (key) => {
    const count = (on) => BigInt(features.filter((f) => on.has(f.name) && f[key] !== undefined).length || 1);
    return { text: `avg(${key})`, value: (on) => [total(key).value(on)[0], 10n * count(on)] };
  };
  const expression = (depth) => {
    const [feature, key] = [pick(features), pick(['cost', 'worth'])];
    const inner = () => expression(depth - 1);
    const leaves = [
      () => total(key),
      () => sumOf(`sum(${key}, ${feature.name})`, subtree(feature), key),
      () => sumOf(`${feature.name}.cost`, [feature], 'cost'),
      ...(nonlinear ? [() => average(key), () => number(random.below(60) - 20)] : []),
    ];
    const linear = [
      () => binary(inner(), pick(['+', '-']), inner()),
      () => binary(number(random.below(30)), '*', inner()),
    ];
    const others = [
      () => binary(inner(), '*', inner()),
      () => binary(inner(), '/', inner()),
      () => rounded('floor', inner(), floor),
      () => rounded('ceil', inner(), (value) => minus(floor(minus(value)))),
    ];
    return pick(depth === 0 ? leaves : [leaves[0], ...linear, ...(nonlinear ? others : leaves)])();
  };
  const comparison = () => {
    const [left, relation] = [expression(random.below(3)), pick([...Object.keys(SIGNS), '<=', '<=', '>='])];
    // The bound is a value that the left side takes, so that the constraint is neither idle nor void as a rule.
    const [top, bottom] = left.value(new Set(features.filter(() => random.below(5) < 2).map((f) => f.name))) ?? [
      1n,
      1n,
    ];
    const right = number(Number((10n * top) / bottom));
    const holds = (on) => {
      const difference = binary(left, '-', right).value(on);
      return difference !== undefined && SIGNS[relation].includes(Math.sign(Number(difference[0])));
    };
    const smt = `(${{ '==': '=', '!=': 'distinct' }[relation] ?? relation} ${left.smt} ${right.smt})`;
    return { text: `${left.text} ${relation} ${right.text}`, holds, smt };
  };
  const constraint = () => {
    const [{ name }, { text, holds, smt }] = [pick(features), comparison()];
    return pick([
      ...Array(3).fill({ text, holds, smt }),
      { text: `${name} implies ${text}`, holds: (on) => !on.has(name) || holds(on), smt: `(=> ${name} ${smt})` },
      { text: `(not ${text}) iff ${name}`, holds: (on) => on.has(name) !== holds(on), smt: `(xor ${name} ${smt})` },
    ]);
  };
  const excluding = (a, b) => ({
    text: `${a} excludes ${b}`,
    holds: (on) => !on.has(a) || !on.has(b),
    smt: `(not (and ${a} ${b}))`,
  });
  const constraints = Array.from({ length: 1 + random.below(2) }, constraint);
  for (let count = random.below(size >> 2); count > 0; count--) {
    constraints.push(excluding(pick(features.slice(size >> 1)).name, pick(features.slice(size >> 1)).name));
  }

  const body = ({ name, cost, worth, groups }) => {
    const attributes = `attributes: { cost: ${tenths(cost)}${worth === undefined ? '' : `, worth: ${tenths(worth)}`} }`;
    const isMandatory = ({ min, members }, at) => at === 0 && min === members.length;
    const mandatory = groups
      .filter(isMandatory)
      .map(({ members }) => `, mandatory: { ${members.map(body).join(', ')} }`);
    const others = groups
      .filter((group, at) => !isMandatory(group, at))
      .map(({ min, max, members }) => `{ min: ${min}, max: ${max}, features: { ${members.map(body).join(', ')} } }`);
    return `${name}: { ${attributes}${mandatory}, groups: [${others.join(', ')}] }`;
  };
  const textWith = (kept) =>
    `features: { ${body(root)} }\nconstraints: ${JSON.stringify(kept.map(({ text }) => text))}`;
  const groupRules = ({ name, groups }) =>
    groups.flatMap(({ min, max, members }) => {
      const count = `(+ 0 ${members.map((member) => `(ite ${member.name} 1 0)`).join(' ')})`;
      return [`(ite ${name} (<= ${min} ${count} ${max}) (= ${count} 0))`];
    });
  const variantsWith = (kept) => {
    const tree = yamlModel(textWith([]));
    const isValid = (names) => isVariant(tree, names) && kept.every(({ holds }) => holds(new Set(names)));
    return subsetsOf(tree.features.map(({ name }) => name)).filter(isValid);
  };
  return {
    constraints,
    textWith,
    text: textWith(constraints),
    variantsWith,
    total,
    smt: () =>
      features.map(({ name }) => `(declare-const ${name} Bool)`).join('') +
      ['F0', ...features.flatMap(groupRules), ...constraints.map(({ smt }) => smt)]
        .map((rule) => `(assert ${rule})`)
        .join(''),
  };
}
