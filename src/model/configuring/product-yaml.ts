// A product as it is written in a line file. The page writes it too, and so this needs no YAML library.

const PLAIN = /^[\p{L}_]([\p{L}\p{M}\p{N}_' -]*[\p{L}\p{M}\p{N}_'])?$/u;
const MISREAD = /^(null|true|false|yes|no|on|off|y|n)$/i;
const MAX_LINE_LENGTH = 100;

/** Safe as a key and inside brackets, and text to any reader of YAML. */
export function yamlText(text: string): string {
  if (PLAIN.test(text) && !MISREAD.test(text)) return text;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/gu, escape);
}

export function yamlFlowList(names: readonly string[]): string {
  return `[${names.map(yamlText).join(', ')}]`;
}

/** Values of parameters. Any but text are written bare. */
export type WrittenValues = readonly { readonly name: string; readonly value: string; readonly isText: boolean }[];

const settingsIn = (set: WrittenValues): string[] =>
  set.map(({ name, value, isText }) => `${yamlText(name)}: ${isText ? yamlText(value) : value}`);

/** What follows a product's name, on one line. */
export function productValue(features: readonly string[], set: WrittenValues = []): string {
  const list = yamlFlowList(features);
  return set.length === 0 ? list : `{ features: ${list}, set: { ${settingsIn(set).join(', ')} } }`;
}

/** An entry of `products` at `indent`: on one line if it is short, and else a feature a line, `step` further in. */
export function productEntry(
  name: string,
  features: readonly string[],
  indent = '  ',
  step = '  ',
  set: WrittenValues = [],
): string {
  const key = `${indent}${yamlText(name)}:`;
  const oneLine = `${key} ${productValue(features, set)}`;
  if (oneLine.length > MAX_LINE_LENGTH && set.length > 0) {
    const [inner, innermost] = [indent + step, indent + step + step];
    const values = settingsIn(set).map((setting) => innermost + setting);
    return [key, productEntry('features', features, inner, step), `${inner}set:`, ...values].join('\n');
  }
  if (oneLine.length <= MAX_LINE_LENGTH || features.length < 2) return oneLine;
  return [key, ...features.map((feature) => `${indent}${step}- ${yamlText(feature)}`)].join('\n');
}
