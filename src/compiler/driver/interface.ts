// What a file shows to others, as JSON. Definitions are copied as plain data, so whatever the checker records in them
// is kept, but for places and the order of maps, on which no verdict depends.
import type { Type, TypeVariable } from '../core/type.js';
import type { Definitions } from '../types/definitions.js';
import { isUngeneralised, restoreTypes, storeTypes, type TypeGraph } from './type-graph.js';

export interface StoredInterface {
  readonly types: TypeGraph;
  readonly definitions: unknown;
}

/** `ungeneralised` is in the same order for the file itself and for each that restores its interface. */
interface Ungeneralised {
  readonly ungeneralised: TypeVariable[];
}

function mapValues(object: object, change: (value: unknown) => unknown): object {
  const changed: Record<string, unknown> = {};
  for (const key in object) {
    const value = (object as Record<string, unknown>)[key];
    if (value !== undefined && key !== 'span') changed[key] = change(value);
  }
  return changed;
}

export function storeInterface(definitions: Definitions): { stored: StoredInterface } & Ungeneralised {
  // The numbers are filled in once all types are known.
  const references = new Map<object, { $type: number }>();
  const store = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(store);
    if (value instanceof Map) return { $map: [...value].sort(([a], [b]) => (a < b ? -1 : 1)).map(store) };
    if (!('link' in value)) return mapValues(value, store);
    if (!references.has(value)) references.set(value, { $type: -1 });
    return references.get(value);
  };
  const stored = store(definitions);
  const { graph, roots, nodes } = storeTypes([...references.keys()] as Type[]);
  [...references.values()].forEach((reference, index) => (reference.$type = roots[index]));
  return { stored: { types: graph, definitions: stored }, ungeneralised: nodes.filter(isUngeneralised) };
}

/** A fresh copy, which checking may change. */
export function restoreInterface(stored: StoredInterface): { definitions: Definitions } & Ungeneralised {
  const types = restoreTypes(stored.types);
  const restore = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(restore);
    if ('$map' in value) return new Map(restore(value.$map) as [unknown, unknown][]);
    return '$type' in value ? types[value.$type as number] : mapValues(value, restore);
  };
  return { definitions: restore(stored.definitions) as Definitions, ungeneralised: types.filter(isUngeneralised) };
}
