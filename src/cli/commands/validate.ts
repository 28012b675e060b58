import { Args, Flags } from '@oclif/core';
import { hasErrors, usageError } from '../../diagnostics/diagnostic.js';
import { counted, grouped } from '../../diagnostics/words.js';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { validate, type ValidateOutcome } from '../../operations/validate.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { modelArgument, selectionFlags, selectionOf } from '../flags/selection.js';
import { onOneLine } from '../write-lines.js';

function selectionText({ data }: ValidateOutcome): string | undefined {
  const { features, parameters = {}, configurations = [], file } = data;
  if (features) {
    const values = Object.entries(parameters).map(([name, value]) => onOneLine(`${name} = ${JSON.stringify(value)}`));
    return [`Valid: ${features.join(', ')}`, ...values, ...(file ? [`Wrote ${onOneLine(file)}.`] : [])].join('\n');
  }
  const valid = configurations.filter(({ ok }) => ok).length;
  const verdicts = configurations.map((each) => `${each.ok ? 'valid  ' : 'invalid'}  ${onOneLine(each.file)}`);
  return [...verdicts, `Valid: ${grouped(valid)} of ${counted(configurations.length, 'configuration')}.`].join('\n');
}

function summary({ file: { name, model, products }, data, diagnostics }: ValidateOutcome): string | undefined {
  if (hasErrors(diagnostics)) return undefined;
  const sizes = [counted(data.features!.length, 'feature'), counted(model.constraints.length, 'constraint')];
  if (products.length > 0) sizes.push(counted(products.length, 'product'));
  const warned = diagnostics.length > 0 ? `, with ${counted(diagnostics.length, 'warning')}` : '';
  return `${name} is valid${warned}: ${sizes.join(', ')}.`;
}

export default class Validate extends PolyrCommand {
  static override summary = 'Check a model with its products, rules and annotations, or one selection of features.';
  static override description = `Warns of dead and false-optional features, of code that no variant has, and of features that no code mentions. Types are left to 'polyr check'.

With a selection, prints the whole variant, or the choices and rules that conflict. --config may be given several times, or a folder: each file then gets its verdict.`;
  static override examples = [
    '<%= config.bin %> validate sal',
    '<%= config.bin %> validate sal -f MachineSemantics,ShortCircuit',
    '<%= config.bin %> validate shop.uvl -f Card --without Web --complete',
    '<%= config.bin %> validate shop.uvl -f Card --minimise cost',
    '<%= config.bin %> validate model.xml --config configs --junit configs-report.xml',
    '<%= config.bin %> validate sal --product I_opt --out I_opt.xml',
  ];
  static override usage = 'validate [MODEL] [SELECTION | --config FILE...]';
  // A shell pattern after --config gives further arguments.
  static override args = { model: Args.string({ description: modelArgument.description, multiple: true }) };
  static override flags = {
    ...selectionFlags,
    out: Flags.string({
      char: 'o',
      summary: 'Write the selection as a FeatureIDE configuration, .xml or .config.',
      helpValue: 'FILE',
    }),
    junit: Flags.string({
      summary: 'Write the verdicts on the files of --config as JUnit XML too.',
      helpValue: 'FILE',
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Validate);
    if (!flags.config && !flags.minimise && !flags.maximise) await tuneForBriefWork();
    const [model, ...configs] = args.model ?? [];
    if (configs.length > 0 && !flags.config)
      throw usageError(`Unexpected argument '${configs[0]}'.`, 'Give one model. Configurations go after --config.');
    const selection = selectionOf({ ...flags, config: flags.config && [...flags.config, ...configs] });
    const outcome = await validate(workspace, model, selection, { out: flags.out, junit: flags.junit });
    return {
      ...outcome,
      text: selection ? [selectionText(outcome), outcome.total].filter(Boolean).join('\n') : summary(outcome),
    };
  }
}
