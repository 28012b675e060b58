// Puts many programs of generated C into one executable, since starting the C compiler for each would cost too much.
// The variable POLYR_TEST_PROGRAM chooses among them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Cache } from '../../src/host/cache.ts';
import { digest } from '../../src/host/digest.ts';
import { findCc } from '../../src/toolchain/cc.ts';
import { portableRuntime, programHeader } from '../../src/toolchain/runtime-sources.ts';
import { splitWords } from '../../src/toolchain/words.ts';
import { host } from '../support/host.js';

const STRICT = ['-std=c11', '-pedantic', '-Wall', '-Wextra', '-Werror'];
const OWN_NAMES =
  /"(?:[^"\\]|\\.)*"|\b(?:p\d+_\w*|S\d+|functions|globals|arguments|statics|sites|shapes|polyr_program)\b/g;
const CHOOSING = 'const Program *chosen_program(void);\n#define polyr_program (*chosen_program())\n';

export class CompilerRefusal extends Error {}

/** The runtime asks a function for the program, where it would read a constant. */
const choosingRuntime = () => portableRuntime(host).replace('extern const Program polyr_program;\n', CHOOSING);

function combine(codes) {
  const renamed = codes.map((code, i) => code.replace(OWN_NAMES, (name) => (name[0] === '"' ? name : `${name}_${i}`)));
  return `${programHeader(host)}${renamed.join('')}
#include <stdlib.h>
const Program *chosen_program(void) {
  static const Program *chosen, *const all[] = {${codes.map((_, i) => `&polyr_program_${i}`).join(',\n')}};
  return chosen ? chosen : (chosen = all[atoi(getenv("POLYR_TEST_PROGRAM"))]);
}
`;
}

/** `system` has `CC`, `CFLAGS`, `runner` and `env`, all optional. Gives a function that runs a program by its index. */
export function buildBatch(codes, folder, { CC, CFLAGS, runner = [], env: systemEnv } = {}) {
  const command = [...(CC ? splitWords(CC) : findCc(host)), ...STRICT, ...splitWords(CFLAGS)];
  const cc = (...args) => {
    const { status, stderr, error } = spawnSync(command[0], [...command.slice(1), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (error) throw error;
    if (status !== 0) throw new CompilerRefusal(stderr.slice(0, 4000));
  };
  const at = (name) => path.join(folder, name);

  const runtime = choosingRuntime();
  const cache = new Cache(host, path.join(os.tmpdir(), `polyr-test-cache-${os.userInfo().uid}`), 64);
  const key = digest('batch', ...command, runtime);
  const known = cache.get(key);
  fs.writeFileSync(at(known ? 'runtime.o' : 'runtime.c'), known ?? runtime);
  if (!known) {
    cc('-c', 'runtime.c', '-o', 'runtime.o');
    cache.set(key, fs.readFileSync(at('runtime.o')));
  }
  fs.writeFileSync(at('all.c'), combine(codes));
  cc('all.c', 'runtime.o', '-o', 'all.exe');

  /** Gives `stdout` as bytes, `stderr`, and `exit` or `signal`. */
  return (index, { stdin = '', args = [], env } = {}) => {
    const [file, ...words] = [...runner, at('all.exe'), ...args];
    const { stdout, stderr, status, signal, error } = spawnSync(file, words, {
      input: stdin,
      cwd: fs.mkdtempSync(at('run-')),
      env: { ...process.env, ...systemEnv, ...env, POLYR_TEST_PROGRAM: String(index) },
      maxBuffer: 2 ** 28,
      timeout: 120_000,
    });
    if (error && error.code !== 'EPIPE') throw error;
    return { stdout, stderr: stderr.toString(), ...(signal ? { signal } : { exit: status }) };
  };
}
