// The flags that ask for a sample of a model's variants.
import { Flags } from '@oclif/core';
import type { Sample } from '../../operations/types/common.js';

const helpGroup = 'SAMPLE';
const dependsOn = ['sample'];

export const sampleFlags = {
  sample: Flags.string({
    summary: 'A sample of the variants: 1-wise, pairwise, 3-wise or random:N.',
    description:
      '1-wise has every feature on and off. pairwise and 3-wise have every possible on/off combination of two or three non-abstract features. random:N has N different variants, each equally likely. The same model and flags give the same sample on any machine.',
    helpValue: 'KIND',
    helpGroup,
  }),
  seed: Flags.integer({
    summary: 'Gives another sample of the same kind. 1 by default.',
    helpValue: 'N',
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    helpGroup,
    dependsOn,
  }),
  effort: Flags.integer({
    summary: 'Multiplies the work spent on making a covering sample smaller. 1 by default; 0 spends none.',
    helpValue: 'N',
    min: 0,
    helpGroup,
    dependsOn,
  }),
  budget: Flags.integer({
    summary: 'Give up on the sample after so many million steps.',
    helpValue: 'N',
    min: 1,
    helpGroup,
    dependsOn,
  }),
};

export function sampleOf({ sample, seed, effort, budget }: Partial<Sample>): Sample | undefined {
  return sample === undefined ? undefined : { sample, seed, effort, budget };
}
