// The file that holds V8's compiled code for one command. Any trouble with it means only that there is none.
import fs from 'node:fs';
import path from 'node:path';

const MOST_FILES = 64;
const OUR_FILE = /\.code(\.\w+\.tmp)?$/;

export interface StoredCode {
  /** How much work the run that wrote it had done. */
  readonly stage: number;
  readonly chunks: Map<string, Buffer>;
}

interface Header {
  readonly build: string;
  readonly stage: number;
  readonly sizes: readonly (readonly [string, number])[];
}

/** V8 takes some of its data for aligned, and copies it otherwise. */
const padded = (size: number): number => Math.ceil(size / 8) * 8;

const isOurs = (file: string): boolean => !process.geteuid || fs.statSync(file).uid === process.geteuid();

export function readCode(file: string, build: string): StoredCode | undefined {
  try {
    // Under sudo, HOME may be that of a user whose code we must not run.
    if (!isOurs(file)) return undefined;
    // V8 crashes on damaged code. Comparing two copies is ten times quicker than loading Node's hash functions.
    const both = fs.readFileSync(file);
    const bytes = both.subarray(0, both.length / 2);
    if (!bytes.equals(both.subarray(bytes.length))) return undefined;
    const headerEnd = bytes.indexOf(0);
    const header: Header = JSON.parse(bytes.toString('latin1', 0, headerEnd));
    if (header.build !== build) return undefined;
    const chunks = new Map<string, Buffer>();
    let start = padded(headerEnd + 1);
    for (const [name, size] of header.sizes) {
      chunks.set(name, bytes.subarray(start, start + size));
      start += padded(size);
    }
    return start === bytes.length ? { stage: header.stage, chunks } : undefined;
  } catch {
    return undefined;
  }
}

/** Each version of Node and each installation has files of its own, so old ones have to go. */
function removeOldest(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => OUR_FILE.test(name));
  if (names.length <= MOST_FILES) return;
  const files = names.map((name) => path.join(folder, name)).map((file) => ({ file, at: fs.statSync(file).mtimeMs }));
  for (const { file } of files.sort((a, b) => b.at - a.at).slice(MOST_FILES)) fs.rmSync(file, { force: true });
}

/** Node's own `recursive` never returns under /proc. */
function makeFolder(folder: string): void {
  if (!fs.existsSync(folder)) {
    makeFolder(path.dirname(folder));
    fs.mkdirSync(folder, { mode: 0o700 });
  } else if (process.geteuid?.() === 0 && !isOurs(folder))
    throw new Error('Its owner could not change what root left.');
}

/** `make` is called only once the file has proved writable. */
export function writeCode(file: string, build: string, make: () => StoredCode): void {
  const temporary = `${file}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    makeFolder(path.dirname(file));
    fs.writeFileSync(temporary, '', { flag: 'wx', mode: 0o600 });
    try {
      const { stage, chunks } = make();
      const header: Header = { build, stage, sizes: [...chunks].map(([name, code]) => [name, code.length]) };
      const parts = [Buffer.from(`${JSON.stringify(header)}\0`), ...chunks.values()];
      const copy = parts.flatMap((part) => [part, Buffer.alloc(padded(part.length) - part.length)]);
      fs.writeFileSync(temporary, Buffer.concat([...copy, ...copy]));
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    removeOldest(path.dirname(file));
  } catch {
    // The next run compiles its code again.
  }
}
