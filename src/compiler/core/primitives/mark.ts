// For debugging, a primitive that does nothing marks where in the source the program is. It counts as a write, so
// every pass keeps it in its order.
import { effects, type Entry, INLINE } from './entry.js';

export interface Mark {
  /** Numbers the functions of the source. `TOP_LEVEL` is the code outside them. */
  readonly owner: number;
  readonly name: string;
  /** Whether the function starts here. */
  readonly enters: boolean;
  /** As run-time errors name it, and as debuggers find it. */
  readonly file: string;
  readonly path: string;
  /** 0 for code that nobody wrote. */
  readonly line: number;
  readonly column: number;
}

export const TOP_LEVEL = 0;

export const MARK: Entry = {
  takes: [],
  gives: 'unit',
  effects: effects('writes'),
  interpret: (world) => () => world.unit,
  native: INLINE,
};

/** A mark travels as the place of its primitive. */
export const placeOfMark = (mark: Mark): string => JSON.stringify(mark);
export const markAt = (place: string): Mark => JSON.parse(place) as Mark;
