// Draws a session as lines of text. Every state has a mark of its own, so nothing depends on colour.
import type { Colors } from 'picocolors/types.js';
import type { Note } from '../../diagnostics/diagnostic.js';
import { describePlace } from '../../diagnostics/source.js';
import { counted, quoted } from '../../diagnostics/words.js';
import type { Quantity } from '../../logic/arithmetic/expression.js';
import type { FeatureState } from '../../model/configuring/configurator.js';
import { describeGroup } from '../../model/configuring/outline.js';
import { describeAllowed } from '../../model/parameters.js';
import { runningTotals } from '../../model/totals.js';
import { onOneLine } from '../write-lines.js';
import type { Session } from './session.js';

const MARKS: Record<FeatureState, string> = {
  selected: '[✓]',
  forced: '(✓)',
  refused: '[✗]',
  forbidden: '(✗)',
  open: '[ ]',
};
const MAX_DEPTH_DRAWN = 12;
const PANEL_ROWS = 3;

const HELP = [
  '[✓] selected   (✓) forced   [✗] refused   (✗) forbidden   [ ] open, and so off',
  '',
  '↑ ↓ PgUp PgDn Home End   move',
  '← →                      fold, unfold',
  'Space                    select, or take that back',
  'x                        refuse, or take that back',
  'w                        why this is forced or forbidden',
  '!                        insist on a choice, giving up those against it',
  'u r                      undo, redo',
  '/ n                      search, next match',
  'Tab                      go to the next decision to make',
  'c                        make those decisions, adding as little as possible',
  'p                        set parameters',
  's Enter                  save as a product',
  'q                        quit without saving',
];

export interface Frame {
  readonly rows: number;
  readonly columns: number;
  /** The number of variants left, in words. */
  readonly left: string;
}

/** Text with the function that colours it. */
type Piece = readonly [string, ((text: string) => string)?];

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;
const widthOf = (character: string): number => (/\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1);

/** The start of the text that fits, and the room that it leaves. */
function fitted(text: string, room: number): [string, number] {
  let start = '';
  for (const character of text) {
    if (widthOf(character) > room) break;
    room -= widthOf(character);
    start += character;
  }
  return [start, room];
}

/** All text reaches the screen through here, so users' control characters never do. */
function line(columns: number, ...pieces: Piece[]): string {
  let drawn = '';
  for (const [text, paint = String] of pieces) {
    const safe = onOneLine(text);
    const [start, room] = fitted(safe, columns);
    if (start !== safe) return drawn + (columns > 0 ? paint(`${fitted(safe, columns - 1)[0]}…`) : '');
    drawn += paint(safe);
    columns = room;
  }
  return drawn;
}

