// Runs each test of a well-typed line on all its variants at once. docs/test.md has the method.
import { Exhausted } from '../../../compiler/execution/meter.js';
import type { Surroundings } from '../../../compiler/execution/primitives.js';
import { Undecided } from '../../../compiler/execution/values.js';
import { utf8 } from '../../../compiler/il/machine/host.js';
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import type { Layout } from '../../../logic/diagrams.js';
import { Conditions, NEVER, OutOfBudget, type Presence } from '../../../model/conditions.js';
import { DiagramConditions, ROOMY, type VariantSets } from '../../../model/diagram-conditions.js';
import type { Reasoner } from '../../../model/reasoner.js';
import { stringOf } from '../../../support/byte-strings.js';
import type { LineTest } from '../../line.js';
import type { ParsedLine } from '../../parse-line.js';
import { DEFAULT_RENDERINGS } from '../../proof/budget.js';
import { bytesOf, isExact } from '../expectations.js';
import { heapShare } from './heap-share.js';
import type { Environment } from './ordinary-run.js';
import { wholeProgram, type WholeProgram } from './program.js';
import { verdictOf, type AutomatonOf, type Verdict } from './verdict.js';

/** Tried in turn until one has room. A sum is cheap only if its later terms are on top, and lists are summed from both ends. */
const LAYOUTS: readonly Layout[] = [{ maxNodes: 800_000, top: 'latest' }, { maxNodes: 2_000_000, top: 'first' }, ROOMY];

/** Diagrams free no nodes. The next test must find room, and so must the counting for this one. */
const LOAD_TO_START_AFRESH = 0.5;
const LOAD_TO_REPORT = 0.95;
/** The attempts at a test share its budget, but each gets at least this much of it. */
const LEAST_SHARE = 1 / 4;
/** A step in a large diagram misses the processor's cache, and takes as long as so many others. */
const DIAGRAM_STEP = 4;

export interface Findings extends Verdict {
  /** What the conditions here belong to. */
  readonly sets: VariantSets;
  readonly applies: Presence;
  /** The variants that could not be run, since a Handlebars file has too many renderings. */
  readonly uncovered: WholeProgram['uncovered'];
  readonly steps: number;
}

export function surroundingsOf(test: LineTest, environment: Environment): Surroundings {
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

/** The line as one program, over one kind of conditions. */
interface Engine {
  readonly sets: VariantSets;
  readonly whole: WholeProgram;
}

/** A test's budget, and what the attempts so far have used. */
interface Account {
  readonly steps: number;
  spent: number;
}

export interface TesterOptions {
  readonly renderings?: number;
  readonly maxNodes?: number;
}

/** Diagrams come first. Where no order of the features suits them, the proof's conditions take over. */
export class LineTester {
  private readonly layouts: Layout[];
  private readonly diagrams = new Map<Layout, Engine & { readonly sets: DiagramConditions }>();
  private circuits: Engine | undefined;

  constructor(
    private readonly line: ParsedLine,
    private readonly prelude: SourceFile,
    private readonly reasoner: Reasoner,
    private readonly environment: Environment,
    private readonly options: TesterOptions = {},
  ) {
    this.layouts = LAYOUTS.map(({ top, maxNodes }) => ({ top, maxNodes: options.maxNodes ?? maxNodes }));
  }

  async run(test: LineTest, steps: number): Promise<Findings> {
    const automatonOf = await automataFor(test);
    const account = { steps, spent: 0 };
    for (const layout of this.layouts) {
      try {
        const engine = this.diagrams.get(layout) ?? this.engine(new DiagramConditions(this.reasoner, layout));
        this.diagrams.delete(layout);
        const found = this.runOn(engine, test, account, automatonOf);
        if (engine.sets.load < LOAD_TO_START_AFRESH) this.diagrams.set(layout, engine);
        if (engine.sets.load < LOAD_TO_REPORT) return found;
      } catch (thrown) {
        if (!(thrown instanceof OutOfBudget)) throw thrown;
      }
    }
    this.circuits ??= this.engine(new Conditions(this.reasoner));
    return this.runOn(this.circuits, test, account, automatonOf);
  }

  private engine<Sets extends VariantSets>(sets: Sets): Engine & { readonly sets: Sets } {
    return { sets, whole: wholeProgram(this.line, this.prelude, sets, this.options.renderings ?? DEFAULT_RENDERINGS) };
  }

  private runOn({ sets, whole }: Engine, test: LineTest, account: Account, automatonOf: AutomatonOf): Findings {
    const { environment } = this;
    const applies = sets.of(test.when);
    let covered = applies;
    const uncovered = whole.uncovered.flatMap(({ when: all, diagnostic }) => {
      const when = sets.and(covered, all);
      covered = sets.without(covered, all);
      return when === NEVER ? [] : { when, diagnostic };
    });
    const common = { sets, applies, uncovered, failing: NEVER, undecided: [], steps: 0 };
    if (covered === NEVER) return common;
    const weight = sets instanceof DiagramConditions ? DIAGRAM_STEP : 1;
    const steps = Math.max(account.steps - account.spent, account.steps * LEAST_SHARE);
    const limits = { steps, weight, hasMemory: heapShare(environment.hasMemory, account.steps) };
    const machine = whole.program.run(covered, surroundingsOf(test, environment), limits);
    try {
      machine.meter.renew();
      return { ...common, ...verdictOf(machine, test, covered, automatonOf), steps: machine.meter.steps };
    } catch (thrown) {
      if (!(thrown instanceof Exhausted || thrown instanceof Undecided || thrown instanceof OutOfBudget)) throw thrown;
      return {
        ...common,
        undecided: [{ when: covered, value: thrown instanceof OutOfBudget ? 'values' : thrown.reason }],
      };
    } finally {
      sets.budget = Infinity;
      account.spent += machine.meter.used;
    }
  }
}
