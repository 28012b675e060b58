import { Flags } from '@oclif/core';
import { readAsset } from '../build/assets.js';
import { isSameFile, readSource, writeAtomically } from '../build/files.js';
import { loadModel } from '../build/line-files.js';
import { printable } from '../diagnostics/render.js';
import { voidError } from '../model/anomalies.js';
import { describeSize, sizeOf } from '../model/count.js';
import { isLineFile } from '../model/formats/recognise.js';
import { Reasoner } from '../model/reasoner.js';
import { baseName } from '../report/data.js';
import { reportHtml } from '../report/html.js';
import { productRows } from '../report/products.js';
import { readResults } from '../report/results.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { modelArgument } from './support/selection.js';
import { usageError } from './support/usage.js';

export default class Report extends PolyrCommand {
  static override summary = 'Write one HTML page with the feature diagram, on which features can be picked.';
  static override description = `The page works offline. It also has the constraints, the anomalies with their reasons, and a table of products by features.`;
  static override examples = [
    '<%= config.bin %> report sal --out sal.html',
    '<%= config.bin %> build sal --all --test --json > results.json',
    '<%= config.bin %> report sal --results results.json --out sal.html',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    out: Flags.string({ char: 'o', summary: 'The page to write.', helpValue: 'FILE.html', required: true }),
    results: Flags.string({
      summary: "What 'polyr build --json' printed. Give it once for each shard.",
      helpValue: 'FILE',
      multiple: true,
    }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Report);
    const { out, results = [] } = flags;
    const file = await loadModel(args.model);
    const { name, description, source, model } = file;
    const inputs = [source, ...file.modelSources].map(({ path }) => path);
    if ([...inputs, ...results].some((path) => isSameFile(path, out))) {
      throw usageError(`'${out}' is a file that the report is made from.`, 'Choose another name for --out.');
    }
    const reasoner = new Reasoner(model);
    const built = results.flatMap((path) => readResults(readSource(path)));
    const { rows, diagnostics } = productRows(reasoner, file.products, built);
    const isVoid = voidError(reasoner);
    const line = isLineFile(source) ? (args.model ?? source.path) : undefined;
    const data = {
      name,
      description,
      line,
      fileName: baseName(source.path),
      model,
      size: describeSize(sizeOf(model)),
      products: rows,
    };
    const parts = {
      frame: readAsset('templates/report/page.html'),
      style: ['theme', 'page', 'diagram'].map((sheet) => readAsset(`templates/report/${sheet}.css`)).join('\n'),
      script: readAsset('dist/report/report.page.js'),
    };
    writeAtomically(out, reportHtml(data, parts));
    return {
      diagnostics: [...file.diagnostics, ...(isVoid ? [{ ...isVoid, severity: 'warning' as const }] : diagnostics)],
      json: { file: out },
      text: printable(`Wrote ${out}.`),
    };
  }
}
