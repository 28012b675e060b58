// The type of all variants, in the notation of docs/types.md. A label that only some have gets `@when`, and where the
// very form differs there is an `@if`. It is for reading, so a large type is cut short.
import type { Type } from '../../core/type.js';
import { anyOf } from '../merge.js';
import { ALWAYS, include, NEVER, type Guarded, type Presence } from '../presence.js';
import { TOP_LEVEL } from '../store.js';
import { Context } from './context.js';
import type { Alternatives, Node, VariationalLogic } from './node.js';

const LINE_WIDTH = 80;
/** Variables get their names at the end, when it is known which arrows are plain. Until then they are marks. */
const VARIABLE = /«(\d+)»/g;
const OPEN_ARROW = /([-~])‹([\d ]+)›/g;

/** Says which of the variants of `context` are those of `when`. */
export type Wording = (when: Presence, context: Presence) => string;

interface Row {
  readonly fields: Map<string, Alternatives>;
  readonly rests: Alternatives;
}

const asNodes = ({ when, value }: Guarded<Type>): Alternatives => new Map([[value as unknown as Node, when]]);

function bracketed(open: string, items: readonly string[], close: string, padding = ''): string {
  const flat = items.join(', ');
  if (!flat) return `${open}${padding}${close}`;
  if (flat.length <= LINE_WIDTH && !flat.includes('\n')) return `${open}${padding}${flat}${padding}${close}`;
  return `${open}\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')}`).join(',\n')}\n${close}`;
}

export class TypePrinter {
  private readonly context: Context;
  /** The types around the current one, and whether each was met again. */
  private readonly around = new Map<string, { mark: string; isRecursive: boolean }>();
  private readonly marks = new Map<Node | string, number>();
  private readonly weak = new Set<number>();

  /** `room` is how many parts it may print. */
  constructor(
    private readonly logic: VariationalLogic,
    private readonly wording: Wording,
    private room: number,
  ) {
    this.context = new Context(logic, ALWAYS);
  }

  /** The fields of a record type, in any of its variants. */
  fieldsOf(type: Guarded<Type>, kind: 'record' | 'mutable'): Map<string, Guarded<Type>[]> {
    const { fields } = this.row(this.partOf(this.forms(asNodes(type)).get(kind) ?? new Map(), 0));
    const guarded = (types: Alternatives): Guarded<Type>[] =>
      Array.from(types, ([node, when]) => ({ when, value: node as unknown as Type }));
    return new Map(Array.from(fields, ([label, types]) => [label, guarded(types)]));
  }

  /** One type, from its alternatives. The text must still go through `finish`. */
  print(alternatives: readonly Guarded<Type>[]): string {
    const nodes: Alternatives = new Map();
    for (const each of alternatives) for (const [node, when] of asNodes(each)) include(this.logic, nodes, node, when);
    return this.type(nodes);
  }

  /** Names the variables of a text that holds printed types. */
  finish(text: string): string {
    const counts = new Map<string, number>();
    for (const [marks] of text.matchAll(/«\d+»|‹[\d ]+›/g))
      for (const [mark] of marks.matchAll(/\d+/g)) counts.set(mark, (counts.get(mark) ?? 0) + 1);
    const names = new Map<string, string>();
    const nameOf = (mark: string): string => {
      const name = `${String.fromCharCode(97 + (names.size % 26))}${Math.floor(names.size / 26) || ''}`;
      if (!names.has(mark)) names.set(mark, `'${this.weak.has(Number(mark)) ? '_' : ''}${name}`);
      return names.get(mark)!;
    };
    const arrow = (_: string, shaft: string, marks: string): string => {
      const shared = marks.split(' ').find((mark) => counts.get(mark)! > 1);
      return shared === undefined ? `${shaft}>` : `${shaft}[..«${shared}»]${shaft}>`;
    };
    return text.replace(OPEN_ARROW, arrow).replace(VARIABLE, (_, mark: string) => nameOf(mark));
  }

  private markOf(key: Node | string): number {
    if (!this.marks.has(key)) this.marks.set(key, this.marks.size);
    if (typeof key !== 'string' && key.level <= TOP_LEVEL) this.weak.add(this.marks.get(key)!);
    return this.marks.get(key)!;
  }

  private whole(nodes: Alternatives): Presence {
    return anyOf(
      this.logic,
      Array.from(nodes.values(), (when) => ({ when })),
    );
  }

  /** Alternatives with one constructor are printed as one, so that the conditions go as deep as they can. */
  private forms(nodes: Alternatives): Map<Node | string, Alternatives> {
    const forms = new Map<Node | string, Alternatives>();
    for (const [start, within] of nodes) {
      for (const [node, when] of this.context.ends(start, within)) {
        const key = node.kind === 'variable' ? node : node.kind;
        if (!forms.has(key)) forms.set(key, new Map());
        include(this.logic, forms.get(key)!, node, when);
      }
    }
    return forms;
  }

  private partOf(nodes: Alternatives, index: number): Alternatives {
    const parts: Alternatives = new Map();
    for (const [{ parts: own }, when] of nodes) include(this.logic, parts, own[index], when);
    return parts;
  }

  private type(nodes: Alternatives, isParameter = false): string {
    if (this.room-- <= 0) return '…';
    const forms = [...this.forms(nodes).values()];
    if (forms.length <= 1) return forms.length === 0 ? '_' : this.guardedForm(forms[0], isParameter);
    let rest = this.whole(nodes);
    const branches = forms.slice(0, -1).map((form) => {
      const condition = this.wording(this.whole(form), rest);
      rest = this.logic.without(rest, this.whole(form));
      return `@if (${condition}) then ${this.guardedForm(form, false)} else `;
    });
    return `(${branches.join('')}${this.guardedForm(forms.at(-1)!, false)})`;
  }

  private guardedForm(nodes: Alternatives, isParameter: boolean): string {
    const [first] = nodes.keys();
    if (first.kind === 'variable') return `«${this.markOf(first)}»`;
    if (first.parts.length === 0) return first.kind;
    const key = Array.from(nodes.keys(), ({ age }) => age)
      .sort()
      .join();
    const outer = this.around.get(key);
    if (outer) return ((outer.isRecursive = true), outer.mark);
    const own = { mark: `«${this.markOf(key)}»`, isRecursive: false };
    this.around.set(key, own);
    const text = this.form(first.kind, nodes);
    this.around.delete(key);
    if (own.isRecursive) return `(${own.mark} as ${text})`;
    return isParameter && (first.kind === 'function' || first.kind === 'cases') ? `(${text})` : text;
  }

  private form(kind: Node['kind'], nodes: Alternatives): string {
    const part = (index: number): Alternatives => this.partOf(nodes, index);
    const when = this.whole(nodes);
    const sum = (): string => bracketed('<', this.items(this.row(part(0)), when, true), '>');
    switch (kind) {
      case 'list':
        return `[${this.type(part(0))}]`;
      case 'sum':
        return sum();
      case 'function':
        return `${this.type(part(0), true)} ${this.arrow('-', this.row(part(2)), when)} ${this.type(part(1))}`;
      case 'cases':
        return `${sum()} ${this.arrow('~', this.row(part(2)), when)} ${this.type(part(1))}`;
      case 'mutable':
        return bracketed('{|', this.items(this.row(part(0)), when, false), '|}', ' ');
      case 'record':
        return this.record(this.row(part(0)), when);
      default:
        return `${kind} (${this.type(part(0))})`;
    }
  }

  private row(nodes: Alternatives): Row {
    const { logic, context } = this;
    const row: Row = { fields: new Map(), rests: new Map() };
    const addFields = ({ fields }: Node, path: Presence): void => {
      for (const [label, { when, value }] of fields ?? []) {
        const there = context.narrow(path, when);
        if (there === NEVER) continue;
        if (!row.fields.has(label)) row.fields.set(label, new Map());
        include(logic, row.fields.get(label)!, value, there);
      }
    };
    for (const [start, within] of nodes)
      for (const [end, when] of context.ends(start, within, addFields))
        if (end.kind === 'variable') include(logic, row.rests, end, when);
    return row;
  }

  private annotation(own: Presence, when: Presence): string {
    return this.logic.implies(when, own) ? '' : `@when (${this.wording(own, when)}) `;
  }

  private items({ fields, rests }: Row, when: Presence, isSum: boolean): string[] {
    const items: string[] = [];
    for (const [label, types] of fields) {
      if (this.room <= 0) return [...items, '…'];
      items.push(
        `${this.annotation(this.whole(types), when)}${isSum ? `\`${label}` : `${label}:`} ${this.type(types)}`,
      );
    }
    return [...items, ...Array.from(rests, ([rest, own]) => `${this.annotation(own, when)}..«${this.markOf(rest)}»`)];
  }

  private record(row: Row, when: Presence): string {
    const parts = Array.from({ length: row.fields.size }, (_, index) => row.fields.get(String(index + 1)));
    const isWhole = (part: Alternatives | undefined): boolean => !!part && this.logic.implies(when, this.whole(part));
    if (row.rests.size > 0 || parts.length === 1 || !parts.every(isWhole))
      return bracketed('{', this.items(row, when, false), '}', ' ');
    return bracketed(
      '(',
      parts.map((part) => this.type(part!)),
      ')',
    );
  }

  private arrow(shaft: string, row: Row, when: Presence): string {
    if (row.fields.size > 0 || row.rests.size === 0)
      return `${bracketed(`${shaft}[`, this.items(row, when, true), ']')}${shaft}>`;
    return `${shaft}‹${Array.from(row.rests.keys(), (rest) => this.markOf(rest)).join(' ')}›`;
  }
}
