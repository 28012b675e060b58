import { usageError } from '../diagnostics/diagnostic.js';
import { readAsset } from '../host/assets.js';
import { readSource } from '../host/read-source.js';
import { isSameFile, writeAtomically } from '../host/write-file.js';
import { voidError } from '../model/anomalies.js';
import { describeSize, sizeOf } from '../model/count.js';
import { isLineFile } from '../model/formats/recognise.js';
import { Reasoner } from '../model/reasoner.js';
import { runningTotals } from '../model/totals.js';
import { baseName } from '../report/data.js';
import { reportHtml } from '../report/html.js';
import { productRows } from '../report/products.js';
import { readResults } from '../report/results.js';
import type { Workspace } from '../workspace/workspace.js';
import { requirePath } from './options.js';
import type { Outcome } from './outcome.js';
import type { ReportOptions, ReportResult } from './types/models.js';

const RESULTS_HINT = 'Make the file with: polyr build LINE --json > FILE, or with polyr test';

export async function report(
  workspace: Workspace,
  called: string | undefined,
  options: ReportOptions,
): Promise<Outcome<ReportResult>> {
  const { host } = workspace;
  const out = requirePath('out', options?.out);
  const { results = [] } = options;
  const file = await workspace.loadModel(called);
  const { name, description, source, model } = file;
  const inputs = [source, ...file.modelSources].map(({ path }) => path);
  if ([...inputs, ...results].some((path) => isSameFile(host, path, out)))
    throw usageError(`'${out}' is a file that the report is made from.`, 'Choose another name for --out.');
  const reasoner = new Reasoner(model);
  const read = results.map((path) => readResults(readSource(host, path), RESULTS_HINT));
  const built = read.flatMap((each) => each.built);
  const { rows, diagnostics } = productRows(reasoner, file.products, built);
  const isVoid = voidError(reasoner);
  const page = {
    name,
    description,
    line: isLineFile(source) ? (called ?? source.path) : undefined,
    fileName: baseName(source.path),
    model,
    size: describeSize(sizeOf(model)),
    totals: runningTotals(model),
    products: rows,
    tests: read.flatMap(({ tests }) => tests),
  };
  const parts = {
    frame: readAsset(host, 'templates/report/page.html'),
    style: ['theme', 'page', 'diagram'].map((sheet) => readAsset(host, `templates/report/${sheet}.css`)).join('\n'),
    script: readAsset(host, 'dist/report/report.page.js'),
  };
  writeAtomically(host, out, reportHtml(page, parts));
  return {
    diagnostics: [...file.diagnostics, ...(isVoid ? [{ ...isVoid, severity: 'warning' as const }] : diagnostics)],
    data: { file: out },
  };
}
