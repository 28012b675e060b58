// Finds the lines of the tree and of the constraints in an SXFM file.
import type { Source, Span } from '../../diagnostics/source.js';
import type { Tally } from '../../support/limit.js';
import { syntaxError } from './format.js';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Where an editor has turned some tabs into spaces. */
const TAB_WIDTH = 4;

export interface SxfmLine {
  readonly indent: number;
  /** Without white space at its ends. */
  readonly text: string;
  readonly span: Span;
}

export function withoutEntities(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, code) => {
    if (name) return ENTITIES[name];
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : whole;
  });
}

/** Comments and the marks of CDATA become NULs, which no text holds, so that places and indentation stay. */
function masked(source: Source): string {
  return source.text.replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[|\]\]>/g, (found, start: number) => {
    if (found.startsWith('<!--') && !found.endsWith('-->'))
      throw syntaxError('This comment is not closed.', { source, start, end: start + '<!--'.length });
    return found.replace(/[^\n]+/g, (part) => '\0'.repeat(part.length));
  });
}

function linesIn(source: Source, text: string, tag: string, lines: Tally): SxfmLine[] | undefined {
  const [opening, second] = text.matchAll(new RegExp(`<${tag}(?:\\s[^<>]*|/)?>`, 'g'));
  if (!opening) return undefined;
  const spanOf = (tagged: RegExpExecArray): Span => ({ source, start: tagged.index, end: tagged.index + 1 });
  if (second) throw syntaxError(`A model has only one <${tag}>.`, spanOf(second));
  if (opening[0].endsWith('/>')) return [];
  const from = opening.index + opening[0].length;
  const to = text.indexOf(`</${tag}`, from);
  if (to < 0) throw syntaxError(`This <${tag}> is not closed.`, spanOf(opening), 'The file may be cut short.');
  const found: SxfmLine[] = [];
  for (const { 0: line, index } of text.slice(from, to).matchAll(/[^\n]+/g)) {
    const blank = line.replaceAll('\0', ' ');
    const [margin, end] = [blank.length - blank.trimStart().length, blank.trimEnd().length];
    if (end === 0) continue;
    lines.add(1, source, from + index + margin);
    let indent = 0;
    for (const space of line.slice(0, margin).replaceAll('\0', ''))
      indent += space === '\t' ? TAB_WIDTH - (indent % TAB_WIDTH) : 1;
    const span = { source, start: from + index + margin, end: from + index + end };
    found.push({ indent, text: blank.slice(margin, end), span });
  }
  return found;
}

export function sxfmSections(source: Source, lines: Tally): { tree: SxfmLine[]; constraints: SxfmLine[] } {
  const text = masked(source);
  const tree = linesIn(source, text, 'feature_tree', lines);
  if (!tree) throw syntaxError('This model lacks its <feature_tree>.', { source, start: 0, end: 0 });
  const constraints = linesIn(source, text, 'constraints', lines) ?? [];
  // A file that is cut after its tree would otherwise lose its constraints unnoticed.
  if (!text.includes('</feature_model')) {
    const end = { source, start: text.trimEnd().length, end: text.trimEnd().length };
    throw syntaxError('This file ends before </feature_model>.', end, 'It may be cut short.');
  }
  return { tree, constraints };
}
