// One program, from expanded files to an executable, and running that.
import path from 'node:path';
import type { TargetName } from '../compiler/backend/target-names.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { foreignsIn } from '../compiler/syntax/foreigns.js';
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { Cache, userCacheFolder } from '../host/cache.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { reasonOf } from '../host/system-errors.js';
import { writeAtomically } from '../host/write-file.js';
import { hasC, NO_C, type CCode } from '../toolchain/foreign/c-code.js';
import { startProgram } from '../toolchain/runner.js';
import { Toolchain } from '../toolchain/toolchain.js';
import { FrontEnd, summaryOf } from './front-end.js';
import type { Invocation, ProgramResult } from './invocation.js';

export interface CompileSettings {
  readonly cacheDir?: string;
  readonly optimise?: boolean;
  readonly target?: TargetName;
  readonly debug?: boolean;
  readonly c?: CCode;
  /** Told how long each step took. The executable is then made anew, even if the cache has it. */
  readonly onStep?: (name: string, milliseconds: number) => void;
}

export interface Compiled {
  readonly executable: Buffer;
  readonly toolchain: Toolchain;
  readonly warnings: readonly Diagnostic[];
}

export async function compileNative(
  host: Host,
  files: readonly SourceFile[],
  settings: CompileSettings = {},
): Promise<Compiled> {
  const { optimise = true, debug = false, c = NO_C, onStep } = settings;
  const timed = async <Result>(name: string, step: () => Result): Promise<Awaited<Result>> => {
    const start = performance.now();
    const result = await step();
    onStep?.(name, performance.now() - start);
    return result;
  };
  const cache = new Cache(host, settings.cacheDir ?? userCacheFolder(host));
  const { program, warnings } = await timed('check', () => new FrontEnd(host, cache, debug).link(files));
  const toolchain = await Toolchain.find(host, cache, settings.target, debug);
  const summary = summaryOf(program);
  const compiled =
    summary.mayCallC || hasC(c) ? await timed('c files', () => toolchain.c.compile(c, optimise)) : undefined;
  const key = toolchain.keyOf(summary.code, optimise, compiled);
  let executable = onStep ? undefined : cache.get(key);
  if (!executable) {
    const { generateCode } = await import('../compiler/driver/compile.js');
    const code = generateCode(program, { optimise, debug, target: toolchain.target, onPass: onStep });
    executable = await timed('cc', () =>
      toolchain.link(code, optimise, { compiled, foreigns: async () => foreignsIn(files) }),
    );
    cache.set(key, executable);
  }
  return { executable, toolchain, warnings: [...warnings, ...toolchain.c.warnings, ...cache.warnings()] };
}

export function runExecutable(
  host: Host,
  { executable, toolchain }: Compiled,
  { name, args, input, capture }: Invocation,
  chosenRunner?: string,
): Promise<ProgramResult> {
  const runner = toolchain.runner(chosenRunner);
  return inScratchFolder(host, async (folder) => {
    const file = path.join(folder, `program${toolchain.suffix}`);
    writeAtomically(host, file, executable, { executable: true });
    try {
      const inherit = [input === undefined, !capture, !capture] as const;
      return await startProgram(host, runner, file, name, args, { input, inherit });
    } catch (thrown) {
      const hint = `If '${path.dirname(folder)}' allows no executables, point TMPDIR at another folder.`;
      throw new Refusal(error('toolchain', `Cannot start the program: ${reasonOf(thrown)}.`, undefined, { hint }), 2);
    }
  });
}
