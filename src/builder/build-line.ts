// Builds one variant after another into its folder, and runs the line's tests on it.
import path from 'node:path';
import type { TargetName } from '../compiler/backend/target-names.js';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { foldedPath, isCode } from '../line/file-names.js';
import type { Line } from '../line/line.js';
import { holds } from '../logic/formula.js';
import type { Runner } from '../toolchain/runner.js';
import { productFiles } from '../workspace/product-files.js';
import { repeatCommand } from './failures.js';
import { runTest } from './line-tests.js';
import type { PlannedVariant } from './plan.js';
import { install, plainName, withdraw } from './product-folders.js';
import { installOutputs } from './product-outputs.js';
import type { BuiltVariant, VariantBuilder } from './variant-builder.js';
import { recordThrown, requireValid, type Attempt, type Task, type TestOutcome, type VariantResult } from './work.js';

export interface BuildSettings {
  /** The line as the user named it, for printed commands. */
  readonly called?: string;
  readonly cacheDir?: string;
  readonly test?: boolean;
  readonly optimise?: boolean;
  readonly debug?: boolean;
  readonly target?: TargetName;
  readonly runner?: string;
}

/** What the names of executables end with, and what starts them. */
export interface Executables {
  readonly suffix: string;
  readonly runner: Runner;
}

export interface BuiltResult extends VariantResult {
  /** A variant that is built may still fail tests. */
  readonly status: 'built' | 'cached' | 'failed';
  readonly executable?: string;
}

export class Build implements Task<BuiltResult> {
  readonly step = 'build';

  constructor(
    private readonly host: Host,
    private readonly line: Line,
    private readonly builder: VariantBuilder,
    private readonly executables: Executables,
    private readonly settings: BuildSettings,
  ) {}

  get broken(): Task['broken'] {
    return this.builder.broken;
  }

  async run(planned: PlannedVariant, attempt: Attempt): Promise<BuiltResult> {
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    const executable = path.join(attempt.folder, plainName(this.line.name) + this.executables.suffix);
    try {
      requireValid(planned);
      const built = await this.builder.build(planned, attempt.job);
      this.install(planned, built, executable);
      const result = { ...planned, status: built.status, executable, seconds: seconds(), failures: [] };
      return { ...result, tests: this.settings.test ? await this.runTests(planned, attempt, executable) : [] };
    } catch (thrown) {
      const failures = recordThrown(this.host, attempt, thrown);
      withdraw(this.host, executable);
      return { ...planned, status: 'failed', seconds: seconds(), failures, tests: [] };
    }
  }

  repeat(variant: VariantResult): string {
    const { called = this.line.source.path, optimise = true, target, runner } = this.settings;
    const more = [...(variant.failures.length > 0 ? [] : ['--test']), ...(optimise ? [] : ['-O0'])];
    if (this.settings.debug) more.push('--debug');
    if (target) more.push('--target', target);
    if (runner) more.push('--runner', runner);
    return repeatCommand('build', this.line, called, variant, more);
  }

  private install(planned: PlannedVariant, built: BuiltVariant, executable: string): void {
    const name = path.basename(executable);
    const files = productFiles(this.host, this.line, planned, built.outputs);
    const clash = files.find((file) => foldedPath(file.path.split('/')[0]) === foldedPath(name));
    if (clash) {
      const entry = [...this.line.templates, ...this.line.files].find(({ to }) => to === clash.path)!;
      const message = `This ${'source' in entry ? 'Handlebars file' : 'file'} would overwrite the executable '${name}'.`;
      throw new Refusal(error('output-clash', message, entry.span, { hint: "Change its 'to', or the line's 'name'." }));
    }
    const dropped = this.line.templates.filter(({ to }) => !isCode(to) && files.every((file) => file.path !== to));
    for (const { to } of dropped) if (to !== name) withdraw(this.host, path.join(path.dirname(executable), to));
    installOutputs(this.host, executable, files);
    install(this.host, executable, built.executable, true);
  }

  private async runTests(planned: PlannedVariant, attempt: Attempt, executable: string): Promise<TestOutcome[]> {
    const selected = new Set(planned.features);
    const outcomes: TestOutcome[] = [];
    const started = { path: executable, name: plainName(this.line.name), runner: this.executables.runner };
    for (const test of (attempt.tests ?? this.line.tests).filter(({ when }) => holds(when, selected))) {
      const { seconds, diagnostic } = await runTest(this.host, started, test);
      outcomes.push({ test, seconds, failure: diagnostic && attempt.record(diagnostic, 1, test) });
    }
    return outcomes;
  }
}
