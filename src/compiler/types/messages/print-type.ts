// Types as people read them. docs/types.md explains the notation.
import {
  childrenOf,
  compareLabels,
  resolve,
  rowContents,
  sortedFields,
  type RowContents,
  type Type,
  type TypeVariable,
} from '../../core/type.js';
import { GENERIC } from '../store.js';
import { minimise } from '../minimise.js';

interface Limits {
  readonly depth: number;
  readonly fields: number;
  readonly nodes: number;
}

const BRIEF: Limits = { depth: 4, fields: 6, nodes: 40 };
const FULL: Limits = { depth: 200, fields: Infinity, nodes: 50_000 };

export function isTupleRow({ fields, tail }: RowContents): boolean {
  return (
    !tail && fields.size !== 1 && Array.from({ length: fields.size }).every((_, index) => fields.has(String(index + 1)))
  );
}

class Printer {
  private readonly canonical: (type: Type) => Type;
  private readonly names = new Map<Type, string>();
  private readonly mentions = new Map<Type, number>();
  private readonly implied = new Map<TypeVariable, Set<string>>();
  private readonly enclosing = new Set<Type>();
  private readonly recursive = new Set<Type>();
  private budget = 0;

  constructor(
    roots: readonly Type[],
    private readonly limits: Limits,
    private readonly marksWeak: boolean,
  ) {
    this.canonical = minimise(roots);
    const nodes = new Set(roots.map(this.canonical));
    for (const node of nodes) {
      for (const child of childrenOf(node).map(this.canonical)) {
        this.mentions.set(child, (this.mentions.get(child) ?? 0) + 1);
        nodes.add(child);
      }
    }
  }

  whole(type: Type): string {
    this.budget = this.limits.nodes;
    return this.print(type, 0, false);
  }

  /** The labels that row variables lack, but for those that the printed rows show. */
  lacking(): string[] {
    return [...this.names].flatMap(([node, name]) => {
      if (node.kind !== 'variable') return [];
      const labels = [...(node.lacks?.keys() ?? [])]
        .filter((label) => !this.implied.get(node)?.has(label))
        .sort(compareLabels);
      return labels.length > 0
        ? [`${name} lacks ${labels.map((label) => (node.sort === 'sum' ? `\`${label}` : label)).join(', ')}`]
        : [];
    });
  }

  private name(node: Type): string {
    const index = this.names.size;
    const weak = this.marksWeak && node.kind === 'variable' && node.level !== GENERIC ? '_' : '';
    const name =
      this.names.get(node) ??
      `'${weak}${String.fromCharCode(97 + (index % 26))}${index < 26 ? '' : Math.floor(index / 26)}`;
    this.names.set(node, name);
    return name;
  }

  private entries(row: Type, depth: number, entry: (label: string, type: string) => string): string[] {
    const { fields, tail } = rowContents(row);
    const sorted = sortedFields(row);
    const shown = sorted
      .slice(0, this.limits.fields)
      .map(([label, { type }]) => entry(label, this.print(type, depth + 1, false)));
    if (sorted.length > shown.length) shown.push(`(${sorted.length - shown.length} more)`);
    if (!tail) return shown;
    this.implied.set(tail, new Set([...(this.implied.get(tail) ?? []), ...fields.keys()]));
    return [...shown, `..${this.name(tail)}`];
  }

  private constructors(row: Type, depth: number): string {
    return this.entries(row, depth, (label, type) => `\`${label} ${type}`).join(', ');
  }

  private record(row: Type, depth: number, mutable: boolean): string {
    if (!mutable && isTupleRow(rowContents(row))) return `(${this.entries(row, depth, (_, type) => type).join(', ')})`;
    const fields = this.entries(row, depth, (label, type) => `${label}: ${type}`).join(', ');
    return mutable ? `{| ${fields} |}` : `{ ${fields} }`;
  }

  /** An arrow that fits any context shows no exceptions. */
  private arrow(stroke: string, raises: Type, depth: number): string {
    const row = this.canonical(raises);
    const free =
      row.kind === 'variable' &&
      this.mentions.get(row) === 1 &&
      (!this.marksWeak || (row.level === GENERIC && !row.lacks?.size));
    return free ? `${stroke}>` : `${stroke}[${this.constructors(row, depth)}]${stroke}>`;
  }

  private print(type: Type, depth: number, beforeArrow: boolean): string {
    const node = this.canonical(type);
    if (node.kind === 'variable') return this.name(node);
    if (this.enclosing.has(node)) this.recursive.add(node);
    if (this.recursive.has(node)) return this.name(node);
    const isLeaf = node.kind !== 'row' && node.parts.length === 0;
    if (!isLeaf && (depth > this.limits.depth || this.budget-- <= 0)) return '...';
    // A cycle is named at its sum, so the tuples and lists on the way are printed again.
    const nameable =
      node.kind === 'sum' ||
      node.kind === 'cases' ||
      (node.kind === 'function' && rowContents(node.parts[2]).fields.size > 0);
    if (nameable) this.enclosing.add(node);
    const text = this.structure(node, depth);
    this.enclosing.delete(node);
    if (this.recursive.has(node)) return `(${this.name(node)} as ${text})`;
    return beforeArrow && (node.kind === 'function' || node.kind === 'cases') ? `(${text})` : text;
  }

  private structure(node: Exclude<Type, TypeVariable>, depth: number): string {
    switch (node.kind) {
      case 'int':
      case 'bool':
      case 'string':
        return node.kind;
      case 'list':
        return `[${this.print(node.parts[0], depth + 1, false)}]`;
      case 'row':
        return node.sort === 'sum' ? `<${this.constructors(node, depth)}>` : this.record(node, depth, false);
      case 'record':
      case 'mutable':
        return this.record(node.parts[0], depth, node.kind === 'mutable');
      case 'sum':
        return `<${this.constructors(node.parts[0], depth)}>`;
      case 'function':
        return `${this.print(node.parts[0], depth + 1, true)} ${this.arrow('-', node.parts[2], depth)} ${this.print(node.parts[1], depth + 1, false)}`;
      case 'cases':
        return `<${this.constructors(node.parts[0], depth)}> ${this.arrow('~', node.parts[2], depth)} ${this.print(node.parts[1], depth + 1, false)}`;
    }
  }
}

/** For a message: cut short, and with the variables that the types share named alike. */
export function printBriefly(types: readonly Type[]): string[] {
  const printer = new Printer(types.map(resolve), BRIEF, false);
  return types.map((type) => printer.whole(type));
}

/** Whole types that share their variables, and what those lack. A variable that is not generalised reads `'_a`. */
export function printInFull(types: readonly Type[]): { types: string[]; lacking: string[] } {
  const printer = new Printer(types.map(resolve), FULL, true);
  return { types: types.map((type) => printer.whole(type)), lacking: printer.lacking() };
}
