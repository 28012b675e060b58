// What the C compiler is, and what it builds for. Asking takes long, so the answers are kept until a file changes.
import path from 'node:path';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import { findCc, runCc } from './cc.js';
import type { ToolCache } from './tool-cache.js';
import { onPath, splitWords } from './words.js';

/** The macros by which a compiler tells. The names are Node's, and the first that fits counts. */
const MACROS = {
  system: {
    win32: 'defined _WIN32',
    wasi: 'defined __wasi__',
    darwin: 'defined __APPLE__',
    linux: 'defined __linux__',
  },
  processor: {
    x64: 'defined __x86_64__ && !defined __ILP32__',
    ia32: 'defined __i386__ || defined __x86_64__',
    arm64: 'defined __aarch64__',
    arm: 'defined __arm__',
  },
  linker: { mingw: 'defined __MINGW32__' },
};

/** `other` is one without a name here. An answer is missing if the compiler gives none. */
export type Platform = { readonly [Question in keyof typeof MACROS]?: keyof (typeof MACROS)[Question] | 'other' };

export interface Compiler {
  readonly command: readonly string[];
  /** From CFLAGS and LDFLAGS. */
  readonly compileFlags: readonly string[];
  readonly linkFlags: readonly string[];
  readonly platform: Platform;
  /** Of the tools, without those flags. It is the same on every machine that has the same tools. */
  readonly identity: string;
}

type Answers = Pick<Compiler, 'platform' | 'identity'>;

/** The names stand in strings, since some are macros themselves. */
const PROBE = Object.entries(MACROS)
  .map(([question, answers]) => {
    const branches = Object.entries(answers).map(([name, test]) => `#elif ${test}\n"polyr ${question} ${name}"\n`);
    return `#if 0\n${branches.join('')}#else\n"polyr ${question} other"\n#endif\n`;
  })
  .join('');

function stampOf({ files }: Host, file: string | undefined): string {
  const info = file === undefined ? undefined : files.info(file);
  return info ? JSON.stringify([file, info.size, info.modified, info.changed]) : '';
}

function ask(host: Host, command: readonly string[], flags: readonly string[]): Promise<Answers> {
  return inScratchFolder(host, async (folder) => {
    const probe = path.join(folder, 'probe.c');
    try {
      host.files.write(probe, PROBE);
    } catch (thrown) {
      throw cannotWrite(path.dirname(folder), thrown);
    }
    const questions = [['--version'], ['-Wl,--version'], ['-Wa,--version', '-c', '-x', 'assembler', '-']];
    const [probed, ...versions] = await Promise.all([
      runCc(host, command, [...flags, '-E', probe], folder, host.machine.workingFolder()),
      ...questions.map((args) => runCc(host, command, args, folder)),
    ]);
    const answers = Array.from(probed.stdout.toString().matchAll(/"polyr (\w+) (\w+)"/g), (found) => found.slice(1));
    const identity = digest(host.files.read(command[0]), ...command.slice(1), ...versions.map(({ stdout }) => stdout));
    return { platform: Object.fromEntries(answers), identity };
  });
}

export async function findCompiler(host: Host, cache: ToolCache): Promise<Compiler> {
  const command = findCc(host);
  const [compileFlags, linkFlags] = ['CFLAGS', 'LDFLAGS'].map((name) => splitWords(host.machine.env(name)));
  const stamps = [...command, 'as', 'ld'].map((name) => stampOf(host, onPath(host, name)));
  const key = digest('compiler', PROBE, JSON.stringify([command, compileFlags, stamps]));
  const answers = await cache.remember(key, async () =>
    Buffer.from(JSON.stringify(await ask(host, command, compileFlags))),
  );
  return { command, compileFlags, linkFlags, ...(JSON.parse(answers.toString()) as Answers) };
}
