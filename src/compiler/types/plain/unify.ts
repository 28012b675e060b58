import { resolve, type Constructed, type Row, type Type, type TypeVariable } from '../../core/type.js';
import { MAX_TYPE_DEPTH, TypeTooLarge, type Mismatch } from '../store.js';
import { admit } from './levels.js';
import { alignRows, bindRow } from './rows.js';

/**
 * Pairs being unified, assumed equal. Nodes are linked only once they agree, so that a message shows both as they were.
 */
type Assumed = Map<Type, Set<Type>>;

export function unify(actual: Type, expected: Type, assumed?: Assumed, depth = 0): Mismatch | undefined {
  const a = resolve(actual);
  const b = resolve(expected);
  if (a === b) return undefined;
  if (a.kind === 'variable') return bind(a, b);
  if (b.kind === 'variable') return bind(b, a);
  if (depth > MAX_TYPE_DEPTH) throw new TypeTooLarge();
  if (a.kind === 'row' && b.kind === 'row') return unifyRows(a, b, assumed, depth);
  if (a.kind === 'row' || b.kind === 'row' || a.kind !== b.kind)
    return { kind: 'shape', actual: a, expected: b, path: [] };
  return a.parts.length === 0 ? undefined : unifyParts(a, b, assumed, depth);
}

function bind(variable: TypeVariable, type: Type): Mismatch | undefined {
  if (variable.sort !== 'type' && (type.kind === 'row' || type.kind === 'variable')) return bindRow(variable, type);
  if (!admit(variable, type)) return { kind: 'cycle', path: [] };
  variable.link = type;
  return undefined;
}

function unifyRows(a: Row, b: Row, assumed: Assumed | undefined, depth: number): Mismatch | undefined {
  const shared = alignRows(a, b);
  if (!Array.isArray(shared)) return shared;
  for (const [label, actual, expected] of shared) {
    const mismatch = unify(actual, expected, assumed, depth + 1);
    mismatch?.path.push({ within: a.sort, label });
    if (mismatch) return mismatch;
  }
  return undefined;
}

function unifyParts(a: Constructed, b: Constructed, outer: Assumed | undefined, depth: number): Mismatch | undefined {
  let assumed = outer;
  if (a.kind === 'sum' || a.kind === 'function' || a.kind === 'cases') {
    assumed ??= new Map();
    const partners = assumed.get(a) ?? new Set();
    if (partners.has(b)) return undefined;
    assumed.set(a, partners.add(b));
  }
  for (let part = 0; part < a.parts.length; part++) {
    const mismatch = unify(a.parts[part], b.parts[part], assumed, depth + 1);
    mismatch?.path.push({ within: a.kind, part });
    if (mismatch) return mismatch;
  }
  merge(resolve(a), resolve(b));
  return undefined;
}

/** The node whose rows are already spelt out stays, so that the other's never have to be. */
function merge(a: Type, b: Type): void {
  if (a === b) return;
  const [gone, kept] = fieldsAtHand(a) > fieldsAtHand(b) ? [b, a] : [a, b];
  kept.level = Math.min(a.level, b.level);
  gone.link = kept;
}

function fieldsAtHand(type: Type): number {
  if (type.kind === 'variable') return 0;
  if (type.kind === 'row') return type.fields.size;
  return type.parts.map(resolve).reduce((sum, part) => sum + (part.kind === 'row' ? part.fields.size : 0), 0);
}
