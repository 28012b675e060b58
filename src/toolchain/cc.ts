// Finding and running the system's C compiler, and saying what to do when that fails.
import path from 'node:path';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Host, ProcessResult } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { reasonOf } from '../host/system-errors.js';

const INTERPRET = "'polyr run --interpret' runs a program without it.";
const INSTALL =
  "Install gcc: 'apt-get install gcc' on Debian and Ubuntu, 'dnf install gcc' on Fedora, 'apk add gcc' on Alpine.";

function unusable(message: string, hint: string): Refusal {
  return new Refusal(error('toolchain', message, undefined, { hint }), 2);
}

export function onPath(host: Host, name: string): string | undefined {
  const folders = name.includes('/') ? ['.'] : (host.machine.env('PATH') ?? '').split(path.delimiter);
  const files = folders.map((folder) => absolutePath(host, folder, name));
  return files.find((file) => host.files.info(file)?.kind === 'file');
}

/** The compiler's path, and any words that CC gives after it. */
export function findCc(host: Host): string[] {
  const { platform, arch } = host.machine;
  if (platform !== 'linux' || arch !== 'x64') {
    const hint = "'polyr run --interpret' and 'polyr check' work wherever Node does.";
    throw unusable(`Native code needs x86-64 Linux, and this is ${arch} ${platform}.`, hint);
  }
  const chosen = host.machine.env('CC')?.trim();
  const [name, ...words] = !chosen ? ['cc'] : onPath(host, chosen) ? [chosen] : chosen.split(/\s+/);
  const found = onPath(host, name) ?? (chosen ? undefined : (onPath(host, 'gcc') ?? onPath(host, 'clang')));
  if (found) return [found, ...words];
  const message = `Cannot find '${name}'${chosen ? ', which CC names' : ''}. A C compiler is needed to assemble and link.`;
  throw unusable(message, `${INSTALL}\n${INTERPRET}`);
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
    throw unusable(`Cannot start '${command[0]}': ${reasonOf(thrown)}.`, `${INSTALL}\n${INTERPRET}`);
  }
}

/** Leaves out the names of temporary files, so that one cause gives one message. */
export function ccFailure(command: readonly string[], status: number, output: string, scratch: string): Refusal {
  const said = output
    .replaceAll(scratch, '$TMPDIR')
    .replace(/\/cc\w{6}\./g, '/cc.')
    .trim()
    .split('\n', 10)
    .join('\n');
  const message = `'${path.basename(command[0])}' failed, with status ${status}.\n${said}`.trim();
  if (/No space left|quota exceeded|size limit exceeded|too large/i.test(said))
    return unusable(message, 'Free some space, or point TMPDIR at another disk.');
  return unusable(message, `Check that gcc and binutils work, or set CC. ${INTERPRET}`);
}
