import { Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { counted } from '../../diagnostics/words.js';
import { guardAgainstSlowPatterns } from '../../host/node/engine.js';
import { DEFAULT_RENDERINGS } from '../../line/proof/budget.js';
import { DEFAULT_TEST_BUDGET } from '../../line/tests/all-variants/budget.js';
import { describeCount } from '../../model/count.js';
import { refuseWork } from '../../operations/refuse-work.js';
import { test, type TestOutcome } from '../../operations/test.js';
import type { TestReport } from '../../operations/types/test.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { junitIn, workFlags } from '../flags/choice.js';
import { whereFlag } from '../flags/filter.js';
import { onlyFlag } from '../flags/only.js';
import { lineArgument, valuesOf } from '../flags/selection.js';
import { watchFlag } from '../flags/watch.js';
import { coloursFor } from '../output.js';
import { onOneLine } from '../write-lines.js';

/** Of more tests, only those that did not pass are listed. */
const MAX_ROWS = 40;

function scopeOf({ status, applies, fails, unproved }: TestReport): string {
  const all = describeCount(applies);
  if (status === 'passed') return applies === '0' ? 'applies to no variant' : `in ${all}`;
  const rest = status === 'failed' && unproved !== '0' ? `, and unproved in ${describeCount(unproved)}` : '';
  return `in ${describeCount(status === 'failed' ? fails : unproved).replace(/ variants?$/, '')} of ${all}${rest}`;
}

function testText({ data: { line, proved, count, tests }, hasRun }: TestOutcome, where?: string): string {
  if (!hasRun) return 'No test was run, since not all variants are proved well typed.';
  const { red, green, yellow, bold } = coloursFor(process.stdout);
  const colours = { passed: green, failed: red, unproved: yellow };
  const listed = tests.filter(({ status }) => tests.length <= MAX_ROWS || status !== 'passed');
  const width = listed.reduce((most, { name }) => Math.max(most, onOneLine(name).length), 0);
  const rows = listed.map(
    (each) => `${onOneLine(each.name).padEnd(width)}  ${colours[each.status](each.status)} ${scopeOf(each)}`,
  );
  const scope = `${where === undefined ? '' : ` where ${printable(where)} holds`} (${describeCount(count)})`;
  const ways = Object.keys(colours).flatMap((way) => {
    const { length } = tests.filter(({ status }) => status === way);
    return length > 0 ? `${length} ${way}` : [];
  });
  const claim = tests.length > 0 ? `passes its ${counted(tests.length, 'test')}` : 'is well typed';
  const last = proved
    ? `Proved: ${printable(line)} ${claim} in every variant${scope}.`
    : `${counted(tests.length, 'test')} on every variant${scope}: ${ways.join(', ')}.`;
  return [...rows, ...(rows.length > 0 ? [''] : []), bold(last)].join('\n');
}

export default class Test extends PolyrCommand {
  static override summary = "Run a line's tests on all its variants at once, building none.";
  static override description = `A failure comes with a formula for the variants that have it, the output of a smallest one, and the command that builds it. A test that cannot be decided for some variants is unproved, and says for which.

This runs the code as the language defines it, and no executable. To test those too, use 'polyr build --sample pairwise --test'.`;
  static override usage = 'test [LINE] [--only NAME] [--where FORMULA]';
  static override examples = [
    'polyr test sal',
    "polyr test box --only 'wants an applet' --where 'not Help'",
    'polyr test graph --junit results.xml',
  ];
  static override args = { line: lineArgument };
  static override flags = {
    only: onlyFlag,
    ...whereFlag,
    ...watchFlag,
    set: Flags.string({
      summary: "A parameter's value, in place of its default.",
      helpValue: 'NAME=VALUE',
      multiple: true,
    }),
    junit: workFlags.junit,
    budget: Flags.integer({
      summary: 'Give up variants that are still running after so many million steps of one test.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_TEST_BUDGET,
    }),
    renderings: Flags.integer({
      summary: 'Give up if a Handlebars file has more different renderings than this.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_RENDERINGS,
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { line, options } = await this.parse(Test)
      .then(({ args, flags }) => ({ line: args.line, options: { ...flags, set: valuesOf(flags.set) } }))
      .catch((thrown: unknown) => this.catch(thrown))
      .catch((thrown: unknown) => refuseWork(workspace, junitIn(this.argv), thrown));
    await guardAgainstSlowPatterns();
    const outcome = await test(workspace, line, options);
    return { ...outcome, text: testText(outcome, options.where) };
  }
}
