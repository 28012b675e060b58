// Variants that fail alike are reported once, with what they share and the command that repeats one.
import type { Diagnostic, Note } from '../diagnostics/diagnostic.js';
import { listed } from '../diagnostics/words.js';
import { diagnosticKey } from '../line/diagnostics.js';
import type { Line, LineTest } from '../line/line.js';
import { buildCommand, buildProductCommand } from '../line/printed-commands.js';
import { and, TRUE, type Formula } from '../logic/formula.js';
import { printFormula } from '../logic/print-formula.js';
import type { VariantResult } from './build-line.js';
import { TriedVariants } from './shared-features.js';

/** One cause of failure, and the positions of the variants that have it. Only the first one's diagnostic is kept. */
export interface Failure {
  diagnostic: Diagnostic;
  first: number;
  readonly positions: Set<number>;
  readonly status: 1 | 2;
  /** Set if a test failed, rather than the build. */
  readonly test?: LineTest;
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

/** The command that builds just this variant again. `argument` is the line as the user named it. */
export function repeatCommand(line: Line, argument: string, variant: VariantResult, optimise: boolean): string {
  const more = [...(variant.status === 'failed' ? [] : ['--test']), ...(optimise ? [] : ['-O0'])];
  if (variant.isProduct) return buildProductCommand(argument, variant.name, ...more);
  // A feature brings its parent with it.
  const { features, indexOf } = line.model;
  const parents = new Set(variant.features.map((name) => features[indexOf.get(name) ?? 0].parent));
  return buildCommand(
    argument,
    variant.features.filter((name) => !parents.has(indexOf.get(name) ?? 0)),
    ...more,
  );
}

/** Both conditions as text, without the parts of the first that the second repeats. Nothing, if they always hold. */
function bothPrinted(first: Formula, second: Formula): string | undefined {
  const parts = (formula: Formula, kind: 'and' | 'or'): readonly Formula[] =>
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
  const explain = ({ diagnostic, first, positions, test }: Failure): Diagnostic => {
    if (variants[first].errors || isDiskFailure({ diagnostic })) return diagnostic;
    const example = variants[first].features;
    const own = test?.when ?? TRUE;
    if (variants.length === 1) return { ...diagnostic, when: bothPrinted(own, TRUE), example };
    const indicesWhere = (is: (position: number) => boolean): Set<number> =>
      new Set(valid.flatMap((position, index) => (is(position) ? index : [])));
    const { have, lack, when } = tried.commonTo(
      indicesWhere((position) => positions.has(position)),
      // A variant that did not run a test did not pass it.
      test && indicesWhere((position) => variants[position].tests.some((outcome) => outcome.test === test)),
    );
    const failing = [...positions].sort((a, b) => a - b).map((position) => variants[position].name);
    const shared = [
      have.length > 0 && `have ${listed(have, 'and')}`,
      lack.length > 0 && `lack ${listed(lack, 'and')}`,
    ].filter(Boolean);
    const notes: Note[] = [...(diagnostic.notes ?? [])];
    notes.push({
      message: `${positions.size} of ${variants.length} variants ${positions.size > 1 ? 'fail' : 'fails'} like this: ${listed(failing, 'and')}.`,
    });
    if (positions.size > 1 && shared.length > 0) notes.push({ message: `They all ${shared.join(', and ')}.` });
    notes.push({ message: `To see it again: ${repeat(variants[first])}` });
    return { ...diagnostic, notes, when: bothPrinted(own, when), example };
  };
  return failures.map(explain);
}
