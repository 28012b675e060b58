// The box line beside BusyBox and GNU's tools, on 20 MB of text, and the sizes of its products.
// Usage: node bench/box.js [--repeats N] [--box EXECUTABLE] [APPLET]...
import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import {
  geometricMean,
  measure,
  megabytes,
  polyr,
  ratio,
  runOnce,
  scratchFolder,
  seconds,
  table,
} from './support/measure.js';

const TEXT_SIZE = 20_000_000;
const SMALLEST = ['--product', 'Tiny'];

/** Each reads the file `text`, as an operand or as its input. None may stop early, or start near the end. */
const CALLS = [
  'base64 text',
  'base64 -d encoded',
  'cat text',
  'cat -n text',
  'cat -A text',
  'cut -c5-20 text',
  'cut -d: -f2,3 text',
  'fold -sw30 text',
  'grep tion text',
  'grep -ic tion text',
  'grep -E (ka|mi)[a-z]+:[0-9]{2} text',
  'grep -oE [0-9]+ text',
  'head -n 10000000 text',
  'nl text',
  'paste text text',
  'rev text',
  'seq 2500000',
  'sha256sum text',
  'sort text',
  'sort -t: -k2,2n text',
  'tac text',
  'tail -n 1000 text',
  'tail -n +2 text',
  'tee copy',
  'tr a-z A-Z',
  'tr -d a-m',
  'tr -cs a-z _',
  'uniq -c text',
  'wc text',
  'wc -l text',
];

const { values: flags, positionals: applets } = parseArgs({
  options: { repeats: { type: 'string', default: '3' }, box: { type: 'string' } },
  allowPositionals: true,
});
const folder = scratchFolder();
const at = (name) => path.join(folder, name);

/** Lines of about 60 bytes: words, a number between colons, and more words. */
function makeText() {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const syllables = [
    'ka',
    'mi',
    'to',
    're',
    'sun',
    'al',
    'ver',
    'tion',
    'e',
    'St',
    'ing',
    'ou',
    'Lo',
    'pre',
    'd',
    'wh',
  ];
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const words = () => several(8, () => several(4, () => syllables[below(16)]).join('')).join(' ');
  const lines = [];
  for (let size = 0; size < TEXT_SIZE; size += lines.at(-1).length) {
    lines.push(lines.length > 0 && below(10) === 0 ? lines.at(-1) : `${words()}:${below(100_000)}:${words()}\n`);
  }
  return lines.join('');
}

function build(name, ...selection) {
  const { stdout } = runOnce(polyr('build', 'box', ...selection, '--out', at(name), '--json'));
  return JSON.parse(stdout).variants[0].executable;
}

/** Input and output are files, so that no pipe's reader is timed. */
function contestant(name, command) {
  const stdio = [];
  const before = () => {
    stdio.slice(0, 2).forEach((descriptor) => closeSync(descriptor));
    stdio.splice(0, 3, openSync(at('text'), 'r'), openSync(at(`${name}.out`), 'w'), 'pipe');
  };
  return { command, stdio, before, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
}

function race(box, call) {
  const words = call.split(' ');
  const commands = { box: [box, ...words], busybox: ['busybox', ...words], gnu: words };
  const entries = Object.entries(commands).map(([name, command]) => [name, contestant(name, command)]);
  const results = measure(Object.fromEntries(entries), { repeats: Number(flags.repeats) });
  const digest = (name) =>
    createHash('sha1')
      .update(readFileSync(at(`${name}.out`)))
      .digest('hex');
  if (digest('box') !== digest('busybox')) throw new Error(`${call} prints something else than in BusyBox.`);
  return { call, applet: words[0], ...results };
}

/** Each applet counts once, however many calls it has. */
function meanOf(races, peer) {
  const of = (name) => races.filter(({ applet }) => applet === name).map((each) => each.box.cpu / each[peer].cpu);
  return ratio(geometricMean([...new Set(races.map(({ applet }) => applet))].map((name) => geometricMean(of(name)))));
}

const text = makeText();
writeFileSync(at('text'), text);
writeFileSync(at('encoded'), `${Buffer.from(text).toString('base64').replace(/.{76}/g, '$&\n')}\n`);

const box = flags.box ? path.resolve(flags.box) : build('full', '--product', 'Full');
const races = CALLS.filter((call) => applets.length === 0 || applets.includes(call.split(' ')[0])).map((call) =>
  race(box, call),
);
const rows = races.map(({ call, box: ours, busybox, gnu }) => [
  `\`${call}\``,
  ...[ours, busybox, gnu].map(({ cpu }) => seconds(cpu)),
  ratio(ours.cpu, busybox.cpu),
  ratio(ours.cpu, gnu.cpu),
  ...[ours, busybox].map(({ memory }) => megabytes(memory)),
]);
const header = ['Call', 'box', 'BusyBox', 'GNU', 'box / BusyBox', 'box / GNU', 'Memory of box', 'Of BusyBox'];
console.log(table(header, [...rows, ['Geometric mean', '', '', '', meanOf(races, 'busybox'), meanOf(races, 'gnu')]]));

if (applets.length === 0) {
  const busybox = runOnce(['sh', '-c', 'command -v busybox']).stdout.trim();
  const sizes = {
    'box, only `cat`': build('smallest', ...SMALLEST),
    'box, `Full`': box,
    'BusyBox, all its applets': busybox,
  };
  const kilobytes = (file) => `${Math.round(statSync(file).size / 1000)} kB`;
  console.log(
    `\n${table(
      ['Executable', 'Size'],
      Object.entries(sizes).map(([name, file]) => [name, kilobytes(file)]),
    )}`,
  );
}
