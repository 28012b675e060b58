// Row-polymorphic values that each mention the one before twice. Evaluating one again at each mention doubles the work.
import { UNKNOWN } from './sizes.js';

/** A polymorphic value, and an int from uses of `value` at two shapes. */
const PAYLOADS = [
  ['fn r => r.w * r.h', (value) => `${value} { w = 3, h = u } + ${value} { a = 1, h = 2, k = "", w = 5 }`],
  ['fn r => { k = 1, ... = r }', (value) => `(${value} { a = 3 }).k + (${value} { m = u, z = 2 }).z`],
  [
    'fn r => r!n := r!n + 1',
    (value) => `(let val m = {| a = 1, n = u |} in ${value} m; ${value} {| n = 0 |}; m!n end)`,
  ],
  [
    '`Some 4',
    (value) => `(match ${value} with cases \`Some n => n) + (match ${value} with cases \`A n => 0 | \`Some n => n + u)`,
  ],
];

/** How a link holds the payload and an int, and how each is taken from it. */
const LINKS = [
  { make: (f, n) => `{ f = ${f}, n = ${n} }`, payload: (link) => `${link}.f`, int: (link) => `${link}.n` },
  { make: (f, n) => `(${n}, ${f}, "s")`, payload: (link) => `${link}.2`, int: (link) => `${link}.1` },
  {
    make: (f, n) => `{ inner = { f = ${f} }, ... = { n = ${n} } }`,
    payload: (link) => `${link}.inner.f`,
    int: (link) => `${link}.n`,
  },
  {
    make: (f, n) => `let val f = ${f} val n = ${n} in { f, n } end`,
    payload: (link) => `${link}.f`,
    int: (link) => `${link}.n`,
  },
  {
    make: (f, n) => `if ${n} < 0 then { f = ${f}, n = 0 } else { f = ${f}, n = u }`,
    payload: (link) => `${link}.f`,
    int: (link) => `${link}.n`,
  },
];

export function polymorphicChain(g) {
  const [payload, uses] = g.pick(PAYLOADS);
  const links = g.some(LINKS, 1, 2);
  let form = g.pick(links);
  const lines = [`val link0 = ${form.make(`(${payload})`, 'u')}`];
  const length = g.between(12, 15);
  for (let i = 0; i < length; i++) {
    const [f, n] = [form.payload(`link${i}`), form.int(`link${i}`)];
    form = g.pick(links);
    lines.push(`val link${i + 1} = ${form.make(f, n)}`);
  }
  const last = `link${length}`;
  const chain = `let ${lines.join('\n')}\nin ${uses(form.payload(last))} + ${form.int(last)} end`;
  return g.pick([
    `let val u = ${UNKNOWN} in ${chain} end`,
    `let fun chain u = ${chain} in chain ${UNKNOWN} + chain 2 end`,
  ]);
}
