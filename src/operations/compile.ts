import path from 'node:path';
import { usageError } from '../diagnostics/diagnostic.js';
import { writeAtomically } from '../host/write-file.js';
import { protectSources, readProgram } from '../workspace/loose-files.js';
import type { Workspace } from '../workspace/workspace.js';
import { splitInputs } from './c-inputs.js';
import { requirePath } from './options.js';
import type { Outcome } from './outcome.js';
import { inputsOf } from './program.js';
import type { CompileOptions, CompileResult, EmitOptions } from './types/code.js';

export async function compile(
  { host }: Workspace,
  files: readonly string[],
  options: Partial<CompileOptions & EmitOptions> = {},
): Promise<Outcome<CompileResult>> {
  const { out, emit: phase, optimise, cacheDir, target, debug } = options;
  const paths = inputsOf(files);
  const { code, c } = splitInputs(host, paths, options);
  if (out === undefined && phase === undefined)
    throw usageError('No output is named.', 'Add -o FILE, or --emit PHASE.');
  if (out !== undefined) protectSources(host, paths, requirePath('out', out));
  const source = readProgram(host, code, options.features);

  if (phase !== undefined) {
    const { text, warnings } = (await import('../builder/emit.js')).emit(host, source.files, phase, {
      optimise,
      cacheDir,
      target,
      debug,
      c,
    });
    const diagnostics = [...source.warnings, ...warnings];
    if (out === undefined) return { diagnostics, data: { phase, text } };
    writeAtomically(host, out, `${text}\n`);
    return { diagnostics, data: { phase, file: out } };
  }

  const timings: { name: string; milliseconds: number }[] | undefined = options.timings ? [] : undefined;
  const onStep = timings && ((name: string, milliseconds: number): void => void timings.push({ name, milliseconds }));
  const { compileNative } = await import('../builder/native.js');
  const { executable, toolchain, warnings } = await compileNative(host, source.files, {
    optimise,
    cacheDir,
    target,
    debug,
    c,
    onStep,
  });
  // Windows starts no file without its extension. A device keeps its name.
  const file = path.extname(out!) || host.files.info(out!)?.kind === 'other' ? out! : out + toolchain.suffix;
  writeAtomically(host, file, executable, { executable: true });
  return { diagnostics: [...source.warnings, ...warnings], data: { executable: file, timings } };
}
