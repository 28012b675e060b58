// What a user is told of one test: how many variants fail, which, and how one of them does.
import type { Reason } from '../../../compiler/execution/values.js';
import type { Program } from '../../../compiler/il/term.js';
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import { error, toJson, type Diagnostic, type DiagnosticJson } from '../../../diagnostics/diagnostic.js';
import { grouped } from '../../../diagnostics/words.js';
import { printFormula } from '../../../logic/print-formula.js';
import { NEVER, OutOfBudget, type Description, type Presence } from '../../../model/conditions.js';
import type { VariantSets } from '../../../model/diagram-conditions.js';
import { DEFAULT_COUNT_BUDGET, describeCount, STEPS_PER_UNIT } from '../../../model/count.js';
import { variantNamer } from '../../../model/variant-names.js';
import { Recent } from '../../../support/recent.js';
import type { LineTest } from '../../line.js';
import type { ParsedLine } from '../../parse-line.js';
import { buildCommand, setFlags } from '../../printed-commands.js';
import { judge } from '../judge.js';
import { ordinaryRun, programOf, type Environment } from './ordinary-run.js';
import { MAX_NAMED_VARIANTS } from './program.js';
import type { Findings } from './test-line.js';

const STEPS_TO_DESCRIBE = 200_000_000;
const PROGRAMS_REMEMBERED = 8;

export interface TestReport {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'unproved';
  /** Numbers of variants, in decimal. Null if they are too hard to count. */
  readonly applies: string | null;
  readonly fails: string | null;
  /** Those for which the test could not be decided. They are not among `fails`. */
  readonly unproved: string | null;
  /** This test's own diagnostics. Left out if it has none. */
  readonly errors?: readonly DiagnosticJson[];
}

export interface Wording {
  readonly line: ParsedLine;
  readonly prelude: SourceFile;
  readonly environment: Environment;
  /** The line as the user names it, and the values that were set, for the commands printed. */
  readonly called: string;
  readonly set?: ReadonlyMap<string, string>;
  readonly budget: number;
}

function explain(reason: Reason, budget: number): { why: string; hint: string } {
  const more = `--budget ${budget * 4} allows four times the work.`;
  const sample = "'polyr build --sample pairwise --test' can test a sample of them.";
  switch (reason) {
    case 'steps':
      return {
        why: `was still running after ${grouped(budget)} million steps, and may never end`,
        hint: `If it does end, ${more}`,
      };
    case 'values':
      return {
        why: 'takes too many different courses',
        hint: `Test fewer variants at a time with --where, or ${more}`,
      };
    case 'memory':
      return { why: 'needs more memory or deeper recursion than this command has, and may never end', hint: sample };
    case 'name':
      return {
        why: `depends on the product's name, which is tried for at most ${grouped(MAX_NAMED_VARIANTS)} variants`,
        hint: "Check only the rest of the output, with 'contains', or test fewer variants with --where.",
      };
    case 'outside':
      return { why: 'uses a path outside its folder', hint: `Give it its files under 'files', or else ${sample}` };
    case 'foreign':
      return { why: 'reaches a foreign function', hint: sample };
  }
}

/** For the findings of one `sets`. */
export class Reporter {
  private readonly counts = new Map<Presence, bigint | undefined>([[NEVER, 0n]]);
  private readonly programs = new Recent<Program>(PROGRAMS_REMEMBERED);

  constructor(
    readonly sets: VariantSets,
    private readonly wording: Wording,
  ) {}

  count(when: Presence): string | null {
    if (!this.counts.has(when)) this.counts.set(when, this.sets.count(when, DEFAULT_COUNT_BUDGET * STEPS_PER_UNIT));
    return this.counts.get(when)?.toString() ?? null;
  }

