// The flags by which `build` and `each` choose variants, share them out and report on them.
import { Flags, type Interfaces } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import { DEFAULT_MAX_VARIANTS } from '../../operations/plan.js';
import type { ChoiceOptions, WorkOptions } from '../../operations/types/build.js';
import { filterFlags } from './filter.js';
import { sampleFlags, sampleOf } from './sample.js';
import { selectionFlags, selectionOf, valuesOf } from './selection.js';

export const choiceFlags = {
  ...selectionFlags,
  ...sampleFlags,
  ...filterFlags,
  budget: Flags.integer({
    summary: 'Give up on the sample, or settle for the best sum found, after so many million steps.',
    helpValue: 'N',
    min: 1,
    relationships: [{ type: 'some', flags: ['sample', 'minimise', 'maximise'] }],
  }),
  all: Flags.boolean({ summary: 'Every valid variant.' }),
  'max-variants': Flags.integer({
    summary: 'The most that --all takes, in each shard.',
    helpValue: 'N',
    default: DEFAULT_MAX_VARIANTS,
    min: 1,
    max: Number.MAX_SAFE_INTEGER,
  }),
  shard: Flags.string({ summary: 'Only the Ith of N even shares, for one of N machines.', helpValue: 'I/N' }),
};

export function choiceOf(flags: Interfaces.InferredFlags<typeof choiceFlags>): ChoiceOptions {
  // Without a selection, --set is for all the chosen variants.
  const selection = selectionOf({ ...flags, set: undefined }) && selectionOf(flags);
  const set = selection ? undefined : valuesOf(flags.set);
  const ways = [flags.all ? ('all' as const) : undefined, sampleOf(flags), selection].filter(Boolean);
  if (ways.length > 1) throw usageError('Choose variants in one way: by a selection, by --all or by --sample.');
  const { where, concrete } = flags;
  return {
    variants: ways[0],
    where,
    concrete,
    set,
    maxVariants: flags['max-variants'],
    shard: flags.shard as ChoiceOptions['shard'],
  };
}

export const workFlags = {
  'fail-fast': Flags.boolean({ summary: 'Start no more variants once one has failed.' }),
  narrow: Flags.boolean({ summary: 'After a failure, try further variants to find the features that cause it.' }),
  jobs: Flags.integer({
    char: 'j',
    summary: 'Variants to work on at once. By default, one a core.',
    helpValue: 'N',
    min: 1,
    max: 1024,
  }),
  out: Flags.string({ char: 'o', summary: 'Gets a folder for each variant. By default, out/LINE.', helpValue: 'DIR' }),
  junit: Flags.string({ summary: 'Write the results as JUnit XML too.', helpValue: 'FILE' }),
};

export function workOf(flags: Interfaces.InferredFlags<typeof workFlags>): WorkOptions {
  const { narrow, jobs, out, junit } = flags;
  return { narrow, jobs, out, junit, failFast: flags['fail-fast'] };
}

/** The file after --junit, in a call that cannot be parsed. */
export function junitIn(argv: readonly string[]): string | undefined {
  const words = argv.flatMap((word) =>
    word.startsWith('--junit=') ? ['--junit', word.slice('--junit='.length)] : word,
  );
  return words.findLast((word, index) => words[index - 1] === '--junit' && !word.startsWith('-'));
}
