// Variants that fail alike are reported once, with what they share and the command that repeats one.
import type { Diagnostic, Note } from '../diagnostics/diagnostic.js';
import { listed } from '../diagnostics/words.js';
import { diagnosticKey } from '../line/diagnostics.js';
import type { Line, LineTest } from '../line/line.js';
import { setFlags, variantCommand } from '../line/printed-commands.js';
import { parameterValues } from '../model/parameters.js';
import { and, TRUE, type ConstraintFormula } from '../logic/formula.js';
import { printFormula } from '../logic/print-formula.js';
import { outputNotes } from './command-output.js';
import { TriedVariants } from './shared-features.js';
import type { VariantResult } from './work.js';

/** One cause of failure, and the positions of the variants that have it. Only the first one's diagnostic is kept. */
export interface Failure {
  diagnostic: Diagnostic;
  first: number;
  readonly positions: Set<number>;
  readonly status: 1 | 2;
  /** Set if a test failed, rather than the build. */
  readonly test?: LineTest;
  narrowed?: Narrowed;
}

/** What further runs have shown about a failure. */
export interface Narrowed {
  /** With the smallest variant that was seen to fail. */
  readonly cause?: { readonly when: ConstraintFormula; readonly smallest: VariantResult };
  readonly notes: readonly Note[];
  readonly isFlaky: boolean;
  /** The chosen variants that did not fail again. */
  readonly flaky: readonly VariantResult[];
}

export class Failures {
  private readonly known = new Map<LineTest | undefined, Map<string, Failure>>();

  record(diagnostic: Diagnostic, position: number, status: 1 | 2, test?: LineTest): Failure {
    const known = this.known.get(test) ?? new Map<string, Failure>();
    this.known.set(test, known);
    const key = diagnosticKey(diagnostic);
    const failure = known.get(key) ?? { diagnostic, first: position, positions: new Set(), status, test };
    // Jobs end in any order, but the report must not depend on it.
    if (position < failure.first) [failure.diagnostic, failure.first] = [diagnostic, position];
    failure.positions.add(position);
    known.set(key, failure);
    return failure;
  }
}

/** Such an error is not about this variant: the next one would fail in the same way. */
export function isDiskFailure({ diagnostic }: Pick<Failure, 'diagnostic'>): boolean {
  return diagnostic.code === 'cannot-write';
}

export function failuresOf({ failures, tests }: VariantResult): Failure[] {
  return [...failures, ...tests.flatMap(({ failure }) => failure ?? [])];
}

/** The command `verb` on just this variant, with the `rest` after it. `argument` is the line as the user named it. */
export function repeatCommand(
  verb: string,
  line: Line,
  argument: string,
  variant: VariantResult,
  rest: readonly string[],
): string {
  const values = [...parameterValues(line.model, variant)].filter(([{ name }]) => variant.set?.has(name));
  const more = [...setFlags(new Map(values.map(([{ name }, value]) => [name, value]))), ...rest];
  if (variant.isProduct) return variantCommand(verb, argument, variant.name, more);
  // A feature brings its parent with it.
  const { features, indexOf } = line.model;
  const parents = new Set(variant.features.map((name) => features[indexOf.get(name) ?? 0].parent));
  const deepest = variant.features.filter((name) => !parents.has(indexOf.get(name) ?? 0));
  return variantCommand(verb, argument, deepest, more);
}

/** Both conditions as text, without the parts of the first that the second repeats. Nothing, if they always hold. */
function bothPrinted(first: ConstraintFormula, second: ConstraintFormula): string | undefined {
  const parts = (formula: ConstraintFormula, kind: 'and' | 'or'): readonly ConstraintFormula[] =>
    formula.kind === kind ? formula.operands : [formula];
  const said = new Set(parts(second, 'and').map(printFormula));
  const kept = parts(first, 'and').filter((part) => !parts(part, 'or').some((way) => said.has(printFormula(way))));
  const both = and([...kept, second]);
  return both.kind === 'constant' ? undefined : printFormula(both);
}

/** Each failure's diagnostic, with the variants that have it. */
export function explainFailures(
  line: Line,
  variants: readonly VariantResult[],
  failures: readonly Failure[],
  repeat: (variant: VariantResult) => string,
): Diagnostic[] {
  if (failures.length === 0) return [];
  const names = line.model.features.map(({ name }) => name);
  const valid = [...variants.keys()].filter((position) => !variants[position].errors);
  const tried = new TriedVariants(
    names,
    valid.map((position) => variants[position].features),
  );
  const compared = ({ positions, test }: Failure): { when: ConstraintFormula; notes: Note[] } => {
    const indicesWhere = (is: (position: number) => boolean): Set<number> =>
      new Set(valid.flatMap((position, index) => (is(position) ? index : [])));
    const { have, lack, when } = tried.commonTo(
      indicesWhere((position) => positions.has(position)),
      // A variant that did not run a test did not pass it.
      test && indicesWhere((position) => variants[position].tests.some((outcome) => outcome.test === test)),
    );
    const shared = [
      have.length > 0 && `have ${listed(have, 'and')}`,
      lack.length > 0 && `lack ${listed(lack, 'and')}`,
    ].filter(Boolean);
    return {
      when,
      notes: positions.size > 1 && shared.length > 0 ? [{ message: `They all ${shared.join(', and ')}.` }] : [],
    };
  };
  const explain = (failure: Failure): Diagnostic => {
    const { diagnostic, first, positions, test, narrowed } = failure;
    if (variants[first].errors || isDiskFailure({ diagnostic })) return diagnostic;
    const failing = [...positions].sort((a, b) => a - b).map((position) => variants[position]);
    const notes: Note[] = [...(diagnostic.notes ?? []), ...outputNotes(failing)];
    const example = narrowed?.cause?.smallest ?? variants[first];
    let when = narrowed?.cause?.when ?? TRUE;
    if (variants.length > 1) {
      const names = listed(
        failing.map(({ name }) => name),
        'and',
      );
      notes.push({
        message: `${positions.size} of ${variants.length} variants ${positions.size > 1 ? 'fail' : 'fails'} like this: ${names}.`,
      });
    }
    // What flaky variants share is chance.
    if (variants.length > 1 && !narrowed?.cause && !narrowed?.isFlaky) {
      const common = compared(failure);
      when = common.when;
      notes.push(...common.notes);
    }
    notes.push(...(narrowed?.notes ?? []));
    if (variants.length > 1 || narrowed?.cause) notes.push({ message: `To see it again: ${repeat(example)}` });
    const details = { when: bothPrinted(test?.when ?? TRUE, when), example: example.features };
    return { ...diagnostic, ...(notes.length > 0 && { notes }), ...details };
  };
  return failures.map(explain);
}
