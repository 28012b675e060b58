// What each key of `configure` does. No input or output here.
import type { Key } from 'node:readline';
import type { Note } from '../../diagnostics/diagnostic.js';
import { counted, quoted } from '../../diagnostics/words.js';
import type { Literal } from '../../logic/cnf.js';
import type { Configurator } from '../../model/configuring/configurator.js';
import { Outline, type Step } from '../../model/configuring/outline.js';
import { ValueEditor } from '../../model/configuring/value-editor.js';
import { edited } from './edited.js';
import { ParameterList } from './parameter-list.js';

const UNFOLDED_AT_FIRST = 60;

const STEPS = new Map<string, Step>([
  ...Object.entries<Step>({ up: 'up', down: 'down', right: 'in', left: 'out', home: 'first', end: 'last' }),
  ...Object.entries<Step>({ k: 'up', j: 'down', l: 'in', h: 'out' }),
]);

/** The mode, which decides what the keys do. */
export type Mode = 'tree' | 'search' | 'parameters' | 'name' | 'replace' | 'quit' | 'help';

/** What the session asks its host to do. */
export type Request = 'save' | 'quit';

export interface Message {
  readonly headline: string;
  readonly notes?: readonly Note[];
  readonly isError?: boolean;
}

export class Session {
  readonly outline: Outline;
  readonly parameters: ParameterList;
  mode: Mode = 'tree';
  query = '';
  /** Shown until the next key. */
  message?: Message;
  /** How many lines of the message, or of the help, are scrolled away. */
  scrolled = 0;
  /** How many rows of the tree fit on the screen. */
  pageSize = 10;
  /** The choice that was just rejected. `!` forces it. */
  blocked?: Literal;
  private readonly start: string;

  /** `name` is offered when saving, and `taken` are the products that are not replaced without asking. */
  constructor(
    readonly configurator: Configurator,
    public name: string,
    private readonly taken: ReadonlySet<string>,
    values = new ValueEditor(configurator),
  ) {
    this.outline = new Outline(configurator.model, UNFOLDED_AT_FIRST);
    this.parameters = new ParameterList(values);
    this.start = this.summary();
  }

  /** Equal for two states that would be saved alike. */
  private summary(): string {
    return JSON.stringify([this.configurator.choices, this.parameters.values.written()]);
  }

  /** `text` is what the key types, if anything. */
  press(text: string | undefined, key: Key): Request | undefined {
    const name = key.name === 'enter' ? 'return' : key.ctrl ? `ctrl-${key.name}` : (key.name ?? text ?? '');
    if ((this.message?.notes || this.mode === 'help') && (name === 'pagedown' || name === 'pageup')) {
      this.scrolled = Math.max(0, this.scrolled + (name === 'pagedown' ? 3 : -3));
      return undefined;
    }
    const { mode, blocked } = this;
    this.message = this.blocked = undefined;
    this.scrolled = 0;
    this.mode = 'tree';
    switch (mode) {
      case 'tree':
        if (name === '!' && blocked) this.configurator.insist(blocked);
        return this.browse(name);
      case 'search':
        return this.editSearch(name, text);
      case 'parameters':
        if (this.parameters.press(name, text)) this.mode = 'parameters';
        return undefined;
      case 'name':
        return this.editName(name, text);
      case 'replace':
        if (name !== 'y') this.mode = 'name';
        return name === 'y' ? 'save' : undefined;
      case 'quit':
        return name === 'y' ? 'quit' : undefined;
      case 'help':
        return undefined;
    }
  }

  private browse(key: string): Request | undefined {
    const { configurator, outline } = this;
    const step = STEPS.get(key);
    if (step) outline.step(step);
    else if (key === 'pageup' || key === 'pagedown') outline.moveBy(key === 'pageup' ? -this.pageSize : this.pageSize);
    else if (key === 'space' || key === 'x') this.toggle((key === 'x' ? -1 : 1) * (outline.cursor + 1));
    else if (key === 'backspace' || key === 'delete') configurator.clear(outline.cursor);
    else if (key === 'w') this.explain();
    else if (key === 'u' || key === 'ctrl-z') configurator.undo();
    else if (key === 'r') configurator.redo();
    else if (key === 'c') configurator.complete();
    else if (key === 'tab') this.visitNext(configurator.decisions.map(({ feature }) => feature));
    else if (key === 'n') this.visitNext(outline.search(this.query));
    else if (key === '/') [this.mode, this.query] = ['search', ''];
    else if (key === 'p') this.showParameters();
    else if (key === '?') this.mode = 'help';
    else if (key === 's' || key === 'return') this.startSaving();
    else if (key === 'q' || key === 'ctrl-d') {
      if (this.summary() === this.start) return 'quit';
      this.mode = 'quit';
    }
    return undefined;
  }

  private toggle(choice: Literal): void {
    const { configurator, outline } = this;
    if (configurator.choices.includes(choice)) return configurator.clear(outline.cursor);
    if (configurator.choose(choice)) return;
    const { headline, reasons, choices } = configurator.why(outline.cursor)!;
    this.message = { headline, notes: reasons, isError: true };
    if (choices.length > 0) this.blocked = choice;
  }

  private explain(): void {
    const { configurator, outline } = this;
    const why = configurator.why(outline.cursor);
    const name = quoted(configurator.model.features[outline.cursor].name);
    const state = configurator.states[outline.cursor];
    const free = state === 'open' ? `Nothing decides ${name} yet.` : `${name} is ${state} by your choice alone.`;
    this.message = why ? { headline: why.headline, notes: why.reasons } : { headline: free };
  }

  private showParameters(): void {
    if (this.parameters.values.existing().length > 0) this.mode = 'parameters';
    else this.message = { headline: 'The selected features have no parameters.' };
  }

  private visitNext(features: readonly number[]): void {
    const distinct = [...new Set(features)];
    if (distinct.length > 0) this.outline.goTo(distinct[(distinct.indexOf(this.outline.cursor) + 1) % distinct.length]);
  }

  private startSaving(): void {
    const { decisions } = this.configurator;
    if (decisions.length === 0) this.mode = 'name';
    else {
      this.outline.goTo(decisions[0].feature);
      const headline = `${counted(decisions.length, 'decision')} to make first. Tab goes to the next; c makes them for you.`;
      this.message = { headline, notes: decisions, isError: true };
    }
  }

  private editSearch(key: string, text: string | undefined): undefined {
    if (key === 'return' || key === 'escape') return;
    this.mode = 'search';
    this.query = edited(this.query, key, text);
    const found = this.outline.search(this.query);
    if (found.length > 0) this.outline.goTo(found[0]);
    if (this.query) this.message = { headline: `${counted(found.length, 'feature')} found.`, isError: !found.length };
  }

  private editName(key: string, text: string | undefined): Request | undefined {
    if (key === 'escape') return undefined;
    this.mode = 'name';
    this.name = key === 'return' ? this.name.trim().normalize() : edited(this.name, key, text);
    if (key !== 'return' || this.name === '') return undefined;
    this.mode = this.taken.has(this.name) ? 'replace' : 'tree';
    return this.mode === 'tree' ? 'save' : undefined;
  }
}
