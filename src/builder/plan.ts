// Which variants a build makes.
import { attempt, error, Refusal, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/words.js';
import type { Line, Variant } from '../line/line.js';
import { productVariant } from '../line/named-products.js';
import { holds, type ConstraintFormula, type Formula } from '../logic/formula.js';
import { voidError } from '../model/anomalies.js';
import { describeSize, sizeOf, type Size } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import { allVariants } from '../model/variants.js';
import { extendedForTests, holdsInAny } from './test-coverage.js';

export const DEFAULT_MAX_VARIANTS = 5000;
export const MAX_SHARDS = 10_000;

/** The `index`th of `of`, from 1. */
export interface Shard {
  readonly index: number;
  readonly of: number;
}

export const WHOLE: Shard = { index: 1, of: 1 };

export interface PlannedVariant extends Variant {
  readonly isProduct?: boolean;
  /** Why a named product is no valid variant. It fails alone. */
  readonly errors?: readonly Diagnostic[];
}

export interface Plan {
  readonly size: number;
  /** Lazy, and to be read once. */
  readonly variants: Iterator<PlannedVariant>;
  readonly shard: Shard;
  /** Whether a chosen variant meets the condition, in this shard or another. */
  readonly reaches: (condition: Formula) => boolean;
  /** What all chosen variants were asked to meet. */
  readonly within?: ConstraintFormula;
}

export function parseShard(text: string): Shard {
  const [index, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= of && of <= MAX_SHARDS) return { index, of };
  const hint = `Write I/N, where I counts from 1 to N and N is at most ${MAX_SHARDS}: three machines take 1/3, 2/3 and 3/3.`;
  throw usageError(`'${text}' is not a shard.`, hint);
}

/** Assigns variants to shards in turn. Every machine sees them in the same order, so shares differ by one at most. */
export function share(variants: Iterable<PlannedVariant>, count: number, shard: Shard = WHOLE): Omit<Plan, 'reaches'> {
  const { index, of } = shard;
  function* dealt(): Generator<PlannedVariant> {
    let position = 0;
    for (const variant of variants) if (position++ % of === index - 1) yield variant;
  }
  return { size: Math.max(0, Math.ceil((count - index + 1) / of)), variants: dealt(), shard };
}

export function listedVariants(variants: readonly PlannedVariant[], shard?: Shard): Plan {
  const valid = variants.filter(({ errors }) => !errors);
  return { ...share(variants, variants.length, shard), reaches: (condition) => holdsInAny(valid, condition) };
}

/** A sample to be tested is extended before it is shared, so that each test runs in some shard. */
export function sampledVariants(line: Line, sample: readonly Variant[], test = false, shard?: Shard): Plan {
  return listedVariants(test ? extendedForTests(line, sample) : sample, shard);
}

export function namedProducts(line: Line, shard?: Shard): Plan {
  if (line.products.length === 0 && line.filteredOut?.length)
    throw usageError('--where rules out every product of this line.', 'Add --all, or --sample pairwise.');
  if (line.products.length === 0) {
    const hint = "Choose variants with --all, --sample pairwise or --feature, or name some under 'products:'.";
    throw new Refusal(error('usage', 'This line names no products.', undefined, { file: line.source.path, hint }), 2);
  }
  const reasoner = new Reasoner(line.model);
  const variants = line.products.map((product): PlannedVariant => {
    const errors: Diagnostic[] = [];
    const variant = attempt(errors, () => productVariant(reasoner, product));
    return { ...(variant ?? { name: product.name, features: [], errors }), isProduct: true };
  });
  return listedVariants(variants, shard);
}

function tooMany(line: Line, size: Size, shard: Shard, limit: number): Refusal {
  const shards = (size.count + BigInt(limit) - 1n) / BigInt(limit);
  const split =
    size.exact && shards <= MAX_SHARDS
      ? `--shard 1/${shards} to --shard ${shards}/${shards} spread`
      : '--shard I/N spreads';
  const hint = [
    '--sample pairwise builds a few that cover every pair of features.',
    "'polyr check' proves all of them type-safe without building any.",
    `${split} them over machines, and --max-variants raises the limit.`,
  ].join('\n');
  const digits = String(size.count);
  const amount =
    size.exact && digits.length > 15 && digits.length <= 40 ? `${describeSize(size)} (${digits})` : describeSize(size);
  const each = shard.of > 1 ? ` for each of ${shard.of} shards` : '';
  const message = `This line has ${amount}, and --all builds at most ${grouped(limit)}${each}.`;
  return new Refusal(error('too-many-variants', message, undefined, { file: line.source.path, hint }));
}

/** Refuses before building anything if a shard would get more than `limit`. */
export function everyVariant(line: Line, shard = WHOLE, limit = DEFAULT_MAX_VARIANTS): Plan {
  const { model } = line;
  const most = BigInt(limit) * BigInt(shard.of);
  let size = sizeOf(model);
  if (!size.exact && size.count <= most) {
    let count = 0n;
    for (const variants = allVariants(model); count <= most && !variants.next().done;) count++;
    size = { count, exact: count <= most };
  }
  if (size.count > most) throw tooMany(line, size, shard, limit);
  if (size.count === 0n) throw new Refusal(voidError(new Reasoner(model)) ?? []);
  let reasoner: Reasoner | undefined;
  const reaches = (condition: Formula): boolean => {
    if (!model.onlyConcrete) return (reasoner ??= new Reasoner(model)).isPossible(condition);
    // The variants that meet it may all be left out, for others with fewer abstract features.
    for (const { features } of allVariants(model)) if (holds(condition, new Set(features))) return true;
    return false;
  };
  return { ...share(allVariants(model), Number(size.count), shard), reaches };
}
