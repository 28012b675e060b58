// The module `Product`, which tells a program what it was built as.
import type { SourceFile, TopDeclaration } from '../../compiler/syntax/ast.js';
import { parseFile } from '../../compiler/syntax/parser.js';
import type { Line, Variant } from '../line.js';
import { MappedText } from './mapped-text.js';
import { escapeString } from '../handlebars/escape.js';

export const PRODUCT = 'Product';
const LINE_WIDTH = 100;

/** A line may have a module of this name of its own. The generated one is then left out. */
export function ownProducts({ declarations }: SourceFile): TopDeclaration[] {
  return declarations.filter((declaration) => 'name' in declaration && declaration.name.text === PRODUCT);
}

export function productModule(line: Line, { name, features }: Variant): SourceFile {
  const quoted = (text: string): string => `"${escapeString(text)}"`;
  const names = features.map(quoted);
  const list = names.join(names.join(', ').length > LINE_WIDTH - 20 ? `,\n${' '.repeat(20)}` : ', ');
  const text = `module ${PRODUCT} = {{
    val line = ${quoted(line.name)}
    val name = ${quoted(name)}
    val features = [${list}]
}}
`;
  const { source } = line;
  const mapped = new MappedText().add(text, { source, start: 0, end: 0 });
  return parseFile(mapped.toSource(`${source.path} (module ${PRODUCT})`, `(module ${PRODUCT})`)).file!;
}
