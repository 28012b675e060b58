// The language server on box, against a cold `polyr check box`. It needs Linux, for the server's CPU time.
// Usage: node bench/editor.js [EDITS]
import { spawnSync } from 'node:child_process';
import { on } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { connect, uriOf } from '../test/support/lsp-client.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const EDITS = Number(process.argv[2] ?? 1000);
const LINE = path.join(root, 'product-lines/box.yaml');

const sorted = (values) => values.toSorted((a, b) => a - b);
const quantile = (values, part) => sorted(values)[Math.floor((values.length - 1) * part)];

function coldCheck() {
  const start = performance.now();
  const { stderr, status } = spawnSync(
    'bash',
    ['-c', 'TIMEFORMAT="%U %S"; time "$@"', '-', process.execPath, 'bin/run.js', 'check', LINE],
    { cwd: root, encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(stderr);
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { wall: performance.now() - start, cpu: 1000 * (user + system) };
}

const preload = path.join(root, 'bench/support/report-heap.cjs');
const client = await connect(root, { env: { NODE_OPTIONS: `--expose-gc --require ${JSON.stringify(preload)}` } });
const { pid } = client.server;
const reports = on(createInterface(client.server.stderr), 'line');

/** Of all its threads, in milliseconds. */
function serverCpu() {
  const tasks = `/proc/${pid}/task`;
  return readdirSync(tasks).reduce(
    (sum, task) => sum + parseInt(readFileSync(`${tasks}/${task}/schedstat`, 'utf8')) / 1e6,
    0,
  );
}

async function serverHeap() {
  process.kill(pid, 'SIGUSR2');
  const [first, second] = [await reports.next(), await reports.next()];
  return (Number(first.value[0]) + Number(second.value[0])) / 2 ** 20;
}

const samples = new Map();
async function measure(name, work) {
  const [cpu, start] = [serverCpu(), performance.now()];
  const result = await work();
  samples.set(name, [...(samples.get(name) ?? []), { wall: performance.now() - start, cpu: serverCpu() - cpu }]);
  return result;
}

function insist(holds, what) {
  if (!holds) throw new Error(`Wrong answer: ${what}`);
}

const isError = ({ severity }) => severity === 1;
let edits = 0;

/** Five edits of one file, each a new line at the start of its first module, and one that undoes them. */
async function workOn(file) {
  const [uri, text] = [uriOf(file), readFileSync(file, 'utf8')];
  const module = /^(module|template) .*\{\{\n/m.exec(text);
  const offset = module ? module.index + module[0].length : 0;
  const [line, indent] = [text.slice(0, offset).split('\n').length - 1, module ? '    ' : ''];
  const type = (code) =>
    client.edit(uri, `${text.slice(0, offset)}${indent}${code} (* ${edits++} *)\n${text.slice(offset)}`);
  const after = (code) => ({ textDocument: { uri }, position: { line, character: indent.length + code.length } });
  const errorsHere = async (code) => (await type(code)()).filter(isError);

  await client.edit(uri, text)();
  insist((await measure('An edit that keeps the types', () => errorsHere('val _ = List.map'))).length === 0, file);
  const hover = await measure('Hover, first after an edit', () =>
    client.ask('textDocument/hover', after('val _ = List.m')),
  );
  insist(hover.contents.value.includes("['a]"), file);
  await measure('Hover, again', () => client.ask('textDocument/hover', after('val _ = L')));
  await measure('An edit that adds a component', () => errorsHere(`fun added${edits} x = x`));
  insist((await measure('An edit with a type error', () => errorsHere('val _ = 1 + "a"'))).length === 1, file);
  insist((await measure('An edit with a syntax error', () => errorsHere('val _ = (1 +'))).length === 1, file);

  const broken = 'val _ = (fn r => (r.total + 1; r.';
  await type(broken)();
  const offered = await measure('Completion of a field in broken text', () =>
    client.ask('textDocument/completion', after(broken)),
  );
  insist(offered.length === 1 && offered[0].label === 'total', file);
  const names = await measure('Completion of a name', () =>
    client.ask('textDocument/completion', after('val _ = (fn r => (r')),
  );
  insist(
    names.some(({ label }) => label === 'print'),
    file,
  );
  await client.edit(uri, text)();
  edits++;
  client.close(uri);
}

// The line file stays open, as some file of a line does while one works on it.
const lineText = readFileSync(LINE, 'utf8');
await measure('Opening the line', client.edit(uriOf(LINE), lineText));
const files = globSync('features/box/**/*.mlpr', { cwd: root, absolute: true }).sort();
const [checks, heaps] = [[], []];
for (let next = 0; edits < EDITS; next++) {
  // A stride, so that a short run also meets files of every kind.
  await workOn(files[(next * 11) % files.length]);
  if (edits < ((heaps.length + 1) * EDITS) / 4) continue;
  await measure('An edit of the line file, outside the model', client.edit(uriOf(LINE), `${lineText}# ${edits}\n`));
  heaps.push(`${(await serverHeap()).toFixed(1)} MB after ${edits}`);
  checks.push(coldCheck());
}
for (let round = 0; round < 3; round++)
  await measure(
    'An edit of the model',
    client.edit(uriOf(LINE), lineText.replace('constraints:\n', `$&  - Cat or not Cat${' or Cat'.repeat(round)}\n`)),
  );
insist(client.logged.length === 0, client.logged.join());
await client.stop();

const cold = {
  wall: quantile(
    checks.map(({ wall }) => wall),
    0.5,
  ),
  cpu: quantile(
    checks.map(({ cpu }) => cpu),
    0.5,
  ),
};
console.log(`A cold check takes ${cold.wall.toFixed(0)} ms, and ${cold.cpu.toFixed(0)} ms of CPU.\n`);
console.log(
  '| What | CPU, median | Of a check | CPU, 90th percentile | Of a check | Wall, median | Of a check |\n| --- | --: | --: | --: | --: | --: | --: |',
);
for (const [name, all] of samples) {
  const cell = (clock, part) => {
    const value = quantile(
      all.map((each) => each[clock]),
      part,
    );
    return `${value.toFixed(0)} ms | ${(value / cold[clock]).toFixed(3)}`;
  };
  console.log(`| ${name} | ${cell('cpu', 0.5)} | ${cell('cpu', 0.9)} | ${cell('wall', 0.5)} |`);
}
console.log(`\nLive heap: ${heaps.join(', ')} edits.`);
