// The module `Parameters`, which gives a program its product's values.
import type { SourceFile, TopDeclaration } from '../../compiler/syntax/ast.js';
import { parseFile } from '../../compiler/syntax/parser.js';
import { printFormula } from '../../logic/print-formula.js';
import { parameterValues, type Parameter } from '../../model/parameters.js';
import { escapeString } from '../handlebars/escape.js';
import type { Line, Variant } from '../line.js';
import { MappedText } from './mapped-text.js';
import { isMemberName } from './member-names.js';

export const PARAMETERS = 'Parameters';

/** A line may have a module of this name of its own. The generated one is then left out. */
export function ownParameters({ declarations }: SourceFile): TopDeclaration[] {
  return declarations.filter((declaration) => 'name' in declaration && declaration.name.text === PARAMETERS);
}

/** Without a variant it serves all: each member has its condition, and its default. */
export function parametersModule({ model, source }: Line, variant?: Variant): SourceFile {
  const values = variant
    ? parameterValues(model, variant)
    : new Map(model.parameters?.map((each): [Parameter, string] => [each, each.default]));
  const whole = { source, start: 0, end: 0 };
  const text = new MappedText().add(`module ${PARAMETERS} = {{\n`, whole);
  for (const [{ name, type, when, span = whole }, value] of values) {
    if (!isMemberName(name)) continue;
    const isAlways = variant || (when.kind === 'constant' && when.value);
    const literal = type === 'int' || type === 'bool' ? value : `"${escapeString(value)}"`;
    text.add(`    ${isAlways ? '' : `@when (${printFormula(when)}) `}val ${name} = ${literal}\n`, span);
  }
  text.add('}}\n', whole);
  return parseFile(text.toSource(`${source.path} (module ${PARAMETERS})`, `(module ${PARAMETERS})`)).file!;
}
