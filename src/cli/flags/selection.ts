// The arguments and flags that name a line and one of its variants.
import { Args, Flags } from '@oclif/core';
import type { Selection } from '../../operations/types/common.js';

const DEFAULT = 'By default, the only line there.';

export const lineArgument = Args.string({ description: `A line file, or a name under product-lines/. ${DEFAULT}` });

export const modelArgument = Args.string({
  description: `A line file, a .uvl, .xml or .dimacs file, or a name under product-lines/. ${DEFAULT}`,
});

const helpGroup = 'SELECTION';

export const selectionFlags = {
  product: Flags.string({
    summary: 'A product that the line names.',
    helpValue: 'NAME',
    helpGroup,
    exclusive: ['feature', 'without', 'complete'],
  }),
  feature: Flags.string({
    char: 'f',
    summary: 'Features to have. What they imply is added.',
    helpValue: 'A,B',
    helpGroup,
    multiple: true,
  }),
  without: Flags.string({ summary: 'Features not to have.', helpValue: 'A,B', helpGroup, multiple: true }),
  complete: Flags.boolean({ summary: 'Decide what is still open, adding as little as possible.', helpGroup }),
};

export interface SelectionFlags {
  readonly product?: string;
  readonly feature?: readonly string[];
  readonly without?: readonly string[];
  readonly complete?: boolean;
}

/** Undefined if none of the flags is given. */
export function selectionOf({ product, feature, without, complete }: SelectionFlags): Selection | undefined {
  if (product !== undefined) return { product };
  return feature || without || complete ? { features: feature ?? [], without, complete } : undefined;
}
