// Keeps, while rows change, the list of combinations that no row has, and in each row's prices the weight of those
// that it alone has. No count is stored for a combination: the rows that have it are found from the columns.
import { codeIn, Columns, lowestBit, setBit, toggleBit, wordsFor, type Row } from './table.js';

/** Three codes. A pair gives its first twice, and a single code stands three times. */
export type Combination = readonly [number, number, number];

const NO_ROW = -1;
const SEVERAL_ROWS = -2;
const MAX_WEIGHT = 0xffff;
/** This many rows are compared word by word, to set aside the combinations that two of them have. */
const ROWS_SIFTED = 24;

/** How many places the table of weights needs. */
export function combinationCount(width: number, strength: number): number {
  const codes = 2 * width + 2;
  return Math.ceil([codes, codes ** 2 / 2, codes ** 3 / 6][strength - 1]);
}

export class Coverage {
  missing: Combination[] = [];
  steps = 0;
  readonly columns: Columns;
  /** By combination, its weight less one. */
  private readonly weights: Uint16Array;
  /** By variable, a bit: whether the row being changed has a value for it. */
  private readonly present: Int32Array;
  // The rows that have the first two codes of a combination: the words that hold any, as offsets and contents.
  private readonly offsets: Int32Array;
  private readonly masks: Int32Array;
  private maskCount = 0;
  // By variable, a bit: whether one, and whether two, of those rows agree with the row being changed.
  private readonly once: Int32Array;
  private readonly twice: Int32Array;

  /** The rows must have every possible combination. */
  constructor(
    private readonly rows: readonly Row[],
    private readonly width: number,
    private readonly strength: number,
  ) {
    this.weights = new Uint16Array(combinationCount(width, strength));
    [this.present, this.once, this.twice] = [0, 0, 0].map(() => new Int32Array(wordsFor(width + 1)));
    [this.offsets, this.masks] = [0, 0].map(() => new Int32Array(wordsFor(rows.length)));
    this.columns = new Columns(width);
    this.columns.reserve(rows.length);
    for (let variable = 1; variable <= width; variable++) setBit(this.present, variable);
    rows.forEach(({ bits, prices }, index) => {
      prices.fill(0);
      for (let variable = 1; variable <= width; variable++) this.columns.toggle(codeIn(bits, variable), index);
    });
    for (let a = 2; a < 2 * width + 2; a++) {
      if (strength === 1) this.priceSingle(a);
      else if (strength === 2) this.priceAll(a, a);
      else for (let b = 2; b < (a & ~1); b++) this.priceAll(a, b);
    }
  }

  weightOf(a: number, b: number, c: number): number {
    return this.weights[this.placeOf(a, b, c)] + 1;
  }

  /** For one that is missing. */
  makeHeavier([a, b, c]: Combination): void {
    const place = this.placeOf(a, b, c);
    if (this.weights[place] < MAX_WEIGHT) this.weights[place]++;
  }

  /** The old literals all leave before the new ones come, so that no impossible combination is ever seen. */
  flip(index: number, codes: readonly number[]): void {
    const covered = codes.filter((code) => code >> 1 <= this.width);
    for (const code of covered) this.leave(index, code ^ 1);
    for (const code of codes) toggleBit(this.rows[index].bits, code >> 1);
    for (const code of covered) {
      this.account(index, code, 1);
      this.columns.toggle(code, index);
      toggleBit(this.present, code >> 1);
    }
    this.steps += 10 * this.missing.length;
    this.missing = this.missing.filter((combination) => !this.columns.withAll(combination, index >> 5));
  }

  drop(index: number): void {
    const { width, present } = this;
    for (let variable = 1; variable <= width; variable++) this.leave(index, codeIn(this.rows[index].bits, variable));
    for (let variable = 1; variable <= width; variable++) setBit(present, variable);
  }

  private placeOf(a: number, b: number, c: number): number {
    if (this.strength === 1) return a;
    const high = Math.max(a, b, c);
    const low = Math.min(a, b, c);
    if (a === b) return ((high * (high - 1)) >>> 1) + low;
    const middle = a + b + c - high - low;
    return (high * (high - 1) * (high - 2)) / 6 + ((middle * (middle - 1)) >>> 1) + low;
  }

  private leave(index: number, code: number): void {
    this.columns.toggle(code, index);
    toggleBit(this.present, code >> 1);
    this.account(index, code, -1);
  }

