// A machine that is only data: its files are a map, and it can start neither processes nor threads.
import path from 'node:path';
import { globSync, type GlobOptions } from 'tinyglobby';
import { MemorySystem } from '../support/system/memory-system.js';
import { GLOB_OPTIONS } from './glob-options.js';
import type { FileInfo, FileSystem, Host } from './host.js';

interface Entry {
  /** Left out for a folder. */
  content?: Buffer;
  mode: number;
  modified: number;
}

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

class MemoryFileSystem implements FileSystem {
  private readonly entries = new Map<string, Entry>();
  /** Stands in for the time, so that every change is later than the one before. */
  private clock = 0;

  constructor(private readonly workingFolder: string) {
    this.entries.set(path.parse(workingFolder).root, this.newEntry(0o755));
    this.makeFolder(workingFolder);
  }

  info(file: string): FileInfo | undefined {
    const entry = this.entries.get(this.realPath(file));
    if (!entry) return undefined;
    const { content, mode, modified } = entry;
    const kind = content ? 'file' : 'folder';
    return { kind, size: content?.length ?? 0, mode, modified, changed: modified, identity: this.realPath(file) };
  }

  linkInfo(file: string): FileInfo | undefined {
    return this.info(file);
  }

  list(folder: string): string[] {
    const inside = this.below(folder).filter((file) => path.dirname(file) === this.realPath(folder));
    return inside.map((file) => path.basename(file)).sort();
  }

  glob(patterns: readonly string[], folder: string): string[] {
    const readdirSync = (parent: string): object[] =>
      this.list(parent).map((name) => {
        const isFile = this.info(path.join(parent, name))?.kind === 'file';
        return { name, isFile: () => isFile, isDirectory: () => !isFile, isSymbolicLink: () => false };
      });
    // Where there are no links, this is all of Node's interface that the library calls.
    const fs = { readdirSync } as unknown as GlobOptions['fs'];
    return globSync(patterns, { ...GLOB_OPTIONS, cwd: this.realPath(folder), fs });
  }

  realPath(file: string): string {
    return path.resolve(this.workingFolder, file);
  }

  read(file: string, most?: number): Buffer {
    return Buffer.from((this.existing(file).content ?? fail('EISDIR')).subarray(0, most));
  }

  write(file: string, content: string | Uint8Array, { mode = 0o666, exclusive = false } = {}): void {
    const old = this.info(file);
    if (old && (exclusive || old.kind === 'folder')) fail(exclusive ? 'EEXIST' : 'EISDIR');
    this.place(file, this.newEntry(old?.mode ?? mode, Buffer.from(content)));
  }

  append(file: string, text: string): void {
    this.write(file, Buffer.concat([this.info(file) ? this.read(file) : Buffer.alloc(0), Buffer.from(text)]));
  }

  touch(file: string): void {
    this.existing(file).modified = ++this.clock;
  }

  setMode(file: string, mode: number): void {
    this.existing(file).mode = mode;
  }

  rename(from: string, to: string): void {
    const [source, target] = [this.realPath(from), this.realPath(to)];
    if (source === target) return;
    if (this.existing(source).content && this.info(target)?.kind === 'folder') fail('EISDIR');
    for (const file of [source, ...this.below(source)])
      this.place(target + file.slice(source.length), this.existing(file));
    this.remove(source);
  }

  makeFolder(folder: string): boolean {
    const found = this.info(folder);
    if (found) return found.kind === 'folder' ? false : fail('EEXIST');
    this.makeFolder(path.dirname(this.realPath(folder)));
    this.place(folder, this.newEntry(0o755));
    return true;
  }

  makeUniqueFolder(prefix: string): string {
    const folder = this.realPath(`${prefix}${++this.clock}`);
    this.makeFolder(folder);
    return folder;
  }

  remove(file: string): void {
    for (const each of [this.realPath(file), ...this.below(file)]) this.entries.delete(each);
  }

  removeEmptyFolder(folder: string): void {
    if (this.existing(folder).content) fail('ENOTDIR');
    if (this.below(folder).length > 0) fail('ENOTEMPTY');
    this.remove(folder);
  }

  private newEntry(mode: number, content?: Buffer): Entry {
    return { content, mode, modified: ++this.clock };
  }

  private existing(file: string): Entry {
    return this.entries.get(this.realPath(file)) ?? fail('ENOENT');
  }

  private place(file: string, entry: Entry): void {
    if (this.existing(path.dirname(this.realPath(file))).content) fail('ENOTDIR');
    this.entries.set(this.realPath(file), entry);
  }

  private below(folder: string): string[] {
    const start = path.join(this.realPath(folder), path.sep);
    return [...this.entries.keys()].filter((file) => file.startsWith(start) && file !== start);
  }
}

/** `contents` are by path. The working folder is /project, and polyr's package is looked for in /polyr. */
export function memoryHost(
  contents: Readonly<Record<string, string | Uint8Array>>,
  env: Readonly<Record<string, string>> = {},
): Host {
  const at = (name: string): string => path.resolve(path.sep, name);
  const files = new MemoryFileSystem(at('project'));
  for (const [file, content] of Object.entries(contents)) {
    files.makeFolder(path.dirname(file));
    files.write(file, content);
  }
  return {
    files,
    processes: { run: async () => fail('ENOENT'), start: () => ({ ask: async () => undefined, end() {} }) },
    threads: { room: () => 0, start: () => fail('EAGAIN') },
    streams: {
      read: () => new Uint8Array(),
      write: (name, bytes) => files.append(at(name), Buffer.from(bytes).toString()),
    },
    system: new MemorySystem({ env }),
    machine: {
      platform: 'memory',
      arch: 'none',
      env: (name) => env[name],
      workingFolder: () => at('project'),
      homeFolder: () => at('home'),
      temporaryFolder: () => at('tmp'),
      cores: () => 1,
      memory: () => Infinity,
      hasHeapRoom: () => true,
    },
    packageRoot: at('polyr'),
    onInterrupt: () => () => {},
    deferInterrupts() {},
  };
}
