// From a sample, as a user asks for it, to its variants.
import { Refusal, usageError } from '../diagnostics/diagnostic.js';
import { OverBudget } from '../model/over-budget.js';
import type { FeatureModel } from '../model/feature-model.js';
import type { SampleKind } from '../model/sample.js';
import type { Variant } from '../model/variants.js';
import { overBudget } from './budget.js';
import { requireWhole } from './options.js';
import type { Sample } from './types/common.js';

const MAX_RANDOM_SAMPLE_SIZE = 1_000_000;

function parseKind(text: string): SampleKind {
  const word = text.toLowerCase();
  if (word === '1-wise') return { kind: 'covering', strength: 1 };
  if (word === 'pairwise' || word === '2-wise') return { kind: 'covering', strength: 2 };
  if (word === '3-wise') return { kind: 'covering', strength: 3 };
  if (!word.startsWith('random'))
    throw usageError(`There is no sample '${text}'.`, 'Use 1-wise, pairwise, 3-wise or random:N.');
  const size = Number(/^random:(\d+)$/.exec(word)?.[1]);
  if (size >= 1 && size <= MAX_RANDOM_SAMPLE_SIZE) return { kind: 'random', size };
  const message = `A random sample needs a size from 1 to ${MAX_RANDOM_SAMPLE_SIZE}, which '${text}' does not give.`;
  throw usageError(message, 'For example: --sample random:20');
}

function cheaperSample(kind: SampleKind): string {
  if (kind.kind === 'random') return '--sample pairwise needs no count.';
  return `--sample ${['random:100', '1-wise', 'pairwise'][kind.strength - 1]} asks for less.`;
}

export async function takeSample(model: FeatureModel, { sample, seed, effort, budget }: Sample): Promise<Variant[]> {
  const kind = parseKind(sample);
  requireWhole({ budget });
  requireWhole({ seed, effort }, 0);
  const { sampleVariants } = await import('../model/sample.js');
  try {
    return sampleVariants(model, kind, { seed, effort, budget });
  } catch (thrown) {
    throw thrown instanceof OverBudget
      ? new Refusal(overBudget(thrown.work, thrown.budget, cheaperSample(kind)))
      : thrown;
  }
}
