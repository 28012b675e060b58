// Declarations, one below the other.
import { annotated, binding, body, sideBySide } from './layout.js';
import { cutBefore, indexOfToken, isToken, runs, type Part } from './parts.js';
import { align, before, between, hardline, indent, line, type Doc } from './spacing.js';

const ANNOTATED_ABOVE: readonly Part['kind'][] = ['fun', 'module', 'template', 'signature'];

/** Each declaration, with its `@when`. */
export const declarationsIn = (parts: readonly Part[]): Part[][] =>
  runs(parts, (_, previous) => !isToken(previous, '@when'));

export function layDeclarations(parts: readonly Part[]): Doc {
  return declarationsIn(parts).map((declaration, index) => [
    index > 0 ? between(declaration[0], hardline) : '',
    annotated(declaration, sideBySide, ANNOTATED_ABOVE.includes(declaration.at(-1)!.kind) ? hardline : line),
  ]);
}

/** `fun`, with its clauses, each `and`, and `with cases`. */
export function layFunctions(parts: readonly Part[]): Doc {
  return cutBefore(parts, 'and', 'with').map((definition, index) => [
    index > 0 ? between(definition[0], hardline) : '',
    layClauses(cutBefore(definition, '|')),
  ]);
}

function layClauses(clauses: readonly (readonly Part[])[]): Doc {
  if (clauses.length === 1) return binding(clauses[0], indexOfToken(clauses[0], '='));
  return clauses.map((clause, index) => [
    index > 0 ? align(2, between(clause[0], hardline)) : '',
    indent(binding(clause, indexOfToken(clause, '='))),
  ]);
}

/** A module, a template or a signature. Its braces open on the line of its name. */
export function layModuleBinding(parts: readonly Part[]): Doc {
  const value = parts[parts.length - 1];
  if (value.kind !== 'choice' && before(value, ' ') === ' ') return sideBySide(parts);
  return [sideBySide(parts.slice(0, -1)), body([value])];
}
