import { Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { DEFAULT_PROOF_BUDGET, DEFAULT_RENDERINGS } from '../../line/proof/budget.js';
import { check, type CheckOutcome } from '../../operations/check.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { whereFlag } from '../flags/filter.js';
import { inputsArgument } from '../flags/inputs.js';
import { selectionFlags, selectionOf } from '../flags/selection.js';
import { watchFlag } from '../flags/watch.js';

function typesText({ program, data }: CheckOutcome): string {
  const files = program?.files ?? [];
  const sections = new Map(files.map((file) => [file, files.length > 1 ? [`(* ${printable(file)} *)`] : []]));
  for (const { file, kind, name, parameters = [], type } of data?.types ?? []) {
    const head = parameters.length > 0 ? `${name} (${parameters.join(', ')})` : name;
    sections.get(file)?.push(`${kind} ${head} ${kind === 'type' || kind === 'signature' ? '=' : ':'} ${type}`);
  }
  return Array.from(sections.values(), (lines) => lines.join('\n')).join('\n\n');
}

function checkText(outcome: CheckOutcome, where?: string): string | undefined {
  const { line, program, data } = outcome;
  if (!line) return program && (data?.types ? typesText(outcome) : `No type errors in ${printable(program.name)}.`);
  const scope = where === undefined ? '' : ` where ${printable(where)} holds`;
  const proved = `Proved: ${printable(line.name)} is well typed in every variant${scope} (${line.size}).`;
  return program ? `(* The types of ${printable(program.name)} *)\n\n${typesText(outcome)}\n\n${proved}` : proved;
}

export default class Check extends PolyrCommand {
  static override summary = 'Prove every variant of a line well typed, or check the types of some files.';
  static override description = `For a line, nothing is built and no variant is listed: all are checked at once. An error comes with a formula for the variants that have it, and the command that builds one.

With a selection, only that variant is checked.`;
  static override usage = 'check (LINE [SELECTION] | FILE...) [--types]';
  static override examples = [
    'polyr check sal',
    'polyr check sal --product I_opt --types',
    'polyr check lists.mlpr main.mlpr --types',
  ];
  static override args = { inputs: inputsArgument };
  static override flags = {
    ...selectionFlags,
    ...whereFlag,
    ...watchFlag,
    types: Flags.boolean({
      summary: 'Print the type of each definition. For a whole line, those of a smallest variant.',
    }),
    budget: Flags.integer({
      summary: 'Give up the proof after so many million steps.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_PROOF_BUDGET,
    }),
    renderings: Flags.integer({
      summary: 'Give up the proof if a Handlebars file has more different renderings than this.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_RENDERINGS,
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Check);
    await tuneForBriefWork();
    const outcome = await check(workspace, args.inputs, { ...flags, selection: selectionOf(flags) });
    return { ...outcome, text: checkText(outcome, flags.where) };
  }
}
