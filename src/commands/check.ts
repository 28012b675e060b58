import { Flags } from '@oclif/core';
import { tuneForBriefWork } from '../build/engine.js';
import { parsePrelude } from '../build/programs.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { printDefinitions } from '../compiler/types/messages/print-definitions.js';
import { weakNames } from '../compiler/types/messages/print-type.js';
import { checkProgram } from '../compiler/types/program.js';
import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/render.js';
import { counted } from '../diagnostics/words.js';
import { DEFAULT_PROOF_BUDGET, DEFAULT_RENDERINGS } from '../line/family-budget.js';
import type { Variant } from '../line/line.js';
import type { ParsedLine } from '../line/parse-line.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { inputsArgument, looseFiles } from './support/inputs.js';
import { hasSelection, selectionFlags, selectVariant } from './support/selection.js';

/** Checks one product. `subject` names it. */
function checkProduct(
  files: readonly SourceFile[],
  subject: string,
  withTypes: boolean,
  earlier: readonly Diagnostic[],
): Outcome {
  const checked = checkProgram(files, parsePrelude(), { typesOnly: true });
  const diagnostics = [...earlier, ...checked.diagnostics];
  if (hasErrors(diagnostics)) return { diagnostics };
  if (!withTypes) return { diagnostics, text: `No type errors in ${subject}.` };
  const weak = weakNames();
  const byFile = checked.files.map(({ file, declared }) => ({
    file: file.source.path,
    definitions: printDefinitions(declared, weak),
  }));
  const sections = byFile.map(({ file, definitions }) => {
    const lines = definitions.map(({ kind, name, type }) => `${kind} ${name} : ${type}`);
    return [...(byFile.length > 1 ? [`(* ${printable(file)} *)`] : []), ...lines].join('\n');
  });
  const types = byFile.flatMap(({ file, definitions }) => definitions.map((each) => ({ file, ...each })));
  return { diagnostics, json: { types }, text: sections.join('\n\n') };
}

async function checkVariant(line: ParsedLine, variant: Variant, withTypes: boolean): Promise<Outcome> {
  const { files, diagnostics } = (await import('../line/product.js')).expandProduct(line, variant);
  if (diagnostics.length > 0) return { diagnostics };
  const outcome = checkProduct(files, printable(variant.name), withTypes, line.diagnostics);
  // Another variant may use the name. The check of the whole line knows.
  const kept = outcome.diagnostics?.filter(({ code }) => code !== 'unused-name');
  return { ...outcome, diagnostics: kept, json: { features: variant.features, ...outcome.json } };
}

export default class Check extends PolyrCommand {
  static override summary = 'Prove every variant of a line well typed, or check the types of some files.';
  static override description = `For a line, nothing is built and no variant is listed: all are checked at once. A fault comes with a formula for the variants that have it, and the command that builds one.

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
      summary: 'Give up the proof if a Handlebars source has more different texts.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_RENDERINGS,
    }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Check);
    const inputs = args.inputs ?? [];
    await tuneForBriefWork();
    const loose = await looseFiles(inputs, flags);
    if (loose) return checkProduct(loose.files, counted(loose.files.length, 'file'), flags.types, loose.warnings);
    const [{ loadLine }, { parseLine }] = await Promise.all([
      import('../build/line-files.js'),
      import('../line/parse-line.js'),
    ]);
    const line = await parseLine(await loadLine(inputs[0]));
    if (hasSelection(flags)) return checkVariant(line, selectVariant(line, flags), flags.types);

    const [{ proveLine }, { describeSize, sizeOf }] = await Promise.all([
      import('../line/family-check.js'),
      import('../model/count.js'),
    ]);
    const { proved, diagnostics, covered } = proveLine(line, parsePrelude(), { ...flags, called: inputs[0] });
    const size = sizeOf(line.model);
    const json = { proved, count: size.exact ? String(size.count) : null, covered };
    const all = [...line.diagnostics, ...diagnostics];
    if (!proved) return { diagnostics: all, json };
    const text = `Proved: ${printable(line.name)} is well typed in every variant (${describeSize(size)}).`;
    if (!flags.types) return { diagnostics: all, json, text };
    const variant = selectVariant(line, { complete: true });
    const shown = await checkVariant(line, variant, true);
    return {
      diagnostics: all,
      json: { ...json, ...shown.json },
      text: `(* The types of ${printable(variant.name)} *)\n\n${shown.text}\n\n${text}`,
    };
  }
}
