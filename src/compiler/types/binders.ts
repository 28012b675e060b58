import type * as ast from '../syntax/ast.js';

/** The names that a pattern binds, in the order written. */
export function patternNames(pattern: ast.Pattern | undefined, found: ast.Name[] = []): ast.Name[] {
  switch (pattern?.kind) {
    case undefined:
    case 'wildcard':
    case 'integer':
    case 'string':
    case 'boolean':
      return found;
    case 'typedPattern':
      return patternNames(pattern.pattern, found);
    case 'name':
      found.push({ text: pattern.name, span: pattern.span });
      return found;
    case 'as':
      return patternNames(pattern.right, patternNames(pattern.left, found));
    case 'list':
      for (const element of pattern.elements) patternNames(element, found);
      return patternNames(pattern.tail, found);
    case 'record':
    case 'mutable':
    case 'cases':
      for (const field of pattern.fields) patternNames(field.pattern, found);
      return patternNames(pattern.rest, found);
  }
}

export function declaredNames(declaration: ast.Declaration): ast.Name[] {
  if (declaration.kind === 'type') return [];
  return declaration.kind === 'val'
    ? patternNames(declaration.pattern)
    : [...declaration.functions, ...declaration.cases].map(({ name }) => name);
}
