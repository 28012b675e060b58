// Compares box with BusyBox on seeded random calls: the output, the exit status and the files written.
// Usage: node test/box/compare.js [--calls N] [--seed N] [--applet NAME].. [--box EXECUTABLE]..
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { randomCall } from './calls.js';

const { values: flags } = parseArgs({
  options: {
    calls: { type: 'string', default: '100' },
    seed: { type: 'string', default: '1' },
    applet: { type: 'string', multiple: true },
    box: { type: 'string', multiple: true },
  },
});

/** Those with many options get more calls. */
const WEIGHTS = { grep: 6, sort: 4, cut: 3, tr: 2, seq: 2, tac: 0.3, rev: 0.5, tee: 0.3 };
const SHOWN_PER_APPLET = 3;
const WRITTEN = ['a', 'out'];

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = mkdtempSync(path.join(os.tmpdir(), 'polyr-box-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));

/** With a buffer of a few bytes, every line and group of bytes is somewhere cut in two. */
function buildWithBuffer(size) {
  const words = ['build', 'box', '--product', 'Full', '--set', `bufferSize=${size}`, '--json'];
  const command = ['bin/run.js', ...words, '--out', path.join(folder, `buffer-${size}`)];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' });
  if (status !== 0) throw new Error(`box was not built:\n${stdout}${stderr}`);
  return JSON.parse(stdout).variants[0].executable;
}

function seeded(text) {
  let state = [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 7);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const more = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((more ^ (more >>> 15)) >>> 0) / 2 ** 32;
  };
}

function outcome(executable, { words, stdin, files, locale }) {
  const at = (name) => path.join(folder, name);
  rmSync(at('out'), { force: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(at(name), text, 'latin1');
  const { stdout, status, signal, error } = spawnSync(executable, words, {
    cwd: folder,
    input: Buffer.from(stdin, 'latin1'),
    env: { PATH: process.env.PATH, LC_ALL: locale },
    timeout: 10_000,
  });
  if (error?.code === 'ENOENT') throw new Error(`${executable} is not installed.`);
  const written = WRITTEN.filter((name) => existsSync(at(name))).map((name) => [
    name,
    readFileSync(at(name), 'latin1'),
  ]);
  const changed = Object.fromEntries(written.filter(([name, text]) => text !== files[name]));
  return JSON.stringify({ status: status ?? signal, stdout: stdout.toString('latin1'), ...changed });
}

const boxes = flags.box?.map((file) => path.resolve(file)) ?? [65536, 5].map(buildWithBuffer);
const listed = spawnSync(boxes[0], ['--list'], { encoding: 'utf8' }).stdout.trim().split('\n');
let [total, different] = [0, 0];

for (const applet of flags.applet ?? listed.filter((name) => !/.grep/.test(name))) {
  let shown = 0;
  for (let index = 0; index < Number(flags.calls) * (WEIGHTS[applet] ?? 1); index++, total++) {
    const call = randomCall(applet, seeded(`${flags.seed} ${applet} ${index}`));
    const box = boxes[index % boxes.length];
    const [wanted, got] = ['busybox', box].map((executable) => outcome(executable, call));
    if (wanted === got) continue;
    different++;
    if (shown++ < SHOWN_PER_APPLET) console.log(`${JSON.stringify(call)}\n  busybox: ${wanted}\n  box:     ${got}\n`);
  }
}

console.log(`${different} of ${total} calls differ from BusyBox.`);
process.exitCode = different > 0 || total === 0 ? 1 : 0;
