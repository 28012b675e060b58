// How values look in memory. runtime/value.h says the same to the runtime.
import type { Constant } from '../anf/flat.js';

export const WORD = 8;

/** A pointer is the address of the header, plus 1. */
export const HEADER_OFFSET = -1;
export const FIELDS_OFFSET = HEADER_OFFSET + WORD;

export const STRING_TAG = 0xffffff;
export const WATCHED_BIT = 25;
export const LENGTH_SHIFT = 26;

/** The integer n is the word 2n, so that adding, subtracting and comparing need no untagging. */
export const wordOf = (integer: bigint): bigint => BigInt.asIntN(64, integer * 2n);

export const headerOf = (tag: number, length: number): bigint =>
  (BigInt(length) << BigInt(LENGTH_SHIFT)) | BigInt(tag * 2);

export const objectBytes = (fieldCount: number): number => (1 + fieldCount) * WORD;

/** Where arguments go that no register is left for. The callee takes them out at once, so tail calls stay simple. */
export const ARGUMENT_AREA = '.Larguments';

export const PROCEDURE_PREFIX = '.LP';
export const procedureLabel = (index: number): string => `${PROCEDURE_PREFIX}${index}`;
export const staticLabel = (index: number): string => `.LS${index}`;
export const globalLabel = (index: number): string => `polyr_globals+${index * WORD}`;
/** Of the labels within a procedure. */
export const localPrefix = (procedure: number): string => `.L${procedure}_`;

/** Finds those four kinds of label. It also finds whole strings, so that what users wrote is not taken for one. */
export const RELOCATABLE = /(\.L[PS]\d+|\.L\d+_|polyr_globals\+\d+|"(?:[^"\\]|\\.)*")/;

/** Whether every tag is in the low 16 bits of its header. */
export const hasNarrowTags = (largestTag: number): boolean => largestTag * 2 <= 0xffff;

/** As an expression of the assembler. */
export function constantWord(constant: Constant): string {
  switch (constant.kind) {
    case 'integer':
      return String(wordOf(constant.value));
    case 'static':
      return `${staticLabel(constant.index)}+1`;
    case 'code':
      return procedureLabel(constant.procedure);
  }
}
