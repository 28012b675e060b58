// A name that is missing: whether its use is wrong, or its definition.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { withNewLines } from '../../../diagnostics/slips.js';
import { placeKey, textOf, type Span } from '../../../diagnostics/source.js';
import { similarNames } from '../../../diagnostics/suggest.js';
import { counted } from '../../../diagnostics/words.js';
import type { SourceFile } from '../../syntax/ast.js';
import { tokenize } from '../../syntax/lexer.js';
import { LIBRARY } from '../library.js';
import { shortHeadAround } from './parameters.js';

export const STANDS_ALONE = 'stands only here.';

const placesOfWords = new WeakMap<SourceFile, Map<string, Span[]>>();

/** The first two places of each name and label. */
function wordsOf(file: SourceFile): Map<string, Span[]> {
  const known = placesOfWords.get(file);
  if (known) return known;
  const { source } = file;
  const words = new Map<string, Span[]>();
  const { kinds, starts, ends } = tokenize({ source, start: 0, end: source.text.length });
  starts.forEach((start, at) => {
    const span = { source, start, end: ends[at] };
    if (kinds[at] === 'name') words.set(textOf(span), [...(words.get(textOf(span)) ?? []), span].slice(0, 2));
  });
  placesOfWords.set(file, words);
  return words;
}

/** The place of a word, if only one has it. */
function onlyPlaceOf(word: string, files: readonly SourceFile[]): Span | undefined {
  const places = files.flatMap(
    (file) => (!file.damage && file.source.text.includes(word) && wordsOf(file).get(word)) || [],
  );
  return places.length === 1 ? places[0] : undefined;
}

/** The checker knows only the modules of the files that it has reached, and those of the library that are named. */
function modulesOf(files: readonly SourceFile[]): string[] {
  const own = files.flatMap(({ declarations }) =>
    declarations.flatMap((each) => (each.kind === 'module' || each.kind === 'template' ? each.name.text : [])),
  );
  return [...own, ...LIBRARY.keys()];
}

export function withSpellingNotes(error: Diagnostic, files: readonly SourceFile[]): Diagnostic {
  const { span, clues: { missing } = {} } = error;
  if (!span || !missing) return error;
  const { kind, name } = missing;
  const isLocal = kind === 'name' && /^[a-z]/.test(name);
  const similar =
    kind === 'name' && !isLocal ? similarNames(name, [...modulesOf(files), ...missing.similar]) : missing.similar;
  const scope = isLocal ? files.filter(({ source }) => source === span.source) : files;
  // A name that nothing else mentions is the likelier to be the misspelt one.
  const [lone] = similar.flatMap((near) => onlyPlaceOf(near, scope) ?? []);
  const head = isLocal && !lone ? shortHeadAround(span, files) : undefined;
  if (head) {
    const message = `'${head.definition.name.text}' is given ${counted(head.given, 'argument')} elsewhere.`;
    return {
      ...withNewLines(error, [{ message, span: head.pattern }]),
      hint: `Is '${name}' a parameter that '${head.definition.name.text}' leaves out?`,
    };
  }
  const near = lone ? textOf(lone) : similar[0];
  const isLabel = kind === 'field' || kind === 'constructor';
  const hinted = near && !isLabel ? { ...error, hint: `Did you mean '${near}'?` } : error;
  const shown = kind === 'constructor' ? `\`${near}` : `'${near}'`;
  if (!lone) return hinted;
  const clues = { ...error.clues, ties: [`${name} for ${placeKey(lone)}`] };
  return withNewLines({ ...hinted, clues }, [{ message: `${shown} ${STANDS_ALONE}`, span: lone }]);
}
