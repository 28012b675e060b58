// Signatures: the types of a module's components.
import type { Condition, Name } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseWholeType } from './parse-type.js';
import type { Signature, SignatureDeclaration, Specification } from './type-ast.js';

export function parseSignatureDeclaration(cursor: Cursor, when: Condition | undefined): SignatureDeclaration {
  const first = cursor.advance();
  const name = cursor.name("a name after 'signature'");
  cursor.expect('=', 'after the name of the signature', first, 'A signature has no parameters.');
  return { kind: 'signature', when, name, signature: parseSignature(cursor), span: cursor.from(first) };
}

/** Only the result of a template may say which components pass through. */
export function parseSignature(cursor: Cursor, isResult = false): Signature {
  const first = cursor.index;
  const listed = (extended?: Signature): Signature => ({
    kind: 'listedSignature',
    extended,
    items: parseItems(cursor, isResult),
    span: cursor.from(first),
  });
  let signature = cursor.at('name') ? named(cursor.take()) : listed();
  while (cursor.peek(1) === '{' && cursor.accept('with')) signature = listed(signature);
  return signature;
}

const named = (name: Name): Signature => ({ kind: 'namedSignature', name, span: name.span });

function parseItems(cursor: Cursor, isResult: boolean): Specification[] {
  const first = cursor.index;
  if (!cursor.acceptDouble('{'))
    cursor.fail('a signature', 'The items of a signature stand in double braces: {{ val x : int }}.');
  const items: Specification[] = [];
  while (!cursor.acceptDouble('}')) items.push(parseItem(cursor, isResult, first));
  return items;
}

function hintForItem(cursor: Cursor): string | undefined {
  if (cursor.at('fun')) return "A function is a 'val' here too: val f : int -> int.";
  if (cursor.at('=')) return 'A signature gives only types. The values stand in the module.';
  if (cursor.at(',') || cursor.at(';')) return 'The items need nothing between them.';
  if (cursor.at('..')) return 'Only the result of a template can say which components pass through.';
  return cursor.atWord('type') ? 'A signature has no types of its own. Define the type before it.' : undefined;
}

function parseItem(cursor: Cursor, isResult: boolean, opener: number): Specification {
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.accept('val')) {
    const name = cursor.name("a name after 'val'");
    cursor.expect(':', 'after the name of the component', undefined, 'An item is written val name : type.');
    return { kind: 'hasComponent', when, name, type: parseWholeType(cursor), span: cursor.from(first) };
  }
  if (cursor.atWord('no')) {
    cursor.advance();
    return { kind: 'lacksComponent', when, name: cursor.name("a name after 'no'"), span: cursor.from(first) };
  }
  if (!isResult || !cursor.accept('..')) cursor.fail("'val' or '}}'", hintForItem(cursor), opener);
  const name = cursor.name("a parameter after '..'");
  const without: Name[] = [];
  if (cursor.accept('without')) {
    do without.push(cursor.name('the name of a component'));
    while (cursor.accept(','));
  }
  return { kind: 'passesComponents', when, name, without, span: cursor.from(first) };
}

/** `with new '_a, '_b` after the printed type of a template. The body decides which variables are new. */
export function skipNewVariables(cursor: Cursor): void {
  while (cursor.accept('with')) {
    if (!cursor.atWord('new') && !cursor.atWord('any')) cursor.fail("'new' or 'any' after 'with'");
    cursor.advance();
    do if (!cursor.accept('typeVariable')) cursor.fail("a variable, such as '_a");
    while (cursor.accept(','));
  }
}
