// Runs many compiled programs with one assembler, one linker and one child of Node: starting those would cost more
// than all else together. batch.c is the other half.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { assetPath, readAsset } from '../../src/host/assets.ts';
import { Cache } from '../../src/host/cache.ts';
import { digest } from '../../src/host/digest.ts';
import { LINK_FLAGS, RUNTIME_FLAGS } from '../../src/compiler/backend/x64/toolchain-flags.ts';
import { runtimeFiles } from '../../src/toolchain/native-target.ts';
import { host } from '../support/host.js';

/** In the order of batch.c. */
const SYMBOLS = ['program', 'procedures', 'sites', 'sites_end', 'globals', 'globals_end'];
const OWN_NAMES = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|\\.L\\w+|\\bpolyr_(?:${SYMBOLS.join('|')})\\b`, 'g');
/** Lines that serve only debuggers and profilers, the names of functions among them, which would clash. */
const FOR_DEBUGGERS = /^(?:\t\.(?:cfi_|type |size |file |loc |globl ).*|(?!\.L|polyr_)\S+:)\n/gm;

export class AssemblerRefusal extends Error {}

function cc(args, options) {
  const { status, stderr, error } = spawnSync('cc', args, { encoding: 'utf8', ...options });
  if (error) throw error;
  if (status !== 0 || stderr) throw new AssemblerRefusal(stderr);
}

function compileRuntime(output) {
  const own = runtimeFiles(host).map((name) => `runtime/${name}`);
  const files = [...own, 'test/differential/batch.c'];
  const cache = new Cache(host, path.join(os.tmpdir(), `polyr-test-cache-${os.userInfo().uid}`), 64);
  const key = digest('batch', ...RUNTIME_FLAGS, ...files.map((file) => readAsset(host, file)));
  const known = cache.get(key);
  if (known) return fs.writeFileSync(output, known);
  const indirect = SYMBOLS.slice(1).map((name) => `-Dpolyr_${name}=(*batch_${name})`);
  cc(
    [
      ...RUNTIME_FLAGS,
      '-Wall',
      '-Wextra',
      '-Werror',
      ...indirect,
      ...files.filter((file) => /\.[cS]$/.test(file)),
      '-o',
      output,
    ],
    {
      cwd: assetPath(host),
    },
  );
  cache.set(key, fs.readFileSync(output));
}

function combine(assemblies) {
  const renamed = assemblies.map((text, i) =>
    text.replace(FOR_DEBUGGERS, '').replace(OWN_NAMES, (name) => (name[0] === '"' ? name : `${name}.${i}`)),
  );
  const table = assemblies.map((_, i) => `.quad ${SYMBOLS.map((name) => `polyr_${name}.${i}`)}`);
  return [
    ...renamed,
    '.data',
    '.globl batch_table,batch_table_end',
    'batch_table:',
    ...table,
    'batch_table_end:',
    '',
  ].join('\n');
}

/** Takes the runtime's counts from the end of standard error. */
export function withStatistics(text) {
  const line = /^polyr: allocated=.*\n$/m.exec(text);
  if (!line) return { stderr: text };
  const counts = [...line[0].matchAll(/(\w+)=(\d+)/g)].map(([, name, count]) => [name, Number(count)]);
  return { stderr: text.replace(line[0], ''), statistics: Object.fromEntries(counts) };
}

export class BatchRunner {
  #folder = fs.mkdtempSync(path.join(os.tmpdir(), 'polyr-differential-'));
  #args;

  /** All programs get the same input. */
  constructor({ stdin, args }) {
    this.#args = args;
    fs.writeFileSync(this.#path('stdin'), stdin);
    compileRuntime(this.#path('runtime.o'));
  }

  #path(name) {
    return path.join(this.#folder, name);
  }

  /** For each program `{ usual, collecting }`, each with `stdout` as bytes, `stderr`, `statistics`, and `exit` or `signal`. */
  run(assemblies) {
    fs.writeFileSync(this.#path('all.s'), combine(assemblies));
    cc([...LINK_FLAGS, '-Wl,-e,batch_start', '-s', 'all.s', 'runtime.o', '-o', 'all'], { cwd: this.#folder });
    const names = ['stdin', 'stdout', 'stderr', 'report'];
    const stdio = names.map((name, i) => fs.openSync(this.#path(name), i ? 'w' : 'r'));
    const env = { POLYR_COLLECT_ALWAYS: '', POLYR_STATISTICS: '1', POLYR_HEAP: '256M', POLYR_STACK: '64M' };
    const { status, error } = spawnSync(this.#path('all'), this.#args, { stdio, env });
    stdio.forEach((descriptor) => fs.closeSync(descriptor));
    if (status !== 0) throw error ?? new Error('The batch of programs could not be run.');

    const [stdout, stderr, report] = names.slice(1).map((name) => fs.readFileSync(this.#path(name)));
    const field = (run, index) => (run < 0 ? 0 : report.readInt32LE(12 * run + 4 * index));
    const outcome = (run) => ({
      stdout: stdout.subarray(field(run - 1, 1), field(run, 1)),
      ...withStatistics(stderr.toString('utf8', field(run - 1, 2), field(run, 2))),
      ...(field(run, 0) & 127 ? { signal: field(run, 0) & 127 } : { exit: field(run, 0) >> 8 }),
    });
    return assemblies.map((_, i) => ({ usual: outcome(2 * i), collecting: outcome(2 * i + 1) }));
  }

  close() {
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }
}
