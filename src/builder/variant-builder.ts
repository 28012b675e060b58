// Gets a variant's executable with the least work. The cache is asked twice:
//   the line's files and the variant  ->  its code's digest  (an unchanged line is not even parsed)
//   that digest                       ->  the executable     (an edit compiles only the variants whose code it changes)
import type { ForeignExpression } from '../compiler/syntax/ast.js';
import { foreignsIn } from '../compiler/syntax/foreigns.js';
import type { Cache } from '../host/cache.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import type { Line, Variant } from '../line/line.js';
import type { Output } from '../line/product/product.js';
import { hasC } from '../toolchain/foreign/c-code.js';
import type { CompiledC } from '../toolchain/foreign/c-objects.js';
import type { ForeignCode } from '../toolchain/foreign/link.js';
import type { Linker } from '../toolchain/target.js';
import type { Toolchain } from '../toolchain/toolchain.js';
import { WorkerJob, type Job } from './jobs.js';
import { variantC } from './variant-c.js';
import type { CheckedVariant, CompilerSetup } from './variant-compiler.js';

export interface BuiltVariant {
  readonly status: 'built' | 'cached';
  readonly executable: Buffer;
  readonly outputs: readonly Output[];
}

export interface BuilderOptions {
  readonly cache: Cache;
  readonly toolchain: Toolchain;
  readonly optimise: boolean;
  readonly debug: boolean;
  /** Without threads, deep input may overflow the caller's stack. */
  readonly threads: boolean;
}

function lineDigest({ name, source, modelSources, sources, templates }: Line): string {
  const files = [source, ...modelSources, ...[...sources, ...templates].map((entry) => entry.source)];
  // Which entry of the line lists a file decides its condition, and that can change with what a glob matches.
  const entries = sources.map(({ span }) => span.start).join();
  return digest(name, entries, ...files.flatMap((file) => [file.name ?? file.path, file.text]));
}

export class VariantBuilder {
  /** Set when no variant can be built any more. */
  broken?: { readonly reason: unknown };
  private readonly inputs: string;
  private readonly jobs: Promise<Job>[] = [];
  private readonly linkers: Linker[] = [];
  private readonly underWay = new Map<string, Promise<Buffer>>();
  /** How many threads may compile. With none, this thread does. */
  private readonly room: number;
  private readonly turns: Promise<unknown>[] = [];
  private setup?: Promise<CompilerSetup>;

  constructor(
    private readonly host: Host,
    private readonly line: Line,
    private readonly options: BuilderOptions,
  ) {
    // Debugging information names files by their absolute paths.
    this.inputs = digest(
      options.toolchain.identity,
      lineDigest(line),
      options.debug ? absolutePath(host, line.source.path) : '',
    );
    this.room = options.threads ? host.threads.room() : 0;
  }

  /** Where there is room for fewer threads than jobs, the jobs take turns. */
  build(variant: Variant, jobNumber: number): Promise<BuiltVariant> {
    const shared = jobNumber % Math.max(1, this.room);
    const built = Promise.resolve(this.turns[shared]).then(() => this.buildInTurn(variant, shared));
    this.turns[shared] = built.catch(() => {});
    return built;
  }

  async end(): Promise<void> {
    // A job that is still waiting would start a thread or a linker that nobody ends.
    await Promise.all(this.turns);
    for (const linker of this.linkers) linker?.end();
    for (const job of await Promise.allSettled(this.jobs)) if (job.status === 'fulfilled') job.value?.end?.();
  }

  private async buildInTurn(variant: Variant, jobNumber: number): Promise<BuiltVariant> {
    const { cache } = this.options;
    const checkedKey = digest(
      'checked',
      this.inputs,
      JSON.stringify([variant.name, variant.features, ...(variant.set ?? [])]),
    );
    const stored = cache.get(checkedKey);
    const known: CheckedVariant | undefined = stored && JSON.parse(stored.toString());
    const ready = known && cache.get(this.executableKey(known, await this.compileC(known, variant)));
    if (ready) return { status: 'cached', executable: ready, outputs: known.outputs };

    const job = await (this.jobs[jobNumber] ??= this.startJob());
    const checked = await job.check(variant);
    cache.set(checkedKey, JSON.stringify(checked));
    const compiled = await this.compileC(checked, variant);
    const key = this.executableKey(checked, compiled);
    const same = this.underWay.get(key) ?? cache.get(key);
    if (same) return { status: 'cached', executable: await same, outputs: checked.outputs };

    const foreign = { compiled, foreigns: () => this.foreignsOf(variant) };
    const executable = this.compile(job, jobNumber, key, foreign).finally(() => this.underWay.delete(key));
    this.underWay.set(key, executable);
    return { status: 'built', executable: await executable, outputs: checked.outputs };
  }

  private async compileC({ mayCallC }: CheckedVariant, variant: Variant): Promise<CompiledC | undefined> {
    const code = variantC(this.line, variant);
    return mayCallC || hasC(code) ? this.options.toolchain.c.compile(code, this.options.optimise) : undefined;
  }

  private async foreignsOf(variant: Variant): Promise<ForeignExpression[]> {
    const { expandProduct } = await import('../line/product/product.js');
    return foreignsIn(expandProduct((await this.setup!).line, variant).files);
  }

  private executableKey({ code }: CheckedVariant, c: CompiledC | undefined): string {
    return this.options.toolchain.keyOf(code, this.options.optimise, c);
  }

  private async compile(job: Job, jobNumber: number, key: string, foreign: ForeignCode): Promise<Buffer> {
    const { toolchain, optimise } = this.options;
    const code = await job.compile();
    const executable =
      (await toolchain.linkIfForeign(code, optimise, foreign)) ??
      (await (this.linkers[jobNumber] ??= await toolchain.linker()).link(code, optimise));
    this.options.cache.set(key, executable);
    return executable;
  }

  private async prepare(): Promise<CompilerSetup> {
    const { cache, toolchain, optimise, debug } = this.options;
    // While a child process runs, this thread must handle Ctrl-C. Without workers it is about to be busy compiling.
    if (this.room > 0) toolchain.runtimeObject().catch((reason: unknown) => (this.broken = { reason }));
    const { parseLine } = await import('../line/parse-line.js');
    return { line: await parseLine(this.line), cacheFolder: cache.folder, optimise, debug, target: toolchain.target };
  }

  private async startJob(): Promise<Job> {
    const setup = await (this.setup ??= this.prepare());
    if (this.room > 0) return new WorkerJob(this.host, setup);
    return new (await import('./variant-compiler.js')).VariantCompiler(this.host, setup);
  }
}
