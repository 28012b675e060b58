// Programs of a few simple types that are dense in what the reshaping passes look for: recursion over records and
// functions, functions that stay unknown, local state, and tests of values that were just built.
import { Chooser } from '../../differential/generator/chooser.js';

const INT = { key: 'int' };
const pair = (first, second) => ({ key: `(${first.key}, ${second.key})`, first, second });
const arrow = (from, to) => ({ key: `(${from.key} -> ${to.key})`, from, to });
const option = (content) => ({ key: `${content.key}?`, content });
const list = (element) => ({ key: `[${element.key}]`, element });
const PAIR = pair(INT, INT);
const CURRIED = arrow(INT, arrow(INT, INT));
const TYPES = [
  INT,
  INT,
  PAIR,
  pair(INT, PAIR),
  option(INT),
  option(PAIR),
  list(INT),
  CURRIED,
  arrow(PAIR, INT),
  arrow(PAIR, PAIR),
  arrow(PAIR, CURRIED),
  pair(CURRIED, INT),
];

class Writer {
  names = 0;

  constructor(seed) {
    this.chooser = new Chooser(seed);
  }

  /** `scope` holds `{ type, text }`, where `text` gives an expression. */
  expression(type, scope, depth) {
    const { chooser } = this;
    const uses = scope.flatMap((entry) => this.uses(entry, type, scope, depth));
    if (uses.length > 0 && chooser.chance(depth > 0 ? 0.3 : 0.9)) return chooser.recent(uses)();
    if (depth <= 0 || chooser.chance(0.25)) return this.introduction(type, scope, depth);
    const sub = (wanted, ...added) => this.expression(wanted, scope.concat(added), depth - 1);
    const other = chooser.pick(TYPES);
    const [a, b, f] = [this.fresh(other), this.fresh(type), `f${this.names++}`];
    const k = this.fresh(INT);
    const again = (argument) => ({ type, text: () => `(${f} (${k.text()} - 1, ${argument()}))` });
    const self = again(() => this.expression(other, [...scope, a], Math.min(depth - 2, 1)));
    const recursion = (step) =>
      `(let fun ${f} (${k.text()}, ${a.text()}) = if ${k.text()} <= 0 then ${sub(type, a)} else ${step} in ${f} (n + 2, ${sub(other)}) end)`;
    const cell = { type: other, text: () => `(${f}!v)` };
    return chooser.pick([
      () => `(if ${sub(INT)} ${chooser.pick(['<', '==', '>='])} ${sub(INT)} then ${sub(type)} else ${sub(type)})`,
      () => `(let val ${a.text()} = ${sub(other)} in ${sub(type, a)} end)`,
      () =>
        `(let val ${a.text()} = if n > ${chooser.between(0, 2)} then ${sub(other)} else ${sub(other)} in ${sub(type, a)} end)`,
      () => `(String.output "${this.names++} "; ${sub(type)})`,
      () => `(${sub(type)} handle _ => ${sub(type)})`,
      () => `(if ${sub(INT)} == 3 then raise \`Three n else ${sub(type)})`,
      () =>
        `(match ${sub(option(other))} with cases \`None () => ${sub(type)} | \`Some ${a.text()} => ${sub(type, a)})`,
      () => `(case ${sub(list(INT))} of [] => ${sub(type)} | ${k.text()} :: _ => ${sub(type, k)})`,
      () =>
        `(let val ${f} = {| v = ${sub(other)} |} in if ${sub(INT, cell)} > 1 then ${f}!v := ${sub(other, cell)} else (); ${sub(type, cell)} end)`,
      () => recursion(self.text()),
      () => recursion(sub(type, k, a, self)),
      () => recursion(`let val ${b.text()} = ${self.text()} in ${sub(type, a, b)} end`),
      () => recursion(type === INT ? `${self.text()} ${chooser.pick(['+', '*', '-'])} ${self.text()}` : self.text()),
    ])();
  }

  fresh(type) {
    const name = `x${this.names++}`;
    return { type, text: () => name };
  }

  /** The ways to get `wanted` out of an entry, by selecting and applying. */
  uses({ type, text }, wanted, scope, depth) {
    if (type.key === wanted.key) return [text];
    const further = (part, more) => this.uses({ type: part, text: () => `(${text()}${more()})` }, wanted, scope, depth);
    if (type.first) return [...further(type.first, () => '.1'), ...further(type.second, () => '.2')];
    if (!type.to || depth < -1) return [];
    return further(type.to, () => ` ${this.introduction(type.from, scope, Math.min(depth, 1) - 1)}`);
  }

  introduction(type, scope, depth) {
    const { chooser } = this;
    const sub = (wanted, ...added) => this.expression(wanted, scope.concat(added), depth - 1);
    if (type.first) return `(${sub(type.first)}, ${sub(type.second)})`;
    if (type.content) return chooser.chance(0.3) ? '(`None ())' : `(\`Some ${sub(type.content)})`;
    if (type.element) return depth < 0 ? '[]' : `(${sub(INT)} :: ${sub(type)})`;
    if (!type.to)
      return depth < 0
        ? chooser.pick(['0', '1', '3', 'n'])
        : `(${sub(INT)} ${chooser.pick(['+', '-', '*'])} ${sub(INT)})`;
    const parameter = this.fresh(type.from);
    return `(fn ${parameter.text()} => ${sub(type.to, parameter)})`;
  }
}

export function randomProgram(seed) {
  const writer = new Writer(seed);
  const show = () => `String.output (String.fromInt (${writer.expression(INT, [], 4)} handle _ => 7))`;
  return { 'main.mlpr': `val n = String.size (String.inputLine ()) % 2 + 1\nfun main () = (${show()};\n${show()}; 0)` };
}
