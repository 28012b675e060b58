// Assembles and links one program after another. A small shell starts `cc` for us: forking a process as large as
// ours costs a fifth of a variant's time, grows with every job, and stops all their threads meanwhile.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { LINK_FLAGS } from '../compiler/backend/x64/toolchain-flags.js';
import { ccEnvironment, ccFailure } from './cc.js';
import { cannotWrite } from './files.js';
import { onInterrupt } from './interrupts.js';
import { ScratchFolder } from './processes.js';

/** Runs its arguments once for each line of input, and answers with their exit status. */
const LOOP = 'while read -r _; do "$@" <program.s >messages 2>&1; echo $?; done';
const ARGUMENTS = [...LINK_FLAGS, '-x', 'assembler', '-', '-x', 'none', 'runtime.o', '-o', 'program'];
const CANNOT_RUN = 127;

export class Linker {
  private readonly folder = new ScratchFolder();
  private readonly shell;
  private readonly statuses: AsyncIterator<string>;
  private readonly release: () => void;
  private hasRuntime = false;

  constructor(
    private readonly command: readonly string[],
    private readonly runtime: Buffer,
  ) {
    const options = { cwd: this.folder.path, env: ccEnvironment(this.folder.path) };
    this.shell = spawn('/bin/sh', ['-c', LOOP, 'sh', ...command, ...ARGUMENTS], {
      ...options,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    // Whatever goes wrong with the shell shows as the end of its answers.
    this.shell.on('error', () => {}).stdin.on('error', () => {});
    this.statuses = createInterface({ input: this.shell.stdout })[Symbol.asyncIterator]();
    this.release = onInterrupt(() => this.shell.kill());
  }

  /** The bytes of the executable. Calls must not overlap. */
  async link(assembly: string): Promise<Buffer> {
    const [output, messages] = [this.file('program'), this.file('messages')];
    try {
      // Some file systems flush a file to disk when it is overwritten, but not when it is new.
      for (const stale of [output, messages, this.file('program.s')]) fs.rmSync(stale, { force: true });
      if (!this.hasRuntime) fs.writeFileSync(this.file('runtime.o'), this.runtime);
      this.hasRuntime = true;
      fs.writeFileSync(this.file('program.s'), assembly);
    } catch (thrown) {
      throw cannotWrite(path.dirname(this.folder.path), thrown);
    }
    this.shell.stdin.write('\n');
    const status = Number((await this.statuses.next()).value ?? CANNOT_RUN);
    if (status === 0 && fs.existsSync(output)) return fs.readFileSync(output);
    throw ccFailure(
      this.command,
      status,
      fs.existsSync(messages) ? fs.readFileSync(messages, 'utf8') : '',
      this.folder.path,
    );
  }

  end(): void {
    this.shell.stdin.end();
    this.release();
    this.folder.remove();
  }

  private file(name: string): string {
    return path.join(this.folder.path, name);
  }
}
