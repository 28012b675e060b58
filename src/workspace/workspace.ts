// Loads what a command's LINE or MODEL names. Each format's reader is imported only when it is needed.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { forInputs } from '../host/read-source.js';
import { stemOf } from '../line/file-names.js';
import type { Line, ModelFile } from '../line/line.js';
import { isLineFile } from '../model/formats/recognise.js';
import { LineFiles } from './line-files.js';
import { bundledLineWarnings, locateLine } from './locate.js';

async function modelIn(files: LineFiles): Promise<ModelFile> {
  const { main: source } = files;
  if (isLineFile(source)) return (await import('../line/file/model-file.js')).readModelFile(source, files);
  const { readModel } = await import('../model/formats/read-model.js');
  const { model, diagnostics } = readModel(source, files.read);
  return { name: stemOf(source.path), source, modelSources: files.others(), model, products: [], diagnostics };
}

async function lineIn(files: LineFiles): Promise<Line> {
  if (isLineFile(files.main)) return (await import('../line/file/line-file.js')).readLine(files.main, files);
  const file = files.main.path;
  const hint = "Write a line file that names it after 'model:' and lists the code under 'sources:'.";
  throw new Refusal(error('usage', 'This is a feature model without code, not a line.', undefined, { file, hint }), 2);
}

/** The files of a host, as one operation sees them. With no argument, each method loads the project's only line. */
export class Workspace {
  /** These explain whatever goes wrong later: a product may be unknown because another line was read than was meant. */
  readonly warnings: Diagnostic[] = [];

  constructor(readonly host: Host) {}

  /** A line, or a model in another format. Reads no sources. */
  loadModel(argument?: string): Promise<ModelFile> {
    return this.load(argument, modelIn);
  }

  /** A line, with the text of its sources and Handlebars files. */
  loadLine(argument?: string): Promise<Line> {
    return this.load(argument, lineIn);
  }

  /** The whole line where there is one, and otherwise the model. */
  loadLineOrModel(argument?: string): Promise<Line | ModelFile> {
    return this.load(argument, (files) => (isLineFile(files.main) ? lineIn(files) : modelIn(files)));
  }

  private async load<T extends ModelFile>(
    argument: string | undefined,
    read: (files: LineFiles) => Promise<T>,
  ): Promise<T> {
    const host = forInputs(this.host);
    const file = locateLine(host, argument);
    const warnings = bundledLineWarnings(this.host, argument, file);
    this.warnings.push(...warnings);
    const loaded = await read(new LineFiles(host, file));
    return warnings.length > 0 ? { ...loaded, diagnostics: [...warnings, ...loaded.diagnostics] } : loaded;
  }
}
