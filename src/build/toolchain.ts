// The system's `cc`. It compiles the runtime once, into the cache; after that it only assembles and links.
import fs from 'node:fs';
import path from 'node:path';
import { RUNTIME_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { assetPath, polyrIdentity, readAsset } from './assets.js';
import { digest, type Cache } from './cache.js';
import { ccFailure, findCc, onPath, runCc } from './cc.js';
import { Linker } from './linker.js';
import { inScratchFolder } from './processes.js';

function runtimeFiles(): string[] {
  return fs.readdirSync(assetPath('runtime')).sort();
}

function stampOf(file: string | undefined): string {
  if (!file) return '';
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  return JSON.stringify([file, size, mtimeMs, ctimeMs]);
}

/** The same on every machine with the same tools. Asking them takes long, so the answer is kept until a file changes. */
async function toolsIdentity(command: readonly string[], cache: Cache): Promise<string> {
  const tools = [...command, 'as', 'ld'].map(onPath);
  const key = digest('tools', ...command, ...tools.map(stampOf));
  const known = cache.get(key)?.toString();
  if (known) return known;
  const questions = [['--version'], ['-Wl,--version'], ['-Wa,--version', '-c', '-x', 'assembler', '-']];
  const answers = await inScratchFolder((folder) => Promise.all(questions.map((args) => runCc(command, args, folder))));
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
    const command = findCc();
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

  /** For many programs in a row. The caller must end it. */
  async linker(): Promise<Linker> {
    return new Linker(this.command, await this.runtimeObject());
  }

  /** The bytes of the executable. */
  async link(assembly: string): Promise<Buffer> {
    const linker = await this.linker();
    return linker.link(assembly).finally(() => linker.end());
  }

  private async compileRuntime(): Promise<Buffer> {
    const key = digest('runtime', this.identity);
    const known = this.cache.get(key);
    if (known) return known;
    const sources = runtimeFiles().filter((name) => /\.[cS]$/.test(name));
    const object = await inScratchFolder(async (folder) => {
      const output = path.join(folder, 'runtime.o');
      const args = [...RUNTIME_FLAGS, ...sources, '-o', output];
      const { status, stderr } = await runCc(this.command, args, folder, assetPath('runtime'));
      if (status === 0 && fs.existsSync(output)) return fs.readFileSync(output);
      throw ccFailure(this.command, status, stderr.toString(), folder);
    });
    this.cache.set(key, object);
    return object;
  }
}
