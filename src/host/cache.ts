// A content-addressed store on disk. It may lose an entry at any time, but never gives a wrong one: an entry appears
// by one rename, and starts with a checksum of its key and content. It needs no locks, and holds no path of this machine.
import path from 'node:path';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { digest } from './digest.js';
import type { FileSystem, Host } from './host.js';
import { absolutePath } from './paths.js';
import { megabytesSetting } from './settings.js';
import { reasonOf } from './system-errors.js';
import { temporaryBeside } from './write-file.js';

const DEFAULT_MEGABYTES = 1024;
const BLOCK = 4096;
const CHECKSUM_LENGTH = 64;
const OUR_FILE = /^([0-9a-f]{64}|\.polyr-.*\.tmp)$/;

/** `build` keeps its cache in the project, where CI can save it. */
export function projectCacheFolder({ machine }: Host): string {
  return machine.env('POLYR_CACHE_DIR') || path.join('.polyr', 'cache');
}

/** `compile` and `run` leave nothing in the current folder. */
export function userCacheFolder({ machine }: Host): string {
  const all = machine.env('XDG_CACHE_HOME') || path.join(machine.homeFolder(), '.cache');
  return machine.env('POLYR_CACHE_DIR') || path.join(all, 'polyr');
}

export class Cache {
  /** Why an entry could not be stored, if that has happened. Work goes on without it. */
  private trouble?: string;
  private readonly files: FileSystem;
  private readonly entries: string;
  /** Grows by a byte for each block stored, so that its size tells the cache's without a look at every entry. */
  private readonly tally: string;
  private readonly limit: number;

  constructor(
    host: Host,
    readonly folder: string,
    megabytes = megabytesSetting(host, 'POLYR_CACHE_MB', DEFAULT_MEGABYTES),
  ) {
    this.files = host.files;
    this.entries = absolutePath(host, folder, 'entries');
    this.tally = path.join(this.entries, 'tally');
    this.limit = (megabytes * 2 ** 20) / BLOCK;
  }

  /** `key` is a digest. */
  get(key: string): Buffer | undefined {
    const file = path.join(this.entries, key);
    if (!this.files.info(file)) return undefined;
    let content: Buffer | undefined;
    try {
      const entry = this.files.read(file);
      if (entry.toString('latin1', 0, CHECKSUM_LENGTH) !== digest(key, entry.subarray(CHECKSUM_LENGTH)))
        return undefined;
      content = entry.subarray(CHECKSUM_LENGTH);
      this.files.touch(file);
    } catch {
      // Another build has just evicted it, or the cache is read-only.
    }
    return content;
  }

  set(key: string, content: string | Uint8Array): void {
    const file = path.join(this.entries, key);
    const temporary = temporaryBeside(file);
    const entry = Buffer.concat([Buffer.from(digest(key, content)), Buffer.from(content)]);
    const blocks = Math.ceil(entry.length / BLOCK);
    if (blocks > this.limit) return;
    try {
      this.makeRoom(blocks);
      this.files.write(temporary, entry);
      this.files.rename(temporary, file);
    } catch (thrown) {
      this.trouble = reasonOf(thrown);
      if (this.files.info(temporary)) this.files.remove(temporary);
    }
  }

  warnings(): Diagnostic[] {
    if (!this.trouble) return [];
    const message = `Cannot write to the cache '${this.folder}': ${this.trouble}.`;
    return [warning('cache', message, undefined, { hint: 'Results are right, but will be made again next time.' })];
  }

  /** Counts blocks before they are written, so that what a killed build leaves is counted too. */
  private makeRoom(blocks: number): void {
    const used = this.files.info(this.tally)?.size;
    if (used === undefined) {
      this.files.makeFolder(this.entries);
      this.files.write(path.join(this.entries, '.gitignore'), '*\n');
    }
    if (used === undefined || used + blocks > this.limit) this.evict(Math.min(this.limit * 0.75, this.limit - blocks));
    this.files.append(this.tally, '.'.repeat(blocks));
  }

  /** Keeps the most recently used entries that fit in `room` blocks. */
  private evict(room: number): void {
    const files = this.files
      .list(this.entries)
      .filter((name) => OUR_FILE.test(name))
      .map((name) => path.join(this.entries, name))
      .map((file) => ({ file, status: this.files.info(file) }))
      .sort((a, b) => (b.status?.modified ?? 0) - (a.status?.modified ?? 0));
    let kept = 0;
    for (const { file, status } of files) {
      const blocks = Math.ceil((status?.size ?? 0) / BLOCK);
      if (kept + blocks <= room) kept += blocks;
      else this.files.remove(file);
    }
    this.files.write(this.tally, '.'.repeat(kept));
  }
}
