// A product as plain files. All code stands at the top of the folder, so that `compile DIR/*.mlpr` builds it.
import { expandText } from '../../compiler/syntax/expand-text.js';
import { holds } from '../../logic/formula.js';
import { refuseErrors } from '../diagnostics.js';
import { foldedPath, stemOf } from '../file-names.js';
import type { Variant } from '../line.js';
import type { ParsedLine } from '../parse-line.js';
import { expandProduct, type Output, type Part } from './product.js';
import { orderMatters } from './run-order.js';

/** A name that the user chose is kept before one that we make up. */
const CLAIM: Readonly<Record<Part['kind'], number>> = { template: 0, source: 1, component: 2, product: 3 };

const kebab = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();

/** The names that a part could have, best first and without end. */
function* candidates({ kind, name, file }: Part): Generator<string> {
  const stem = stemOf(kind === 'component' ? kebab(name) : name);
  const folders = (file.source.name ?? '')
    .split('/')
    .slice(0, -1)
    .filter((folder) => folder !== '..');
  yield stem;
  if (kind !== 'source') yield `${stem}-${kind === 'product' ? 'module' : kind}`;
  else for (let from = folders.length - 1; from >= 0; from--) yield [...folders.slice(from), stem].join('-');
  for (let number = 2; ; number++) yield `${stem}-${number}`;
}

function fileNames(parts: readonly Part[], others: readonly string[]): string[] {
  const numbered = orderMatters(parts.map(({ file }) => file));
  const prefix = (at: number): string =>
    numbered ? `${String(at + 1).padStart(String(parts.length).length, '0')}-` : '';
  const taken = new Set(others.map((path) => foldedPath(path.split('/')[0])));
  const names = parts.map(() => '');
  for (const at of [...parts.keys()].sort((a, b) => CLAIM[parts[a].kind] - CLAIM[parts[b].kind])) {
    for (const candidate of candidates(parts[at])) {
      // A shell's `*` passes over a name that starts with a dot.
      names[at] = `${prefix(at)}${candidate.replace(/^[.-]|\p{Cc}/gu, '_')}.mlpr`;
      if (!taken.has(foldedPath(names[at]))) break;
    }
    taken.add(foldedPath(names[at]));
  }
  return names;
}

/** Where the order of files can be observed, their names start with numbers that keep it. Throws a `Refusal`. */
export function generateProduct(line: ParsedLine, variant: Variant): Output[] {
  const { parts, outputs, diagnostics } = expandProduct(line, variant);
  refuseErrors(diagnostics);
  const selected = new Set(variant.features);
  const kept = parts.filter(({ file }) => file.expression || file.declarations.length > 0);
  // A program needs a file, even if it does nothing.
  if (kept.length === 0 && parts.length > 0) kept.push(parts[0]);
  const copies = line.files.filter(({ when }) => holds(when, selected)).map(({ to }) => to);
  const names = fileNames(kept, [...outputs.map(({ path }) => path), ...copies]);
  return [...kept.map(({ annotated }, at) => ({ path: names[at], text: expandText(annotated, selected) })), ...outputs];
}
