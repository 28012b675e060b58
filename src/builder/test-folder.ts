// The new folder in which one run of a test starts.
import path from 'node:path';
import type { Host } from '../host/host.js';
import { inScratchFolder } from '../host/scratch-folder.js';
import { cannotWrite } from '../host/system-errors.js';
import type { LineTest } from '../line/line.js';
import { occupant } from '../workspace/write-folder.js';

/** The folder holds the test's `files`, and is removed afterwards. */
export function inTestFolder<Result>(
  host: Host,
  test: LineTest,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(host, (folder) => {
    for (const { path: name, content } of test.files) {
      const file = path.join(folder, name);
      try {
        host.files.makeFolder(path.dirname(file));
        host.files.write(file, content);
      } catch (thrown) {
        throw cannotWrite(file, thrown);
      }
    }
    return work(folder);
  });
}

/** The first `most` bytes of each of the test's `writes` that exists. No link is followed: it could lead out. */
export function writtenFiles(host: Host, test: LineTest, folder: string, most: number): Map<string, Uint8Array> {
  const written = new Map<string, Uint8Array>();
  for (const { path: name } of test.writes) {
    const found = occupant(host, folder, name);
    if (found?.path === name && found.kind === 'file')
      written.set(name, host.files.read(path.join(folder, name), most));
  }
  return written;
}
