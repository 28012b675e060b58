const ATOMS = ['a', 'a', 'b', 'b', 'c', 'o', 'F', '1', ' ', ':', '.', '.', '\\.', '\\w', '\\W', '\\s'];
const SETS = ['[ab]', '[^a]', '[a-f]', '[^ :]', '[[:digit:]]', '[[:upper:]x]', '[]a]', '[a-]', '[^[:alpha:]]'];
const ANCHORS = ['^', '$', '\\<', '\\>', '\\b'];
const STRAYS = ['*', '+', '?', '{', '}', '(', ')', '|', '[', '\\{', '\\)', '^', '$'];

/** A small regular expression, now and then a malformed one. */
export function randomRegex(random, isExtended) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const operator = (text) => (isExtended ? text : text.replace(/[(){}|+?]/g, '\\$&'));
  const repeat = () => (random() < 0.3 ? operator(pick(['*', '*', '+', '?', '{2}', '{1,2}', '{,2}', '{2,}'])) : '');
  const joined = (most, make, joint = '') => Array.from({ length: 1 + Math.floor(random() * most) }, make).join(joint);
  const atom = () => pick(random() < 0.75 ? ATOMS : SETS) + repeat();
  const group = (body) => operator('(') + body + operator(')');

  // glibc misplaces anchors and back-references inside repetitions, so these stay outside.
  const inner = (depth) => (depth > 0 && random() < 0.25 ? group(choice(() => inner(depth - 1))) + repeat() : atom());
  const choice = (piece) => joined(random() < 0.3 ? 3 : 1, () => joined(3, piece), operator('|'));
  if (random() < 0.1) return `${group(joined(2, atom))}${random() < 0.5 ? atom() : ''}\\1`;
  return choice(() => (random() < 0.12 ? pick(ANCHORS) : random() < 0.04 ? pick(STRAYS) : inner(2)));
}
