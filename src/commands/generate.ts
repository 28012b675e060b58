import path from 'node:path';
import { Flags } from '@oclif/core';
import { loadLine } from '../build/line-files.js';
import { writeGenerated } from '../build/line-files-write.js';
import { generateProduct } from '../line/generate.js';
import { parseLine } from '../line/parse-line.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { lineArgument, selectionFlags, selectVariant } from './support/selection.js';
import { usageError } from './support/usage.js';

export default class Generate extends PolyrCommand {
  static override summary = "Write one product's plain source, with nothing left of other features.";
  static override description = `'polyr compile DIR/*.mlpr' builds the result on its own.

Files that an earlier run wrote to the folder are replaced. Any other file, and a generated one that has been edited, is never touched.`;
  static override examples = [
    '<%= config.bin %> generate sal --product I_opt --out I_opt',
    '<%= config.bin %> generate sal -f EvaluationSemantics,Conditional --out source',
  ];
  static override args = { line: lineArgument };
  static override flags = {
    ...selectionFlags,
    out: Flags.string({ char: 'o', summary: 'The folder to write to.', helpValue: 'DIR', required: true }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Generate);
    if (flags.out === '') throw usageError('--out needs the name of a folder.');
    const line = await loadLine(args.line);
    const variant = selectVariant(line, flags);
    const outputs = generateProduct(await parseLine(line), variant);
    const warnings = writeGenerated(flags.out, outputs);
    const files = outputs.map((output) => path.join(flags.out, output.path));
    return { diagnostics: [...line.diagnostics, ...warnings], json: { ...variant, files }, text: files.join('\n') };
  }
}
