// A system that is only data, for running a program without letting it touch the machine. It has no links.
import { bytesOf, stringOf } from '../byte-strings.js';
import type { OpenFile, PathStatus, System } from './system.js';
import { refuse } from './refusals.js';

const READ_SIZE = 65536;
const MAX_NAME = 255;
/** Beyond this many bytes in one file, the disk is full. */
const MAX_FILE = 2 ** 28;

const utf8 = (text: string): string => stringOf(new TextEncoder().encode(text));

type Directory = Map<string, Node>;
interface File {
  content: string;
}
type Node = Directory | File;

export interface MemoryContents {
  /** By path, with the directories above them. A text stands for its UTF-8. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly env?: Readonly<Record<string, string>>;
  readonly now?: () => number;
}

/** The working directory is the root. */
export class MemorySystem implements System {
  readonly now: () => number;
  private readonly root: Directory = new Map();
  private readonly variables: ReadonlyMap<string, string>;

  constructor({ files = {}, env = {}, now = Date.now }: MemoryContents = {}) {
    this.now = now;
    this.variables = new Map(Object.entries(env).map(([name, value]) => [utf8(name), utf8(value)]));
    for (const [written, content] of Object.entries(files)) {
      const path = utf8(written);
      for (const { index } of path.matchAll(/(?<=.)\//g))
        if (!this.locate(path.slice(0, index)).node) this.makeDirectory(path.slice(0, index));
      this.open(path, 'write').write(typeof content === 'string' ? bytesOf(utf8(content)) : content);
    }
  }

  /** What a file holds now, if there is one. `path` is ordinary text. */
  contentOf(path: string): Uint8Array | undefined {
    let node: Node | undefined = this.root;
    for (const name of utf8(path).split('/'))
      if (name !== '' && name !== '.') node = node instanceof Map ? node.get(name) : undefined;
    return node && !(node instanceof Map) ? bytesOf(node.content) : undefined;
  }

  open(path: string, mode: 'read' | 'write' | 'append'): OpenFile {
    const { parents, name, node = mode === 'read' ? refuse('ENOENT') : { content: '' } } = this.locate(path);
    if (mode !== 'read' && (node instanceof Map || path.endsWith('/'))) refuse('EISDIR');
    if (node instanceof Map) return { read: () => refuse('EISDIR'), write() {}, close() {} };
    parents.at(-1)?.set(name, node);
    if (mode === 'write') node.content = '';
    let position = 0;
    return {
      read() {
        const piece = node.content.slice(position, position + READ_SIZE);
        position += piece.length;
        return bytesOf(piece);
      },
      write(bytes) {
        const { content } = node;
        const start = mode === 'append' ? content.length : position;
        if (start + bytes.length > MAX_FILE) refuse('ENOSPC');
        position = start + bytes.length;
        // Adding to the end copies nothing, where cutting would.
        if (start === content.length) node.content += stringOf(bytes);
        else node.content = content.slice(0, start).padEnd(start, '\0') + stringOf(bytes) + content.slice(position);
      },
      seek(offset, origin) {
        const target = offset + { start: 0, here: position, end: node.content.length }[origin];
        return (position = target < 0 ? refuse('EINVAL') : target);
      },
      close() {},
    };
  }

  status(path: string): PathStatus {
    const node = this.locate(path).node ?? refuse('ENOENT');
    if (node instanceof Map) return { kind: 'directory', size: 0, modified: 0 };
    return { kind: 'file', size: node.content.length, modified: 0 };
  }

  list(path: string): string[] {
    const node = this.locate(path).node ?? refuse('ENOENT');
    return node instanceof Map ? [...node.keys()] : refuse('ENOTDIR');
  }

  makeDirectory(path: string): void {
    const { parents, name, node } = this.locate(path);
    if (node) refuse('EEXIST');
    parents.at(-1)?.set(name, new Map());
  }

  rename(from: string, to: string): void {
    const [source, target] = [this.locate(from), this.locate(to)];
    const moved = source.node ?? refuse('ENOENT');
    if (!source.name || !target.name) refuse('EBUSY');
    if (moved === target.node) return;
    if (moved instanceof Map && target.parents.includes(moved)) refuse('EINVAL');
    if (target.node instanceof Map) {
      if (!(moved instanceof Map)) refuse('EISDIR');
      if (target.node.size > 0) refuse('ENOTEMPTY');
    } else if (moved instanceof Map ? target.node : to.endsWith('/')) refuse('ENOTDIR');
    source.parents.at(-1)?.delete(source.name);
    target.parents.at(-1)?.set(target.name, moved);
  }

  remove(path: string): void {
    const { parents, name, node = refuse('ENOENT') } = this.locate(path);
    if (!name) refuse('EINVAL');
    if (node instanceof Map && node.size > 0) refuse('ENOTEMPTY');
    parents.at(-1)?.delete(name);
  }

  variable(name: string): string | undefined {
    return this.variables.get(name);
  }

  isTerminal(): boolean {
    return false;
  }

  /** Only the last name may be missing. The name is empty if the path ends in `.` or `..`, or is the root. */
  private locate(path: string): { parents: Directory[]; name: string; node?: Node } {
    const parents: Directory[] = [];
    let node: Node | undefined = path ? this.root : refuse('ENOENT');
    let name = '';
    for (const step of path.split('/').filter(Boolean)) {
      const directory: Directory = node instanceof Map ? node : refuse(node ? 'ENOTDIR' : 'ENOENT');
      if (step.length > MAX_NAME) refuse('ENAMETOOLONG');
      name = step === '.' || step === '..' ? '' : step;
      if (step === '..') node = parents.pop() ?? directory;
      if (!name) continue;
      parents.push(directory);
      node = directory.get(name);
    }
    if (path.endsWith('/') && node && !(node instanceof Map)) refuse('ENOTDIR');
    return { parents, name, node };
  }
}
