// The sections of a UVL file, and the nesting of its feature tree.
import { Refusal } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { syntaxError } from './format.js';
import { isSymbol, uvlLines, type UvlLine } from './uvl-lines.js';
import type { UvlSize } from './uvl-size.js';

const SECTIONS = ['namespace', 'include', 'imports', 'features', 'constraints'] as const;
export const GROUP_WORDS = ['mandatory', 'optional', 'or', 'alternative'] as const;
const TAB_WIDTHS = [8, 4, 2];

type Sections = Record<(typeof SECTIONS)[number], UvlLine[]>;

export interface Outline extends Sections {
  /** What follows `namespace`. */
  readonly name?: string;
  /** For each line of `features`, the index of the line that it stands under, or -1. Groups and features alternate. */
  readonly parents: readonly number[];
}

export function isGroupLine({ tokens }: UvlLine): boolean {
  const first = tokens[0];
  return first.kind === 'word' ? (GROUP_WORDS as readonly string[]).includes(first.text) : isSymbol(first, '[');
}

function sectionsOf(lines: readonly UvlLine[]): Sections {
  const sections: Sections = { namespace: [], include: [], imports: [], features: [], constraints: [] };
  let current: UvlLine[] | undefined;
  for (const line of lines) {
    const first = line.tokens[0];
    const atMargin = line.indent.length <= lines[0].indent.length && first.kind === 'word';
    const section = atMargin ? SECTIONS.find((name) => name === first.text) : undefined;
    if (section) {
      const second = line.tokens.at(1);
      if (second && section !== 'namespace') throw syntaxError(`'${section}' stands alone on its line.`, second);
      if (section === 'namespace') sections.namespace.push(line);
      current = section === 'namespace' ? undefined : sections[section];
    } else if (current && !(atMargin && current.at(-1)?.indent && current !== sections.constraints)) current.push(line);
    else {
      const hint =
        didYouMean(first.text, SECTIONS) ?? `The sections are ${SECTIONS.join(', ')}; indent what is in them.`;
      throw syntaxError(`Expected a section of UVL, such as 'features', but found '${first.text}'.`, first, hint);
    }
  }
  return sections;
}

function widthOf(indent: string, tab: number): number {
  let width = 0;
  for (let i = 0; i < indent.length; i++) width += indent[i] === '\t' ? tab - (width % tab) : 1;
  return width;
}

function misplaced(line: UvlLine, parent: UvlLine | undefined): Refusal {
  const [first] = line.tokens;
  if (!parent)
    return syntaxError('A group must stand under a feature.', first, 'The tree starts with one root feature.');
  if (isGroupLine(line)) {
    const hint = 'Groups of one feature are indented alike. A feature with the name of a group goes in double quotes.';
    return syntaxError('This group stands directly under another group.', first, hint);
  }
  const message = `Expected a group under '${parent.tokens[0].text}', but found '${first.text}'.`;
  const hint = didYouMean(first.text, GROUP_WORDS) ?? `A group is ${GROUP_WORDS.join(', ')} or [n..m].`;
  return syntaxError(message, first, hint);
}

function nest(lines: readonly UvlLine[], tab: number): number[] | Refusal {
  const widths = lines.map(({ indent }) => widthOf(indent, tab));
  const isGroup = lines.map(isGroupLine);
  const parents: number[] = [];
  for (let index = 0; index < lines.length; index++) {
    let parent = index - 1;
    let sibling = -1;
    for (; parent >= 0 && widths[parent] >= widths[index]; parent = parents[parent]) sibling = parent;
    if (sibling >= 0 && widths[sibling] !== widths[index]) {
      return syntaxError('This line is indented like none of the lines that enclose it.', lines[index].tokens[0]);
    }
    if (isGroup[index] === (parent < 0 || isGroup[parent])) {
      return misplaced(lines[index], lines[parent]);
    }
    parents.push(parent);
  }
  return parents;
}

/** Where tabs and spaces are mixed, every usual width of a tab that gives a tree must give the same one. */
function parentsOf(lines: readonly UvlLine[]): number[] {
  const [spaced, tabbed] = [' ', '\t'].map((blank) => lines.findIndex(({ indent }) => indent.includes(blank)));
  const mixed = spaced >= 0 && tabbed >= 0;
  const readings = (mixed ? TAB_WIDTHS : [1]).map((tab) => nest(lines, tab));
  const trees = readings.filter((reading) => Array.isArray(reading));
  const hint = 'This file indents with both tabs and spaces. Use one of them throughout.';
  if (trees.length === 0) {
    const errors = readings.flatMap((reading) => (reading instanceof Refusal ? reading.diagnostics : []));
    const [furthest] = errors.sort((a, b) => b.span!.start - a.span!.start);
    throw new Refusal(mixed ? { ...furthest, hint } : furthest);
  }
  const unclear = mixed ? trees[0].findIndex((parent, index) => trees.some((tree) => tree[index] !== parent)) : -1;
  if (unclear < 0) return trees[0];
  throw syntaxError('Where this line belongs depends on the width of a tab.', lines[unclear].tokens[0], hint);
}

export function outlineOf(source: Source, size: UvlSize): Outline {
  const sections = sectionsOf(uvlLines(source, size));
  return { ...sections, name: sections.namespace.at(0)?.tokens.at(1)?.text, parents: parentsOf(sections.features) };
}
