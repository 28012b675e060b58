import { Flags } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import { DEFAULT_COMMAND_SECONDS, each } from '../../operations/each.js';
import { refuseWork } from '../../operations/refuse-work.js';
import { eachText, Progress } from '../build-output.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { choiceFlags, choiceOf, junitIn, workFlags, workOf } from '../flags/choice.js';
import { modelArgument } from '../flags/selection.js';

export default class Each extends PolyrCommand {
  static override summary = 'Run any command once for each variant.';
  static override description =
    "With no choice of variants, takes the products that the line names. Each variant's folder gets its templates and files. In each word of the command, {variant}, {features} and {dir} stand for its name, its features and that folder, as POLYR_VARIANT, POLYR_FEATURES and POLYR_DIR do. No shell is used.";
  static override usage = 'each [MODEL] [SELECTION | --all | --sample KIND] -- COMMAND...';
  static override args = { model: modelArgument };
  static override flags = {
    ...choiceFlags,
    ...workFlags,
    timeout: Flags.string({
      summary: `Stop a variant's command after so long. ${DEFAULT_COMMAND_SECONDS} by default.`,
      helpValue: 'SECONDS',
    }),
  };
  static override examples = [
    'polyr each app.yaml --sample pairwise --narrow -- make OUT={dir} check',
    'polyr each app.uvl --all --shard 1/4 --junit results.xml -- ./test.sh {features}',
  ];

  protected async perform(workspace: Workspace): Promise<Output> {
    const start = performance.now();
    const split = this.argv.includes('--') ? this.argv.indexOf('--') : this.argv.length;
    const [own, command] = [this.argv.slice(0, split), this.argv.slice(split + 1)];
    const { model, options } = await this.parse(Each, own)
      .then(({ args, flags }) => {
        const timeout = flags.timeout === undefined ? undefined : Number(flags.timeout);
        return { model: args.model, options: { ...choiceOf(flags), ...workOf(flags), timeout } };
      })
      .catch((thrown: unknown) => this.catch(thrown))
      .catch((thrown: unknown) => {
        const forgotDashes = command.length === 0 && String(thrown).includes('Unexpected argument');
        return refuseWork(workspace, junitIn(own), forgotDashes ? usageError('The command must follow --.') : thrown);
      });
    const outcome = await each(workspace, model, command, options, new Progress(!this.jsonEnabled()));
    return { ...outcome, text: eachText(outcome, (performance.now() - start) / 1000) };
  }
}
