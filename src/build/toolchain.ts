// The system's `cc`. It compiles the runtime once, into the cache; after that it only assembles and links.
import fs from 'node:fs';
import path from 'node:path';
import { LINK_FLAGS, RUNTIME_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { assetPath, polyrIdentity, readAsset } from './assets.js';
import { digest, type Cache } from './cache.js';
import { reasonOf, writeAtomically } from './files.js';
import { inScratchFolder, runProcess, type Ended } from './processes.js';

const INTERPRET = "'polyr run --interpret' runs a program without it.";
const INSTALL =
  "Install gcc: 'apt-get install gcc' on Debian and Ubuntu, 'dnf install gcc' on Fedora, 'apk add gcc' on Alpine.";

function unusable(message: string, hint: string): Refusal {
  return new Refusal(error('toolchain', message, undefined, { hint }), 2);
}

function onPath(name: string): string | undefined {
  const folders = name.includes('/') ? ['.'] : (process.env.PATH ?? '').split(path.delimiter);
  const files = folders.map((folder) => path.resolve(folder, name));
  return files.find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** The compiler's path, and any words that CC gives after it. */
function findCompiler(): string[] {
  const { platform, arch, env } = process;
  if (platform !== 'linux' || arch !== 'x64') {
    const hint = "'polyr run --interpret' and 'polyr check' work wherever Node does.";
    throw unusable(`Native code needs x86-64 Linux, and this is ${arch} ${platform}.`, hint);
  }
  const chosen = env.CC?.trim();
  const [name, ...words] = !chosen ? ['cc'] : onPath(chosen) ? [chosen] : chosen.split(/\s+/);
  const found = onPath(name) ?? (chosen ? undefined : (onPath('gcc') ?? onPath('clang')));
  if (found) return [found, ...words];
  const message = `Cannot find '${name}'${chosen ? ', which CC names' : ''}. A C compiler is needed to assemble and link.`;
  throw unusable(message, `${INSTALL}\n${INTERPRET}`);
}

function runtimeFiles(): string[] {
  return fs.readdirSync(assetPath('runtime')).sort();
}

function stampOf(file: string | undefined): string {
  if (!file) return '';
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  return JSON.stringify([file, size, mtimeMs, ctimeMs]);
}

async function startCompiler(
  command: readonly string[],
  args: readonly string[],
  folder: string,
  cwd = folder,
  input = '',
): Promise<Ended> {
  try {
    const env = { ...process.env, TMPDIR: folder, LC_ALL: 'C' };
    return await runProcess(command[0], [...command.slice(1), ...args], { cwd, env, input });
  } catch (thrown) {
    throw unusable(`Cannot start '${command[0]}': ${reasonOf(thrown)}.`, `${INSTALL}\n${INTERPRET}`);
  }
}

/** The same on every machine with the same tools. Asking them takes long, so the answer is kept until a file changes. */
async function toolsIdentity(command: readonly string[], cache: Cache): Promise<string> {
  const tools = [...command, 'as', 'ld'].map(onPath);
  const key = digest('tools', ...command, ...tools.map(stampOf));
  const known = cache.get(key)?.toString();
  if (known) return known;
  const questions = [['--version'], ['-Wl,--version'], ['-Wa,--version', '-c', '-x', 'assembler', '-']];
  const answers = await inScratchFolder((folder) =>
    Promise.all(questions.map((args) => startCompiler(command, args, folder))),
  );
  const identity = digest(fs.readFileSync(command[0]), ...command.slice(1), ...answers.map(({ stdout }) => stdout));
  cache.set(key, identity);
  return identity;
}

export class Toolchain {
  private runtime?: Promise<Buffer>;

  private constructor(
    private readonly command: readonly string[],
    private readonly cache: Cache,
    /** Covers all that decides an executable's bytes besides the program: polyr, its runtime and the tools. */
    readonly identity: string,
  ) {}

  /** Refuses, saying what to do, where native code cannot be made. */
  static async find(cache: Cache): Promise<Toolchain> {
    const command = findCompiler();
    const runtime = runtimeFiles().flatMap((name) => [name, readAsset('runtime', name)]);
    return new Toolchain(command, cache, digest(polyrIdentity(), ...runtime, await toolsIdentity(command, cache)));
  }

  /** Where the cache keeps the executable of the program whose digest is `code`. */
  keyOf(code: string, optimise: boolean): string {
    return digest('executable', this.identity, code, String(optimise));
  }

  /** The runtime's object file. Calling this early lets it compile while other work goes on. */
  runtimeObject(): Promise<Buffer> {
    return (this.runtime ??= this.compileRuntime());
  }

  /** The bytes of the executable. */
  async link(assembly: string): Promise<Buffer> {
    const runtime = await this.runtimeObject();
    return inScratchFolder((folder) => {
      writeAtomically(path.join(folder, 'runtime.o'), runtime);
      return this.make([...LINK_FLAGS, '-x', 'assembler', '-', '-x', 'none', 'runtime.o'], folder, folder, assembly);
    });
  }

  private async compileRuntime(): Promise<Buffer> {
    const key = digest('runtime', this.identity);
    const known = this.cache.get(key);
    if (known) return known;
    const sources = runtimeFiles().filter((name) => /\.[cS]$/.test(name));
    const object = await inScratchFolder((folder) =>
      this.make([...RUNTIME_FLAGS, ...sources], folder, assetPath('runtime')),
    );
    this.cache.set(key, object);
    return object;
  }

  private async make(args: readonly string[], folder: string, cwd: string, input?: string): Promise<Buffer> {
    const output = path.join(folder, 'output');
    const { status, signal, stderr } = await startCompiler(this.command, [...args, '-o', output], folder, cwd, input);
    if (status === 0 && fs.existsSync(output)) return fs.readFileSync(output);
    const said = stderr.toString().replaceAll(folder, '$TMPDIR').trim().split('\n').slice(0, 10).join('\n');
    const message = `'${path.basename(this.command[0])}' ended with ${signal ?? `status ${status}`}.\n${said}`.trim();
    const full = /No space left|quota exceeded|size limit exceeded|too large/i.test(said);
    throw unusable(
      message,
      full
        ? 'Free some space, or point TMPDIR at another disk.'
        : `Check that gcc and binutils work, or set CC. ${INTERPRET}`,
    );
  }
}
