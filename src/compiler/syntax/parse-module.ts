// Modules, templates and the expressions that make them.
import type { Members, ModuleExpression, TemplateParameter, TopDeclaration } from './ast.js';
import type { Cursor } from './cursor.js';
import { failAfterDeclarations, parseDeclaration, parseDeclarations } from './parse-declaration.js';
import { parseChoice } from './parse-keyword-form.js';
import { parseSignature, parseSignatureDeclaration, skipNewVariables } from './parse-signature.js';
import { atTypeDeclaration } from './parse-type.js';

export function parseTopDeclaration(cursor: Cursor): TopDeclaration {
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.accept('module')) {
    const name = cursor.name("a name after 'module'");
    const hint = cursor.at('(') ? "A module with parameters is defined with 'template'." : undefined;
    const signature = cursor.accept(':') ? parseSignature(cursor) : undefined;
    cursor.expect('=', `after the ${signature ? 'signature' : 'name'} of the module`, first, hint);
    return { kind: 'module', when, name, signature, body: parseModule(cursor), span: cursor.from(first) };
  }
  if (atTypeDeclaration(cursor, 'signature')) return parseSignatureDeclaration(cursor, when);
  if (!cursor.accept('template')) return parseDeclaration(cursor, when);
  const name = cursor.name("a name after 'template'");
  // `template T : (P : S) -> R` is how `check --types` prints `template T (P : S) : R`.
  const asPrinted = cursor.accept(':');
  if (!cursor.at('(')) cursor.fail("'(' and the parameters of the template", 'If it has none, write ().');
  const parameters = cursor.bracketedList(parseParameter);
  const signature = cursor.accept(asPrinted ? '->' : ':') ? parseSignature(cursor, true) : undefined;
  if (signature) skipNewVariables(cursor);
  cursor.expect('=', `after the ${signature ? 'signature' : 'parameters'} of the template`, first);
  return { kind: 'template', when, name, parameters, signature, body: parseModule(cursor), span: cursor.from(first) };
}

function parseParameter(cursor: Cursor): TemplateParameter {
  const name = cursor.name('the name of a parameter');
  return cursor.accept(':') ? { ...name, signature: parseSignature(cursor) } : name;
}

export function parseModule(cursor: Cursor): ModuleExpression {
  const first = cursor.index;
  cursor.descend();
  let base = parseModuleAtom(cursor);
  for (let { kind } = cursor; kind === 'with' || kind === 'where' || kind === 'without'; kind = cursor.kind) {
    cursor.advance();
    if (kind !== 'without') {
      base = { kind, base, ...parseBraces(cursor, `'{{' after '${kind}'`), span: cursor.from(first) };
      continue;
    }
    const names = [cursor.name("the name of a component after 'without'")];
    while (cursor.at(',') && namesGoOn(cursor) && cursor.accept(','))
      names.push(cursor.name('the name of a component'));
    base = { kind, base, names, span: cursor.from(first) };
  }
  cursor.ascend();
  return base;
}

/** In `T (A without x, B)` the comma is ambiguous and goes to `without`, unless what follows can only be a module. */
function namesGoOn(cursor: Cursor): boolean {
  return !['{', '(', '@if'].includes(cursor.peek(1)) && cursor.peek(2) !== '(';
}

function parseModuleAtom(cursor: Cursor): ModuleExpression {
  const first = cursor.index;
  if (cursor.at('@if')) return parseChoice(cursor, parseModule);
  if (cursor.accept('(')) {
    const inner = parseModule(cursor);
    cursor.expect(')', "to close the '('", first);
    return inner;
  }
  if (!cursor.at('name')) {
    return { kind: 'structure', ...parseBraces(cursor, 'a module'), span: cursor.from(first) };
  }
  const name = cursor.name('a module');
  if (!cursor.at('(')) return { kind: 'name', name: name.text, span: name.span };
  return {
    kind: 'apply',
    template: name,
    arguments: cursor.bracketedList(parseModule),
    span: cursor.from(first),
  };
}

function parseBraces(cursor: Cursor, expected: string): Members {
  const first = cursor.index;
  if (!cursor.acceptDouble('{'))
    cursor.fail(expected, 'The declarations of a module stand in double braces: {{ val x = 1 }}.');
  if (cursor.recoverMembers) return cursor.recoverMembers();
  const declarations = parseDeclarations(cursor);
  if (!cursor.acceptDouble('}')) failAfterDeclarations(cursor, "a declaration or '}}'", first);
  return { declarations };
}
