// `foreign "name" : type`. The word is not reserved: no other expression goes on with a string and a colon.
import type { Expression } from './ast.js';
import type { Cursor } from './cursor.js';
import { stringValue } from './literals.js';
import { parseWholeType } from './parse-type.js';

export function parseForeign(cursor: Cursor): Expression | undefined {
  if (cursor.peek(1) !== 'string' || cursor.peek(2) !== ':' || !cursor.atWord('foreign')) return undefined;
  const first = cursor.advance();
  const { text, span } = cursor.take();
  cursor.advance();
  const symbol = { text: stringValue(text), span };
  return { kind: 'foreign', symbol, type: parseWholeType(cursor), span: cursor.from(first) };
}
