// Notes what some work has seen of the disk, to tell later whether it would see the same. That needs no help from the
// system or the editor, and covers just the files that matter, wherever they are.
import type { Host } from '../host/host.js';
import { withFiles } from './overlay.js';

export class DiskWatch {
  /** The host to do the work with. */
  readonly host: Host;
  private readonly seen = new Map<string, { readonly look: () => string; readonly then: string }>();

  constructor(disk: Host) {
    const { files } = disk;
    const noteFile = (file: string): string =>
      this.note(`file ${file}`, () => {
        const info = files.info(file);
        return info?.kind === 'file'
          ? `${info.identity} ${info.size} ${info.modified} ${info.changed}`
          : `${info?.kind}`;
      });
    this.host = withFiles(disk, {
      info: (file) => (noteFile(file), files.info(file)),
      read: (file, most) => (noteFile(file), files.read(file, most)),
      list: (folder) => (this.note(`list ${folder}`, () => files.list(folder).join('/')), files.list(folder)),
      glob: (patterns, folder) => {
        const look = (): string => files.glob(patterns, folder).sort().join('\0');
        return this.note(`glob ${patterns.join('\0')}\0${folder}`, look)
          .split('\0')
          .filter(Boolean);
      },
    });
  }

  hasChanged(): boolean {
    return [...this.seen.values()].some(({ look, then }) => look() !== then);
  }

  private note(key: string, look: () => string): string {
    if (!this.seen.has(key)) this.seen.set(key, { look, then: look() });
    return this.seen.get(key)!.then;
  }
}
