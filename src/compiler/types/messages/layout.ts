// A type as a sequence of pieces. Names and the form of arrows depend on the whole text, and are settled later.
import {
  rowContents,
  sortedFields,
  type Constructed,
  type Row,
  type RowContents,
  type Type,
  type TypeVariable,
} from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import type { Instance } from './abbreviate.js';

/** A part that is written `('a as ..)` if the text refers to it again. */
export interface Alias {
  readonly kind: 'alias';
  readonly beforeArrow: boolean;
  used: boolean;
}

export type Piece =
  | string
  /** `after` holds the labels that stand before this variable in its row. */
  | { readonly kind: 'variable'; readonly variable: TypeVariable; readonly after?: readonly Label[] }
  /** An arrow whose exceptions are a variable alone. */
  | { readonly kind: 'arrow'; readonly variable: TypeVariable; readonly stroke: string }
  /** A variable that an abbreviation hides. */
  | { readonly kind: 'unsaid'; readonly variable: TypeVariable }
  | { readonly kind: 'again'; readonly alias: Alias }
  | { readonly kind: 'open' | 'close'; readonly alias: Alias; readonly node: Type };

/** What lies beyond a limit is left out. */
export interface Limits {
  readonly depth: number;
  readonly fields: number;
  readonly nodes: number;
}

interface Part {
  readonly kind: 'part';
  readonly type: Type;
  readonly depth: number;
  readonly beforeArrow: boolean;
}

type Task = Piece | Part;

const part = (type: Type, depth: number, beforeArrow = false): Part => ({ kind: 'part', type, depth, beforeArrow });

const withCommas = (entries: readonly Task[][]): Task[] =>
  entries.flatMap((entry, index) => (index > 0 ? [', ', ...entry] : entry));

const hasArrow = ({ kind }: Type): boolean => kind === 'function' || kind === 'cases';

export function isTupleRow({ fields, tail }: RowContents): boolean {
  return (
    !tail && fields.size !== 1 && Array.from({ length: fields.size }).every((_, index) => fields.has(String(index + 1)))
  );
}

export class Layout {
  /** Whether a part has been left out for its depth, or for the number of parts before it. */
  cutShort = false;
  private readonly aliases = new Map<Type, Alias>();
  /** For a row that is an argument of an abbreviation: the labels that stand before it in there. */
  private readonly implied = new Map<Type, readonly Label[]>();

  /** With `sharing`, no part is written twice. Without it, only recursive types get an alias. */
  constructor(
    private readonly canonical: (type: Type) => Type,
    private readonly limits: Limits,
    private readonly abbreviate: (type: Type) => Instance | undefined,
    private readonly sharing = false,
  ) {}

