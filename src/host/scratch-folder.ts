// Temporary folders that do not outlive the command.
import path from 'node:path';
import type { Host } from './host.js';
import { cannotWrite } from './system-errors.js';

export class ScratchFolder {
  readonly path: string;
  private readonly release: () => void;

  /** The folder's path starts with `prefix`. */
  constructor(
    private readonly host: Host,
    prefix = path.join(host.machine.temporaryFolder(), 'polyr-'),
  ) {
    const parent = path.dirname(prefix);
    this.release = host.onInterrupt(() => this.remove());
    try {
      this.path = host.files.makeUniqueFolder(prefix);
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

export async function inScratchFolder<Result>(
  host: Host,
  work: (folder: string) => Promise<Result>,
  prefix?: string,
): Promise<Result> {
  const folder = new ScratchFolder(host, prefix);
  try {
    return await work(folder.path);
  } finally {
    folder.remove();
  }
}
