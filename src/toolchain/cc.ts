// Finding and running the C compiler, and saying what to do when that fails.
import path from 'node:path';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Host, ProcessResult } from '../host/host.js';
import { reasonOf } from '../host/system-errors.js';
import { commandWords, onPath } from './words.js';

const INTERPRET = "'polyr run --interpret' runs a program without it.";
const USUAL_NAMES = ['cc', 'gcc', 'clang'];

function howToInstall({ machine }: Host): string {
  if (machine.platform === 'darwin') return "Install clang: 'xcode-select --install'.";
  if (machine.platform === 'win32')
    return "Install gcc or clang for MinGW-w64, as with 'winget install MartinStorsjo.LLVM-MinGW.UCRT', and add it to PATH.";
  return "Install gcc: 'apt-get install gcc' on Debian and Ubuntu, 'dnf install gcc' on Fedora, 'apk add gcc' on Alpine.";
}

export function unusable(message: string, hint: string): Refusal {
  return new Refusal(error('toolchain', message, undefined, { hint }), 2);
}

/** The compiler's path, and any words that CC gives after it. */
export function findCc(host: Host): string[] {
  const chosen = host.machine.env('CC')?.trim();
  const [name, ...words] = chosen ? commandWords(host, chosen) : USUAL_NAMES.slice(0, 1);
  const found = (chosen ? [name] : USUAL_NAMES).map((each) => onPath(host, each)).find(Boolean);
  if (found) return [found, ...words];
  const message = `Cannot find ${chosen ? `'${name}', which CC names` : "'cc', 'gcc' or 'clang'"}. A C compiler is needed to make executables.`;
  throw unusable(message, `${howToInstall(host)}\n${INTERPRET}`);
}

/** Its temporary files go to our scratch folder, and its words do not depend on the user's language. */
export function ccEnvironment(scratch: string): Record<string, string> {
  return { TMPDIR: scratch, LC_ALL: 'C' };
}

export async function runCc(
  host: Host,
  command: readonly string[],
  args: readonly string[],
  scratch: string,
  cwd = scratch,
): Promise<ProcessResult> {
  try {
    return await host.processes.run(command[0], [...command.slice(1), ...args], { cwd, env: ccEnvironment(scratch) });
  } catch (thrown) {
    throw unusable(`Cannot start '${command[0]}': ${reasonOf(thrown)}.`, `${howToInstall(host)}\n${INTERPRET}`);
  }
}

/** Leaves out the names of temporary files, so that one cause gives one message. */
export function ccFailure(
  command: readonly string[],
  status: number,
  output: string,
  scratch: string,
  advice = 'Check that gcc and binutils work, or set CC.',
): Refusal {
  const said = output
    .replaceAll(scratch, '$TMPDIR')
    .replace(/\/cc\w{6}\./g, '/cc.')
    .replace(/\bprogram-[0-9a-f]{6}\./g, 'program.')
    .trim()
    .split('\n', 10)
    .join('\n');
  const message = `'${path.basename(command[0])}' failed, with status ${status}.\n${said}`.trim();
  if (/No space left|quota exceeded|size limit exceeded|too large/i.test(said))
    return unusable(message, 'Free some space, or point TMPDIR at another disk.');
  return unusable(message, `${advice} ${INTERPRET}`);
}