  /** A type may be deeper than the call stack, so the work left is kept in a list. */
  of(type: Type): Piece[] {
    const pieces: Piece[] = [];
    const tasks: Task[] = [part(type, 0)];
    const budget = { nodes: this.limits.nodes };
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      if (typeof task === 'string') pieces.push(task);
      else if (task.kind === 'part') for (const next of this.expand(task, budget).reverse()) tasks.push(next);
      else {
        if (task.kind === 'close' && !task.alias.used && !this.sharing) this.aliases.delete(task.node);
        pieces.push(task);
      }
    }
    return pieces;
  }

  private expand({ type, depth, beforeArrow }: Part, budget: { nodes: number }): Task[] {
    const node = this.canonical(type);
    if (node.kind === 'variable') return [{ kind: 'variable', variable: node }];
    const instance = this.aliases.has(node) ? undefined : this.abbreviate(type);
    if (instance?.arguments.length === 0 && instance.unsaid.length === 0) return [instance.name];
    if (node.kind !== 'row' && node.parts.length === 0) return [node.kind];
    const earlier = this.aliases.get(node);
    if (earlier) {
      earlier.used = true;
      return [{ kind: 'again', alias: earlier }];
    }
    if (instance?.arguments.length === 0 && !this.sharing) return this.instance(instance, depth);
    if (depth > this.limits.depth || budget.nodes-- <= 0) {
      this.cutShort = true;
      return ['...'];
    }
    const inside = instance ? this.instance(instance, depth + 1) : this.structure(node, depth + 1);
    // Every cycle passes through a sum or an arrow. The tuples and lists on the way read better written again.
    if (!this.sharing && !instance && node.kind !== 'sum' && !hasArrow(node)) return inside;
    const alias: Alias = { kind: 'alias', beforeArrow: beforeArrow && !instance && hasArrow(node), used: false };
    this.aliases.set(node, alias);
    return [{ kind: 'open', alias, node }, ...inside, { kind: 'close', alias, node }];
  }

  private instance({ name, arguments: given, unsaid }: Instance, depth: number): Task[] {
    const hidden = unsaid.flatMap((variable): Task[] =>
      variable.kind === 'variable' ? [{ kind: 'unsaid', variable }] : [],
    );
    const entries = given.map(({ parameter, value }): Task[] => {
      if (parameter.sort === 'type') return [part(value, depth)];
      const after = [...(parameter.lacks?.keys() ?? [])];
      if (value.kind === 'variable') return [{ kind: 'variable', variable: value, after }];
      this.implied.set(value, after);
      return [part(value, depth)];
    });
    return entries.length === 0 ? [name, ...hidden] : [`${name} (`, ...withCommas(entries), ')', ...hidden];
  }

  private entries(row: Type, depth: number, heading: (label: Label) => string): Task[] {
    const { tail } = rowContents(row);
    const fields = sortedFields(row);
    const shown = fields.slice(0, this.limits.fields);
    const entries = shown.map(([label, { type }]): Task[] => [heading(label), part(type, depth)]);
    if (fields.length > shown.length) entries.push([`(${fields.length - shown.length} more)`]);
    if (tail)
      entries.push([
        '..',
        {
          kind: 'variable',
          variable: tail,
          after: [...fields.map(([label]) => label), ...(this.implied.get(row) ?? [])],
        },
      ]);
    return withCommas(entries);
  }

  private constructors(row: Type, depth: number): Task[] {
    return this.entries(row, depth, (label) => `\`${label} `);
  }

  private sum(row: Type, depth: number): Task[] {
    return ['<', ...this.constructors(row, depth), '>'];
  }

  private record(row: Type, depth: number, mutable: boolean): Task[] {
    if (!mutable && isTupleRow(rowContents(row))) return ['(', ...this.entries(row, depth, () => ''), ')'];
    const fields = this.entries(row, depth, (label) => `${label}: `);
    if (fields.length === 0) return ['{| |}'];
    return mutable ? ['{| ', ...fields, ' |}'] : ['{ ', ...fields, ' }'];
  }

  private arrow(stroke: string, [, result, raises]: readonly Type[], depth: number): Task[] {
    const row = this.canonical(raises);
    const arrow: Task[] =
      row.kind === 'variable'
        ? [{ kind: 'arrow', variable: row, stroke }]
        : [`${stroke}[`, ...this.constructors(row, depth), `]${stroke}>`];
    return [' ', ...arrow, ' ', part(result, depth)];
  }

  private structure(node: Row | Constructed, depth: number): Task[] {
    switch (node.kind) {
      case 'int':
      case 'bool':
      case 'string':
      case 'bytes':
        return [node.kind];
      case 'array':
        return ['array (', part(node.parts[0], depth), ')'];
      case 'list':
        return ['[', part(node.parts[0], depth), ']'];
      case 'row':
        return node.sort === 'sum' ? this.sum(node, depth) : this.record(node, depth, false);
      case 'record':
      case 'mutable':
        return this.record(node.parts[0], depth, node.kind === 'mutable');
      case 'sum':
        return this.sum(node.parts[0], depth);
      case 'function':
        return [part(node.parts[0], depth, true), ...this.arrow('-', node.parts, depth)];
      case 'cases':
        return [...this.sum(node.parts[0], depth), ...this.arrow('~', node.parts, depth)];
    }
  }
}
