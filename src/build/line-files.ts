// Loads what a command's LINE or MODEL names. Each format's reader is imported only when it is needed.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { stemOf } from '../line/file-names.js';
import type { Line, ModelFile } from '../line/line.js';
import { isLineFile } from '../model/formats/recognise.js';
import { DiskFiles } from './line-files-disk.js';
import { bundledLineWarnings, locateLine } from './line-files-locate.js';
import { addToRefusals } from './refusal-warnings.js';

async function modelIn(files: DiskFiles): Promise<ModelFile> {
  const { main: source } = files;
  if (isLineFile(source)) return (await import('../line/model-file.js')).readModelFile(source, files);
  const { readModel } = await import('../model/formats/read-model.js');
  const { model, diagnostics } = readModel(source, files.read);
  return { name: stemOf(source.path), source, modelSources: files.others(), model, products: [], diagnostics };
}

async function lineIn(files: DiskFiles): Promise<Line> {
  if (isLineFile(files.main)) return (await import('../line/line-file.js')).readLine(files.main, files);
  const file = files.main.path;
  const hint = "Write a line file that names it after 'model:' and lists the code under 'sources:'.";
  throw new Refusal(error('usage', 'This is a feature model without code, not a line.', undefined, { file, hint }), 2);
}

async function load<T extends ModelFile>(
  argument: string | undefined,
  read: (files: DiskFiles) => Promise<T>,
): Promise<T> {
  const file = locateLine(argument);
  const warnings = bundledLineWarnings(argument, file);
  addToRefusals(warnings);
  const loaded = await read(new DiskFiles(file));
  return warnings.length > 0 ? { ...loaded, diagnostics: [...warnings, ...loaded.diagnostics] } : loaded;
}

/** A line, or a model in another format. Reads no sources. With no argument, the only line of the project. */
export function loadModel(argument?: string): Promise<ModelFile> {
  return load(argument, modelIn);
}

/** A line, with the text of its sources and templates. */
export function loadLine(argument?: string): Promise<Line> {
  return load(argument, lineIn);
}

/** The whole line where there is one, and otherwise the model. */
export function loadLineOrModel(argument?: string): Promise<Line | ModelFile> {
  return load(argument, (files) => (isLineFile(files.main) ? lineIn(files) : modelIn(files)));
}
