import { Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { counted } from '../../diagnostics/words.js';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { analyze, type AnalyzeOutcome } from '../../operations/analyze.js';
import type { PlacedRule } from '../../operations/types/models.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { whereFlag } from '../flags/filter.js';
import { modelArgument } from '../flags/selection.js';

const placedLine = ({ message, file, line, column }: PlacedRule): string => `${file}:${line}:${column}: ${message}`;

function section(title: string, items: readonly string[]): string {
  return [title, ...items.map((item) => `  ${item.replace(/\s*\n\s*/g, ' ')}`)].join('\n');
}

const tally = (title: string, items: readonly string[]): string =>
  section(`${title}: ${items.length || 'none'}`, items);

function sections({ modelName, data }: AnalyzeOutcome, where?: string): string[] {
  const heading = `${modelName}${where ? `, where ${where}` : ''}: ${counted(data.featureCount, 'feature')}, ${counted(data.constraintCount, 'constraint')}`;
  if (data.void) return [heading, where ? 'There is no such variant.' : 'The model is void.'];
  const parts = data.explanations?.map(({ message, reasons }) => section(message, reasons.map(placedLine))) ?? [
    heading,
    tally('Core features', data.core),
    tally('Dead features', data.dead),
    tally('False-optional features', data.falseOptional),
  ];
  return data.redundant ? [...parts, tally('Redundant constraints', data.redundant.map(placedLine))] : parts;
}

export default class Analyze extends PolyrCommand {
  static override summary = 'Find the core, dead and false-optional features of a model, and say why.';
  static override description = `A core feature is in every variant, and a dead one in none. A false-optional feature looks like a choice, but is selected whenever its parent is.

A void model, which has no variant, gets a warning with the rules that contradict each other; 'polyr validate' fails on it.`;
  static override examples = [
    '<%= config.bin %> analyze sal',
    '<%= config.bin %> analyze shop.uvl --redundant',
    '<%= config.bin %> analyze model.xml --explain Invoice',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    ...whereFlag,
    explain: Flags.string({
      summary: 'Give the fewest rules that make this feature dead, core or false optional.',
      helpValue: 'FEATURE',
      multiple: true,
    }),
    redundant: Flags.boolean({ summary: 'Also list constraints that can be removed without changing the variants.' }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Analyze);
    await tuneForBriefWork();
    const outcome = await analyze(workspace, args.model, flags);
    return { ...outcome, text: printable(sections(outcome, flags.where).join('\n\n')) };
  }
}
