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

/** An entry of `products` at `indent`: on one line if it is short, and else a feature a line, `step` further in. */
export function productEntry(name: string, features: readonly string[], indent = '  ', step = '  '): string {
  const key = `${indent}${yamlText(name)}:`;
  const oneLine = `${key} ${yamlFlowList(features)}`;
  if (oneLine.length <= MAX_LINE_LENGTH || features.length < 2) return oneLine;
  return [key, ...features.map((feature) => `${indent}${step}- ${yamlText(feature)}`)].join('\n');
}
