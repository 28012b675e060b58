// Through ISO C: the user's compiler makes the code, for whatever system it serves.
import path from 'node:path';
import { readAsset } from '../host/assets.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import { ccFailure, runCc } from './cc.js';
import type { Compiler } from './compiler.js';
import { headerBesideC, runtimeBesideC } from './foreign/standalone.js';
import { FOREIGN_RUNTIME, portableRuntime, programHeader } from './runtime-sources.js';
import type { Target } from './target.js';

/** Joining the stores that fill an object into vectors makes the loads after them wait. */
const FLAGS = ['-std=c11', '-fno-tree-vectorize'];

/** In characters of C. At `-O1` the compiler takes less than half the time, and the code is nearly as fast. */
const LARGE_PROGRAM = 500_000;

const levelFor = (code: string, optimise: boolean): string =>
  !optimise ? '-O0' : code.length > LARGE_PROGRAM ? '-O1' : '-O2';

const ADVICE = 'Check that CC, CFLAGS and LDFLAGS can build a C program.';

export function cTarget(host: Host, { command, compileFlags, linkFlags, platform }: Compiler, debug: boolean): Target {
  const runtime = portableRuntime(host, debug);
  // Equal programs give equal files.
  const ownLinkFlags = platform.linker === 'mingw' ? ['-Wl,--no-insert-timestamp'] : [];

  // With DWARF 5, the addr2line that perf uses may take the lines of a `#line` for those of the C file.
  const debugFlags = (folder: string): string[] => (debug ? ['-gdwarf-4', `-fdebug-prefix-map=${folder}=.`] : []);

  /** The user's flags come after ours, and paths in them start in the working folder. */
  const compile = (
    inputs: Record<string, string | Buffer>,
    level: string,
    last: readonly string[],
    name: string,
  ): Promise<Buffer> =>
    inScratchFolder(host, async (folder) => {
      const output = path.join(folder, name);
      const files = Object.keys(inputs).map((input) => path.join(folder, input));
      try {
        Object.values(inputs).forEach((content, at) => host.files.write(files[at], content));
      } catch (thrown) {
        throw cannotWrite(path.dirname(folder), thrown);
      }
      const args = [...FLAGS, level, ...debugFlags(folder), ...compileFlags, ...files, ...last, '-o', output];
      const { status, stderr } = await runCc(host, command, args, folder, host.machine.workingFolder());
      if (status === 0 && host.files.info(output)) return host.files.read(output);
      throw ccFailure(command, status, stderr.toString(), folder, ADVICE);
    });

  return {
    name: 'c',
    identity: digest(
      JSON.stringify([FLAGS, compileFlags, linkFlags]),
      runtime,
      ...FOREIGN_RUNTIME.map((name) => readAsset(host, 'runtime', name)),
    ),
    compileRuntime: () => compile({ 'runtime.c': runtime }, '-O2', ['-c'], 'runtime.o'),
    compileForeignRuntime: () => compile({ 'runtime.c': runtimeBesideC(host, debug).text }, '-O2', ['-c'], 'runtime.o'),
    inputFor: (code, optimise) => ({
      name: 'program.c',
      text: headerBesideC(host, debug) + code,
      flags: (folder) => [...FLAGS, levelFor(code, optimise), ...debugFlags(folder), ...ownLinkFlags],
    }),
    linker(object) {
      const header = programHeader(host, debug);
      return {
        // For Windows, a compiler adds `.exe` to a name without it. Elsewhere the name does not matter.
        link: (code, optimise) =>
          compile(
            { 'program.c': header + code, 'runtime.o': object },
            levelFor(code, optimise),
            [...ownLinkFlags, ...linkFlags],
            'program.exe',
          ),
        end() {},
      };
    },
  };
}
