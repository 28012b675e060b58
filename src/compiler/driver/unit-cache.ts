// Compiled files, by their content and the interfaces that they use. The latest are also kept in memory.
import type { Source } from '../../diagnostics/source.js';
import type { SourceFile } from '../syntax/ast.js';
import { Recent } from '../../support/recent.js';
import { compileUnit, type CompiledUnit } from './compile-unit.js';

/** Keeps compiled files between runs. It must give nothing for an entry that is damaged or of another compiler. */
export interface UnitStore {
  digest(text: string): string;
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

const MAX_UNITS_IN_MEMORY = 512;

export class UnitCache {
  private readonly store: UnitStore;
  private readonly recent = new Recent<CompiledUnit | undefined>(MAX_UNITS_IN_MEMORY);
  private readonly sourceDigests = new WeakMap<Source, string>();

  constructor(store: UnitStore) {
    this.store = store;
  }

  /** Gives nothing if the file has an error. Calls `onCheck` if it has to check the file. */
  unitFor(
    file: SourceFile,
    used: readonly CompiledUnit[],
    onCheck: () => void,
    libraryModule?: string,
  ): CompiledUnit | undefined {
    const parts = [this.digestOf(file.source), file.expansion, ...used.map(({ interfaceDigest }) => interfaceDigest)];
    const identity = [libraryModule, ...parts].join();
    return this.recent.get(identity, () => this.load(identity, file, used, onCheck, libraryModule));
  }

  private load(
    identity: string,
    file: SourceFile,
    used: readonly CompiledUnit[],
    onCheck: () => void,
    libraryModule: string | undefined,
  ): CompiledUnit | undefined {
    const { store } = this;
    const key = store.digest(`unit ${identity}`);
    const stored = store.get(key);
    if (stored !== undefined) return JSON.parse(stored) as CompiledUnit;
    onCheck();
    const unit = compileUnit(
      file,
      used.map((each) => each.interface),
      (text) => store.digest(text),
      libraryModule,
    );
    if (unit) store.set(key, JSON.stringify(unit));
    return unit;
  }

  /** Origins count, because code holds the places of its run-time errors in what the user wrote. */
  private digestOf(source: Source): string {
    let digest = this.sourceDigests.get(source);
    if (digest === undefined) {
      const origins = source.origins?.map(({ start, from, verbatim }) => [
        start,
        verbatim,
        this.digestOf(from.source),
        from.start,
        from.end,
      ]);
      digest = this.store.digest(JSON.stringify([source.name ?? source.path, source.text, origins]));
      this.sourceDigests.set(source, digest);
    }
    return digest;
  }
}
