// Links a program that calls C: with the wrappers, the user's objects and libraries, and the C library.
import path from 'node:path';
import type { ForeignPrimitive } from '../../compiler/core/primitives/foreign.js';
import type { ForeignExpression } from '../../compiler/syntax/ast.js';
import { Refusal } from '../../diagnostics/diagnostic.js';
import type { Host } from '../../host/host.js';
import { inScratchFolder } from '../../host/scratch-folder.js';
import { cannotWrite } from '../../host/system-errors.js';
import { ccFailure, runCc } from '../cc.js';
import type { Compiler } from '../compiler.js';
import type { ProgramInput } from '../target.js';
import { NO_C } from './c-code.js';
import { linkerMessages } from './c-messages.js';
import type { CompiledC } from './c-objects.js';
import { wrappersFor } from './wrappers.js';

export interface ForeignCode {
  readonly compiled?: CompiledC;
  /** Those of the program's source. They are asked for only to explain a failure. */
  foreigns(): Promise<readonly ForeignExpression[]>;
}

export function linkWithC(
  host: Host,
  { command, compileFlags, linkFlags }: Compiler,
  program: ProgramInput,
  runtime: Buffer,
  calls: readonly ForeignPrimitive[],
  foreign?: ForeignCode,
): Promise<Buffer> {
  const { code = NO_C, objects = [] } = foreign?.compiled ?? {};
  const inputs: [string, string | Buffer][] = [
    [program.name, program.text],
    ['wrappers.c', wrappersFor(calls)],
    ['runtime.o', runtime],
    ...objects.map((bytes, at): [string, Buffer] => [`c${at}.o`, bytes]),
  ];
  return inScratchFolder(host, async (folder) => {
    const [output, ...files] = ['program.exe', ...inputs.map(([name]) => name)].map((name) => path.join(folder, name));
    try {
      inputs.forEach(([, content], at) => host.files.write(files[at], content));
    } catch (thrown) {
      throw cannotWrite(path.dirname(folder), thrown);
    }
    const libraries = code.libraries.map(({ name }) => `-l${name}`);
    const args = [...program.flags(folder), ...compileFlags, ...files, ...libraries, ...linkFlags, '-o', output];
    const { status, stderr } = await runCc(host, command, args, folder, host.machine.workingFolder());
    if (status === 0 && host.files.info(output)) return host.files.read(output);
    const errors = linkerMessages(host, stderr.toString(), code, (await foreign?.foreigns()) ?? []);
    if (errors.length > 0) throw new Refusal(errors);
    throw ccFailure(command, status, stderr.toString(), folder, 'Check that CC, CFLAGS and LDFLAGS can link C.');
  });
}
