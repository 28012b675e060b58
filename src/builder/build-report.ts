// What a build found, as the `build` operation gives it.
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { Cache, projectCacheFolder } from '../host/cache.js';
import type { Host } from '../host/host.js';
import type { Line } from '../line/line.js';
import { Toolchain } from '../toolchain/toolchain.js';
import { Build, type BuildSettings, type BuiltResult } from './build-line.js';
import type { Plan } from './plan.js';
import type { BuildSummary, VariantReport } from './report-types.js';
import { notRunWarnings } from './test-coverage.js';
import { VariantBuilder } from './variant-builder.js';
import { errorsOf, workAndReport, type ReportSettings } from './work-report.js';

export interface BuildReport {
  readonly variants: readonly VariantReport[];
  readonly summary: BuildSummary;
  readonly testsNotRun?: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly status: 0 | 1 | 2;
  readonly out: string;
}

function testCounts(tests: BuiltResult['tests']): VariantReport['tests'] {
  const failed = tests.filter(({ failure }) => failure).length;
  return { passed: tests.length - failed, failed };
}

export function variantReport(result: BuiltResult & { readonly flaky?: true }): VariantReport {
  const { name, features, status, executable, flaky } = result;
  return { name, features, status, executable, tests: testCounts(result.tests), ...errorsOf(result), flaky };
}

export async function buildAndReport(
  host: Host,
  line: Line,
  plan: Plan,
  settings: BuildSettings & ReportSettings<BuiltResult>,
): Promise<BuildReport> {
  const cache = new Cache(host, settings.cacheDir ?? projectCacheFolder(host));
  const toolchain = await Toolchain.find(host, cache, settings.target, settings.debug);
  const runner = settings.test ? toolchain.runner(settings.runner) : [];
  const builder = new VariantBuilder(host, line, {
    cache,
    toolchain,
    optimise: settings.optimise ?? true,
    debug: settings.debug ?? false,
    threads: plan.size > 1,
  });
  const build = new Build(host, line, builder, { suffix: toolchain.suffix, runner }, settings);
  const { results, skipped, diagnostics, status, out } = await workAndReport(host, line, plan, build, settings).finally(
    () => builder.end(),
  );
  const count = (wanted: BuiltResult['status']): number => results.filter((each) => each.status === wanted).length;
  const tests = testCounts(results.flatMap((result) => result.tests));
  const notRun = settings.test ? line.tests.filter(({ when }) => !plan.reaches(when)) : [];
  const warnings = [...notRunWarnings(line, notRun), ...toolchain.c.warnings, ...cache.warnings()];
  if (settings.test && line.tests.length === 0)
    warnings.push(warning('no-tests', 'This line has no tests to run.', undefined, { file: line.source.path }));
  return {
    out,
    variants: results.map(variantReport),
    summary: { built: count('built'), cached: count('cached'), failed: count('failed'), skipped, tests },
    ...(notRun.length > 0 && { testsNotRun: notRun.map(({ name }) => name) }),
    diagnostics: [...diagnostics, ...warnings],
    status,
  };
}
