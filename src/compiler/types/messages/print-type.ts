// Types as people read them. docs/types.md explains the notation.
import { compareLabels, type Type, type TypeVariable } from '../../core/type.js';
import { minimise } from '../minimise.js';
import { GENERIC } from '../store.js';
import { Layout, type Alias, type Limits, type Piece } from './layout.js';

const BRIEF: Limits = { depth: 4, fields: 6, nodes: 40 };
const UNLIMITED: Limits = { depth: Infinity, fields: Infinity, nodes: Infinity };
/** A type that would take more parts to write out names those that it repeats. */
export const MAX_PARTS_WRITTEN_OUT = 2_000;

type Named = TypeVariable | Alias;

/** Gives `'a`, `'b` .. in the order of asking, and never one name twice. */
export class Names {
  private readonly given = new Map<Named, string>();
  private count = 0;

  constructor(private readonly prefix = "'") {}

  of(named: Named): string {
    const known = this.given.get(named);
    if (known) return known;
    const index = this.count++;
    const name = `${this.prefix}${String.fromCharCode(97 + (index % 26))}${index < 26 ? '' : Math.floor(index / 26)}`;
    this.given.set(named, name);
    return name;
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
    if (typeof piece === 'string' || !('variable' in piece)) continue;
    const labels = unsaid.get(piece.variable) ?? new Set(piece.variable.lacks?.keys());
    unsaid.set(piece.variable, labels);
    if (piece.kind === 'variable') for (const label of piece.after ?? []) labels.delete(label);
  }
  return [...unsaid].flatMap(([variable, labels]) => {
    const written = [...labels].sort(compareLabels).map((label) => (variable.sort === 'sum' ? `\`${label}` : label));
    return written.length > 0 ? [`${nameOf(variable)} lacks ${written.join(', ')}`] : [];
  });
}

/** For a message: cut short, and with the variables that the types share named alike. */
export function printBriefly(types: readonly Type[]): string[] {
  const layout = new Layout(minimise(types), BRIEF);
  const texts = types.map((type) => layout.of(type));
  const mentions = countMentions(texts.flat());
  const names = new Names();
  const isLeftOut = (row: TypeVariable): boolean => mentions.get(row) === 1;
  return texts.map((pieces) => write(pieces, (named) => names.of(named), isLeftOut));
}

function layOutInFull(type: Type): Piece[] {
  const canonical = minimise([type]);
  const layout = new Layout(canonical, { ...UNLIMITED, nodes: MAX_PARTS_WRITTEN_OUT });
  const pieces = layout.of(type);
  return layout.cutShort ? new Layout(canonical, UNLIMITED, true).of(type) : pieces;
}

/** The variables of a template: those that its types have `inCommon`, and those of them that become `weak`. */
export interface TemplateVariables {
  readonly inCommon: ReadonlySet<TypeVariable>;
  readonly weak: ReadonlySet<TypeVariable>;
}

/**
 * Types with nothing lost. Each can be read alone, and has a name in common with another only for the same variable.
 */
export function printInFull(types: readonly Type[], weak: Names, template?: TemplateVariables): string[] {
  const texts = types.map(layOutInFull);
  const inAll = countMentions(texts.flat());
  const names = new Names();
  const isWeak = (named: Named): boolean =>
    named.kind === 'variable' && (named.level !== GENERIC || template?.weak.has(named) === true);
  const nameOf = (named: Named): string => (isWeak(named) ? weak : names).of(named);
  return texts.map((pieces) => {
    const here = countMentions(pieces);
    const isLeftOut = (row: TypeVariable): boolean =>
      (template?.inCommon.has(row) ? inAll : here).get(row) === 1 && !isWeak(row) && !row.lacks?.size;
    const text = write(pieces, nameOf, isLeftOut);
    const clauses = lacking(pieces, nameOf);
    for (const variable of here.keys()) if (!template?.inCommon.has(variable)) names.forget(variable);
    return clauses.length > 0 ? `${text} where ${clauses.join('; ')}` : text;
  });
}
