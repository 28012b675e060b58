// Compiles the user's C files. An object is kept under its preprocessed text, so an edit to any header is noticed.
import path from 'node:path';
import { hasErrors, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Cache } from '../../host/cache.js';
import { digest } from '../../host/digest.js';
import type { Host, ProcessResult } from '../../host/host.js';
import { inScratchFolder } from '../../host/scratch-folder.js';
import { ccFailure, runCc } from '../cc.js';
import type { Compiler } from '../compiler.js';
import type { CCode } from './c-code.js';
import { compilerMessages } from './c-messages.js';
import { withHeaders } from './headers.js';

export interface CompiledC {
  readonly code: CCode;
  readonly objects: readonly Buffer[];
  /** Changes with the objects and the libraries. */
  readonly key: string;
}

interface CObject {
  readonly key: string;
  readonly bytes: Buffer;
}

const LIBRARY_SUFFIXES = ['.a', '.so', '.dylib', '.dll.a'];

/** A path that starts with a dash would be read as a flag, and one with `@` as a file of flags. */
const asOperand = (file: string): string => (/^[-@]/.test(file) ? `./${file}` : file);

export class CObjects {
  /** Those of every file so far, each once. */
  readonly warnings: Diagnostic[] = [];
  private readonly objects = new Map<string, Promise<CObject>>();
  private libraryFolders?: Promise<string[]>;

  constructor(
    private readonly host: Host,
    private readonly compiler: Compiler,
    private readonly cache: Cache,
    private readonly debug: boolean,
  ) {}

  /** Refuses with the errors of all the files. */
  async compile(code: CCode, optimise: boolean): Promise<CompiledC> {
    // With this width of a tab, columns count characters.
    const own = ['-ftabstop=1', optimise ? '-O2' : '-O0', ...(this.debug ? ['-g'] : [])];
    const flags = [...own, ...code.includes.map((folder) => `-I${asOperand(folder)}`), ...this.compiler.compileFlags];
    const [objects, errors]: [CObject[], Diagnostic[]] = [[], []];
    for (const file of code.sources) {
      const identity = JSON.stringify([file, flags]);
      if (!this.objects.has(identity)) this.objects.set(identity, this.objectOf({ ...code, sources: [file] }, flags));
      try {
        objects.push(await this.objects.get(identity)!);
      } catch (thrown) {
        if (!(thrown instanceof Refusal) || thrown.status !== 1) throw thrown;
        errors.push(...thrown.diagnostics);
      }
    }
    if (errors.length > 0) throw new Refusal(errors);
    const libraries = await Promise.all(code.libraries.map(({ name }) => this.stampOf(name)));
    const key = digest(JSON.stringify([objects.map((each) => each.key), libraries]));
    return { code, objects: objects.map(({ bytes }) => bytes), key };
  }

  private run(args: readonly string[], folder: string): Promise<ProcessResult> {
    return runCc(this.host, this.compiler.command, args, folder, this.host.machine.workingFolder());
  }

  private objectOf(code: CCode, flags: readonly string[]): Promise<CObject> {
    const [file] = code.sources;
    const { host, compiler, cache } = this;
    return inScratchFolder(host, async (folder) => {
      // Comments move the places of warnings. And reading the headers has `--watch` look at them.
      const texts = [...withHeaders(host, code).values()];
      const produce = async (step: string, name: string): Promise<{ bytes: Buffer; said: string }> => {
        const output = path.join(folder, name);
        const { status, stderr } = await this.run([...flags, step, '-x', 'c', asOperand(file), '-o', output], folder);
        const said = stderr.toString();
        if (status === 0 && host.files.info(output)) return { bytes: host.files.read(output), said };
        const messages = compilerMessages(host, said);
        if (hasErrors(messages) && !/No space left/.test(said)) throw new Refusal(messages);
        throw ccFailure(compiler.command, status, said, folder, 'Check that CC and CFLAGS can compile this file.');
      };
      const preprocessed = await produce('-E', 'text.i');
      const key = digest('c object', compiler.identity, JSON.stringify(flags), ...texts, preprocessed.bytes);
      let [bytes, said] = [cache.get(key), cache.get(digest('said', key))?.toString()];
      if (!bytes || said === undefined) {
        ({ bytes, said } = await produce('-c', 'object.o'));
        cache.set(key, bytes);
        cache.set(digest('said', key), said);
      }
      this.warn(compilerMessages(host, said));
      return { key, bytes };
    });
  }

  private warn(warnings: readonly Diagnostic[]): void {
    const keyOf = ({ message, span }: Diagnostic): string => [span?.source.path, span?.start, message].join();
    const known = new Set(this.warnings.map(keyOf));
    this.warnings.push(...warnings.filter((each) => !known.has(keyOf(each))));
  }

  /** Changes when a file that the linker might take for the library does. */
  private async stampOf(name: string): Promise<unknown[]> {
    const folders = await (this.libraryFolders ??= this.findLibraryFolders());
    const files = folders.flatMap((folder) => LIBRARY_SUFFIXES.map((end) => path.join(folder, `lib${name}${end}`)));
    const infos = files.flatMap((file) => this.host.files.info(file) ?? []);
    return [name, ...infos.map(({ size, modified }) => [size, modified])];
  }

  private async findLibraryFolders(): Promise<string[]> {
    const { command, compileFlags, linkFlags } = this.compiler;
    const words = [...command, ...compileFlags, ...linkFlags];
    const given = words.flatMap((word, at) => (words[at - 1] === '-L' ? word : (/^-L(.+)/.exec(word)?.[1] ?? [])));
    const { stdout } = await inScratchFolder(this.host, (folder) => this.run(['-print-search-dirs'], folder));
    const usual = /^libraries: =?(.*)/m.exec(stdout.toString())?.[1].split(path.delimiter) ?? [];
    return [...given, ...usual, '/usr/local/lib'];
  }
}
