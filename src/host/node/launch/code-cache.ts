// Keeps the bytecode of the functions that a command ran, so that its next run neither scans nor compiles them.
import path from 'node:path';
import { Script } from 'node:vm';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { mayTuneEngine } from '../engine-permission.js';
import { readCode, writeCode, type StoredCode } from './code-file.js';

const ENGINE = 'polyr:engine';
/** Where V8 11 to 13 write the hash of their flags into compiled code. */
const FLAGS_HASH = { start: 12, end: 16, versions: /^1[1-3]\./ };

/** The start of any code that V8 compiles now, which names its version and its flags. */
const engineHeader = (): Buffer => new Script('').createCachedData().subarray(0, FLAGS_HASH.end);

function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** Never the project's cache, which may come from another machine. */
function codeFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME, USERPROFILE } = process.env;
  const home = HOME || USERPROFILE;
  const all = XDG_CACHE_HOME || (home && path.join(home, '.cache'));
  return all && path.isAbsolute(all) ? path.join(all, 'polyr', 'code') : undefined;
}

export class CodeCache {
  private readonly file: string | undefined;
  private readonly chunks: Map<string, Buffer>;
  private readonly scripts = new Map<string, Script>();
  private stage: number;
  private header: Buffer | undefined;
  private hasMissed = false;

  /** `use` names a command or a kind of thread, since each runs other functions. */
  constructor(
    installation: string,
    private readonly build: string,
    use: string,
  ) {
    // A thread takes the engine for what it was when the process began.
    const engine = getEnvironmentData(ENGINE) ?? engineHeader().toString('hex');
    setEnvironmentData(ENGINE, engine);
    const folder = codeFolder();
    const place = shortHash(`${installation} ${process.version} ${process.arch} ${engine}`);
    this.file = folder && path.join(folder, `${use}-${place}.code`);
    const stored = this.file ? readCode(this.file, build) : undefined;
    this.chunks = stored?.chunks ?? new Map();
    this.stage = stored?.stage ?? 0;
  }

  compile(name: string, source: string, filename: string): Script {
    const cachedData = this.chunks.get(name);
    if (cachedData && mayTuneEngine() && FLAGS_HASH.versions.test(process.versions.v8)) this.restamp(cachedData);
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) {
      this.hasMissed = true;
      this.chunks.delete(name);
    }
    this.scripts.set(name, script);
    return script;
  }

  /** Stores the code if a chunk had none, or if this run has got to a later `stage`, and so has run more functions. */
  keep(stage: number): void {
    if (!this.file || (!this.hasMissed && stage <= this.stage)) return;
    this.hasMissed = false;
    this.stage = Math.max(stage, this.stage);
    writeCode(this.file, this.build, () => this.collect());
  }

  /** V8 refuses code from before any change of flags. Those of engine.ts leave bytecode as it is. */
  private restamp(code: Buffer): void {
    // Chunks come in runs, and flags change between those.
    if (!this.header) queueMicrotask(() => (this.header = undefined));
    this.header ??= engineHeader();
    this.header.copy(code, FLAGS_HASH.start, FLAGS_HASH.start);
  }

  private collect(): StoredCode {
    for (const [name, script] of this.scripts) {
      const code = script.createCachedData();
      // In a long run V8 forgets the functions of the start.
      if (code.length > (this.chunks.get(name)?.length ?? 0)) this.chunks.set(name, code);
    }
    return { stage: this.stage, chunks: this.chunks };
  }
}