  private focusOn(a: number, b: number): void {
    const { data, words, stride } = this.columns;
    this.maskCount = 0;
    for (let offset = 0; offset < words * stride; offset += stride) {
      this.offsets[this.maskCount] = offset;
      if ((this.masks[this.maskCount] = data[offset + a] & data[offset + b]) !== 0) this.maskCount++;
    }
    this.steps += 4 + words;
  }

  /** Which of the rows in focus has the code. */
  private ownerOf(code: number): number {
    const { data, stride } = this.columns;
    let owner = NO_ROW;
    for (let at = 0; at < this.maskCount; at++) {
      const rows = this.masks[at] & data[this.offsets[at] + code];
      if (rows === 0) continue;
      if (owner !== NO_ROW || (rows & (rows - 1)) !== 0) return SEVERAL_ROWS;
      owner = 32 * ((this.offsets[at] / stride) | 0) + lowestBit(rows);
    }
    return owner;
  }

  private charge(index: number, a: number, b: number, c: number, weight: number): void {
    const { prices } = this.rows[index];
    prices[a >> 1] += weight;
    if (a !== c) prices[c >> 1] += weight;
    if (a !== b) prices[b >> 1] += weight;
  }

  private priceSingle(code: number): void {
    this.focusOn(code, code);
    const owner = this.ownerOf(code);
    if (owner >= 0) this.charge(owner, code, code, code, 1);
  }

  private priceAll(a: number, b: number): void {
    this.focusOn(a, b);
    for (let c = 2; c < (b & ~1); c++) {
      const owner = this.ownerOf(c);
      if (owner >= 0) this.charge(owner, a, b, c, 1);
    }
    this.steps += 4 * b;
  }

  /** Records the combinations of a code that joins a row (`sign` 1) or leaves it (-1). The columns must lack it. */
  private account(index: number, code: number, sign: number): void {
    if (this.strength === 1) {
      this.focusOn(code, code);
      return this.accountOne(index, code, code, code, sign);
    }
    if (this.strength === 2) return this.accountBelow(index, code, code, this.width + 1, sign);
    const { present } = this;
    for (let word = 0; word < present.length; word++) {
      for (let left = present[word]; left !== 0; left &= left - 1) {
        const variable = 32 * word + lowestBit(left);
        this.accountBelow(index, code, codeIn(this.rows[index].bits, variable), variable, sign);
      }
    }
  }

  private accountBelow(index: number, a: number, b: number, end: number, sign: number): void {
    const { bits } = this.rows[index];
    const words = wordsFor(end);
    this.focusOn(a, b);
    this.sift(bits, words);
    for (let word = 0; word < words; word++) {
      for (let left = this.present[word] & ~this.twice[word]; left !== 0; left &= left - 1) {
        const variable = 32 * word + lowestBit(left);
        if (variable >= end) return;
        this.accountOne(index, a, b, codeIn(bits, variable), sign);
      }
    }
  }

  /** The rows that have `a` and `b` must be in focus. */
  private accountOne(index: number, a: number, b: number, c: number, sign: number): void {
    const owner = this.ownerOf(c);
    this.steps += 10 + this.maskCount;
    if (owner === SEVERAL_ROWS) return;
    const weight = sign * this.weightOf(a, b, c);
    if (owner === NO_ROW) this.charge(index, a, b, c, weight);
    else this.charge(owner, a, b, c, -weight);
    if (owner === NO_ROW && sign < 0) this.missing.push([a, b, c]);
  }

  private sift(bits: Int32Array, words: number): void {
    const { once, twice, masks, offsets } = this;
    for (let word = 0; word < words; word++) once[word] = twice[word] = 0;
    let sifted = 0;
    for (let at = 0; at < this.maskCount && sifted < ROWS_SIFTED; at++) {
      const first = 32 * ((offsets[at] / this.columns.stride) | 0);
      for (let rows = masks[at]; rows !== 0; rows &= rows - 1, sifted++) {
        const other = this.rows[first + lowestBit(rows)].bits;
        for (let word = 0; word < words; word++) {
          const agreeing = ~(other[word] ^ bits[word]);
          twice[word] |= once[word] & agreeing;
          once[word] |= agreeing;
        }
      }
    }
    this.steps += (sifted + 1) * (words + 3);
  }
}
