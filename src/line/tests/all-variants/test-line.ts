// Runs each test of a well-typed line on all its variants at once. docs/test.md has the method.
import { Exhausted } from '../../../compiler/execution/meter.js';
import type { Surroundings } from '../../../compiler/execution/primitives.js';
import { utf8 } from '../../../compiler/il/machine/host.js';
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import { Conditions, NEVER, OutOfBudget, type Presence } from '../../../model/conditions.js';
import { Reasoner } from '../../../model/reasoner.js';
import { stringOf } from '../../../support/byte-strings.js';
import type { LineTest } from '../../line.js';
import type { ParsedLine } from '../../parse-line.js';
import { DEFAULT_RENDERINGS } from '../../proof/budget.js';
import { bytesOf, isExact } from '../expectations.js';
import type { Environment } from './ordinary-run.js';
import { wholeProgram, type WholeProgram } from './program.js';
import { verdictOf, type AutomatonOf, type Verdict } from './verdict.js';

export interface Findings extends Verdict {
  readonly applies: Presence;
  /** The variants that could not be run, since a Handlebars file has too many renderings. */
  readonly uncovered: WholeProgram['uncovered'];
  readonly steps: number;
}

function surroundingsOf(test: LineTest, environment: Environment): Surroundings {
  const variables = new Map(Object.entries(test.env).map(([name, value]) => [utf8(name), utf8(value)]));
  return {
    program: test.program ?? environment.program,
    args: test.args,
    stdin: stringOf(bytesOf(test.stdin)),
    files: new Map(test.files.map(({ path, content }) => [utf8(path), stringOf(bytesOf(content))])),
    variable: (name) => variables.get(name) ?? environment.variable(name),
    now: environment.now,
  };
}

async function automataFor({ stdout, stderr, writes }: LineTest): Promise<AutomatonOf> {
  const all = [stdout, stderr, ...writes.map(({ expected }) => expected)];
  if (!all.some((expected) => expected !== undefined && !isExact(expected) && expected.matches)) return () => undefined;
  const { PatternAutomaton } = await import('./pattern-automaton.js');
  return (pattern) => PatternAutomaton.of(pattern);
}

export class LineTester {
  readonly sets: Conditions;
  private readonly whole: WholeProgram;

  constructor(
    line: ParsedLine,
    prelude: SourceFile,
    private readonly environment: Environment,
    renderings = DEFAULT_RENDERINGS,
  ) {
    this.sets = new Conditions(new Reasoner(line.model));
    this.whole = wholeProgram(line, prelude, this.sets, renderings);
  }

  async run(test: LineTest, steps: number): Promise<Findings> {
    const { sets, environment } = this;
    const automatonOf = await automataFor(test);
    const applies = sets.of(test.when);
    let covered = applies;
    const uncovered = this.whole.uncovered.flatMap(({ when: all, diagnostic }) => {
      const when = sets.and(covered, all);
      covered = sets.without(covered, all);
      return when === NEVER ? [] : { when, diagnostic };
    });
    if (covered === NEVER) return { applies, uncovered, failing: NEVER, undecided: [], steps: 0 };
    const limits = { steps, hasMemory: environment.hasMemory };
    const machine = this.whole.program.run(covered, surroundingsOf(test, environment), limits);
    try {
      machine.meter.renew();
      return { applies, uncovered, ...verdictOf(machine, test, covered, automatonOf), steps: machine.meter.steps };
    } catch (thrown) {
      if (!(thrown instanceof Exhausted || thrown instanceof OutOfBudget)) throw thrown;
      return { applies, uncovered, failing: NEVER, undecided: [{ when: covered, value: 'values' }], steps };
    } finally {
      sets.budget = Infinity;
    }
  }
}
