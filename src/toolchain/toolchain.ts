// The system's `cc`. It compiles the runtime once, into the cache; after that it only assembles and links.
import path from 'node:path';
import { RUNTIME_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { assetPath, polyrIdentity, readAsset } from '../host/assets.js';
import type { Cache } from '../host/cache.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { ccFailure, findCc, onPath, runCc } from './cc.js';
import { Linker } from './linker.js';

/** What all targets share, then the folder of this system. The paths start in `runtime`. */
export function runtimeFiles(host: Host): string[] {
  return ['', 'linux-x64/'].flatMap((folder) =>
    host.files
      .list(assetPath(host, 'runtime', folder))
      .filter((name) => /\.[chS]$/.test(name))
      .map((name) => folder + name),
  );
}

function stampOf({ files }: Host, file: string | undefined): string {
  const info = file === undefined ? undefined : files.info(file);
  return info ? JSON.stringify([file, info.size, info.modified, info.changed]) : '';
}

/** The same on every machine with the same tools. Asking them takes long, so the answer is kept until a file changes. */
async function toolsIdentity(host: Host, command: readonly string[], cache: Cache): Promise<string> {
  const tools = [...command, 'as', 'ld'].map((name) => onPath(host, name));
  const key = digest('tools', ...command, ...tools.map((tool) => stampOf(host, tool)));
  const known = cache.get(key)?.toString();
  if (known) return known;
  const questions = [['--version'], ['-Wl,--version'], ['-Wa,--version', '-c', '-x', 'assembler', '-']];
  const answers = await inScratchFolder(host, (folder) =>
    Promise.all(questions.map((args) => runCc(host, command, args, folder))),
  );
  const identity = digest(host.files.read(command[0]), ...command.slice(1), ...answers.map(({ stdout }) => stdout));
  cache.set(key, identity);
  return identity;
}

export class Toolchain {
  private runtime?: Promise<Buffer>;

  private constructor(
    private readonly host: Host,
    private readonly command: readonly string[],
    private readonly cache: Cache,
    /** Covers all that decides an executable's bytes besides the program: polyr, its runtime and the tools. */
    readonly identity: string,
  ) {}

  /** Refuses, saying what to do, where native code cannot be made. */
  static async find(host: Host, cache: Cache): Promise<Toolchain> {
    const command = findCc(host);
    const runtime = runtimeFiles(host).flatMap((name) => [name, readAsset(host, 'runtime', name)]);
    return new Toolchain(
      host,
      command,
      cache,
      digest(polyrIdentity(host), ...runtime, await toolsIdentity(host, command, cache)),
    );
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
    return new Linker(this.host, this.command, await this.runtimeObject());
  }

  /** The bytes of the executable. */
  async link(assembly: string): Promise<Buffer> {
    const linker = await this.linker();
    return linker.link(assembly).finally(() => linker.end());
  }

  private async compileRuntime(): Promise<Buffer> {
    const { host } = this;
    const key = digest('runtime', this.identity);
    const known = this.cache.get(key);
    if (known) return known;
    const sources = runtimeFiles(host).filter((name) => /\.[cS]$/.test(name));
    const object = await inScratchFolder(host, async (folder) => {
      const output = path.join(folder, 'runtime.o');
      const args = [...RUNTIME_FLAGS, ...sources, '-o', output];
      const { status, stderr } = await runCc(host, this.command, args, folder, assetPath(host, 'runtime'));
      if (status === 0 && host.files.info(output)) return host.files.read(output);
      throw ccFailure(this.command, status, stderr.toString(), folder);
    });
    this.cache.set(key, object);
    return object;
  }
}
