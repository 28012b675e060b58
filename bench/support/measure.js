// Times whole processes side by side. Runs are interleaved, so that a busy moment hurts every contestant alike.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export { writeWideLine } from '../../test/support/wide-line.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The command line that runs the built polyr with `args`. */
export const polyr = (...args) => [process.execPath, path.join(root, 'bin/run.js'), ...args];

/** The least that any command costs. Speed targets that speak of start-up mean this. */
export const startUp = polyr('--version');

/** A folder that is removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'polyr-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

let meter;

function buildMeter() {
  const executable = path.join(scratchFolder(), 'meter');
  execFileSync('cc', ['-O1', '-Wall', '-Werror', '-o', executable, path.join(root, 'bench/support/meter.c')]);
  return executable;
}

/**
 * Runs a contestant once: an array of words, or `{ command, input, cwd, env, timeout, status, before }`, where `status`
 * is the exit status expected (0) and `before()` prepares each run, untimed.
 * Gives `wall` and `cpu` in seconds (children included), `memory` (peak, in MB), `stdout` and `stderr`.
 */
export function runOnce(contestant) {
  const { command, status = 0, before, ...options } = Array.isArray(contestant) ? { command: contestant } : contestant;
  meter ??= buildMeter();
  before?.();
  const report = `${meter}.json`;
  const result = spawnSync(meter, [report, ...command], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  if (result.error || result.status !== status) {
    const output = `${result.stderr}${result.stdout}`.slice(0, 2000);
    throw new Error(`${command.join(' ')} ended with ${result.error?.code ?? result.status}\n${output}`);
  }
  return { ...JSON.parse(readFileSync(report, 'utf8')), stdout: result.stdout, stderr: result.stderr };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);

/** Runs each of `contestants` (by name, as `runOnce` takes them) in turn, and gives its medians and last output. */
export function measure(contestants, { repeats = 5, warmUps = 0 } = {}) {
  const entries = Object.entries(contestants);
  const rounds = Array.from({ length: warmUps + repeats }, () => entries.map(([, each]) => runOnce(each)));
  const summary = (index) => {
    const runs = rounds.slice(warmUps).map((round) => round[index]);
    const middle = (key) => median(runs.map((run) => run[key]));
    return { ...runs.at(-1), wall: middle('wall'), cpu: middle('cpu'), memory: middle('memory') };
  };
  return Object.fromEntries(entries.map(([name], index) => [name, summary(index)]));
}

export const seconds = (value) => (value < 1 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(2)} s`);
export const megabytes = (value) => `${Math.round(value)} MB`;
export const ratio = (value, peer = 1) => (value / peer).toFixed(2);

/** A Markdown table, laid out as Prettier would. */
export function table(header, rows) {
  const cells = [header, ...rows].map((row) => header.map((_, i) => String(row[i] ?? '').replaceAll('|', '\\|')));
  const widths = header.map((_, i) => Math.max(3, ...cells.map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  return [cells[0], widths.map((width) => '-'.repeat(width)), ...cells.slice(1)].map(line).join('\n');
}
