// How an executable is started: by itself, or by a runner such as an emulator.
import { usageError } from '../diagnostics/diagnostic.js';
import { assetPath } from '../host/assets.js';
import type { Host, ProcessOptions, ProcessResult } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { unusable } from './cc.js';
import type { Platform } from './compiler.js';
import { commandWords, onPath } from './words.js';

/** The words before the executable's path. None if it starts by itself. */
export type Runner = readonly string[];

const NAMED_PROCESSORS = ['x64', 'ia32', 'arm64', 'arm'];
const ALSO_RUNS: Record<string, string | undefined> = { x64: 'ia32', arm64: 'arm' };
const EMULATORS = {
  x64: 'qemu-x86_64',
  ia32: 'qemu-i386',
  arm64: 'qemu-aarch64',
  arm: 'qemu-arm',
  other: 'qemu-PROCESSOR',
};

/** What could start the executables, if this machine surely cannot. Only Linux has no emulator of its own. */
function neededRunner({ machine }: Host, { system, processor }: Platform): string | undefined {
  if (system === 'win32' && machine.platform !== 'win32') return 'wine';
  if (!processor || machine.platform !== 'linux' || !NAMED_PROCESSORS.includes(machine.arch)) return undefined;
  return processor === machine.arch || processor === ALSO_RUNS[machine.arch] ? undefined : EMULATORS[processor];
}

/** Tests run in folders of their own, so a word that names a file by a relative path is made absolute. */
function chosenRunner(host: Host, chosen: string): Runner {
  const [name, ...words] = commandWords(host, chosen.trim());
  if (!name) throw usageError('The runner is empty.', 'Name a command, such as qemu-aarch64.');
  const found = onPath(host, name);
  if (!found) throw unusable(`Cannot find the runner '${name}'.`, 'Install it, or give its path.');
  const isPath = (word: string): boolean => /[./\\]/.test(word) && host.files.info(word) !== undefined;
  return [found, ...words.map((word) => (isPath(word) ? absolutePath(host, word) : word))];
}

/** Refuses if the executables cannot be started. */
export function findRunner(host: Host, platform: Platform, chosen?: string): Runner {
  if (chosen !== undefined) return chosenRunner(host, chosen);
  if (platform.system === 'wasi')
    return [...chosenRunner(host, 'node'), '--no-warnings', assetPath(host, 'runtime', 'wasi', 'run.js')];
  const needed = neededRunner(host, platform);
  if (!needed) return [];
  const hint = `Name what starts them, as in --runner ${needed}. If this system starts them itself, use --runner env.`;
  throw unusable('The C compiler makes executables for another kind of machine.', hint);
}

/** `name` is what the program sees as its own. */
export function startProgram(
  host: Host,
  runner: Runner,
  executable: string,
  name: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<ProcessResult> {
  if (runner.length === 0) return host.processes.run(executable, args, { ...options, argv0: name, isOurs: true });
  // A runner chooses the first argument itself, and may stand between us and the program as its parent.
  const env = { ...options.env, POLYR_NAME: name };
  return host.processes.run(runner[0], [...runner.slice(1), executable, ...args], { ...options, env });
}
