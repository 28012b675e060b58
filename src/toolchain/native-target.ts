// Our own back end: `cc` only assembles and links, with a runtime that needs no C library.
import path from 'node:path';
import { RUNTIME_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { assetPath, readAsset } from '../host/assets.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import { ccFailure, runCc } from './cc.js';
import type { Compiler } from './compiler.js';
import { NativeLinker } from './native-linker.js';
import { filesIn } from './runtime-sources.js';
import type { Target } from './target.js';

/** What all targets share, then the folders of this system. */
export const runtimeFiles = (host: Host): string[] => filesIn(host, ['', 'linux/', 'linux-x64/']);

export function nativeTarget(host: Host, { command }: Compiler): Target {
  const files = runtimeFiles(host);
  return {
    name: 'native',
    identity: digest(...RUNTIME_FLAGS, ...files.flatMap((name) => [name, readAsset(host, 'runtime', name)])),
    compileRuntime: () =>
      inScratchFolder(host, async (folder) => {
        const output = path.join(folder, 'runtime.o');
        // Starting the compiler for each small file would take longer than compiling them all.
        const whole = path.join(folder, 'runtime.c');
        const includes = files.filter((name) => name.endsWith('.c')).map((name) => `#include "${name}"\n`);
        try {
          host.files.write(whole, includes.join(''));
        } catch (thrown) {
          throw cannotWrite(path.dirname(folder), thrown);
        }
        const args = [...RUNTIME_FLAGS, '-I.', whole, ...files.filter((name) => name.endsWith('.S')), '-o', output];
        const { status, stderr } = await runCc(host, command, args, folder, assetPath(host, 'runtime'));
        if (status === 0 && host.files.info(output)) return host.files.read(output);
        throw ccFailure(command, status, stderr.toString(), folder);
      }),
    linker: (runtime) => new NativeLinker(host, command, runtime),
  };
}
