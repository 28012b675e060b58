// Reads the notation by the rules of docs/types.md alone, to show that printing loses nothing.
import { resolve, rowContents } from '../../../src/compiler/core/type.ts';
import { GENERIC } from '../../../src/compiler/types/store.ts';

const TOKEN = /'_?\w+|`?\w[\w']*|[-~]\[|\][-~]>|[-~]>|\{\||\|\}|\.\.|\S/g;

export function readType(text) {
  const tokens = text.match(TOKEN).reverse();
  const take = (token) => tokens.at(-1) === token && tokens.pop();
  const need = (token) => {
    if (!take(token)) throw new Error(`Expected ${token}, not ${tokens.at(-1)}, in ${text}`);
  };
  const named = new Map();
  const fresh = (weak) => ({ kind: 'variable', weak, lacks: new Set() });
  const variable = (name) => named.get(name) ?? named.set(name, fresh(name[1] === '_')).get(name);
  const constructor = () => tokens.pop().slice(1);
  const field = () => [tokens.pop(), need(':')][0];

  function row(end, label) {
    const fields = new Map();
    let tail;
    while (!take(end)) {
      if (take('..')) tail = variable(tokens.pop());
      else fields.set(label(fields.size), type());
      if (tokens.at(-1) !== end) need(',');
    }
    for (const each of fields.keys()) tail?.lacks.add(each);
    return { kind: 'row', fields, tail };
  }

  function bracketed() {
    if (tokens.at(-2) === 'as') {
      const node = variable(tokens.pop());
      need('as');
      Object.assign(node, type());
      return (need(')'), node);
    }
    const parts = row(')', (count) => String(count + 1));
    return parts.fields.size === 1 ? parts.fields.get('1') : { kind: 'record', parts: [parts] };
  }

  function atom() {
    if (take('(')) return bracketed();
    if (take('[')) return { kind: 'list', parts: [[type(), need(']')][0]] };
    if (take('{')) return { kind: 'record', parts: [row('}', field)] };
    if (take('{|')) return { kind: 'mutable', parts: [row('|}', field)] };
    if (take('<')) return { kind: 'sum', parts: [row('>', constructor)] };
    const word = tokens.pop();
    return word[0] === "'" ? variable(word) : { kind: word, parts: [] };
  }

  function type() {
    const left = atom();
    if (!/^[-~][[>]$/.test(tokens.at(-1))) return left;
    const [stroke, form] = tokens.pop();
    const raises =
      form === '>' ? { kind: 'row', fields: new Map(), tail: fresh(false) } : row(`]${stroke}>`, constructor);
    return stroke === '-'
      ? { kind: 'function', parts: [left, type(), raises] }
      : { kind: 'cases', parts: [left.parts[0], type(), raises] };
  }

  const whole = type();
  while (take('where') || take(';')) {
    const { lacks } = variable(tokens.pop());
    need('lacks');
    do lacks.add(tokens.pop().replace('`', ''));
    while (take(','));
  }
  if (tokens.length > 0) throw new Error(`Text is left over in ${text}`);
  return whole;
}

/** Whether a type that was read and an inferred one unfold to the same tree, with their variables paired one to one. */
export function isSameType(readRoot, inferredRoot) {
  const sorted = (labels) => [...labels].sort().join();
  const partners = new Map();
  const seen = new Map();
  const pairs = [[readRoot, inferredRoot]];
  const pairsUp = (read, node) => {
    if (!partners.has(read) && !partners.has(node)) partners.set(read, node).set(node, read);
    const lacksAlike = sorted(read.lacks) === sorted(node.lacks?.keys() ?? []);
    return partners.get(read) === node && read.weak === (node.level !== GENERIC) && lacksAlike;
  };
  for (const [read, inferred] of pairs) {
    const node = resolve(inferred);
    if (seen.get(read)?.has(node)) continue;
    seen.set(read, (seen.get(read) ?? new Set()).add(node));
    if (read.kind === 'row') {
      const { fields, tail } = rowContents(node);
      if (sorted(fields.keys()) !== sorted(read.fields.keys()) || !tail !== !read.tail) return false;
      for (const [label, { type }] of fields) pairs.push([read.fields.get(label), type]);
      if (tail) pairs.push([read.tail, tail]);
    } else if (read.kind !== node.kind) return false;
    else if (node.kind !== 'variable') pairs.push(...node.parts.map((part, index) => [read.parts[index], part]));
    else if (!pairsUp(read, node)) return false;
  }
  return true;
}
