// Random annotated text, with few brackets and wild layout. Some of it does not parse, and none is well typed.
export function annotatedText({ below, pick }) {
  const some = (make, separator, least = 1) => Array.from({ length: least + below(3) }, make).join(separator);
  const formula = () => pick(['A', 'B', 'not A', 'A and B', '"C c"']);
  const when = () => (below(2) ? `@when (${formula()}) ` : '');
  const arms = (depth) => some(() => `${when()}\`${pick(['P', 'Q'])} x => ${expression(depth)}`, ' | ');
  const handlers = (depth) =>
    pick([() => arms(depth), () => `${arms(depth)} | ${when()}e => ${expression(depth)}`, () => `${when()}e => 0`])();
  const row = (heading, depth) =>
    [some(() => `${when()}${heading} ${type(depth)}`, ' , ', 0), pick(['', "..'r"])].filter(Boolean).join(' , ');
  const type = (depth) =>
    depth <= 0
      ? pick(['int', "'a", 't ( int )'])
      : pick([
          () => `{ ${row('a :', depth - 1)} }`,
          () => `< ${row('`P', depth - 1)} >`,
          () => `${type(depth - 1)} -[ ${row('`P', 0)} ]-> ${type(0)}`,
        ])();
  const signature = () => `{{ ${some(() => `${when()}${pick([`val v : ${type(1)}`, 'no v'])}`, ' ', 0)} }}`;
  const steps = (step) => `${some(() => when() + step(), ' ; ')} ; ${step()}`;
  const declaration = (depth) =>
    when() +
    pick([
      () => `val v = ${expression(depth)}`,
      () => `val v : ${type(2)} = ${expression(depth)}`,
      () => `type t = ${type(1)}`,
      () => `fun g [] = ${expression(depth)} | g y = ${expression(depth)}`,
      () => `fun g y = ${expression(depth)} with cases c = ${expression(depth)}`,
    ])();
  const fields = (depth) => some(() => `${when()}${pick(['a', 'handle'])} = ${expression(depth)}`, ' , ', 0);
  const atom = (depth) => (depth <= 0 || below(3) === 0 ? pick(['x', 'f', '"s"']) : `( ${expression(depth)} )`);

  function expression(outer) {
    if (outer <= 0) return pick(['x', '1', '-2', 'nocases', 'f x', 'a + b', 'r.a']);
    const depth = outer - 1 - below(2);
    const [e, a] = [() => expression(depth), () => atom(depth)];
    const choice = () => `@if (${formula()}) then ${e()} else ${e()}`;
    return pick([
      ...[choice, choice, choice, choice, a],
      () => `${a()} ${pick(['+', '-', '*', '^', '::', 'andalso', 'orelse'])} ${pick([a, e])()}`,
      () => `${a()} < ${a()}`,
      () => `${a()} ${a()}`,
      () => `${pick(['not', '-', '`P'])} ${a()}`,
      () => `${a()} ${pick(['.a', '!a', '++ P', 'unhandle `P', 'where { a = 1 }'])}`,
      () => `${a()} !a := ${e()}`,
      () => `if ${e()} then ${e()} else ${e()}`,
      () => `${pick(['fn x =>', 'raise'])} ${e()}`,
      () => `match ${e()} with ${e()}`,
      () => `case ${e()} of [] => ${e()} | h :: t => ${e()}`,
      () => `case ${a()} of ${some(() => `${when()}${pick(['0', '-1', 'y', '[ 1 ]'])} => ${e()}`, ' | ', 2)}`,
      () => `cases ${arms(depth)} | ${when()}... => ${e()}`,
      () => `( ${steps(e)} )`,
      () => `let ${declaration(0)} in ${steps(e)} end`,
      () => `( ${e()} : ${type(2)} )`,
      () => `cases ${arms(depth)}`,
      () => `cases ${arms(depth)} default: ${e()}`,
      () => `${a()} handle ${handlers(depth)}`,
      () => `${a()} rehandle ${arms(depth)}`,
      () => `try r = ${e()} in ${e()} handling ${handlers(depth)} rehandling ${arms(0)} end`,
      () => `let ${some(() => declaration(depth), ' ')} in ${below(2) ? e() : some(e, ' ; ')} end`,
      () => `let ${declaration(0)} in let ${declaration(0)} in ${some(e, ' ; ')} end end`,
      () => `( ${some(e, pick([' ; ', ' , ']), 2)} )`,
      () => `[ ${some(() => when() + e(), ' , ', 0)} ]`,
      () => pick([`{ ${fields(depth)} }`, `{| ${fields(0)} |}`]),
    ])();
  }

  function module(depth) {
    const braces = () => `{{ ${some(() => declaration(depth - 1), ' ')} }}`;
    if (depth <= 0) return 'M';
    const m = () => module(depth - 1);
    return pick([
      braces,
      () => `( ${m()} )`,
      () => `T ( ${some(m, ' , ')} )`,
      () => `${m()} ${pick(['with', 'where'])} ${braces()}`,
      () => `${m()} without v`,
      () => `@if (${formula()}) then ${m()} else ${m()}`,
    ])();
  }

  const text = below(3)
    ? expression(4)
    : some(
        () => (below(2) ? declaration(3) : `${when()}module N ${below(2) ? `: ${signature()} ` : ''}= ${module(3)}`),
        ' ',
      );
  const layout = () =>
    pick([' ', ' ', ' ', ' ', ' ', '\n', '\n    ', '\n\n  ', ' (* c *) ', ' (* d *)\n  ', '\n (* e\n *)\n ']);
  const spaced = text.replace(/@\w+ \([^)]*\)| /g, (found) => (found === ' ' ? layout() : found));
  return pick([text, spaced, text.replace(/(?<=[()[\]]) | (?=[()[\],;])/g, '')]);
}
