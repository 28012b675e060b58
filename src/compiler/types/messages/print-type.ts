// Types as people read them. docs/types.md explains the notation.
import { compareLabels, rowContents, type Type, type TypeVariable } from '../../core/type.js';
import type { Abbreviation } from '../definitions.js';
import { minimise } from '../minimise.js';
import { GENERIC } from '../store.js';
import { Abbreviator, type Instance } from './abbreviate.js';
import { Layout, type Alias, type Limits, type Piece } from './layout.js';

const BRIEF: Limits = { depth: 4, fields: 6, nodes: 40 };
const UNLIMITED: Limits = { depth: Infinity, fields: Infinity, nodes: Infinity };
/** A type that would take more parts to write out names those that it repeats. */
export const MAX_PARTS_WRITTEN_OUT = 2_000;
/** After so many layouts of one type, only the abbreviations that hide nothing are tried. */
const MAX_ROUNDS = 8;

type Named = TypeVariable | Alias;

/** Gives `'a`, `'b` .. in the order of asking, and never one name twice. */
export class Names {
  private readonly given = new Map<Named, string>();
  private readonly fixed = new Set<string>();
  private count = 0;

  constructor(private readonly prefix = "'") {}

  of(named: Named): string {
    const known = this.given.get(named);
    if (known) return known;
    const index = this.count++;
    const name = `${this.prefix}${String.fromCharCode(97 + (index % 26))}${index < 26 ? '' : Math.floor(index / 26)}`;
    if (this.fixed.has(name)) return this.of(named);
    this.given.set(named, name);
    return name;
  }

  /** Gives a name that the user chose. */
  fix(named: Named, name: string): void {
    this.given.set(named, name);
    this.fixed.add(name);
  }

  forget(named: Named): void {
    this.given.delete(named);
  }
}

export const weakNames = (): Names => new Names("'_");

function countMentions(pieces: readonly Piece[]): Map<TypeVariable, number> {
  const mentions = new Map<TypeVariable, number>();
  for (const piece of pieces) {
    if (typeof piece === 'string' || !('variable' in piece)) continue;
    mentions.set(piece.variable, (mentions.get(piece.variable) ?? 0) + 1);
  }
  return mentions;
}

function write(
  pieces: readonly Piece[],
  nameOf: (named: Named) => string,
  isLeftOut: (row: TypeVariable) => boolean,
): string {
  const text = (piece: Piece): string => {
    if (typeof piece === 'string') return piece;
    switch (piece.kind) {
      case 'variable':
        return nameOf(piece.variable);
      case 'arrow': {
        const { stroke, variable } = piece;
        return isLeftOut(variable) ? `${stroke}>` : `${stroke}[..${nameOf(variable)}]${stroke}>`;
      }
      case 'unsaid':
        return '';
      case 'again':
        return nameOf(piece.alias);
      case 'open':
        if (piece.alias.used) return `(${nameOf(piece.alias)} as `;
        return piece.alias.beforeArrow ? '(' : '';
      case 'close':
        return piece.alias.used || piece.alias.beforeArrow ? ')' : '';
    }
  };
  return pieces.map(text).join('');
}

/** The labels that row variables lack, but for those that stand before them somewhere. */
function lacking(pieces: readonly Piece[], nameOf: (named: Named) => string): string[] {
  const unsaid = new Map<TypeVariable, Set<string>>();
  for (const piece of pieces) {
    if (typeof piece === 'string' || !('variable' in piece) || piece.kind === 'unsaid') continue;
    const labels = unsaid.get(piece.variable) ?? new Set(piece.variable.lacks?.keys());
    unsaid.set(piece.variable, labels);
    if (piece.kind === 'variable') for (const label of piece.after ?? []) labels.delete(label);
  }
  return [...unsaid].flatMap(([variable, labels]) => {
    const written = [...labels].sort(compareLabels).map((label) => (variable.sort === 'sum' ? `\`${label}` : label));
    return written.length > 0 ? [`${nameOf(variable)} lacks ${written.join(', ')}`] : [];
  });
}

