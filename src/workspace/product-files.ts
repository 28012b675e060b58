// What a product's folder gets beside its code: rendered Handlebars files, and copies.
import type { Host } from '../host/host.js';
import { readBytes } from '../host/read-source.js';
import { refuseErrors } from '../line/diagnostics.js';
import { outputClashes } from '../line/file/outputs.js';
import type { Conditional, Line, Variant } from '../line/line.js';
import type { Output } from '../line/product/product.js';
import { holds } from '../logic/formula.js';
import type { FolderFile } from './write-folder.js';

/** `outputs` with their modes, and the variant's `files`. Those are read anew, so no cache can hold a stale one. */
export function productFiles(host: Host, line: Line, variant: Variant, outputs: readonly Output[]): FolderFile[] {
  const selected = new Set(variant.features);
  const applies = ({ when }: Conditional): boolean => holds(when, selected);
  const [templates, copies] = [line.templates.filter(applies), line.files.filter(applies)];
  refuseErrors(outputClashes([...templates, ...copies]).map(({ diagnostic }) => diagnostic));
  const isExecutable = new Map(templates.map(({ to, executable }) => [to, executable]));
  return [
    ...outputs.map((output) => ({ ...output, executable: isExecutable.get(output.path) })),
    ...copies.map(({ from, to, span, executable }) => ({ path: to, text: readBytes(host, from, span), executable })),
  ];
}
