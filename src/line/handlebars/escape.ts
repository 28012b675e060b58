// Escapes a value for the kind of file that it is written to, so that it stays text.
import type { CodePosition } from './code-position.js';

const CODE_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The inside of an MLPolyR string literal. */
export function escapeString(text: string): string {
  return text.replace(/["\\\n\t\r]/g, (character) => CODE_ESCAPES[character] ?? `\\${character}`);
}

/** In a comment, a value must not open or close one either, alone or with its neighbours. */
export function escapeCode(text: string, { comments, pending }: CodePosition): string {
  if (comments > 0 && pending && text === '') return ' ';
  const escaped = escapeString(text);
  return comments > 0 ? escaped.replace(/^(?=[*)])|(?<=\()(?=\*)|(?<=\*)(?=\))|(?<=[(*])$/g, ' ') : escaped;
}

const ESCAPES: readonly (readonly [RegExp, (text: string) => string])[] = [
  [
    /\.(x?html?|xml|svg)$/i,
    (text) => text.replace(/[&<>"'`=]/g, (c) => ENTITIES[c] ?? `&#x${c.charCodeAt(0).toString(16).toUpperCase()};`),
  ],
  [/\.(json|ya?ml|toml|[cm]?[jt]s|c|h)$/i, (text) => JSON.stringify(text).slice(1, -1)],
  [/\.(ba)?sh$/i, (text) => text.replace(/["\\$`]/g, '\\$&')],
  [/\.csv$/i, (text) => text.replaceAll('"', '""')],
];

/** For a file that is not MLPolyR. Where its kind has strings, values are fit to stand between double quotes. */
export function escaperFor(path: string): (text: string) => string {
  return ESCAPES.find(([kind]) => kind.test(path))?.[1] ?? ((text) => text);
}
