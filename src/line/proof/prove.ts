// Proves every valid variant of a line well typed, or shows one that is not. docs/proof.md has the method.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { checkAllVariants, type Findings } from '../../compiler/types/variational/check.js';
import { checkProgram } from '../../compiler/types/program.js';
import { error, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { writtenSpan } from '../../diagnostics/source.js';
import { counted, listed } from '../../diagnostics/words.js';
import { OutOfBudget } from '../../logic/bdd.js';
import { voidError } from '../../model/anomalies.js';
import { Reasoner } from '../../model/reasoner.js';
import { variantNamer } from '../../model/variant-names.js';
import { allSources } from './all-sources.js';
import { DEFAULT_PROOF_BUDGET } from './budget.js';
import { ErrorReport } from './errors.js';
import { VariantSets } from './variant-sets.js';
import { distinct } from '../diagnostics.js';
import type { ParsedLine } from '../parse-line.js';
import { expandProduct } from '../product/product.js';

const STEPS_PER_UNIT = 1_000_000;

export interface ProofOptions {
  readonly budget?: number;
  /** How many different renderings one Handlebars file may have. */
  readonly renderings?: number;
  /** The line as the user names it, for the commands printed. */
  readonly called?: string;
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

function notFinished(line: ParsedLine, budget: number, covered: readonly string[], total: number): Diagnostic {
  const done = `${covered.length} of ${counted(total, 'file')} had been checked in all variants`;
  return error(
    'not-proved',
    `The proof ran out of its budget of ${budget} million steps, or of room for its conditions.`,
    undefined,
    {
      file: line.source.path,
      notes: [{ message: covered.length > 0 ? `${done}: ${listed(covered, 'and')}.` : `${done}.` }],
      hint: "Raise --budget, or test a sample with 'polyr build --sample pairwise', which is no proof.",
    },
  );
}

export function proveLine(line: ParsedLine, prelude: SourceFile, options: ProofOptions = {}): Proof {
  const { budget = DEFAULT_PROOF_BUDGET, called = line.source.path } = options;
  const reasoner = new Reasoner(line.model);
  const isVoid = voidError(reasoner);
  if (isVoid) return { proved: false, diagnostics: [isVoid] };

  const sets = new VariantSets(reasoner, budget * STEPS_PER_UNIT);
  const nameOf = variantNamer(line.model);
  const report = new ErrorReport(sets, called, (features) => {
    const { files, diagnostics } = expandProduct(line, { name: nameOf(features), features });
    return diagnostics.length > 0 ? diagnostics : checkProgram(files, prelude, { typesOnly: true }).diagnostics;
  });
  const { files, errors, undecided } = allSources(line, reasoner, options.renderings);
  const findings: Findings = { errors: [], warnings: [], finished: [] };
  const stopped: Diagnostic[] = [...undecided];
  const covered = (): string[] => [...new Set(findings.finished.map(pathOf))];
  const withinBudget = (work: () => void): void => {
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof OutOfBudget)) throw thrown;
      stopped.push(notFinished(line, budget, covered(), new Set(files.map(({ file }) => pathOf(file))).size));
    }
  };

  if (undecided.length === 0) {
    withinBudget(() =>
      checkAllVariants(
        files.map(({ file, when }) => ({ when: sets.of(when), value: file })),
        prelude,
        sets,
        findings,
      ),
    );
  }
  // The errors found so far are real even if the proof is not finished. Wording them is not part of its budget.
  sets.budget = sets.steps + DEFAULT_PROOF_BUDGET * STEPS_PER_UNIT;
  let reported: Diagnostic[] = [];
  withinBudget(() => {
    for (const { diagnostic, when } of errors) report.addKnown(diagnostic, sets.of(when));
    for (const { when, value: span } of findings.errors) report.addFound(span, when);
    reported = report.diagnostics();
  });
  const diagnostics = distinct([...reported, ...stopped]);
  if (!hasErrors(diagnostics)) return { proved: true, diagnostics: distinct(findings.warnings) };
  return { proved: false, diagnostics, covered: stopped.length > 0 || report.hasDoubt ? covered() : undefined };
}
