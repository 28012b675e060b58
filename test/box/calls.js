// Random calls of each applet: its words, its standard input, and the files `a` and `b`. Texts are Latin-1, a byte
// for each character. What docs/box.md lists as different from BusyBox is not made.
import { randomRegex } from './regexes.js';

const WORDS = [
  'a',
  'b',
  'ab',
  'abc',
  'ba',
  'A',
  'Ab',
  'foo',
  'Foo',
  'x_y',
  'a-b',
  'jan',
  'FEB',
  'March',
  'v1.9',
  'v1.10',
];
const NUMBERS = ['0', '1', '2', '10', '007', '00', '-3', '+4', '1.5', '.5', '-0.25', '1e2', '0x1f', '12ab', '-', '010'];
const GAPS = [' ', ' ', ' ', '  ', '\t', ':', ':', ',', ''];
const ODD = ['\xc3\xa9', '\xe2\x82\xac', '\xff', '\x80', '\r', '\b', '\x01', '\x7f', '\v', '\f', '*', '[', '\\', '$'];
const TR_PARTS = [
  'a',
  'b',
  'a-f',
  'A-Z',
  '0-9',
  ' ',
  '\\n',
  '\\t',
  '\\141',
  '\\0',
  '\\\\',
  '-',
  '[',
  ']',
  'z-a',
  '\\q',
];
const TR_CLASSES = ['alpha', 'digit', 'upper', 'lower', 'space', 'punct', 'alnum', 'blank', 'cntrl', 'xdigit', 'print'];
const SEQ_NUMBERS = ['0', '1', '3', '10', '007', '12', '.5', '0.1', '0.3', '2.50', '1.', '0.7', '1e1', '2.1', '0x10'];
const SUM_OF_NOTHING = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';

