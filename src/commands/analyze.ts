import { Flags } from '@oclif/core';
import { tuneForBriefWork } from '../build/engine.js';
import { loadModel } from '../build/line-files.js';
import { toJson, warning, type Note } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/render.js';
import { counted } from '../diagnostics/words.js';
import { findAnomalies, voidError } from '../model/anomalies.js';
import { namesWhere } from '../model/feature-model.js';
import { featuresNamed } from '../model/feature-names.js';
import { explainFeature } from '../model/feature-status.js';
import { Reasoner } from '../model/reasoner.js';
import { redundantConstraints } from '../model/redundancy.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { modelArgument } from './support/selection.js';

function placed({ message, span }: Note): { message: string; file?: string; line?: number; column?: number } {
  const { file, line, column } = toJson(warning('', message, span));
  return { message, file, line, column };
}

function placedLine(note: Note): string {
  const { message, file, line, column } = placed(note);
  return `${file}:${line}:${column}: ${message}`;
}

function section(title: string, items: readonly string[]): string {
  return [title, ...items.map((item) => `  ${item.replace(/\s*\n\s*/g, ' ')}`)].join('\n');
}

const tally = (title: string, items: readonly string[]): string =>
  section(`${title}: ${items.length || 'none'}`, items);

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
    explain: Flags.string({
      summary: 'Give the fewest rules that make this feature dead, core or false optional.',
      helpValue: 'FEATURE',
      multiple: true,
    }),
    redundant: Flags.boolean({ summary: 'Also list constraints that can be removed without changing the variants.' }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Analyze);
    await tuneForBriefWork();
    const { name, model, diagnostics } = await loadModel(args.model);
    const asked = featuresNamed(model, flags.explain?.map((feature) => ({ name: feature })) ?? []);
    const reasoner = new Reasoner(model);
    const anomalies = findAnomalies(reasoner);
    const [core, dead, falseOptional] = [anomalies.core, anomalies.dead, anomalies.falseOptional].map((indices) =>
      indices.map((index) => model.features[index].name),
    );
    const featureCount = namesWhere(model, () => true).length;
    const constraintCount = model.constraints.length;
    const found = { featureCount, constraintCount, void: anomalies.void, core, dead, falseOptional };
    const heading = `${name}: ${counted(featureCount, 'feature')}, ${counted(constraintCount, 'constraint')}`;
    const contradiction = voidError(reasoner);
    if (contradiction) {
      const text = printable(`${heading}\n\nThe model is void.`);
      return { diagnostics: [...diagnostics, { ...contradiction, severity: 'warning' }], json: found, text };
    }

    const statuses = asked.map((index) => explainFeature(reasoner, index));
    const redundant = flags.redundant
      ? redundantConstraints(reasoner).map(({ text, span }): Note => ({ message: text, span }))
      : undefined;
    const overview = [
      heading,
      tally('Core features', core),
      tally('Dead features', dead),
      tally('False-optional features', falseOptional),
    ];
    const parts = flags.explain ? statuses.map((s) => section(s.message, s.reasons.map(placedLine))) : overview;
    if (redundant) parts.push(tally('Redundant constraints', redundant.map(placedLine)));
    const explanations =
      flags.explain && statuses.map((status) => ({ ...status, reasons: status.reasons.map(placed) }));
    const json = { ...found, explanations, redundant: redundant?.map(placed) };
    return { diagnostics, json, text: printable(parts.join('\n\n')) };
  }
}
