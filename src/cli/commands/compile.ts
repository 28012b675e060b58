import { Args, Flags } from '@oclif/core';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { compile } from '../../operations/compile.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { cacheFlag, cFlags, cOptions, debugFlag, nativeOptions, optimiseFlag, targetFlag } from '../flags/compiler.js';

export default class Compile extends PolyrCommand {
  static override summary = 'Compile MLPolyR files to a native executable.';
  static override args = {
    files: Args.string({
      description: 'The .mlpr files of one program, and the .c files that it calls.',
      required: true,
      multiple: true,
    }),
  };
  static override flags = {
    out: Flags.string({ char: 'o', aliases: ['output'], summary: 'The file to write.', helpValue: 'FILE' }),
    emit: Flags.string({
      summary:
        'Print the program as it is after a phase, such as il, lrec or asm. With c, it is one file of portable C.',
      helpValue: 'PHASE',
    }),
    optimise: optimiseFlag,
    target: targetFlag,
    debug: debugFlag,
    ...cFlags,
    feature: Flags.string({
      char: 'f',
      summary: 'Features that annotations find selected.',
      helpValue: 'A,B',
      multiple: true,
    }),
    timings: Flags.boolean({ summary: 'Show how long each pass takes.', exclusive: ['emit'] }),
    'cache-dir': cacheFlag('~/.cache/polyr'),
  };
  static override examples = [
    'polyr compile lists.mlpr main.mlpr -o main',
    'polyr compile main.mlpr extra.c -l z -o main',
    'polyr compile main.mlpr --emit asm -O0',
  ];

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Compile);
    await tuneForBriefWork();
    const outcome = await compile(workspace, args.files, {
      ...flags,
      ...nativeOptions(flags),
      ...cOptions(flags),
      features: flags.feature,
    });
    const { text, timings = [] } = outcome.data ?? {};
    const table = timings.map(({ name, milliseconds }) => `${milliseconds.toFixed(1).padStart(9)} ms  ${name}`);
    return { ...outcome, text: text ?? table.join('\n') };
  }
}
