// What one run of an operation asked about the user's files, so that it can be asked again.
import path from 'node:path';
import type { FileInfo, FileSystem, Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { MANIFEST } from '../line/file-names.js';

/** Editors keep swap files and backups beside a file, and polyr's own hidden files come and go. */
const SCRATCH_NAME = /^\.polyr|^\..*\.sw.$|^\.?#|~$|^4913$/;

/** A question with a list for an answer, whose items are paths or one stamp. */
interface Question {
  readonly path: string;
  readonly isListing: boolean;
  readonly ask: () => readonly string[];
  readonly answer: readonly string[];
}

/** A folder's times change with whatever is written into it, so only its being there counts. */
function stampOf(info: FileInfo | undefined): string {
  if (info?.kind !== 'file') return info?.kind ?? 'missing';
  return [info.identity, info.size, info.modified, info.changed].join(' ');
}

/** A file system may be an instance of a class, whose methods a spread would lose. */
function overriding(files: FileSystem, methods: Partial<FileSystem>): FileSystem {
  return new Proxy(files, { get: (_, name: keyof FileSystem) => methods[name] ?? files[name]?.bind(files) });
}

export class Inputs {
  /** The host to run the operation on. */
  readonly host: Host;
  private readonly questions = new Map<string, Question>();
  private readonly written = new Set<string>();
  private readonly read = new Set<string>();

  /** `logs` are the identities of the files that the caller's own output goes to. */
  constructor(
    private readonly base: Host,
    private readonly logs: readonly string[] = [],
  ) {
    this.host = { ...base, files: this.notingWrites(base.files), inputs: this.notingQuestions(base.files) };
  }

  get isEmpty(): boolean {
    return this.questions.size === 0;
  }

  /** The paths that are not as the run saw them, each with a stamp of its present state. */
  changes(): Map<string, string> {
    const changed = new Set<string>();
    for (const question of this.questions.values()) {
      const [before, now] = [new Set(question.answer), new Set(question.ask())];
      const differing = [...before, ...now].filter((item) => before.has(item) !== now.has(item));
      for (const item of differing) changed.add(question.isListing ? path.join(question.path, item) : question.path);
    }
    const byUser = [...changed].filter((file) => !this.isOutput(file));
    return new Map(byUser.map((file) => [file, stampOf(this.base.files.info(file))]));
  }

  /** A copied folder or a wide glob may take in what the run wrote, which must not start the next one. */
  private isOutput(file: string): boolean {
    const { files } = this.base;
    const absolute = absolutePath(this.base, file);
    if (this.written.has(absolute) || this.logs.includes(files.info(file)?.identity ?? '')) return true;
    if (this.read.has(absolute)) return false;
    if (SCRATCH_NAME.test(path.basename(file))) return true;
    for (let below = absolute; below !== path.dirname(below); below = path.dirname(below))
      if (files.list(below).some((name) => name === MANIFEST || name.startsWith('.polyr-outputs-'))) return true;
    const inside = path.join(absolute, path.sep);
    return files.info(file)?.kind === 'folder' && [...this.written].some((each) => each.startsWith(inside));
  }

  private note(key: string, question: Question): void {
    // The first answer counts, so an edit during the run is seen.
    if (!this.questions.has(key)) this.questions.set(key, question);
  }

  private notingQuestions(files: FileSystem): FileSystem {
    const listing = (key: string, folder: string, ask: () => string[]): string[] => {
      const answer = ask();
      this.note(key, { path: folder, isListing: true, ask, answer: [...answer] });
      return answer;
    };
    const info = (file: string): FileInfo | undefined => {
      const found = files.info(file);
      const ask = (): string[] => [stampOf(files.info(file))];
      this.note(`info ${file}`, { path: file, isListing: false, ask, answer: [stampOf(found)] });
      return found;
    };
    return overriding(files, {
      info,
      list: (folder) => listing(`list ${folder}`, folder, () => files.list(folder)),
      glob: (patterns, folder) =>
        listing(JSON.stringify([folder, patterns]), folder, () => files.glob(patterns, folder)),
      read: (file, most) => {
        info(file);
        this.read.add(absolutePath(this.base, file));
        return files.read(file, most);
      },
    });
  }

  private notingWrites(files: FileSystem): FileSystem {
    const noted = (file: string): string => {
      this.written.add(absolutePath(this.base, file));
      return file;
    };
    return overriding(files, {
      write: (file, ...rest) => files.write(noted(file), ...rest),
      append: (file, text) => files.append(noted(file), text),
      rename: (from, to) => files.rename(from, noted(to)),
      remove: (file) => files.remove(noted(file)),
    });
  }
}
