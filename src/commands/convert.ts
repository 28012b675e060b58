import { Flags } from '@oclif/core';
import { writeAtomically } from '../build/files.js';
import { statOf } from '../build/line-files-locate.js';
import { loadModel } from '../build/line-files.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/render.js';
import type { Source } from '../diagnostics/source.js';
import { counted, listed, quoted } from '../diagnostics/words.js';
import { namesWhere } from '../model/feature-model.js';
import { formatOf, type Format } from '../model/formats/format.js';
import { isLineFile } from '../model/formats/recognise.js';
import { writeModel } from '../model/formats/write-model.js';
import { entriesOf, isEmpty, readYaml } from '../model/formats/yaml-tree.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { modelArgument } from './support/selection.js';
import { usageError } from './support/usage.js';

const MODEL_KEYS = ['format', 'features', 'model', 'constraints'];
const HEADING_KEYS = ['name', 'description', 'products'];

/** What a line file has beside its model, and the written file has not. */
function leftOut(source: Source, format: Format): Diagnostic[] {
  if (!isLineFile(source)) return [];
  const kept = format === 'yaml' ? [...MODEL_KEYS, ...HEADING_KEYS] : MODEL_KEYS;
  const entries = entriesOf(readYaml(source)).filter(({ key, value }) => !kept.includes(key.text) && !isEmpty(value));
  if (entries.length === 0) return [];
  const keys = entries.map(({ key }) => quoted(key.text));
  const hint = "A line can keep the rest, and name the new file after 'model:'.";
  const message = `Only the model is converted, without the line's ${listed(keys, 'and')}.`;
  return [warning('convert-loss', message, entries[0].key.span, { hint })];
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) => statOf(file));
  return !!first && first.ino === second?.ino && first.dev === second.dev;
}

export default class Convert extends PolyrCommand {
  static override summary = 'Write a model as YAML, UVL, FeatureIDE XML or DIMACS.';
  static override description =
    'The new file has the same variants. Comments are not carried over; whatever else its format cannot hold gets a warning.';
  static override examples = [
    '<%= config.bin %> convert model.xml --out product-lines/shop.yaml',
    '<%= config.bin %> convert sal --out sal.uvl --portable',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    out: Flags.string({
      char: 'o',
      summary: 'The file to write. Its extension gives the format: .yaml, .uvl, .xml or .dimacs.',
      helpValue: 'FILE',
      required: true,
    }),
    portable: Flags.boolean({
      summary: "Change the names and text that other tools' readers of UVL refuse, and say which.",
    }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Convert);
    const { out, portable } = flags;
    const format = formatOf(out);
    if (!format) throw usageError(`'${out}' names no format.`, 'End it in .yaml, .uvl, .xml or .dimacs.');
    const file = await loadModel(args.model);
    if ([file.source, ...file.modelSources].some(({ path }) => isSameFile(path, out))) {
      throw usageError(`'${out}' is a file that the model is read from.`, 'Choose another name for --out.');
    }
    const { text, diagnostics } = writeModel(file.model, format, { heading: file, portable });
    writeAtomically(out, text);
    return {
      diagnostics: [...file.diagnostics, ...leftOut(file.source, format), ...diagnostics],
      json: { file: out, format },
      text: printable(`Wrote ${counted(namesWhere(file.model, () => true).length, 'feature')} to ${out}.`),
    };
  }
}
