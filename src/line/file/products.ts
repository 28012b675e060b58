// The `products` of a line file, whose shape the schema has checked.
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf } from '../../diagnostics/source.js';
import { readConfiguration } from '../../model/configurations/read.js';
import { entriesOf, field, itemsOf, type YamlEntry, type YamlNode } from '../../support/yaml/tree.js';
import { refuseErrors } from '../diagnostics.js';
import type { Files, NamedProduct } from '../line.js';

function readProduct({ key, value }: YamlEntry, files: Pick<Files, 'read'>): NamedProduct {
  const { text: name, span } = key;
  if (!name.trim()) throw new Refusal(error('line-file', 'A product needs a name.', span));
  const listed = itemsOf(field(value, 'features') ?? value);
  const wanted = listed.flatMap((item) => (item.kind === 'scalar' ? [{ name: item.text, span: item.span }] : []));
  const settings = entriesOf(field(value, 'set')).map((entry) => ({
    name: entry.key.text,
    text: textOf(entry.value.span),
    nameSpan: entry.key.span,
    span: entry.value.span,
  }));
  const path = field(value, 'config')?.span;
  if (!path) return { name, span, wanted, settings };
  const configuration = readConfiguration(files.read(textOf(path), path));
  return { name, span, wanted: [...configuration.wanted, ...wanted], refused: configuration.refused, settings };
}

export function readProducts(node: YamlNode | undefined, files: Pick<Files, 'read'>): NamedProduct[] {
  const errors: Diagnostic[] = [];
  const products = entriesOf(node).flatMap((entry) => attempt(errors, () => readProduct(entry, files)) ?? []);
  refuseErrors(errors);
  return products;
}
