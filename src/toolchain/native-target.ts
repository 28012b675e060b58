// Our own back end: `cc` only assembles and links, with a runtime that needs no C library.
import path from 'node:path';
import { FOREIGN_LINK_FLAGS, RUNTIME_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { assetPath, readAsset } from '../host/assets.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import { ccFailure, runCc } from './cc.js';
import type { Compiler } from './compiler.js';
import { linkedNames, prefixed } from './foreign/runtime-names.js';
import { NativeLinker } from './native-linker.js';
import { filesIn, FOREIGN_RUNTIME } from './runtime-sources.js';
import type { Target } from './target.js';

/** What all targets share, then the folders of this system. */
export const runtimeFiles = (host: Host): string[] => filesIn(host, ['', 'linux/', 'linux-x64/']);

/** The C under the library. It is compiled and linked only for programs that call it. */
const LIBRARY_SOURCES = ['arrays.c', 'error-words.c', 'files.c', 'paths.c', 'searches.c', 'linux-x64/paths.c'];

const DEBUG_SOURCES = ['debug/callers.c', 'debug/x64.c'];
const FOREIGN_SOURCES = [...FOREIGN_RUNTIME, 'foreign/x64.S'];

export function nativeTarget(host: Host, { command }: Compiler, debug: boolean): Target {
  const read = (name: string): string => readAsset(host, 'runtime', name);
  const texts = new Map([...runtimeFiles(host), ...(debug ? DEBUG_SOURCES : [])].map((name) => [name, read(name)]));
  const flags = [...RUNTIME_FLAGS, ...(debug ? ['-DPOLYR_DEBUG'] : [])];
  const symbols = LIBRARY_SOURCES.flatMap((name) => texts.get(name)?.match(/(?<=^\w.* )polyr_\w+(?=\()/gm) ?? []);
  const libraryCall = new RegExp(`call (?:${symbols.join('|')})\\b`);
  const compile = (files: readonly string[], more: readonly string[] = []): Promise<Buffer> =>
    inScratchFolder(host, async (folder) => {
      // Starting the compiler for each small file would take longer than compiling them all.
      const [whole, output] = [path.join(folder, 'runtime.c'), path.join(folder, 'runtime.o')];
      const includes = files.filter((name) => name.endsWith('.c')).map((name) => `#include "${name}"\n`);
      try {
        host.files.write(whole, includes.join(''));
      } catch (thrown) {
        throw cannotWrite(path.dirname(folder), thrown);
      }
      const args = [...flags, '-I.', ...more, whole, ...files.filter((name) => name.endsWith('.S')), '-o', output];
      const { status, stderr } = await runCc(host, command, args, folder, assetPath(host, 'runtime'));
      if (status === 0 && host.files.info(output)) return host.files.read(output);
      throw ccFailure(command, status, stderr.toString(), folder);
    });
  return {
    name: 'native',
    identity: digest(...flags, ...[...texts].flat(), ...FOREIGN_SOURCES.map(read)),
    compileRuntime: () => compile([...texts.keys()].filter((name) => !LIBRARY_SOURCES.includes(name))),
    compileForeignRuntime() {
      const inC = [...texts].flatMap(([name, text]) => (name.endsWith('.S') ? [] : text));
      const names = linkedNames([...inC, ...FOREIGN_RUNTIME.map(read)].join(''));
      const renaming = [...names, 'system_stack'].map((name) => `-D${name}=${prefixed(name)}`);
      return compile([...texts.keys()], ['-DPOLYR_FOREIGN', ...renaming, ...FOREIGN_SOURCES]);
    },
    inputFor: (text) => ({ name: 'program.s', text, flags: () => FOREIGN_LINK_FLAGS }),
    linker(runtime, remember) {
      const library = (): Promise<Buffer> => remember('library', () => compile(LIBRARY_SOURCES));
      return new NativeLinker(host, command, runtime, (code) => (libraryCall.test(code) ? library() : undefined));
    },
  };
}
