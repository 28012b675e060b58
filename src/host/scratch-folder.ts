// Temporary folders that do not outlive the command.
import path from 'node:path';
import type { Host } from './host.js';
import { cannotWrite } from './system-errors.js';

export class ScratchFolder {
  readonly path: string;
  private readonly release: () => void;

  constructor(private readonly host: Host) {
    const parent = host.machine.temporaryFolder();
    this.release = host.onInterrupt(() => this.remove());
    try {
      this.path = host.files.makeUniqueFolder(path.join(parent, 'polyr-'));
    } catch (thrown) {
      this.release();
      throw cannotWrite(parent, thrown);
    }
  }

  remove(): void {
    this.host.files.remove(this.path);
    this.release();
  }
}

export async function inScratchFolder<Result>(host: Host, work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = new ScratchFolder(host);
  try {
    return await work(folder.path);
  } finally {
    folder.remove();
  }
}