function wrapped(text: string, columns: number): string[] {
  const lines: string[] = [];
  for (let rest = onOneLine(text); rest !== '';) {
    const start = fitted(rest, Math.max(2, columns))[0];
    const end = start === rest || start.lastIndexOf(' ') <= 0 ? start.length : start.lastIndexOf(' ');
    lines.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

export class Screen {
  private top = 0;
  private quantities?: readonly Quantity[];

  constructor(
    private readonly session: Session,
    private readonly title: string,
    private readonly colours: Colors,
  ) {}

  /** No more lines than the frame has rows, and none wider than it. */
  draw({ rows, columns, left }: Frame): string[] {
    const { session } = this;
    const { bold, dim, green, yellow } = this.colours;
    const open = session.configurator.decisions.length;
    const status: Piece = open > 0 ? [`${counted(open, 'decision')} to make`, yellow] : ['ready to save', green];
    const header = line(
      columns,
      [fitted(this.title, columns >> 2)[0], bold],
      [' · ', dim],
      [left],
      [' · ', dim],
      status,
    );
    const rule = dim('─'.repeat(columns));
    const totals = this.totals(columns).slice(0, rows >> 3);
    const room = Math.max(1, rows - 4 - totals.length);
    const panel = session.mode === 'help' ? [] : this.panel(columns);
    const panelRows = Math.min(Math.max(PANEL_ROWS, panel.length), Math.floor(room * 0.6));
    const body =
      session.mode === 'help'
        ? this.scroll(
            HELP.map((text) => line(columns, [text])),
            room,
            columns,
          )
        : session.mode === 'parameters'
          ? this.parameters(room - panelRows, columns)
          : this.tree(room - panelRows, columns);
    const below = session.mode === 'help' ? [] : this.scroll(panel, panelRows, columns);
    return [header, ...totals, rule, ...body, rule, ...below, line(columns, ...this.footer(columns))].slice(-rows);
  }

  private totals(columns: number): string[] {
    const { configurator } = this.session;
    const totals = configurator.describeTotals((this.quantities ??= runningTotals(configurator.model)));
    return wrapped(totals.join(' · '), columns).map((part) => line(columns, [part]));
  }

  /** Exactly `rows` lines. */
  private scroll(lines: readonly string[], rows: number, columns: number): string[] {
    const { session } = this;
    session.scrolled = Math.min(session.scrolled, Math.max(0, lines.length - rows));
    const shown = Array.from({ length: rows }, (_, index) => lines[session.scrolled + index] ?? '');
    const hidden = lines.length - rows - session.scrolled;
    if (hidden > 0 && rows > 1) shown[rows - 1] = line(columns, [`${hidden + 1} more lines: PgDn`, this.colours.dim]);
    return shown;
  }

  private tree(rows: number, columns: number): string[] {
    const { visible, cursor } = this.session.outline;
    const place = visible.indexOf(cursor);
    const margin = Math.min(2, (rows - 1) >> 1);
    this.top = Math.min(Math.max(this.top, place + margin + 1 - rows), place - margin);
    this.top = Math.max(0, Math.min(this.top, visible.length - rows));
    this.session.pageSize = rows;
    return Array.from({ length: rows }, (_, row) => {
      return this.top + row < visible.length ? line(columns, ...this.row(visible[this.top + row])) : '';
    });
  }

  private parameters(rows: number, columns: number): string[] {
    const { values, current } = this.session.parameters;
    const { cyan, dim, inverse } = this.colours;
    const existing = values.existing();
    const top = Math.max(0, existing.indexOf(current) + 1 - rows);
    return Array.from({ length: rows }, (_, row) => {
      const each = existing[top + row];
      if (!each) return '';
      const value = each.type === 'string' ? quoted(values.valueOf(each)) : values.valueOf(each);
      const name: Piece = [each.name, each === current ? inverse : String];
      return line(
        columns,
        [each === current ? '❯ ' : '  ', cyan],
        name,
        [` = ${value}`],
        [values.isSet(each) ? '' : '  default', dim],
      );
    });
  }

  private row(feature: number): Piece[] {
    const { outline, configurator } = this.session;
    const { bold, cyan, dim, green, inverse, red, yellow } = this.colours;
    const { features } = configurator.model;
    const isLast = (index: number): boolean => outline.children[features[index].parent].at(-1) === index;
    const guides = feature === 0 ? [] : [isLast(feature) ? '└─' : '├─'];
    let above = features[feature].parent;
    for (; above > 0 && guides.length < MAX_DEPTH_DRAWN; above = features[above].parent) {
      guides.unshift(isLast(above) ? '  ' : '│ ');
    }
    const state = configurator.states[feature];
    const paint = { selected: green, forced: green, refused: red, forbidden: dim, open: String }[state];
    const here = feature === outline.cursor;
    const group = outline.groups[feature];
    const isDue = configurator.decisions.some((decision) => outline.groups[decision.feature] === group);
    const remark = group && group.kind !== 'optional' ? `  ${describeGroup(group)}` : '';
    return [
      [here ? '❯ ' : '  ', cyan],
      [`${above > 0 ? '…' : ''}${guides.join('')}`, dim],
      [`${MARKS[state]} `, paint],
      [features[feature].name, here ? inverse : state === 'selected' ? bold : paint],
      [outline.isFolded(feature) ? ` ▸ ${outline.children[feature].length}` : '', cyan],
      [remark, isDue && state === 'open' ? yellow : dim],
    ];
  }

  private panel(columns: number): string[] {
    const { message, configurator, outline } = this.session;
    const { bold, dim, yellow } = this.colours;
    const item = ({ message: text, span }: Note): string[] =>
      wrapped(span ? `${text} (${describePlace(span)})` : text, columns - 2).map(
        (part, at) => (at ? '  ' : '• ') + part,
      );
    if (this.session.mode === 'parameters') {
      const { current, refusal } = this.session.parameters;
      if (refusal) return wrapped(refusal, columns).map(yellow);
      const about = `${current.name} is ${describeAllowed(current)}. ${current.description ?? ''}`;
      return wrapped(about.replace(/\s+/g, ' ').trim(), columns);
    }
    if (message) {
      const headline = wrapped(message.headline, columns).map((part) => (message.isError ? yellow : bold)(part));
      return [...headline, ...(message.notes ?? []).flatMap(item)];
    }
    const { name, description = '' } = configurator.model.features[outline.cursor];
    const state = configurator.states[outline.cursor];
    const hint = state === 'forced' || state === 'forbidden' ? ': w says why' : '';
    const about = wrapped(description.replace(/\s+/g, ' ').trim(), columns).slice(0, PANEL_ROWS - 1);
    return [line(columns, [name, bold], [` is ${state}`], [hint, dim]), ...about];
  }

  private footer(columns: number): Piece[] {
    const { mode, query, name, blocked, parameters } = this.session;
    const { bold, dim, yellow } = this.colours;
    const keys = (text: string): Piece[] =>
      text.split(', ').flatMap((pair): Piece[] => [
        [pair.split(' ')[0], bold],
        [`${pair.slice(pair.indexOf(' '))}  `, dim],
      ]);
    const input = (label: string, text: string): Piece[] => [
      [label, bold],
      [`${[...text].slice(-(columns >> 1)).join('')}▏ `],
    ];
    switch (mode) {
      case 'tree':
        if (blocked) return [['Press ! to do it anyway, giving up the choices against it.', yellow]];
        if (parameters.values.existing().length > 0)
          return keys('? keys, Space select, x refuse, w why, p parameters, / search, s save, q quit');
        return keys('? keys, Space select, x refuse, w why, u undo, / search, s save, q quit');
      case 'search':
        return [...input('Search: ', query), ...keys('Enter done, n then finds the next')];
      case 'parameters':
        if (parameters.typed === undefined) return keys('Enter change, Backspace default, Esc back');
        return [...input(`${parameters.current.name}: `, parameters.typed), ...keys('Enter set, Esc back')];
      case 'name':
        return [...input('Save as: ', name), ...keys('Enter save, Esc back')];
      case 'replace':
        return [[`Replace the product ${quoted(name)}? (y/n)`, yellow]];
      case 'quit':
        return [['Quit without saving? (y/n)', yellow]];
      case 'help':
        return [['Any key goes back.', dim]];
    }
  }
}
