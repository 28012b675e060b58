// An editor's unsaved text, laid over the files of a host.
import path from 'node:path';
import type { FileInfo, FileSystem, Host } from '../host/host.js';

/** One path for all that lead to a file, which need not exist. */
export function canonicalPath({ files }: Host, file: string): string {
  const whole = path.resolve(file);
  if (files.info(whole)) return files.realPath(whole);
  const folder = path.dirname(whole);
  return files.info(folder) ? path.join(files.realPath(folder), path.basename(whole)) : whole;
}

/** A host whose files are as given, but for the methods in `changes`. */
export function withFiles(host: Host, changes: Partial<FileSystem>): Host {
  const { files } = host;
  const get = (_: FileSystem, name: keyof FileSystem): unknown => changes[name] ?? files[name].bind(files);
  return { ...host, files: new Proxy(files, { get }) };
}

/** `texts` are by canonical path, and may change later. Nothing is written to them. */
export function withOverlay(host: Host, texts: ReadonlyMap<string, string>): Host {
  const { files } = host;
  const textOf = (file: string): string | undefined =>
    texts.size > 0 ? texts.get(canonicalPath(host, file)) : undefined;
  const info = (file: string): FileInfo | undefined => {
    const text = textOf(file);
    if (text === undefined) return files.info(file);
    const identity = canonicalPath(host, file);
    return {
      mode: 0o644,
      modified: 0,
      changed: 0,
      identity,
      ...files.info(file),
      kind: 'file',
      size: Buffer.byteLength(text),
    };
  };
  const read = (file: string, most?: number): Buffer => {
    const text = textOf(file);
    return text === undefined ? files.read(file, most) : Buffer.from(text).subarray(0, most);
  };
  // A file that has never been saved is already part of a folder that a line lists.
  const glob = (patterns: readonly string[], folder: string): string[] => {
    const start = path.join(canonicalPath(host, folder), path.sep);
    const unsaved = patterns.includes('**') ? [...texts.keys()].filter((file) => file.startsWith(start)) : [];
    return [
      ...new Set([
        ...files.glob(patterns, folder),
        ...unsaved.map((file) => file.slice(start.length).split(path.sep).join('/')),
      ]),
    ];
  };
  return withFiles(host, { info, read, glob, realPath: (file) => canonicalPath(host, file) });
}
