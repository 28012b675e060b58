// Single slips of the kinds that people make, as edits of a source file. Node cannot load polyr's source, so this
// must be bundled.
import { forEachChild } from '../../src/compiler/syntax/children.ts';
import { annotationsOf } from '../../src/compiler/syntax/conditions.ts';
import { tokenize } from '../../src/compiler/syntax/lexer.ts';
import { CheckMemo } from '../../src/compiler/types/variational/memo.ts';
import { lineAt, textOf, writtenSpan } from '../../src/diagnostics/source.ts';
import { parseCode } from '../../src/line/parse-code.ts';
import { parseLine } from '../../src/line/parse-line.ts';
import { proveLine } from '../../src/line/proof/prove.ts';
import { Conditions } from '../../src/model/conditions.ts';
import { Reasoner } from '../../src/model/reasoner.ts';
import { loadLine, prelude } from '../../test/support/host.js';

export { render } from '../../src/diagnostics/render.ts';

const put = (span, text) => ({ start: span.start, end: span.end, text });
const between = (start, end, text = '') => ({ start, end, text });
const nameSpan = ({ span }) => ({ ...span, start: span.start + (textOf(span)[0] === '`' ? 1 : 0) });

function misspelt(span, random) {
  const word = textOf(span);
  if (word.length < 3 || /^\d/.test(word)) return [];
  const at = 1 + random(word.length - 2);
  const [head, rest] = [word.slice(0, at), word.slice(at + 2)];
  const middle = [word[at + 1] + word[at], word[at + 1], word[at] + word[at] + word[at + 1]][random(3)];
  return [put(span, head + middle + rest)];
}

const tupleOf = (tree) =>
  tree?.kind === 'record' && tree.fields.length > 1 && tree.fields[0].label?.text === '1'
    ? tree.fields.map((field) => (field.value ?? field.pattern).span)
    : undefined;
const argumentsOf = (tree) => (tree.kind === 'apply' && tupleOf(tree.argument)) || [];
const isRecord = (tree) => tree.kind === 'record' && 'mutable' in tree && textOf(tree.span).startsWith('{');
const armsOf = (tree) => (tree.kind === 'try' ? [...tree.handling, ...tree.rehandling] : (tree.arms ?? []));
const withoutLast = (spans) => (spans.length > 1 ? [between(spans.at(-2).end, spans.at(-1).end)] : []);

/** What is taken out has no line any more, so that of the construct which lost it counts too. */
const lostBy = (tree, edits) => edits.map((edit) => ({ ...edit, owner: tree.span.start }));

/** From a part of the tree to the edits that can be made in it. */
const IN_TREES = {
  'misspelt name': (tree, random) => (tree.kind === 'name' ? misspelt(tree.span, random) : []),
  'misspelt definition': (tree, random) =>
    tree.kind === 'fun' ? tree.functions.flatMap(({ name }) => misspelt(name.span, random)) : [],
  'misspelt selection': (tree, random) => (tree.kind === 'select' ? misspelt(tree.label.span, random) : []),
  'misspelt field': (tree, random) =>
    isRecord(tree) ? tree.fields.flatMap(({ label }) => (label ? misspelt(label.span, random) : [])) : [],
  'misspelt constructor': (tree, random) =>
    (tree.kind === 'construct' ? [tree] : armsOf(tree)).flatMap(({ label }) =>
      label ? misspelt(nameSpan(label), random) : [],
    ),
  'argument left out': (tree) => withoutLast(argumentsOf(tree)),
  'arguments swapped': (tree) => {
    const [a, b] = argumentsOf(tree);
    return a ? [between(a.start, b.end, `${textOf(b)}, ${textOf(a)}`)] : [];
  },
  'arguments one by one': (tree) => {
    const parts = argumentsOf(tree).map((span) => `(${textOf(span)})`);
    return parts.length > 0 ? [put(tree.argument.span, parts.join(' '))] : [];
  },
  'parameter left out': (tree) =>
    tree.kind === 'fun'
      ? tree.functions.flatMap(({ clauses }) => withoutLast(tupleOf(clauses[0].parameters[0]) ?? []))
      : [],
  'call without ()': (tree) =>
    tree.kind === 'apply' && tree.argument && textOf(tree.argument.span) === '()' ? [put(tree.argument.span, '')] : [],
  'brackets left out': (tree) => {
    const inner = tree.kind === 'not' ? tree.operand : tree.argument;
    const { text } = tree.span.source;
    if (inner?.kind !== 'apply' || text[inner.span.start - 1] !== '(' || text[inner.span.end] !== ')') return [];
    return [between(inner.span.start - 1, inner.span.end + 1, textOf(inner.span))];
  },
  'constant of another type': ({ kind, span }) =>
    kind === 'integer' ? [put(span, '"1"')] : kind === 'string' || kind === 'boolean' ? [put(span, '0')] : [],
  '== on strings': (tree) => {
    const [a, b] = argumentsOf(tree);
    return a && textOf(tree.callee.span) === 'String.equal' ? [put(tree.span, `(${textOf(a)} == ${textOf(b)})`)] : [];
  },
  'field left out': (tree) => (isRecord(tree) ? lostBy(tree, withoutLast(tree.fields.map(({ span }) => span))) : []),
  'arm left out': (tree) => lostBy(tree, withoutLast(armsOf(tree).map(({ span }) => span))),
};

