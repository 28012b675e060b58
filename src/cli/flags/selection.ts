// The arguments and flags that name a line and one of its variants.
import { Args, Flags } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import type { ParameterValues, Selection } from '../../operations/types/common.js';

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
    exclusive: ['feature', 'without', 'complete', 'config', 'minimise', 'maximise'],
  }),
  feature: Flags.string({
    char: 'f',
    summary: 'Features to have. What they imply is added.',
    helpValue: 'A,B',
    helpGroup,
    multiple: true,
  }),
  without: Flags.string({ summary: 'Features not to have.', helpValue: 'A,B', helpGroup, multiple: true }),
  config: Flags.string({
    summary: 'A FeatureIDE configuration, .xml or .config.',
    helpValue: 'FILE',
    helpGroup,
    multiple: true,
  }),
  set: Flags.string({ summary: "A parameter's value.", helpValue: 'NAME=VALUE', helpGroup, multiple: true }),
  complete: Flags.boolean({ summary: 'Decide what is still open, adding as little as possible.', helpGroup }),
  minimise: Flags.string({
    summary: 'Decide what is still open, for the least sum of this attribute.',
    helpValue: 'ATTRIBUTE',
    helpGroup,
    aliases: ['minimize'],
  }),
  maximise: Flags.string({ summary: 'Or for the greatest.', helpValue: 'ATTRIBUTE', helpGroup, aliases: ['maximize'] }),
  budget: Flags.integer({
    summary: 'Settle for the best sum found after so many million steps. 100 by default.',
    helpValue: 'N',
    min: 1,
    helpGroup,
    relationships: [{ type: 'some', flags: ['minimise', 'maximise'] }],
  }),
};

export interface SelectionFlags {
  readonly product?: string;
  readonly feature?: readonly string[];
  readonly without?: readonly string[];
  readonly config?: readonly string[];
  readonly set?: readonly string[];
  readonly complete?: boolean;
  readonly minimise?: string;
  readonly maximise?: string;
  readonly budget?: number;
}

export function valuesOf(settings: readonly string[] | undefined): ParameterValues | undefined {
  const entries = settings?.map((setting) => {
    const at = setting.indexOf('=');
    if (at < 1) throw usageError(`--set needs NAME=VALUE, but has '${setting}'.`, 'For example: --set size=64');
    return [setting.slice(0, at).trim(), setting.slice(at + 1)];
  });
  return entries && Object.fromEntries(entries);
}

/** Undefined if none of the flags is given. */
export function selectionOf(flags: SelectionFlags): Selection | undefined {
  const { product, feature, without, config, complete, minimise, maximise, budget } = flags;
  const set = valuesOf(flags.set);
  if (product !== undefined) return { product, set };
  const goal = (minimise ?? maximise) === undefined ? undefined : { minimise, maximise, budget };
  if (!(goal || feature || without || config || set || complete)) return undefined;
  return { features: feature ?? [], without, config, set, complete, ...goal };
}
