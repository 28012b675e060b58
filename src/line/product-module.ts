// The module `Product`, which tells a program what it was built as.
import type { SourceFile, TopDeclaration } from '../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../compiler/syntax/children.js';
import { parseFile } from '../compiler/syntax/parser.js';
import type { Line, Variant } from './line.js';
import { MappedText } from './mapped-text.js';
import { escapeString } from './template/escape.js';

const PRODUCT = 'Product';
const LINE_WIDTH = 100;

const mentioning = new WeakMap<SourceFile, boolean>();

export function mentionsProduct(file: SourceFile): boolean {
  let found = mentioning.get(file);
  if (found === undefined) {
    found = false;
    const visit = (tree: Tree): void => {
      if (tree.kind === 'name' && tree.name === PRODUCT) found = true;
      else forEachChild(tree, visit);
    };
    if (file.source.text.includes(PRODUCT)) (file.expression ? [file.expression] : file.declarations).forEach(visit);
    mentioning.set(file, found);
  }
  return found;
}

/** A line may have a module of this name of its own. Ours then stays away. */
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