export function randomCall(applet, random) {
  const below = (limit) => Math.floor(random() * limit);
  const chance = (odds) => random() < odds;
  const pick = (items) => items[below(items.length)];
  const several = (most, make) => Array.from({ length: below(most + 1) }, make);
  const oneOrMore = (most, make) => [make(), ...several(most - 1, make)];
  const count = (limit = 6) => String(below(limit));

  function text({ nuls = true } = {}) {
    const kinds = [WORDS, WORDS, NUMBERS, ...(chance(0.4) ? [ODD] : []), ...(nuls && chance(0.15) ? [['\0']] : [])];
    const line = () => several(4, () => (chance(0.1) ? pick(GAPS) : '') + pick(pick(kinds)) + pick(GAPS)).join('');
    const lines = several(14, line).flatMap((each) => (chance(0.2) ? [each, each] : [each]));
    return lines.join('\n') + (lines.length > 0 && chance(0.8) ? '\n' : '');
  }

  /** Some of the letters, bundled or apart. */
  function flags(letters, odds = 0.25) {
    const chosen = [...letters].filter(() => chance(odds));
    return chosen.length > 0 && chance(0.5) ? [[`-${chosen.join('')}`]] : chosen.map((letter) => [`-${letter}`]);
  }
  const always = (name, value) => [value !== '' && chance(0.5) ? [name + value] : [name, value]];
  const maybe = (name, value, odds = 0.4) => (chance(odds) ? always(name, value) : []);
  const paths = () => several(3, () => pick(['a', 'a', 'b', 'b', '-', 'empty', 'missing']));

  /** Options in any order, mostly before the operands. */
  function mixed(options, operands = paths()) {
    const words = options
      .map((option) => [random(), option])
      .sort(([x], [y]) => x - y)
      .flatMap(([, option]) => option);
    if (chance(0.15)) return [...operands, ...words];
    return [...words, ...(chance(0.1) ? ['--'] : []), ...operands];
  }

  function list() {
    let at = 0;
    const next = () => (at += 1 + below(2));
    const ranges = oneOrMore(3, () =>
      chance(0.6) ? `${next()}` : `${at === 0 && chance(0.3) ? '' : next()}-${next()}`,
    );
    if (chance(0.3)) ranges.push(`${next()}-`);
    return (chance(0.3) ? ranges.reverse() : ranges).join(',');
  }

  function sortKey() {
    const letters = () => (chance(0.4) ? pick(['n', 'r', 'nr', 'b', 'f', 'd', 'i', 'M', 'bf']) : '');
    const place = () => `${1 + below(3)}${chance(0.2) ? `.${1 + below(4)}` : ''}`;
    return chance(0.5) ? place() + letters() : `${place()}${chance(0.2) ? 'b' : ''},${place()}${letters()}`;
  }

  const trSet = () => oneOrMore(3, () => (chance(0.25) ? `[:${pick(TR_CLASSES)}:]` : pick(TR_PARTS))).join('');
  const amount = (signs) =>
    pick(signs) + count(chance(0.5) ? 5 : 40) + (chance(0.05) ? pick(['b', 'k', 'm', 'x']) : '');
  const portion = (signs, oldSigns) =>
    chance(0.15)
      ? [pick(oldSigns) + count(), ...paths()]
      : mixed([...maybe(pick(['-n', '-c']), amount(signs), 0.8), ...flags('qv', 0.15)]);

  const makers = {
    base64() {
      if (chance(0.5))
        return {
          words: mixed(
            maybe('-w', count(12)),
            several(1, () => pick(['a', '-', 'missing'])),
          ),
        };
      const encoded = oneOrMore(2, () => Buffer.from(text(), 'latin1').toString('base64')).join('\n');
      return { words: ['-d'], stdin: encoded.replace(/[^=]{7}/g, (part) => (chance(0.2) ? `${part}\n` : part)) };
    },
    cat: () => ({ words: mixed(flags('nbvteAu', 0.2)) }),
    cut() {
      const kind = pick(['-b', '-c', '-f', '-f', '-f', '-F', '-F']);
      const delimiters = { '-f': [':', ' ', ',', 'a', ':;', '\n'], '-F': [':', ' +', '[:,]', 'a|b+'] }[kind];
      const forFields = delimiters
        ? [...maybe('-d', pick(delimiters), 0.8), ...maybe('-O', '<>', 0.2), ...flags('s')]
        : [];
      // At most two ranges of fields overlap.
      const positions = delimiters ? list() + (chance(0.3) ? `,${1 + below(4)}` : '') : `${list()},${list()}`;
      const order = forFields.flat().join('').includes('\n') ? [] : flags('Dn', 0.2);
      return { words: mixed([...always(kind, positions), ...forFields, ...order]) };
    },
    fold: () => ({
      words: mixed([...flags('bs', 0.4), ...(chance(0.1) ? [[`-${count(9)}`]] : maybe('-w', count(14), 0.9))]),
    }),
    grep() {
      const syntax = pick(['', '', 'E', 'E', 'F']);
      const pattern = () => (syntax === 'F' || chance(0.3) ? pick(WORDS) : randomRegex(random, syntax === 'E'));
      const options = [
        ...flags(syntax, 1),
        ...flags(`Hhn${pick('ov')}${pick('ov')}iwx`.replace(/ov|vo/, 'o'), 0.2),
        ...flags('lLcqsz', 0.06),
        ...['-m', '-A', '-B', '-C'].flatMap((name) => maybe(name, count(4), 0.12)),
      ];
      if (chance(0.6)) return { words: mixed(options, [pattern(), ...paths()]) };
      const patterns = oneOrMore(2, () => (chance(0.8) ? ['-e', pattern()] : ['-f', 'patterns']));
      return { words: mixed([...options, ...patterns]), files: { patterns: oneOrMore(3, pattern).join('\n') } };
    },
    head: () => ({ words: portion(['', '', '-'], ['-']), nuls: false }),
    nl: () => ({
      words: mixed([
        ...maybe('-b', pick(['a', 't', 'n'])),
        ...maybe('-s', pick(['', ':', ' | '])),
        ...['-i', '-v', '-w'].flatMap((name) => maybe(name, count(12), 0.3)),
        ...(chance(0.1) ? [[`--number-width=${count()}`], ['--body', 'a']] : []),
      ]),
    }),
    paste: () => ({
      words: mixed([...flags('s'), ...maybe('-d', pick([',', ',:', '\\n', '\\t-', '\\0', 'a\\0b', '']))]),
    }),
    rev: () => ({ words: paths() }),
    seq() {
      const signed = () => (chance(0.25) ? '-' : '') + pick(SEQ_NUMBERS);
      const step = () => (chance(0.25) ? '-' : '') + pick(SEQ_NUMBERS.slice(1));
      const numbers = pick([() => [signed()], () => [signed(), signed()], () => [signed(), step(), signed()]])();
      return {
        words: [...flags('w', 0.4), ...maybe('-s', pick([',', '', ' - '])), ...flags('-', 0.7), numbers].flat(),
      };
    },
    sha256sum() {
      if (chance(0.5)) return { words: mixed(flags('bts', 0.1)), stdin: 'x'.repeat(below(200)) };
      const line = () => SUM_OF_NOTHING + pick(['  ', '  ', ' *', ' ']) + pick(['empty', 'empty', 'a', 'missing']);
      return { words: mixed([['-c'], ...flags('sw')], []), stdin: several(3, line).join('\n') };
    },
    sort: () => ({
      words: mixed([
        ...flags(pick(['n', 'n', 'M', 'V']), 0.4),
        ...flags(`rubdfi${pick('sssc')}`, 0.18),
        ...flags('z', 0.05),
        ...maybe('-t', pick([':', ' ', ',']), 0.3),
        ...maybe('-o', pick(['a', 'out']), 0.1),
        ...several(2, () => always('-k', sortKey())[0]),
      ]),
    }),
    tac: () => ({ words: paths() }),
    tail: () => ({ words: portion(['', '', '-', '+'], ['-', '+']) }),
    tee: () => ({ words: mixed(flags('ai'), [...new Set(several(2, () => pick(['a', 'out', 'missing/x'])))]) }),
    tr: () => ({
      words: [
        ...flags('cds', 0.3).flat(),
        '--',
        trSet(),
        ...several(1, () => pick(['XY', '0-9', '[:upper:]']) + trSet()),
      ],
    }),
    uniq: () => ({
      words: mixed(
        [...flags('cduiz'), ...['-f', '-s', '-w'].flatMap((name) => maybe(name, count(4), 0.25))],
        pick([[], [], ['a'], ['-', 'out'], ['a', '-'], ['missing']]),
      ),
    }),
    wc: () => ({ words: mixed(flags('lwcmL')) }),
  };

  const { words, nuls, stdin = text({ nuls }), files } = makers[applet]();
  return {
    words: [applet, ...words],
    stdin,
    files: { a: text({ nuls }), b: text({ nuls }), empty: '', ...files },
    locale: pick(['C', 'C.UTF-8']),
  };
}
