// Assembles and links one program after another. A small shell starts `cc` for us: forking a process as large as
// ours costs a fifth of a variant's time, grows with every job, and stops all their threads meanwhile.
import path from 'node:path';
import { LINK_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import type { Coprocess, Host } from '../host/host.js';
import { ScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import { ccEnvironment, ccFailure } from './cc.js';
import type { Linker } from './target.js';

/** Runs its arguments once for each line of input, with the files that it names, and answers with their exit status. */
const LOOP = 'while read -r more; do "$@" $more <program.s >messages 2>&1; echo $?; done';
const ARGUMENTS = [...LINK_FLAGS, '-x', 'assembler', '-', '-x', 'none', 'runtime.o', '-o', 'program'];
const CANNOT_RUN = 127;

export class NativeLinker implements Linker {
  private readonly folder: ScratchFolder;
  private readonly shell: Coprocess;
  private hasRuntime = false;
  private hasLibrary = false;

  constructor(
    private readonly host: Host,
    private readonly command: readonly string[],
    private readonly runtime: Buffer,
    /** The library's object file, if the program needs it. */
    private readonly libraryFor: (assembly: string) => Promise<Buffer> | undefined,
  ) {
    this.folder = new ScratchFolder(host);
    const options = { cwd: this.folder.path, env: ccEnvironment(this.folder.path) };
    this.shell = host.processes.start('/bin/sh', ['-c', LOOP, 'sh', ...command, ...ARGUMENTS], options);
  }

  async link(assembly: string): Promise<Buffer> {
    const { files } = this.host;
    const [output, messages] = [this.file('program'), this.file('messages')];
    const library = await this.libraryFor(assembly);
    try {
      // Some file systems flush a file to disk when it is overwritten, but not when it is new.
      for (const stale of [output, messages, this.file('program.s')]) files.remove(stale);
      if (!this.hasRuntime) files.write(this.file('runtime.o'), this.runtime);
      this.hasRuntime = true;
      if (library && !this.hasLibrary) files.write(this.file('library.o'), library);
      this.hasLibrary ||= library !== undefined;
      files.write(this.file('program.s'), assembly);
    } catch (thrown) {
      throw cannotWrite(path.dirname(this.folder.path), thrown);
    }
    const status = Number((await this.shell.ask(library ? 'library.o' : '')) ?? CANNOT_RUN);
    if (status === 0 && files.info(output)) return files.read(output);
    throw ccFailure(
      this.command,
      status,
      files.info(messages) ? files.read(messages).toString() : '',
      this.folder.path,
    );
  }

  end(): void {
    this.shell.end();
    this.folder.remove();
  }

  private file(name: string): string {
    return path.join(this.folder.path, name);
  }
}
