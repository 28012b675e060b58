// The prelude: its functions as entries of a scope, and pipelines of them.
import * as t from './types.js';

function entry(text, signature, raised = []) {
  const [a, b] = [t.variable('type'), t.variable('type')];
  const tail = t.variable('raises', raised);
  const raises = t.row(
    raised.map((label) => [label, t.UNIT]),
    tail,
  );
  const types = signature(a, b, (parameter, result) => t.functionOf(parameter, result, raises));
  return { text, variables: [a, b, tail], parameters: types.slice(0, -1), result: types.at(-1), raises };
}

const list = t.listOf;
const fold = (a, b, to) => [to(t.tupleOf([a, b]), b), b, list(a), b];

export const PRELUDE = [
  entry('print', () => [t.STRING, t.UNIT]),
  entry('List.length', (a) => [list(a), t.INT]),
  entry('List.rev', (a) => [list(a), list(a)]),
  entry('List.append', (a) => [t.tupleOf([list(a), list(a)]), list(a)]),
  entry('List.hd', (a) => [list(a), a], ['Empty']),
  entry('List.tl', (a) => [list(a), list(a)], ['Empty']),
  entry('List.app', (a, b, to) => [to(a, t.UNIT), list(a), t.UNIT]),
  entry('List.filter', (a, b, to) => [to(a, t.BOOL), list(a), list(a)]),
  entry('List.map', (a, b, to) => [to(a, b), list(a), list(b)]),
  entry('List.foldl', fold),
  entry('List.foldr', fold),
];

/** A list that goes through several functions, whose arguments print, assign and raise. */
export function pipeline(g, scope, hole) {
  const step = () =>
    g.pick([
      () => `x * ${g.between(2, 9)} - offset`,
      () => `(print (String.fromInt x); x + offset)`,
      () => '(seen!sum := seen!sum * 3 + x; seen!sum)',
      () => `(if x == ${g.between(0, 9)} then raise \`Empty () else x + 1)`,
    ])();
  const stage = (inner) =>
    g.pick([
      () => `List.map (fn x => ${step()}) (${inner})`,
      () => `List.filter (fn x => ${step()} % 3 <> 0) (${inner})`,
      () => `List.rev (${inner})`,
      () => `List.tl (${inner})`,
      () => `let val l = ${inner} in List.append (l, List.length l :: l) end`,
      () => `let val l = ${inner} in List.app (fn x => seen!sum := ${step()}) l; List.hd l :: l end`,
      () => `List.${g.pick(['foldl', 'foldr'])} (fn (x, l) => ${step()} :: l) [] (${inner})`,
    ])();
  const piped = g.times(1, 4, () => stage).reduce((inner, next) => next(inner), 'numbers');
  return `let val seen = {| sum = 0 |} val offset = ${hole()}
fun pipe numbers = List.${g.pick(['foldl', 'foldr'])} (fn (x, sum) => sum * 31 + x) 0 (${piped})
fun safe numbers = pipe numbers handle e => match e with cases \`Empty () => 1
in safe [${g.times(1, 5, () => hole()).join(', ')}] + safe [] + seen!sum end`;
}