/** Pairs of a token and what is typed in its place. */
const IN_TOKENS = {
  'wrong operator': { '^': '+', '::': '^', andalso: '+', ':=': '==' },
  '. for !': { '!': '.' },
  'symbol of another language': { '==': '=', '<>': '!=', '=>': '->', ':=': '=', orelse: '||' },
  'punctuation left out': { ',': '', ';': '', ')': '', '(': '', '|': '' },
  'keyword left out': { then: '', else: '', end: '', in: '', of: '', val: '', fn: '' },
};

const IN_ANNOTATIONS = {
  '@when left out': ({ source, start, end }) =>
    source.text.startsWith('@when', start) ? [between(start, end + /^\s*/.exec(source.text.slice(end))[0].length)] : [],
  'wrong feature': (span, features, random) => [
    put(span, textOf(span).replace(/[A-Z]\w*/, features[random(features.length)].name)),
  ],
};

function candidatesIn({ source, file }, { features }, random) {
  const found = [];
  const add = (kind, edits) => edits.forEach((edit) => found.push({ kind, source, ...edit }));
  const visit = (tree) => {
    for (const [kind, editsOf] of Object.entries(IN_TREES)) add(kind, editsOf(tree, random));
    forEachChild(tree, visit);
  };
  file.declarations.forEach(visit);
  const { kinds, starts, ends } = tokenize({ source, start: 0, end: source.text.length });
  for (const [kind, typed] of Object.entries(IN_TOKENS))
    kinds.forEach((token, at) => token in typed && add(kind, [between(starts[at], ends[at], typed[token])]));
  for (const { condition } of annotationsOf(file))
    for (const [kind, editsOf] of Object.entries(IN_ANNOTATIONS)) add(kind, editsOf(condition.span, features, random));
  return found;
}

export const readLine = async (file) => parseLine(await loadLine(file));

/** With this, a proof checks again only the files that a slip can affect, as in an editor. */
export function memoryFor(line) {
  const sets = new Conditions(new Reasoner(line.model));
  return { sets, memo: new CheckMemo(sets) };
}

/** The kinds take turns, and each picks among all its places in the line. */
export function slipsOf(line, count, seed) {
  let state = seed;
  const random = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const byKind = new Map();
  for (const slip of line.sources.flatMap((entry) => candidatesIn(entry, line.model, random)))
    byKind.set(slip.kind, byKind.get(slip.kind)?.concat(slip) ?? [slip]);
  const pools = [...byKind.values()];
  return Array.from({ length: count }, (_, at) => pools[at % pools.length]).flatMap((pool) =>
    pool.splice(random(pool.length), 1),
  );
}

/** What `polyr check` says to the line with this slip, and whether its first error prints the planted line. */
export function plant(line, { source: original, start, end, text, owner = start }, again) {
  const source = { ...original, text: original.text.slice(0, start) + text + original.text.slice(end) };
  const sources = line.sources.map((entry) =>
    entry.source === original ? { ...entry, source, file: undefined, ...parseCode(source, line.model) } : entry,
  );
  const { diagnostics } = proveLine({ ...line, sources }, prelude, { again });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const [first, last, owners] = [start, start + text.length, owner].map((at) => lineAt(source, at).line);
  const isPlanted = (span) => {
    const written = span && writtenSpan(span);
    const shown = written?.source.path === source.path ? lineAt(source, written.start).line : 0;
    return (shown >= first && shown <= last) || shown === owners;
  };
  const [error] = errors;
  const isAt = isPlanted(error?.span);
  const isShown = isAt || (error?.notes ?? []).some(({ span }) => isPlanted(span));
  return { errors, isAt, isShown, place: `${source.name ?? source.path}:${first}` };
}
