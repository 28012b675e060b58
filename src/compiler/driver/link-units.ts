// Files compiled apart may each have bound the same ungeneralised variable. Linking unifies what they made of it.
import { compareLabels, rowContents, type Type } from '../core/type.js';
import { link } from '../lrec/link.js';
import type { Program } from '../lrec/lrec.js';
import { PlainStore } from '../types/plain/store.js';
import { TypeTooLarge } from '../types/store.js';
import type { CompiledUnit } from './compile-unit.js';
import { restoreTypes } from './type-graph.js';

export interface PlacedUnit {
  readonly unit: CompiledUnit;
  /** The positions of the units whose interfaces it was compiled against. */
  readonly uses: readonly number[];
}

function agree(units: readonly PlacedUnit[], types: readonly Type[][]): boolean {
  const store = new PlainStore();
  return units.every(({ unit, uses }, position) => {
    const variables = uses.flatMap((used) => units[used].unit.commitments.own.map((node) => types[used][node]));
    return unit.commitments.imposed.every((node, index) => !store.unify(types[position][node], variables[index]));
  });
}

/** Gives nothing if the units disagree. */
export function linkUnits(units: readonly PlacedUnit[]): Program | undefined {
  const types = units.map(({ unit }) => restoreTypes(unit.commitments.types));
  try {
    if (!agree(units, types)) return undefined;
  } catch (thrown) {
    if (thrown instanceof TypeTooLarge) return undefined;
    throw thrown;
  }
  return link(
    units.map(({ unit }) => unit.code),
    (position, row, label) => {
      const { fields } = rowContents(types[position][row]);
      return [...fields.keys()].filter((other) => compareLabels(other, label) < 0).length;
    },
  );
}