const saysNothing = (node: Type): boolean =>
  node.kind === 'variable' || (node.kind === 'row' && rowContents(node).fields.size === 0);

/** For a message: cut short, and with the variables that the types share named alike. */
export function printBriefly(types: readonly Type[], abbreviations: readonly Abbreviation[] = []): string[] {
  const [canonical, abbreviator] = [minimise(types), new Abbreviator(abbreviations)];
  const layout = new Layout(canonical, BRIEF, (type) => abbreviator.find(type, canonical, saysNothing));
  const texts = types.map((type) => layout.of(type));
  const mentions = countMentions(texts.flat());
  const names = new Names();
  const isLeftOut = (row: TypeVariable): boolean => mentions.get(row) === 1;
  return texts.map((pieces) => write(pieces, (named) => names.of(named), isLeftOut));
}

/** An abbreviation hides only what a plain arrow would, a polymorphic row that stands nowhere else, unless `asWritten`. */
function layOutInFull(
  type: Type,
  abbreviator: Abbreviator,
  isPlain: (variable: TypeVariable) => boolean,
  asWritten: boolean,
): Piece[] {
  const canonical = minimise([type]);
  const shared = new Set<Type>();
  for (let round = 0; ; round++) {
    const mayHide = (node: Type, wasWritten: boolean): boolean =>
      (asWritten && wasWritten && saysNothing(node)) ||
      (round < MAX_ROUNDS && node.kind === 'variable' && isPlain(node) && !shared.has(node));
    const abbreviate = (part: Type): Instance | undefined => abbreviator.find(part, canonical, mayHide);
    const layout = new Layout(canonical, { ...UNLIMITED, nodes: MAX_PARTS_WRITTEN_OUT }, abbreviate);
    const first = layout.of(type);
    const pieces = layout.cutShort ? new Layout(canonical, UNLIMITED, abbreviate, true).of(type) : first;
    const mentions = countMentions(pieces);
    const { size } = shared;
    for (const piece of pieces)
      if (typeof piece !== 'string' && piece.kind === 'unsaid' && mentions.get(piece.variable) !== 1)
        shared.add(piece.variable);
    if (shared.size === size) return pieces;
  }
}

export interface PrintOptions {
  readonly abbreviations?: readonly Abbreviation[];
  /** Keeps an abbreviation that was written even if it hides rows which an annotation leaves to inference. */
  readonly asWritten?: boolean;
  /** The variables that the types have in common, as those of a template. They are named like weak ones. */
  readonly inCommon?: ReadonlySet<TypeVariable>;
  /** Variables that have names already. */
  readonly named?: ReadonlyMap<TypeVariable, string>;
}

/**
 * Types with nothing lost. Each can be read alone, and has a name in common with another only for the same variable.
 */
export function printInFull(types: readonly Type[], weak: Names, options: PrintOptions = {}): string[] {
  const { abbreviations = [], asWritten = false, inCommon, named: fixed } = options;
  const abbreviator = new Abbreviator(abbreviations);
  const names = new Names();
  for (const [variable, name] of fixed ?? []) names.fix(variable, name);
  const isWeak = (named: Named): boolean =>
    named.kind === 'variable' && (named.level !== GENERIC || inCommon?.has(named) === true);
  const isPlain = (row: TypeVariable): boolean => !isWeak(row) && !row.lacks?.size && !fixed?.has(row);
  const nameOf = (named: Named): string => (isWeak(named) ? weak : names).of(named);
  return types.map((type) => {
    const pieces = layOutInFull(type, abbreviator, isPlain, asWritten);
    const mentions = countMentions(pieces);
    const text = write(pieces, nameOf, (row) => mentions.get(row) === 1 && isPlain(row));
    const clauses = lacking(pieces, nameOf);
    for (const variable of mentions.keys()) names.forget(variable);
    return clauses.length > 0 ? `${text} where ${clauses.join('; ')}` : text;
  });
}
