// Random written types and signatures. Much of each is left to inference, so that it fits often enough.
const VARIABLES = ["'a", "'a", "'b", "'_c"];
const ROWS = ['..', '..', '..', "..'r", "..'_s"];
const EXCEPTIONS = ['..', '..', "..'e", "..'_f"];

/** `leaves` are the variables that it may mention, if it may not mention any. */
export function randomType(code, scope, depth, leaves) {
  const variable = (names, dots = '') => (leaves ? `${dots}${code.pick(leaves)}` : code.pick(names));
  if (depth <= 0 || code.chance(15))
    return code.chance(45) ? '_' : code.chance(50) ? variable(VARIABLES) : code.pick(['int', 'int', 'string', '()']);
  const any = () => randomType(code, scope, depth - 1, leaves);
  const row = (labels, heading, rests) => {
    const fields = code.chance(25) ? [] : code.labelled(labels, (label) => `${heading(label)} ${any()}`);
    return [...fields, ...(code.chance(65) ? [variable(rests, '..')] : [])].join(', ');
  };
  const fields = () => row(['a', 'b', 'c'], (label) => `${label}:`, ROWS);
  const constructors = () => row(['A', 'B', 'C'], (label) => `\`${label}`, EXCEPTIONS);
  const arrow = () => `(${any()} -> ${any()})`;
  const named = () => (scope.types?.length > 0 ? `${code.pick(scope.types)} (${any()})` : any());
  return code.oneOf(
    ...[arrow, arrow, arrow, named, named, named],
    () => `(${any()} -[${constructors()}]-> ${any()})`,
    () => `(<${constructors()}> ~> ${any()})`,
    () => `[${any()}]`,
    () => `(${any()}, ${any()})`,
    () => `{ ${fields()} }`,
    () => `{| ${fields()} |}`,
    () => `<${constructors()}>`,
    () => `('t as <${code.when()}\`A 't, ..>)`,
  );
}

export function randomAnnotation(code, scope) {
  const lacks = code.chance(8) ? code.pick([" where 'r lacks a", " where 'e lacks `A"]) : '';
  return `${randomType(code, scope, 2)}${lacks}`;
}

export function randomSignature(code, scope, components) {
  if (scope.signatures?.length > 0 && code.chance(50)) return code.pick(scope.signatures);
  const item = (name) =>
    code.oneOf(
      () => (code.chance(30) ? `no ${name}` : `val ${name} : _`),
      () => `val ${name} : ${code.pick(["'a -> 'a", "'a -> '_c", "'_c -[..'_f]-> '_d", "'_c", 'int'])}`,
      () => `val ${name} : ${randomAnnotation(code, scope)}`,
    );
  return `{{ ${code.labelled(components, item).join(' ')} }}`;
}
