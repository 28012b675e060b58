// The flags that ask for a sample of a model's variants.
import { Flags } from '@oclif/core';
import type { FeatureModel } from '../../model/feature-model.js';
import type { SampleKind } from '../../model/sample.js';
import type { Variant } from '../../model/variants.js';
import { usageError } from './usage.js';

const LARGEST_RANDOM_SAMPLE = 1_000_000;
const helpGroup = 'SAMPLE';
const dependsOn = ['sample'];

export const sampleFlags = {
  sample: Flags.string({
    summary: 'A sample of the variants: pairwise, 3-wise or random:N.',
    description:
      'pairwise and 3-wise have every possible on/off combination of two or three non-abstract features. random:N has N different variants, each equally likely. The same model and flags give the same sample on any machine.',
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
    summary: 'Multiplies the work spent on making a pairwise or 3-wise sample smaller. 1 by default; 0 spends none.',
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

export interface SampleFlags {
  readonly sample?: string;
  readonly seed?: number;
  readonly effort?: number;
  readonly budget?: number;
}

function parseKind(text: string): SampleKind {
  const word = text.toLowerCase();
  if (word === 'pairwise' || word === '2-wise') return { kind: 'covering', strength: 2 };
  if (word === '3-wise') return { kind: 'covering', strength: 3 };
  if (!word.startsWith('random'))
    throw usageError(`There is no sample '${text}'.`, 'Use pairwise, 3-wise or random:N.');
  const size = Number(/^random:(\d+)$/.exec(word)?.[1]);
  if (size >= 1 && size <= LARGEST_RANDOM_SAMPLE) return { kind: 'random', size };
  const message = `A random sample needs a size from 1 to ${LARGEST_RANDOM_SAMPLE}, which '${text}' does not give.`;
  throw usageError(message, 'For example: --sample random:20');
}

/** The sample that the flags ask for, if they ask for one. */
export async function chosenSample(model: FeatureModel, flags: SampleFlags): Promise<Variant[] | undefined> {
  if (flags.sample === undefined) return undefined;
  const kind = parseKind(flags.sample);
  const { sampleVariants } = await import('../../model/sample.js');
  return sampleVariants(model, kind, flags);
}
