import { Args, Flags } from '@oclif/core';
import { tuneForBriefWork } from '../build/engine.js';
import { writeAtomically } from '../build/files.js';
import { protectSources, readProgram } from '../build/source-files.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { cacheFlag, featureNames, optimiseFlag } from './support/compiler-flags.js';
import { usageError } from './support/usage.js';

export default class Compile extends PolyrCommand {
  static override summary = 'Compile MLPolyR files to a native executable.';
  static override args = {
    files: Args.string({ description: 'The .mlpr files of one program.', required: true, multiple: true }),
  };
  static override flags = {
    out: Flags.string({ char: 'o', aliases: ['output'], summary: 'The file to write.', helpValue: 'FILE' }),
    emit: Flags.string({
      summary: 'Print the program as it is after a phase, such as il, lrec or asm.',
      helpValue: 'PHASE',
    }),
    optimise: optimiseFlag,
    feature: Flags.string({
      char: 'f',
      summary: 'Features that annotations find selected.',
      helpValue: 'A,B',
      multiple: true,
    }),
    timings: Flags.boolean({ summary: 'Show how long each pass takes.', exclusive: ['emit'] }),
    'cache-dir': cacheFlag('~/.cache/polyr'),
  };
  static override examples = ['polyr compile lists.mlpr main.mlpr -o main', 'polyr compile main.mlpr --emit asm -O0'];

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Compile);
    const { out, emit } = flags;
    if (out === undefined && emit === undefined)
      throw usageError('No output is named.', 'Add -o FILE, or --emit PHASE.');
    if (out !== undefined) protectSources(args.files, out);
    await tuneForBriefWork();
    const source = readProgram(args.files, featureNames(flags.feature));
    const settings = { optimise: flags.optimise !== '0', cacheDir: flags['cache-dir'] };

    if (emit !== undefined) {
      const { text, warnings } = (await import('../build/emit.js')).emit(source.files, emit, settings);
      const diagnostics = [...source.warnings, ...warnings];
      if (out === undefined) return { diagnostics, text, json: { phase: emit, text } };
      writeAtomically(out, `${text}\n`);
      return { diagnostics, json: { phase: emit, file: out } };
    }

    const timings: { name: string; milliseconds: number }[] = [];
    const onStep = flags.timings
      ? (name: string, milliseconds: number) => void timings.push({ name, milliseconds })
      : undefined;
    const { compileNative } = await import('../build/native.js');
    const { executable, warnings } = await compileNative(source.files, { ...settings, onStep });
    writeAtomically(out!, executable, { executable: true });
    return {
      diagnostics: [...source.warnings, ...warnings],
      json: { executable: out, ...(flags.timings && { timings }) },
      text: timings.map(({ name, milliseconds }) => `${milliseconds.toFixed(1).padStart(9)} ms  ${name}`).join('\n'),
    };
  }
}
