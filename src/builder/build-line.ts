// Builds and tests the variants of a plan, several at a time. A variant that fails stops no other.
import path from 'node:path';
import { error, Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { Cache, projectCacheFolder } from '../host/cache.js';
import { asRefusal, isStackOverflow } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { foldedPath, isCode } from '../line/file-names.js';
import type { Line, LineTest } from '../line/line.js';
import { holds } from '../logic/formula.js';
import { Toolchain } from '../toolchain/toolchain.js';
import { Failures, isDiskFailure, type Failure } from './failures.js';
import { defaultJobs } from './jobs.js';
import { runTest } from './line-tests.js';
import type { Plan, PlannedVariant } from './plan.js';
import { folderNamer, install, plainName, withdraw } from './product-folders.js';
import { installOutputs } from './product-outputs.js';
import { VariantBuilder, type BuiltVariant } from './variant-builder.js';

export interface BuildSettings {
  readonly out?: string;
  readonly cacheDir?: string;
  readonly jobs?: number;
  readonly test?: boolean;
  readonly failFast?: boolean;
  readonly optimise?: boolean;
  /** Called as each variant ends. */
  readonly onResult?: (result: VariantResult) => void;
}

export interface TestOutcome {
  readonly test: LineTest;
  readonly seconds: number;
  readonly failure?: Failure;
}

export interface VariantResult extends PlannedVariant {
  /** The path of the executable. A variant that is built may still fail tests. */
  readonly status: 'built' | 'cached' | 'failed';
  readonly executable?: string;
  readonly seconds: number;
  /** Why it was not built. */
  readonly failures: readonly Failure[];
  readonly tests: readonly TestOutcome[];
}

export interface BuildResult {
  /** In the plan's order, however the work was shared. */
  readonly variants: readonly VariantResult[];
  /** How many were not started, because a variant failed under `failFast` or a file could not be written. */
  readonly skipped: number;
  readonly out: string;
  readonly warnings: readonly Diagnostic[];
}

export const hasFailed = ({ status, tests }: VariantResult): boolean =>
  status === 'failed' || tests.some(({ failure }) => failure);

class Build {
  private readonly failures = new Failures();
  private readonly folderOf: ReturnType<typeof folderNamer>;

  constructor(
    private readonly host: Host,
    private readonly line: Line,
    private readonly builder: VariantBuilder,
    private readonly out: string,
    private readonly test: boolean,
  ) {
    this.folderOf = folderNamer(line);
  }

  async variant(planned: PlannedVariant, position: number, job: number): Promise<VariantResult> {
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    const executable = absolutePath(
      this.host,
      this.out,
      this.folderOf(planned.name, planned.isProduct ?? false),
      plainName(this.line.name),
    );
    try {
      if (planned.errors) throw new Refusal(planned.errors);
      const built = await this.builder.build(planned, job);
      this.install(built, executable);
      const result = { ...planned, status: built.status, executable, seconds: seconds(), failures: [] };
      return { ...result, tests: this.test ? await this.runTests(planned, position, executable) : [] };
    } catch (thrown) {
      if (isStackOverflow(thrown)) throw thrown;
      withdraw(this.host, executable);
      const { diagnostics, status } = asRefusal(this.host, thrown);
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      const failures = errors.map((diagnostic) => this.failures.record(diagnostic, position, status));
      return { ...planned, status: 'failed', seconds: seconds(), failures, tests: [] };
    }
  }

  private install(built: BuiltVariant, executable: string): void {
    const name = path.basename(executable);
    const clash = built.outputs.find((output) => foldedPath(output.path.split('/')[0]) === foldedPath(name));
    if (clash) {
      const span = this.line.templates.find(({ to }) => to === clash.path)?.span;
      const hint = "Change its 'to', or the line's 'name'.";
      throw new Refusal(
        error('output-clash', `This Handlebars file would overwrite the executable '${name}'.`, span, { hint }),
      );
    }
    const dropped = this.line.templates.filter(
      ({ to }) => !isCode(to) && built.outputs.every((output) => output.path !== to),
    );
    for (const { to } of dropped) if (to !== name) withdraw(this.host, path.join(path.dirname(executable), to));
    installOutputs(this.host, executable, built.outputs);
    install(this.host, executable, built.executable, true);
  }

  private async runTests(planned: PlannedVariant, position: number, executable: string): Promise<TestOutcome[]> {
    const selected = new Set(planned.features);
    const outcomes: TestOutcome[] = [];
    for (const test of this.line.tests.filter(({ when }) => holds(when, selected))) {
      const { seconds, diagnostic } = await runTest(this.host, executable, test);
      outcomes.push({ test, seconds, failure: diagnostic && this.failures.record(diagnostic, position, 1, test) });
    }
    return outcomes;
  }
}

export async function buildLine(
  host: Host,
  line: Line,
  plan: Plan,
  settings: BuildSettings = {},
): Promise<BuildResult> {
  const { out = path.join('out', plainName(line.name)), jobs = defaultJobs(host) } = settings;
  const cache = new Cache(host, settings.cacheDir ?? projectCacheFolder(host));
  const toolchain = await Toolchain.find(host, cache);
  const builder = new VariantBuilder(host, line, {
    cache,
    toolchain,
    optimise: settings.optimise ?? true,
    threads: plan.size > 1,
  });
  const build = new Build(host, line, builder, out, settings.test ?? false);
  const variants: VariantResult[] = [];
  let started = 0;
  let stopped = false;
  const work = async (job: number): Promise<void> => {
    while (!stopped && !builder.broken) {
      const next = plan.variants.next();
      if (next.done) return;
      const position = started++;
      const result = (variants[position] = await build.variant(next.value, position, job));
      if ((settings.failFast && hasFailed(result)) || result.failures.some(isDiskFailure)) stopped = true;
      if (!builder.broken) settings.onResult?.(result);
      // Cached variants never yield to the event loop, which would hold up Ctrl-C and the other jobs' answers.
      await new Promise((resolve) => setImmediate(resolve));
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(jobs, plan.size) }, (_, job) => work(job)));
  } finally {
    stopped = true;
    await builder.end();
  }
  if (builder.broken) throw builder.broken.reason;
  const warnings = cache.warnings();
  if (settings.test && line.tests.length === 0)
    warnings.push(warning('no-tests', 'This line has no tests to run.', undefined, { file: line.source.path }));
  return { variants, skipped: plan.size - started, out, warnings };
}
