// Loads a model as it was in a git revision, with every file that it names. Nothing is checked out.
import path from 'node:path';
import { error, Refusal, usageError } from '../diagnostics/diagnostic.js';
import { writtenSpan, type Source } from '../diagnostics/source.js';
import type { FileInfo, FileSystem, Host } from '../host/host.js';
import type { ModelFile } from '../line/line.js';
import { Workspace } from './workspace.js';

/** Of the files that are fetched because one beside them is needed. */
const MAX_PREFETCHED_BYTES = 16 * 2 ** 20;

type Git = (args: readonly string[], input?: string) => Promise<Buffer>;

function gitIn({ processes }: Host, cwd: string): Git {
  return async (args, input) => {
    const { status, stdout, stderr } = await processes.run('git', args, { cwd, input }).catch(() => {
      throw new Refusal(error('bad-revision', 'To read a revision polyr needs git, which cannot be started.'), 2);
    });
    if (status === 0) return stdout;
    const notes = stderr.length > 0 ? [{ message: `git says: ${stderr.toString().trim()}` }] : [];
    throw new Refusal(error('bad-revision', `git cannot read the repository of '${cwd}'.`, undefined, { notes }), 2);
  };
}

/**
 * The files of one commit. Readers cannot wait for git, so a file that is not fetched yet seems to be missing, and is
 * noted. What lies outside the repository has no revisions, and is read from disk.
 */
class Snapshot {
  private readonly folders = new Map<string, Map<string, number>>();
  private readonly fetched = new Map<string, Buffer | undefined>();
  readonly missed = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly top: string,
    listing: string,
  ) {
    for (const [, size, file] of listing.matchAll(/(\S+)\t([^\0]*)\0/g)) {
      const folder = path.posix.dirname(file);
      if (!this.folders.has(folder)) this.folders.set(folder, new Map());
      this.folders.get(folder)!.set(path.posix.basename(file), Number(size));
    }
  }

  /** As git names it, unless it lies outside. */
  inRepository(file: string): string | undefined {
    const parts = path.relative(this.top, path.resolve(this.host.machine.workingFolder(), file)).split(path.sep);
    return parts[0] === '..' ? undefined : parts.join('/') || '.';
  }

  private content(name: string): Buffer | undefined {
    if (!this.fetched.has(name) && !this.folders.has(name) && !name.includes('\n')) this.missed.add(name);
    return this.fetched.get(name);
  }

  private info(name: string): FileInfo | undefined {
    const content = this.content(name);
    const kind = content ? 'file' : this.folders.has(name) ? 'folder' : undefined;
    return kind && { kind, size: content?.length ?? 0, mode: 0o444, modified: 0, changed: 0, identity: name };
  }

  private read(name: string, most?: number): Buffer {
    const content = this.content(name);
    if (!content) throw Object.assign(new Error(name), { code: this.folders.has(name) ? 'EISDIR' : 'ENOENT' });
    return content.subarray(0, most);
  }

  files(): FileSystem {
    const { files } = this.host;
    const either = <T>(file: string, inside: (name: string) => T, outside: () => T): T => {
      const name = this.inRepository(file);
      return name === undefined ? outside() : inside(name);
    };
    // prettier-ignore
    return {
      ...files,
      info: (file) => either(file, (name) => this.info(name), () => files.info(file)),
      read: (file, most) => either(file, (name) => this.read(name, most), () => files.read(file, most)),
      list: (file) => either(file, (name) => [...(this.folders.get(name)?.keys() ?? [])], () => files.list(file)),
      realPath: (file) => either(file, (name) => path.join(this.top, name), () => files.realPath(file)),
    };
  }

  /** A model's imports mostly stand side by side, so each miss brings the files like it in its folder. */
  async fetchMissed(git: Git, commit: string): Promise<void> {
    const wanted = new Set(this.missed);
    let room = MAX_PREFETCHED_BYTES;
    for (const name of this.missed) {
      const folder = path.posix.dirname(name);
      for (const [other, size] of this.folders.get(folder) ?? []) {
        const isLike = path.extname(other) === path.extname(name) && !other.includes('\n');
        if (isLike && (room -= size) >= 0) wanted.add(path.posix.join(folder, other));
      }
    }
    this.missed.clear();
    const asked = [...wanted].map((name) => `${commit}:${name}\n`).join('');
    const answer = await git(['cat-file', '--batch', '--follow-symlinks'], asked);
    let at = 0;
    for (const name of wanted) {
      const start = answer.indexOf('\n', at) + 1;
      const [, kind, size] = /(\w+) (\d+)\n$/.exec(answer.toString('latin1', at, start)) ?? [];
      this.fetched.set(name, kind === 'blob' ? answer.subarray(start, start + Number(size)) : undefined);
      at = size === undefined ? start : start + Number(size) + 1;
    }
  }
}

async function commitOf(git: Git, revision: string): Promise<string> {
  if (typeof revision !== 'string' || !/^[^-\0][^\0]*$/.test(revision))
    throw usageError('--base needs a revision.', 'For example: --base origin/main');
  const found = await git(['rev-parse', '--verify', '--quiet', `${revision}^{commit}`]).catch(() => undefined);
  if (found) return found.toString().trim();
  const hint = `CI servers often fetch only the last commit. Fetch the revision too, as with 'git fetch origin main'.`;
  throw new Refusal(error('bad-revision', `The repository has no revision '${revision}'.`, undefined, { hint }), 2);
}

/** `file` is the model's path today. Its sources are called `REVISION:PATH`, as git calls them. */
export async function loadRevision(host: Host, file: string, revision: string): Promise<ModelFile> {
  const real = host.files.realPath(file);
  const top = (await gitIn(host, path.dirname(real))(['rev-parse', '--show-toplevel'])).toString().replace(/\n$/, '');
  const git = gitIn(host, top);
  const commit = await commitOf(git, revision);
  const snapshot = new Snapshot(host, top, (await git(['ls-tree', '-r', '-t', '-l', '-z', commit])).toString());
  const then = { ...host, files: snapshot.files() };
  const label = (source: Source): Source => {
    const name = path.isAbsolute(source.path) ? snapshot.inRepository(source.path) : undefined;
    return name === undefined ? source : Object.assign(source, { path: `${revision}:${name}` });
  };

  then.files.info(real);
  await snapshot.fetchMissed(git, commit);
  if (then.files.info(real)?.kind !== 'file') {
    const hint = "If it had another name then, save that with 'git show', and give both files.";
    throw new Refusal(error('cannot-read', `'${revision}' does not have this file.`, undefined, { file, hint }), 2);
  }
  for (; ; await snapshot.fetchMissed(git, commit)) {
    try {
      const loaded = await new Workspace(then).loadModel(real);
      if (snapshot.missed.size > 0) continue;
      [loaded.source, ...loaded.modelSources].forEach(label);
      return loaded;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      if (snapshot.missed.size > 0) continue;
      const inRevision = (text: string): string => text.replaceAll(top + path.sep, () => `${revision}:`);
      const diagnostics = thrown.diagnostics.map((each) => {
        for (const { span } of [each, ...(each.notes ?? [])]) if (span) label(writtenSpan(span).source);
        return { ...each, message: inRevision(each.message), file: each.file && inRevision(each.file) };
      });
      throw new Refusal(diagnostics, thrown.status);
    }
  }
}
