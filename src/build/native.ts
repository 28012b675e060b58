// One program, from expanded files to an executable, and running that.
import path from 'node:path';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { Cache, userCacheFolder } from './cache.js';
import { reasonOf, writeAtomically } from './files.js';
import type { Call, Ran } from './interpret.js';
import { inScratchFolder, runProcess } from './processes.js';
import { codeDigest, FrontEnd } from './programs.js';
import { Toolchain } from './toolchain.js';

export interface CompileSettings {
  readonly cacheDir?: string;
  readonly optimise?: boolean;
  /** Told how long each step took. The executable is then made anew, even if the cache has it. */
  readonly onStep?: (name: string, milliseconds: number) => void;
}

export interface Compiled {
  readonly executable: Buffer;
  readonly warnings: readonly Diagnostic[];
}

export async function compileNative(files: readonly SourceFile[], settings: CompileSettings = {}): Promise<Compiled> {
  const { optimise = true, onStep } = settings;
  const timed = async <Result>(name: string, step: () => Result): Promise<Awaited<Result>> => {
    const start = performance.now();
    const result = await step();
    onStep?.(name, performance.now() - start);
    return result;
  };
  const cache = new Cache(settings.cacheDir ?? userCacheFolder());
  const { program, warnings } = await timed('check', () => new FrontEnd(cache).link(files));
  const toolchain = await Toolchain.find(cache);
  const key = toolchain.keyOf(codeDigest(program), optimise);
  let executable = onStep ? undefined : cache.get(key);
  if (!executable) {
    const { toAssembly } = await import('../compiler/driver/compile.js');
    const assembly = toAssembly(program, { optimise, onPass: onStep });
    executable = await timed('cc', () => toolchain.link(assembly));
    cache.set(key, executable);
  }
  return { executable, warnings: [...warnings, ...cache.warnings()] };
}

/** Runs it with this process's standard streams. */
export function runExecutable(executable: Buffer, { name, args, capture }: Call): Promise<Ran> {
  return inScratchFolder(async (folder) => {
    const file = path.join(folder, 'program');
    writeAtomically(file, executable, { executable: true });
    try {
      return await runProcess(file, args, { argv0: name, stdio: ['inherit', capture ? 'pipe' : 'inherit', 'inherit'] });
    } catch (thrown) {
      const hint = `If '${path.dirname(folder)}' allows no executables, point TMPDIR at another folder.`;
      throw new Refusal(error('toolchain', `Cannot start the program: ${reasonOf(thrown)}.`, undefined, { hint }), 2);
    }
  });
}
