// A C compiler and a target: all that is needed to turn generated code into executables, and to start them.
import { TARGET_NAMES, type TargetName } from '../compiler/backend/target-names.js';
import { usageError } from '../diagnostics/diagnostic.js';
import { polyrIdentity } from '../host/assets.js';
import type { Cache } from '../host/cache.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { cTarget } from './c-target.js';
import { unusable } from './cc.js';
import { findCompiler, type Compiler, type Platform } from './compiler.js';
import { CObjects, type CompiledC } from './foreign/c-objects.js';
import { linkWithC, type ForeignCode } from './foreign/link.js';
import { foreignCallsIn } from './foreign/wrappers.js';
import { nativeTarget } from './native-target.js';
import { findRunner, type Runner } from './runner.js';
import type { Linker, Target } from './target.js';
import { ToolCache } from './tool-cache.js';

const TARGETS: Record<TargetName, (host: Host, compiler: Compiler, debug: boolean) => Target> = {
  native: nativeTarget,
  c: cTarget,
};

export function requireTarget(name: TargetName | undefined): void {
  if (name !== undefined && !TARGET_NAMES.includes(name))
    throw usageError(`There is no target '${name}'.`, `The targets are ${TARGET_NAMES.join(' and ')}.`);
}

function chooseTarget(
  { machine }: Host,
  { system = 'linux', processor = 'x64' }: Platform,
  chosen?: TargetName,
): TargetName {
  const isOurMachine = machine.platform === 'linux' && machine.arch === 'x64';
  const fits = isOurMachine && system === 'linux' && processor === 'x64';
  if (chosen !== 'native' || fits) return chosen ?? (fits ? 'native' : 'c');
  const but = isOurMachine ? 'the C compiler builds for another system' : `this is ${machine.arch} ${machine.platform}`;
  throw unusable(`The native target needs x86-64 Linux, and ${but}.`, 'Use the target c, which is the default here.');
}

export class Toolchain {
  /** Covers all that decides an executable's bytes besides the program: polyr, its runtime, the tools and their flags. */
  readonly identity: string;
  private readonly objects = new Map<string, Promise<Buffer>>();

  private constructor(
    private readonly host: Host,
    private readonly compiler: Compiler,
    private readonly backing: Target,
    private readonly cache: ToolCache,
    /** The user's C. */
    readonly c: CObjects,
  ) {
    this.identity = digest(polyrIdentity(host), compiler.identity, backing.identity);
  }

  /** Refuses, saying what to do, where no executable can be made. By default, the target is native where that applies. */
  static async find(host: Host, ownCache: Cache, chosen?: TargetName, debug = false): Promise<Toolchain> {
    const target = chosen ?? ((host.machine.env('POLYR_TARGET') || undefined) as TargetName | undefined);
    requireTarget(target);
    const cache = new ToolCache(host, ownCache);
    const compiler = await findCompiler(host, cache);
    const backing = TARGETS[chooseTarget(host, compiler.platform, target)](host, compiler, debug);
    return new Toolchain(host, compiler, backing, cache, new CObjects(host, compiler, ownCache, debug));
  }

  get target(): TargetName {
    return this.backing.name;
  }

  /** What the names of executables end with. */
  get suffix(): string {
    const { system } = this.compiler.platform;
    return system === 'win32' ? '.exe' : system === 'wasi' ? '.wasm' : '';
  }

  /** `chosen` is a command line. Refuses if the executables cannot be started. */
  runner(chosen?: string): Runner {
    return findRunner(this.host, this.compiler.platform, chosen);
  }

  /** Where the cache keeps the executable of the program whose digest is `code`. */
  keyOf(code: string, optimise: boolean, c?: CompiledC): string {
    // Natively, these flags count only for a program that calls C.
    const { compileFlags, linkFlags } = this.compiler;
    const more = c ? [c.key, JSON.stringify([compileFlags, linkFlags])] : [];
    return digest('executable', this.identity, code, String(optimise), ...more);
  }

  /** The runtime's object file. Calling this early lets it compile while other work goes on. */
  runtimeObject(): Promise<Buffer> {
    return this.object('runtime', () => this.backing.compileRuntime());
  }

  /** For many programs in a row. The caller must end it. */
  async linker(): Promise<Linker> {
    return this.backing.linker(await this.runtimeObject(), (name, make) => this.object(name, make));
  }

  /** The bytes of the executable, if the code calls C. */
  async linkIfForeign(code: string, optimise: boolean, foreign?: ForeignCode): Promise<Buffer | undefined> {
    const calls = foreignCallsIn(code);
    if (calls.length === 0) return undefined;
    const runtime = await this.object('foreign runtime', () => this.backing.compileForeignRuntime());
    return linkWithC(this.host, this.compiler, this.backing.inputFor(code, optimise), runtime, calls, foreign);
  }

  /** The bytes of the executable. */
  async link(code: string, optimise = true, foreign?: ForeignCode): Promise<Buffer> {
    const withC = await this.linkIfForeign(code, optimise, foreign);
    if (withC) return withC;
    const linker = await this.linker();
    return linker.link(code, optimise).finally(() => linker.end());
  }

  private object(name: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const key = digest(name, this.compiler.identity, this.backing.identity);
    if (!this.objects.has(name)) this.objects.set(name, this.cache.remember(key, make));
    return this.objects.get(name)!;
  }
}