  async report(test: LineTest, findings: Findings): Promise<{ report: TestReport; diagnostics: Diagnostic[] }> {
    const { sets } = this;
    const diagnostics: Diagnostic[] = [];
    let { failing } = findings;
    let open = NEVER;
    const unproved = (when: Presence, why: string, details: Partial<Diagnostic>): void => {
      const message = `The test '${test.name}' is not proved: in ${this.size(when)} it ${why}.`;
      diagnostics.push(this.located(error('not-proved', message, test.span, details), test, when, sets.example(when)));
      open = sets.or(open, when);
    };
    if (failing !== NEVER) {
      const example = sets.example(failing);
      const failure = await this.confirmed(test, example, findings.steps);
      const size = `It fails in ${this.size(failing)}, of ${this.size(findings.applies)} where it applies.`;
      if (failure)
        diagnostics.push(
          this.located({ ...failure, notes: [...failure.notes!, { message: size }] }, test, failing, example),
        );
      else {
        const hint = 'Unless the program reads the clock, this is a bug in polyr.';
        unproved(failing, 'seems to fail, but the one that was run alone does not', { hint });
        failing = NEVER;
      }
    }
    for (const { when, value } of findings.undecided) {
      const { why, hint } = explain(value, this.wording.budget);
      unproved(when, why, { hint });
    }
    for (const { when, diagnostic } of findings.uncovered) {
      const { message, span } = diagnostic;
      const hint = 'Use @when, @if or the module Product there, or raise --renderings.';
      unproved(when, 'could not be run', { notes: [{ message, span }], hint });
    }
    const status = failing !== NEVER ? 'failed' : open !== NEVER ? 'unproved' : 'passed';
    const [applies, fails, undecided] = [findings.applies, failing, open].map((when) => this.count(when));
    const errors = diagnostics.length > 0 ? diagnostics.map(toJson) : undefined;
    return { report: { name: test.name, status, applies, fails, unproved: undecided, errors }, diagnostics };
  }

  /** In a line that is not proved well typed. */
  notRun({ name, when }: LineTest): { report: TestReport; diagnostics: Diagnostic[] } {
    const applies = this.count(this.sets.of(when));
    return { report: { name, status: 'unproved', applies, fails: '0', unproved: applies }, diagnostics: [] };
  }

  private size(when: Presence): string {
    return describeCount(this.count(when));
  }

  private async confirmed(test: LineTest, features: string[], steps: number): Promise<Diagnostic | undefined> {
    const { line, prelude, environment } = this.wording;
    const variant = { name: variantNamer(line.model)(features), features };
    const program = this.programs.get(JSON.stringify(features), () => programOf(line, prelude, variant));
    // One variant makes no more calls than all of them took steps.
    const run = ordinaryRun(program, test, environment, 10_000 + steps / 50);
    return run && judge(test, run);
  }

  private located(diagnostic: Diagnostic, test: LineTest, when: Presence, example: string[]): Diagnostic {
    const { sets } = this;
    const { called, set = new Map<string, string>(), line } = this.wording;
    const selected = new Set(example);
    const exists = (name: string): boolean =>
      !!line.model.parameters?.some((each) => each.name === name && sets.holds(sets.of(each.when), selected));
    const flags = setFlags(new Map([...set].filter(([name]) => exists(name))));
    const only = test.name.startsWith('-') ? [`--only=${test.name}`] : ['--only', test.name];
    let description: Description | undefined;
    try {
      sets.budget = sets.steps + STEPS_TO_DESCRIBE;
      description = sets.describe(when, example);
    } catch (thrown) {
      if (!(thrown instanceof OutOfBudget)) throw thrown;
    } finally {
      sets.budget = Infinity;
    }
    const remarks = [
      ...(description?.exact ? [] : ['These are more variants than a short formula can say.']),
      `One such variant: ${buildCommand(called, example, ...flags, '--test', ...only)}`,
    ];
    const notes = [...(diagnostic.notes ?? []), ...remarks.map((message) => ({ message }))];
    return { ...diagnostic, notes, when: description && printFormula(description.formula), example };
  }
}
