// What the public library does. src/index.ts documents it.
import { error, hasErrors, Refusal, toJson, type Diagnostic } from '../diagnostics/diagnostic.js';
import { proveLine } from '../line/family-check.js';
import type { Line, ModelFile, Variant } from '../line/line.js';
import { findProduct, productVariant } from '../line/named-products.js';
import { parseLine } from '../line/parse-line.js';
import { validateModelFile } from '../line/validate.js';
import { sizeOf } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import { sampleVariants } from '../model/sample.js';
import { resolveSelection, type Choice } from '../model/selection.js';
import { variantNamer } from '../model/variant-names.js';
import { buildAndReport } from './build-report.js';
import { writeAtomically } from './files.js';
import { guardingJunit } from './junit-file.js';
import type * as Library from './library-types.js';
import { loadLine, loadLineOrModel, loadModel } from './line-files.js';
import { compileNative } from './native.js';
import { everyVariant, listedVariants, namedProducts, parseShard, sampledVariants, type Plan } from './plan.js';
import { parsePrelude } from './programs.js';
import { protectSources, readProgram } from './source-files.js';

export function resultOf(diagnostics: readonly Diagnostic[]): Library.Result {
  return { ok: !hasErrors(diagnostics), diagnostics: diagnostics.map(toJson) };
}

function select(file: ModelFile, selection: Library.Selection): Variant {
  const reasoner = new Reasoner(file.model);
  if ('product' in selection) return productVariant(reasoner, findProduct(file, selection.product));
  const choices = (names: readonly string[] = []): Choice[] => names.map((name) => ({ name: name.normalize() }));
  const { features: wanted, without, complete } = selection;
  const features = resolveSelection(reasoner, { wanted: choices(wanted), refused: choices(without), complete });
  return { name: variantNamer(file.model)(features), features };
}

function requireCounts(counts: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(counts))
    if (value !== undefined && !(Number.isSafeInteger(value) && value > 0))
      throw new Refusal(error('usage', `'${name}' must be a positive whole number, not ${value}.`), 2);
}

function planOf(line: Line, options: Library.BuildOptions): Plan {
  const { variants, maxVariants } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const sampled = (sample: readonly Variant[]): Plan => sampledVariants(line, sample, options.test, shard);
  if (variants === undefined) return namedProducts(line, shard);
  if (variants === 'all') return everyVariant(line, shard, maxVariants);
  if (variants === 'pairwise' || variants === '3-wise')
    return sampled(sampleVariants(line.model, { kind: 'covering', strength: variants === 'pairwise' ? 2 : 3 }));
  if (typeof variants === 'string') throw new Refusal(error('usage', `'${variants}' is no choice of variants.`), 2);
  if (!('random' in variants))
    return listedVariants([{ ...select(line, variants), isProduct: 'product' in variants }], shard);
  requireCounts({ random: variants.random });
  return sampled(sampleVariants(line.model, { kind: 'random', size: variants.random }, { seed: variants.seed }));
}

export const operations = {
  async validate(model: string, selection?: Library.Selection): Promise<Library.ValidateResult> {
    const file = await (selection ? loadModel : loadLineOrModel)(model);
    if (selection) return { ...resultOf(file.diagnostics), features: select(file, selection).features };
    return { ...resultOf(await validateModelFile(file)), features: file.model.features.map(({ name }) => name) };
  },

  async check(called: string): Promise<Library.CheckResult> {
    const line = await parseLine(await loadLine(called));
    const { proved, diagnostics } = proveLine(line, parsePrelude(), { called });
    const { count, exact } = sizeOf(line.model);
    return { ...resultOf([...line.diagnostics, ...diagnostics]), proved, count: exact ? String(count) : null };
  },

  async build(called: string, options: Library.BuildOptions): Promise<Library.BuildResult> {
    const { variants, summary, testsNotRun, diagnostics } = await guardingJunit(options.junit, called, async () => {
      requireCounts({ jobs: options.jobs, maxVariants: options.maxVariants });
      const line = await loadLine(called);
      return buildAndReport(line, planOf(line, options), { ...options, called });
    });
    return { ...resultOf(diagnostics), variants, summary, ...(testsNotRun && { testsNotRun }) };
  },

  async compile(paths: readonly string[], options: Library.CompileOptions): Promise<Library.CompileResult> {
    protectSources(paths, options.out);
    const source = readProgram(paths);
    const { executable, warnings } = await compileNative(source.files, options);
    writeAtomically(options.out, executable, { executable: true });
    return { ...resultOf([...source.warnings, ...warnings]), executable: options.out };
  },
};
