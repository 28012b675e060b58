// Generated programs with a few slips. Most must be refused; those that are accepted test that inference is sound.
import { Chooser } from './chooser.js';
import { generateProgram } from './program.js';

const TOKEN = /"(?:[^"\\]|\\.)*"|`?[\w']+|\{\{|\}\}|\{\||\|\}|=>|::|:=|\+\+|\.\.\.|\S/g;
const NOISE = [
  '(*',
  '*)',
  '"',
  '\\',
  '`',
  '{{',
  '}}',
  '|',
  '\0',
  '\r',
  'é',
  '𝄞',
  '99999999999999999999',
  '0',
  '...',
  'end',
];

/** Tokens of one class can stand for each other without a syntax error. */
const classOf = (text) =>
  text[0] === '`' ? 'constructor' : /^["\d]/.test(text) ? 'constant' : /\d/.test(text) ? text[0] : text;

function bracketed(tokens) {
  const [open, found] = [[], []];
  for (const token of tokens) {
    if (token.text === '(') open.push(token.start);
    else if (token.text === ')' && open.length) found.push({ start: open.pop(), end: token.end });
  }
  return found;
}

function mutate(g, text) {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: word, index }) => ({
    text: word,
    start: index,
    end: index + word.length,
  }));
  const put = ({ start, end }, replacement) => text.slice(0, start) + replacement + text.slice(end);
  const variable = tokens.filter((token) => classOf(token.text) !== token.text);
  const swap = () => {
    const token = g.pick(variable);
    const others = variable.filter((other) => classOf(other.text) === classOf(token.text) && other.text !== token.text);
    return put(token, g.recent(others.filter(({ start }) => start < token.start)).text);
  };
  const graft = () => {
    const groups = bracketed(tokens);
    const { start, end } = g.pick(groups);
    return put(g.pick(groups), text.slice(start, end));
  };
  const exchange = (pattern, replace) => () => {
    const { 0: found, index } = g.pick([...text.matchAll(pattern)]);
    return put({ start: index, end: index + found.length }, replace(found));
  };
  return g.oneOf({
    swap: [6, swap],
    graft: [3, graft],
    handler: [1, exchange(/\b(re)?handl(e|ing)\b/g, (word) => (word.startsWith('re') ? word.slice(2) : `re${word}`))],
    dropPart: [2, exchange(/ unhandle `\w+| \+\+ \w+|, \.\.\. = \w+|, \w+ = \w+(?=[, ])|^\| `.*\n(?=\|)/gm, () => '')],
    relabel: [2, exchange(/(?<=[.!])\w+|\w+(?= = [^\n]*\})/g, () => g.pick(['a', 'k', 'm', 'x', 'z', '1', '2']))],
    remove: [1, () => put(g.pick(tokens), '')],
    replace: [1, () => put(g.pick(tokens), g.pick(tokens).text)],
    noise: [0.5, () => put(g.pick(tokens), g.pick(NOISE))],
    cut: [0.3, () => text.slice(0, g.between(0, text.length))],
  });
}

export function generateMutant(seed) {
  const g = new Chooser(-seed);
  const program = generateProgram(seed);
  const name = g.pick(Object.keys(program));
  for (let count = g.pick([1, 1, 2]); count > 0; count--) program[name] = mutate(g, program[name]);
  return program;
}
