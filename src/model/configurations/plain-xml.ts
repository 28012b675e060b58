// Reads the lines that FeatureIDE writes, many times faster than a parser does. Any other XML is left to the parser.
import type { Source } from '../../diagnostics/source.js';
import type { Choice } from '../feature-names.js';
import { FEATURES } from '../formats/limits.js';

const START = /\s*(?:<\?xml [^<>]*\?>\s*)?<configuration>/y;
const FEATURE = /\s*<feature([ a-z="]*?) name="((?:[^"<&\t\n]|&amp;)+)"([ a-z="]*)\/>/y;
const END = /\s*<\/configuration>\s*$/y;
const STATE = /"(?:selected|unselected|undefined)"/g;
const STATES = /^(?:(?: manual=S)?(?: automatic=S)?| automatic=S manual=S) *$/;
/** A feature is selected, unselected or undefined, by hand or not. */
const MAX_SPELLINGS = 5;
const MAX_ELEMENTS_REMEMBERED = 100_000;

/** With the white space before it, which `margin` measures. */
interface Element {
  readonly text: string;
  readonly margin: number;
  readonly name: string;
  readonly choice?: 'wanted' | 'refused';
}

/** Whether the feature is selected, or nothing if that is left open. */
export function choiceOf(states: readonly string[]): Element['choice'] {
  return states.includes('selected') ? 'wanted' : states.includes('unselected') ? 'refused' : undefined;
}

/** Files of one model mostly list its features in one order, so what stood at a position before is tried first. */
export class PlainXmlReader {
  private readonly seen: Element[][] = [];
  private readonly choices = new Map<string, Element['choice']>();
  private files = 0;

  read(source: Source): { wanted: Choice[]; refused: Choice[] } | undefined {
    const { text } = source;
    const [wanted, refused]: Choice[][] = [[], []];
    START.lastIndex = 0;
    if (!START.test(text)) return undefined;
    this.files++;
    let at = START.lastIndex;
    for (let position = 0; position < FEATURES.max; position++) {
      const element = this.known(text, at, position) ?? this.scan(text, at, position);
      if (!element) break;
      const span = { source, start: at + element.margin, end: (at += element.text.length) };
      if (element.choice) (element.choice === 'wanted' ? wanted : refused).push({ name: element.name, span });
    }
    END.lastIndex = at;
    return END.test(text) ? { wanted, refused } : undefined;
  }

  private known(text: string, at: number, position: number): Element | undefined {
    for (const element of this.seen[position] ?? []) {
      const end = at + element.text.length;
      // V8 compares whole strings faster than it runs `startsWith`.
      if (text[end - 1] === '>' && text.slice(at, end) === element.text) return element;
    }
    return undefined;
  }

  private scan(text: string, at: number, position: number): Element | undefined {
    FEATURE.lastIndex = at;
    const [whole, before, name, after] = FEATURE.exec(text) ?? [];
    if (whole === undefined || name.trim() === '') return undefined;
    const states = before + after;
    if (!this.choices.has(states)) {
      if (!STATES.test(states.replace(STATE, 'S'))) return undefined;
      this.choices.set(states, choiceOf(states.split('"')));
    }
    const choice = this.choices.get(states);
    const element = { text: whole, margin: whole.indexOf('<'), name: name.replaceAll('&amp;', '&'), choice };
    if (this.files === 1 || position >= MAX_ELEMENTS_REMEMBERED) return element;
    const spellings = (this.seen[position] ??= []);
    // A part of a string would keep its whole file alive.
    const copy = (part: string): string => part.split('').join('');
    if (spellings.length < MAX_SPELLINGS) spellings.push({ ...element, text: copy(whole), name: copy(element.name) });
    return element;
  }
}
