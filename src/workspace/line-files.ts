// The files that a line names, each read once and named relative to the line file.
import path from 'node:path';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { writtenSpan, type Source, type Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { FileSystem, Host } from '../host/host.js';
import { relativePath } from '../host/paths.js';
import { readBytes, readSource } from '../host/read-source.js';
import { isC, isCode, MANIFEST } from '../line/file-names.js';
import type { Files, Found } from '../line/line.js';

/** The path as it is spelt on disk: systems differ in how they store accents, and Windows users type backslashes. */
function onDisk(files: FileSystem, folder: string, written: string): string {
  const literal = path.isAbsolute(written) ? written : path.join(folder, written);
  if (files.info(literal)) return literal;
  let found = path.isAbsolute(written) ? path.parse(written).root : folder;
  for (const part of written.split(/[/\\]/)) {
    // A folder that is listed is watched for every new name.
    const names = /\P{ASCII}/u.test(part) ? files.list(found) : [];
    found = path.join(found, names.find((name) => name.normalize() === part.normalize()) ?? part);
  }
  return found;
}

const RELATIVE = 'Paths are relative to the line file.';

interface Kind {
  readonly fits: (file: string) => boolean;
  readonly extension: string;
  readonly article: string;
  /** For a file of another kind. */
  hint(file: string): string | undefined;
}

const CODE: Kind = {
  fits: isCode,
  extension: '.mlpr',
  article: 'an',
  hint: (file) =>
    isC(file)
      ? "A C file goes under 'c'."
      : /\.hbs$/i.test(file)
        ? "A Handlebars file goes under 'templates'."
        : undefined,
};

const C: Kind = {
  fits: isC,
  extension: '.c',
  article: 'a',
  hint: (file) => (file.endsWith('.h') ? 'Headers need no entry: the C files include them.' : undefined),
};

/** The files of a kind that `pattern` matches, but for those that `generate` wrote below `folder`. */
function matches(files: FileSystem, folder: string, pattern: string, { fits }: Kind): string[] {
  const spellings = new Set([pattern, pattern.normalize('NFC'), pattern.normalize('NFD')]);
  const isGenerated = (file: string): boolean =>
    file.includes('/') && !!files.info(path.join(folder, file, '..', MANIFEST));
  return files
    .glob([...spellings], folder)
    .filter((file) => fits(file) && !isGenerated(file))
    .sort((a, b) => (a.normalize() < b.normalize() ? -1 : 1))
    .map((file) => path.join(folder, file));
}

export class LineFiles implements Files {
  readonly main: Source;
  private readonly known = new Map<string, Source>();
  private readonly cFiles = new Map<string, string>();

  constructor(
    private readonly host: Host,
    private readonly file: string,
  ) {
    this.main = this.load(file);
  }

  private load(file: string, namedAt?: Span): Source {
    const { host } = this;
    const identity = host.files.info(file)?.kind === 'file' ? host.files.realPath(file) : file;
    let source = this.known.get(identity);
    if (!source) {
      const name = relativePath(host, path.dirname(this.file), file).split(path.sep).join('/').normalize();
      this.known.set(identity, (source = readSource(host, file, { name, namedAt })));
    }
    return source;
  }

  /** What has been read besides the main file. */
  others(): Source[] {
    return [...this.known.values()].filter((source) => source !== this.main);
  }

  readonly read = (written: string, from: Span): Source =>
    this.load(onDisk(this.host.files, path.dirname(writtenSpan(from).source.path), written), from);

  bytes(written: string, from: Span): Uint8Array {
    return readBytes(this.host, onDisk(this.host.files, path.dirname(writtenSpan(from).source.path), written), from);
  }

  walk(written: string, from: Span): ReturnType<Files['walk']> {
    const { files } = this.host;
    if (written === '') throw new Refusal(error('cannot-read', 'This path is empty.', from));
    const visit = (file: string, below: string, above: readonly string[]): ReturnType<Files['walk']> => {
      const info = files.info(file);
      const refuse = (reason: string, hint?: string): never => {
        throw new Refusal(error('cannot-read', `Cannot read '${file}': ${reason}.`, from, { hint }));
      };
      if (!info) return refuse('no such file', didYouMean(path.basename(file), files.list(path.dirname(file))));
      if (info.kind === 'file') return [{ path: file, below, executable: (info.mode & 0o100) !== 0 }];
      if (info.kind !== 'folder') return refuse('it is neither a file nor a folder');
      if (above.includes(info.identity)) return refuse('it is a link to a folder that holds it');
      const names = files.list(file);
      // A product's folder below the one that is copied would grow with every build.
      if (below && names.some((name) => name === MANIFEST || name.startsWith('.polyr-outputs-'))) return [];
      return names
        .filter((name) => name !== '.git' && !name.startsWith('.polyr'))
        .flatMap((name) => visit(path.join(file, name), path.posix.join(below, name), [...above, info.identity]));
    };
    return visit(onDisk(files, path.dirname(writtenSpan(from).source.path), written), '', []);
  }

  find(pattern: string, from: Span): Found<Source> {
    const { sources, exact } = this.search(pattern, from, CODE);
    return { sources: sources.map((file) => this.load(file, from)), exact };
  }

  findC(pattern: string, from: Span): Found<string> {
    const { sources, exact } = this.search(pattern, from, C);
    const firstSpelling = (file: string): string => {
      if (this.host.files.info(file)?.kind !== 'file') readBytes(this.host, file, from);
      const identity = this.host.files.realPath(file);
      if (!this.cFiles.has(identity)) this.cFiles.set(identity, file);
      return this.cFiles.get(identity)!;
    };
    return { sources: sources.map(firstSpelling), exact };
  }

  folder(written: string, from: Span): string {
    const folder = onDisk(this.host.files, path.dirname(writtenSpan(from).source.path), written);
    if (this.host.files.info(folder)?.kind === 'folder') return folder;
    throw new Refusal(error('cannot-read', `'${written}' is not a folder.`, from, { hint: RELATIVE }));
  }

  private search(pattern: string, from: Span, kind: Kind): Found<string> {
    const folder = path.dirname(writtenSpan(from).source.path);
    const literal = onDisk(this.host.files, folder, pattern);
    const found = this.host.files.info(literal);
    if (found ? found.kind !== 'folder' : !/[*?[{]/.test(pattern)) {
      if (!found || kind.fits(literal)) return { sources: [literal], exact: true };
      const message = `'${pattern}' is not ${kind.article} ${kind.extension} file.`;
      throw new Refusal(error('no-sources', message, from, { hint: kind.hint(literal) }));
    }
    const sources = found
      ? matches(this.host.files, literal, '**', kind)
      : matches(this.host.files, folder, pattern.replaceAll('\\', '/').replace(/[()]/g, '\\$&'), kind);
    if (sources.length > 0) return { sources, exact: false };
    throw new Refusal(error('no-sources', `'${pattern}' matches no ${kind.extension} file.`, from, { hint: RELATIVE }));
  }
}
