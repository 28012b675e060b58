// A content-addressed store on disk. It may lose an entry at any time, but never gives a wrong one: an entry appears
// by one rename, and starts with a checksum of its key and content. It needs no locks, and holds no path of this machine.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { reasonOf, temporaryBeside } from './files.js';
import { megabytesSetting } from './settings.js';

const DEFAULT_MEGABYTES = 1024;
const BLOCK = 4096;
const CHECKSUM_LENGTH = 64;
const OUR_FILE = /^([0-9a-f]{64}|\.polyr-.*\.tmp)$/;

/** Lengths are hashed too, so that no two lists of parts give one digest. */
export function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex');
}

/** `build` keeps its cache in the project, where CI can save it. */
export function projectCacheFolder(): string {
  return process.env.POLYR_CACHE_DIR || path.join('.polyr', 'cache');
}

/** `compile` and `run` leave nothing in the current folder. */
export function userCacheFolder(): string {
  const { POLYR_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return POLYR_CACHE_DIR || path.join(XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'polyr');
}

export class Cache {
  /** Why an entry could not be stored, if that has happened. Work goes on without it. */
  private trouble?: string;
  private readonly entries: string;
  /** Grows by a byte for each block stored, so that its size tells the cache's without a look at every entry. */
  private readonly tally: string;
  private readonly limit: number;

  constructor(
    readonly folder: string,
    megabytes = megabytesSetting('POLYR_CACHE_MB', DEFAULT_MEGABYTES),
  ) {
    this.entries = path.resolve(folder, 'entries');
    this.tally = path.join(this.entries, 'tally');
    this.limit = (megabytes * 2 ** 20) / BLOCK;
  }

  /** `key` is a digest. */
  get(key: string): Buffer | undefined {
    const file = path.join(this.entries, key);
    if (!fs.existsSync(file)) return undefined;
    let content: Buffer | undefined;
    try {
      const entry = fs.readFileSync(file);
      if (entry.toString('latin1', 0, CHECKSUM_LENGTH) !== digest(key, entry.subarray(CHECKSUM_LENGTH)))
        return undefined;
      content = entry.subarray(CHECKSUM_LENGTH);
      fs.utimesSync(file, new Date(), new Date());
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
      fs.writeFileSync(temporary, entry);
      fs.renameSync(temporary, file);
    } catch (thrown) {
      this.trouble = reasonOf(thrown);
      if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
    }
  }

  warnings(): Diagnostic[] {
    if (!this.trouble) return [];
    const message = `Cannot write to the cache '${this.folder}': ${this.trouble}.`;
    return [warning('cache', message, undefined, { hint: 'Results are right, but will be made again next time.' })];
  }

  /** Counts blocks before they are written, so that what a killed build leaves is counted too. */
  private makeRoom(blocks: number): void {
    const used = fs.statSync(this.tally, { throwIfNoEntry: false })?.size;
    if (used === undefined) {
      fs.mkdirSync(this.entries, { recursive: true });
      fs.writeFileSync(path.join(this.entries, '.gitignore'), '*\n');
    }
    if (used === undefined || used + blocks > this.limit) this.evict(Math.min(this.limit * 0.75, this.limit - blocks));
    fs.appendFileSync(this.tally, '.'.repeat(blocks));
  }

  /** Keeps the most recently used entries that fit in `room` blocks. */
  private evict(room: number): void {
    const files = fs
      .readdirSync(this.entries)
      .filter((name) => OUR_FILE.test(name))
      .map((name) => path.join(this.entries, name))
      .map((file) => ({ file, status: fs.statSync(file, { throwIfNoEntry: false }) }))
      .sort((a, b) => (b.status?.mtimeMs ?? 0) - (a.status?.mtimeMs ?? 0));
    let kept = 0;
    for (const { file, status } of files) {
      const blocks = Math.ceil((status?.size ?? 0) / BLOCK);
      if (kept + blocks <= room) kept += blocks;
      else fs.rmSync(file, { force: true, recursive: true });
    }
    fs.writeFileSync(this.tally, '.'.repeat(kept));
  }
}
