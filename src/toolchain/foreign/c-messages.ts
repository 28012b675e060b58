// What the C compiler and the linker say of the user's C, as diagnostics with places.
import type { ForeignExpression } from '../../compiler/syntax/ast.js';
import { error, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Host } from '../../host/host.js';
import type { CCode } from './c-code.js';

const PLACED = /^(.+?):(\d+):(?:(\d+):)? (fatal error|error|warning|note): (.*)$/gm;
const MAX_MESSAGES = 20;

/** C need not be UTF-8. */
function sourceOf({ files }: Host, path: string): Source | undefined {
  return files.info(path)?.kind === 'file' ? { path, text: files.read(path).toString() } : undefined;
}

function spanAt(source: Source, line: number, column: number): Span {
  const lines = source.text.split('\n', line);
  const last = lines.pop()!.replace(/\r$/, '');
  const offset = Math.min(column - 1, last.length);
  const start = lines.reduce((sum, { length }) => sum + length + 1, offset);
  return { source, start, end: start + (/^(\w+|"[^"]*"|<[\w./-]+>|.)/.exec(last.slice(offset))?.[0].length ?? 0) };
}

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;

export function compilerMessages(host: Host, output: string): Diagnostic[] {
  const found: (Diagnostic & { notes: Note[] })[] = [];
  for (const [, file, line, column = '1', kind, text] of output.matchAll(PLACED)) {
    if (kind !== 'note' && found.length === 2 * MAX_MESSAGES) break;
    const source = sourceOf(host, file);
    const span = source && spanAt(source, Math.max(1, Number(line)), Math.max(1, Number(column)));
    const message = sentence(text.trim() || kind);
    const severity = kind === 'warning' ? kind : 'error';
    const code = severity === 'error' ? 'c-error' : 'c-warning';
    if (kind === 'note') found.at(-1)?.notes.push({ message, span });
    else found.push({ severity, code, message, span, file: span ? undefined : file, notes: [] });
  }
  return found.slice(0, MAX_MESSAGES).map((each) => (each.notes.length > 0 ? each : { ...each, notes: undefined }));
}

/** In the words of GNU ld, of lld and of Apple's linker. */
const UNDEFINED = /undefined reference to [`']([\w$]+)'|undefined symbol: ([\w$]+)|"_([\w$]+)", referenced from/g;
const DUPLICATE = /multiple definition of [`']([\w$]+)'|duplicate symbol: ([\w$]+)|duplicate symbol '_([\w$]+)'/g;
const NO_LIBRARY = /(?:cannot find|unable to find library:?|not found for) -l([^\s:]+)|library '(.+)' not found/g;

const namesIn = (output: string, pattern: RegExp): string[] => [
  ...new Set(Array.from(output.matchAll(pattern), (found) => found.slice(1).find(Boolean)!)),
];

/** The first mention of a name in each source. */
function mentions(sources: readonly Source[], name: string): Span[] {
  return sources.flatMap((source) => {
    const found = source.text.matchAll(/\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|[\w$]+/g);
    for (const { 0: word, index } of found)
      if (word === name) return { source, start: index, end: index + name.length };
    return [];
  });
}

const SUPPLY = "Name its C file or library: on the command line, or under 'c' in the line file.";

function missingFunction({ symbol, span }: ForeignExpression, sources: readonly Source[]): Diagnostic {
  const defined = sources.flatMap(({ text }) => text.match(/\w+(?=\s*\([^;{}]*\)\s*\{)/g) ?? []);
  const hint = defined.includes(symbol.text)
    ? "It must not be 'static' or 'inline', or be left out by an '#if'."
    : (didYouMean(symbol.text, defined) ?? SUPPLY);
  return error('missing-symbol', `No C file or library defines '${symbol.text}'.`, span, { hint });
}

/** Gives nothing if the failure is of no kind that the user's code explains. */
export function linkerMessages(
  host: Host,
  output: string,
  code: CCode,
  foreigns: readonly ForeignExpression[],
): Diagnostic[] {
  const sources = code.sources.flatMap((path) => sourceOf(host, path) ?? []);
  const libraries = namesIn(output, NO_LIBRARY).flatMap((missing) => {
    const library = code.libraries.find(({ name }) => name === missing);
    const hint = 'Install its development package, or add its folder to LDFLAGS with -L.';
    return library ? error('missing-library', `Cannot find the C library '${missing}'.`, library.span, { hint }) : [];
  });
  const missing = namesIn(output, UNDEFINED).flatMap((name) => {
    const naming = foreigns.filter(({ symbol }) => symbol.text === name);
    if (naming.length > 0) return naming.map((each) => missingFunction(each, sources));
    if (name.startsWith('polyr_')) return [];
    const message = `No C file or library defines '${name}'.`;
    return error('missing-symbol', message, mentions(sources, name)[0], { hint: SUPPLY });
  });
  const duplicates = namesIn(output, DUPLICATE).map((name) => {
    const [first, ...others] = mentions(sources, name);
    if (name === 'main') return error('c-error', "The program has its own 'main', so C must not define one.", first);
    const notes = others.map((span) => ({ message: 'This file has it too.', span }));
    return error('c-error', `'${name}' is defined in more than one C file.`, first, { notes });
  });
  return [...libraries, ...missing, ...duplicates].slice(0, MAX_MESSAGES);
}
