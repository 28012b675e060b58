// Proves every valid variant of a line well typed, or shows one that is not. docs/proof.md has the method.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { namedInDamage } from '../../compiler/types/damage.js';
import { checkProgram } from '../../compiler/types/program.js';
import { checkAllVariants } from '../../compiler/types/variational/check.js';
import type { ConditionalFile, Findings, Rechecking } from '../../compiler/types/variational/check.js';
import { NO_OUTCOME, WIDE_ROW } from '../../compiler/types/variational/guesses.js';
import { error, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { placeKey, writtenSpan } from '../../diagnostics/source.js';
import { voidError } from '../../model/anomalies.js';
import { Conditions, NEVER, OutOfBudget } from '../../model/conditions.js';
import { STEPS_PER_UNIT } from '../../model/count.js';
import { Reasoner } from '../../model/reasoner.js';
import { variantNamer } from '../../model/variant-names.js';
import { distinct } from '../diagnostics.js';
import type { ParsedLine } from '../parse-line.js';
import { expandProduct } from '../product/product.js';
import { allSources } from './all-sources.js';
import { DEFAULT_PROOF_BUDGET } from './budget.js';
import { ErrorReport, type CheckVariant } from './errors.js';
import { gaveUp } from './give-ups.js';
import { unusedModules } from './unused.js';

/** Once a line is known to fail, exact conditions for its errors may take so many times the work so far, and this. */
const NARROWING = { factor: 3, steps: 2_000_000 };

export interface ProofOptions {
  readonly budget?: number;
  /** How many different renderings one Handlebars file may have. */
  readonly renderings?: number;
  /** The line as the user names it, for the commands printed. */
  readonly called?: string;
  /** What earlier proofs over an equal model have left. */
  readonly again?: Rechecking & { readonly sets: Conditions };
}

export interface Proof {
  readonly proved: boolean;
  readonly diagnostics: Diagnostic[];
  /** If the check could not finish: the files that it did check in all their variants. */
  readonly covered?: string[];
}

function pathOf({ source }: SourceFile): string {
  return writtenSpan({ source, start: 0, end: 0 }).source.path;
}

function variantChecker(line: ParsedLine, prelude: SourceFile, pause?: () => void): CheckVariant {
  const nameOf = variantNamer(line.model);
  const known = new Map<string, readonly Diagnostic[]>();
  const check: CheckVariant = (features) => {
    pause?.();
    const { files, diagnostics } = expandProduct(line, { name: nameOf(features), features }, { recover: true });
    const all = diagnostics.length > 0 ? diagnostics : checkProgram(files, prelude, { typesOnly: true }).diagnostics;
    return all.filter(({ severity }) => severity === 'error');
  };
  return (features) => {
    const key = JSON.stringify(features);
    if (!known.has(key)) known.set(key, check(features));
    return known.get(key)!;
  };
}

const unsure = (findings: Findings): Findings => ({
  ...findings,
  errors: findings.errors.map((each) => ({ ...each, isSure: false })),
});

/**
 * A run without guesses may have found all the failing variants before it gave up. Its errors then stand, and those
 * of the run with guesses count only if they are confirmed.
 */
function borneOut(rough: Findings, exact: Findings, sets: Conditions): Findings | undefined {
  const sure = exact.errors.filter(({ isSure }) => isSure);
  try {
    const failing = sure.reduce((any, { when }) => sets.or(any, when), NEVER);
    if (!rough.errors.every(({ when }) => sets.implies(when, failing))) return undefined;
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
    return undefined;
  }
  const places = new Set(sure.map(({ value }) => placeKey(value)));
  const others = unsure(rough).errors.filter(({ value }) => !places.has(placeKey(value)));
  return { ...rough, errors: [...sure, ...others] };
}

/** Guesses first, since a line that passes with them is proved; then fewer guesses. Errors are looked for again without. */
function find(
  files: readonly ConditionalFile[],
  prelude: SourceFile,
  sets: Conditions,
  errorsIn: CheckVariant,
  again: Rechecking | undefined,
  wide = WIDE_ROW,
): { findings: Findings; isUpperBound: boolean } {
  const { budget } = sets;
  const guesses = { ...NO_OUTCOME, wide };
  const rough = checkAllVariants(files, prelude, sets, guesses, again);
  if (!guesses.made || (!guesses.failed && rough.errors.length === 0)) return { findings: rough, isUpperBound: false };
  if (rough.giveUps.length > 0) return { findings: unsure(rough), isUpperBound: true };

  const isRefuted = rough.errors.length > 0 && errorsIn(sets.example(rough.errors[0].when)).length > 0;
  if (!isRefuted && guesses.madeWide) {
    sets.budget = sets.steps + budget;
    return find(files, prelude, sets, errorsIn, again, 0);
  }
  const narrowing = Math.min(budget, NARROWING.factor * sets.steps + NARROWING.steps);
  sets.budget = sets.steps + (isRefuted ? narrowing : budget);
  const exact = checkAllVariants(files, prelude, sets, undefined, again);
  if (exact.giveUps.length === 0 || !isRefuted) return { findings: exact, isUpperBound: false };
  sets.budget = sets.steps + NARROWING.steps;
  const narrowed = borneOut(rough, exact, sets);
  return { findings: narrowed ?? rough, isUpperBound: !narrowed };
}

export function proveLine(line: ParsedLine, prelude: SourceFile, options: ProofOptions = {}): Proof {
  const { budget = DEFAULT_PROOF_BUDGET, called = line.source.path, again } = options;
  const reasoner = again?.sets.reasoner ?? new Reasoner(line.model);
  const isVoid = voidError(reasoner);
  if (isVoid) return { proved: false, diagnostics: [isVoid] };

  const sets = again?.sets ?? new Conditions(reasoner);
  const errorsIn = variantChecker(line, prelude, again?.pause);
  const { files, errors, undecided } = allSources(line, reasoner, options.renderings);
  sets.budget = sets.steps + budget * STEPS_PER_UNIT;
  const { findings, isUpperBound } = find(files, prelude, sets, errorsIn, again);
  const covered = [...new Set(findings.finished.map(pathOf))];
  const coverage = { covered, files: new Set(files.map(({ file }) => pathOf(file))).size };
  const stopped = [...undecided, ...findings.giveUps.map((each) => gaveUp(sets, each, budget, coverage))];

  // The errors found are real even if the proof is not finished. Wording them is not part of its budget.
  sets.budget = sets.steps + DEFAULT_PROOF_BUDGET * STEPS_PER_UNIT;
  const report = new ErrorReport(sets, files, called, errorsIn, isUpperBound);
  let reported: Diagnostic[];
  try {
    for (const { diagnostic, when } of errors) report.addKnown(diagnostic, sets.of(when));
    const found = (undecided.length > 0 ? unsure(findings) : findings).errors;
    // What may only follow from a syntax error is looked at last.
    const isNamed = namedInDamage(files.map(({ file }) => file));
    report.addAllFound(found.toSorted((a, b) => Number(isNamed(a.value)) - Number(isNamed(b.value))));
    reported = report.diagnostics();
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
    const message = 'Some variants have an error here, but the proof ran out of its budget on saying which.';
    reported = [error('not-proved', message, errors[0]?.diagnostic.span ?? findings.errors[0]?.value)];
  }
  const diagnostics = distinct([...reported, ...stopped]);
  if (!hasErrors(diagnostics) && findings.errors.length === 0)
    return { proved: true, diagnostics: distinct([...findings.warnings, ...unusedModules(files, sets)]) };
  return { proved: false, diagnostics, covered: stopped.length > 0 || report.hasDoubt ? covered : undefined };
}
