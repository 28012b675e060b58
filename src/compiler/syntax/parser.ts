// Text to tree, by recursive descent. docs/language.md has the grammar.
import { attempt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { lineAt, type Source, type Span } from '../../diagnostics/source.js';
import { nearest } from '../../diagnostics/suggest.js';
import type { ModuleExpression, SourceFile, TopDeclaration } from './ast.js';
import { Cursor } from './cursor.js';
import { checkDepth } from './depth.js';
import { tokenize } from './lexer.js';
import { hintAfterExpression } from './mistakes.js';
import { failAfterDeclarations } from './parse-declaration.js';
import { parseExpression } from './parse-expression.js';
import { parseModule, parseTopDeclaration } from './parse-module.js';
import { atTypeOrSignature } from './parse-type.js';
import { kindSet } from './tokens.js';

export const MAX_ERRORS = 10;
const TOP_STARTS = kindSet('val', 'fun', 'module', 'template', '@when');
const atTopDeclaration = (cursor: Cursor): boolean => TOP_STARTS.has(cursor.kind) || atTypeOrSignature(cursor);
const ONE_KIND = "A file is one expression or a list of declarations. Beside declarations, write 'fun main () = ...'.";

/** Gives a file only if it has no errors. `recoverFile` gives one for any text. */
export function parseFile(source: Source): { file?: SourceFile; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const file = attempt(diagnostics, (): SourceFile => {
    const cursor = new Cursor(tokenize({ source, start: 0, end: source.text.length }));
    if (cursor.at('eof') || atTopDeclaration(cursor)) {
      return { source, declarations: parseTopDeclarations(cursor, diagnostics) };
    }
    const expression = parseExpression(cursor);
    if (!cursor.at('eof')) failAfterExpression(cursor);
    checkDepth(expression);
    return { source, declarations: [], expression };
  });
  return diagnostics.length > 0 ? { diagnostics } : { file, diagnostics };
}

/** For a module expression inside other text, such as a rule of a line file. Throws a `Refusal`. */
export function parseModuleExpression(span: Span): ModuleExpression {
  const cursor = new Cursor(tokenize(span));
  const module = parseModule(cursor);
  if (!cursor.at('eof')) cursor.fail("'with', 'where', 'without' or the end of the module expression");
  checkDepth(module);
  return module;
}

function failAfterExpression(cursor: Cursor): never {
  if (cursor.tokens.kinds[0] === 'name' && cursor.at('=')) {
    const near = nearest(cursor.textOf(0), ['val', 'fun', 'module', 'template', 'type', 'signature']);
    cursor.restartAt(0);
    const hint = "A declaration starts with 'val', 'fun', 'module', 'template', 'type' or 'signature'.";
    cursor.fail('a declaration', near ? `Did you mean '${near}'?` : hint);
  }
  return cursor.fail('the end of the file', atTopDeclaration(cursor) ? ONE_KIND : hintAfterExpression(cursor.kind));
}

const EXPRESSION_STARTS = kindSet('name', '(', 'if', 'case', 'match', 'try', 'raise', 'integer', 'string');

/** A line with a `=` may be a declaration instead, whose keyword is missing or misspelt. */
function startsExpressionAtMargin(cursor: Cursor): boolean {
  const { source, starts } = cursor.tokens;
  const start = starts[cursor.index];
  if (!EXPRESSION_STARTS.has(cursor.kind) || atTopDeclaration(cursor) || source.text[start - 1] !== '\n') return false;
  return !cursor.at('name') || !/[^=<>:]=[^=>]/.test(source.text.slice(start, lineAt(source, start).end) + ' ');
}

function parseTopDeclarations(cursor: Cursor, diagnostics: Diagnostic[]): TopDeclaration[] {
  const declarations: TopDeclaration[] = [];
  while (!cursor.at('eof') && diagnostics.length < MAX_ERRORS) {
    const first = cursor.index;
    const declaration = attempt(diagnostics, () => {
      const parsed = parseTopDeclaration(cursor);
      checkDepth(parsed);
      if (cursor.at('let') || startsExpressionAtMargin(cursor)) cursor.fail('a declaration', ONE_KIND);
      if (!cursor.at('eof') && !atTopDeclaration(cursor)) failAfterDeclarations(cursor, 'a declaration');
      return parsed;
    });
    if (declaration) declarations.push(declaration);
    else cursor.restartAt(nextFreshStart(cursor, first));
  }
  return declarations;
}

/** Where to go on after an error in the declaration at `first`, without reporting what follows from that error. */
function nextFreshStart({ tokens, index }: Cursor, first: number): number {
  const { source, kinds, starts } = tokens;
  const startsLine = (at: number): boolean => at === 0 || '\r\n'.includes(source.text[starts[at] - 1]);
  const isModule = (at: number): boolean =>
    kinds[at] === 'module' || kinds[at] === 'template' || source.text.startsWith('signature ', starts[at]);
  // Inside a module or a `let`, a `val` at the margin may still be a local one.
  let nested = false;
  for (let at = first; at < kinds.length - 1; at++) {
    const fresh = isModule(at) ? kinds[at + 1] === 'name' : !nested && (kinds[at] === 'val' || kinds[at] === 'fun');
    if (at > first && at >= index && fresh && startsLine(at)) return at;
    nested ||= isModule(at) || kinds[at] === 'let';
  }
  return kinds.length - 1;
}
