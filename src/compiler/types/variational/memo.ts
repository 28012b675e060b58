// Remembers the check of each file, so that after an edit only what it can affect is checked again. A file is checked
// anew if its tree or its variants differ, or the type of something that it looked up.
import type { Span } from '../../../diagnostics/source.js';
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { SourceFile } from '../../syntax/ast.js';
import type { Setting } from '../checker.js';
import type { Definition, Definitions } from '../definitions.js';
import { checkFileIn, type CheckedFile } from '../file.js';
import type { FileOutline } from '../outline.js';
import type { Guarded, Logic, Presence } from '../presence.js';
import { fingerprintOf } from './fingerprint.js';
import { addOutcome, NO_OUTCOME, type Guesses } from './guesses.js';

export type FileResult = Pick<CheckedFile, 'interface' | 'complete'>;

interface Entry extends FileResult {
  /** The fingerprint of each name that was looked up. */
  readonly inputs: ReadonlyMap<string, string | undefined>;
  readonly errors: readonly Guarded<Span>[];
  readonly warnings: readonly (Guarded<Span> & { readonly diagnostic: Diagnostic })[];
  readonly guesses: Guesses;
}

const ABSENT = '';

/** Notes what is looked up. It lists no names, since only the wording of an error would need those. */
class Watched extends Map<string, Definition> {
  constructor(
    private readonly globals: Definitions,
    private readonly note: (name: string) => void,
  ) {
    super();
  }

  override get(name: string): Definition | undefined {
    this.note(name);
    return this.globals.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

function slotsOf<Key, Value>(table: WeakMap<SourceFile, Map<Key, Value>>, file: SourceFile): Map<Key, Value> {
  if (!table.has(file)) table.set(file, new Map());
  return table.get(file)!;
}

/** Good for one logic only. It keeps nothing alive of a file that is gone. */
export class CheckMemo {
  /** How many times a file was really checked. */
  checked = 0;
  private readonly outlines = new WeakMap<SourceFile, Map<Presence, FileOutline>>();
  private readonly entries = new WeakMap<SourceFile, Map<string, Entry>>();
  private readonly fingerprints = new WeakMap<Definition, string>();

  constructor(private readonly logic: Logic) {}

  outline(file: SourceFile, when: Presence, make: () => FileOutline): FileOutline {
    const slots = slotsOf(this.outlines, file);
    if (!slots.has(when)) slots.set(when, make());
    return slots.get(when)!;
  }

  /** As `checkFileIn`. `guesses` are those of the setting's store. */
  check(
    setting: Setting,
    guesses: Guesses | undefined,
    file: SourceFile,
    globals?: Definitions,
    module?: string,
  ): FileResult {
    const slots = slotsOf(this.entries, file);
    const key = `${setting.store.when} ${guesses ? (guesses.wide ?? 'rough') : 'exact'}`;
    const known = slots.get(key);
    const isCurrent = known && [...known.inputs].every(([name, then]) => this.fingerprint(globals?.get(name)) === then);
    const entry = isCurrent ? known : this.record(setting, guesses, file, globals, module);
    if (!isCurrent && this.canReplay(entry, file)) slots.set(key, entry);
    for (const { when, value, diagnostic } of entry.warnings) setting.warn(when, value, () => diagnostic);
    if (isCurrent) for (const { when, value } of entry.errors) setting.reportError(when, value, unworded);
    if (guesses) addOutcome(guesses, entry.guesses);
    return entry;
  }

  private record(
    setting: Setting,
    guesses: Guesses | undefined,
    file: SourceFile,
    globals?: Definitions,
    module?: string,
  ): Entry {
    this.checked++;
    const inputs = new Map<string, string | undefined>();
    const errors: Guarded<Span>[] = [];
    const warnings: Entry['warnings'][number][] = [];
    const note = (name: string): void =>
      void (inputs.has(name) || inputs.set(name, this.fingerprint(globals?.get(name))));
    const recording: Setting = {
      ...setting,
      reportError(when, value, describe) {
        errors.push({ when, value });
        setting.reportError(when, value, describe);
      },
      warn: (when, value, describe) => warnings.push({ when, value, diagnostic: describe() }),
    };
    const own = guesses ?? { ...NO_OUTCOME };
    const before = { ...own };
    Object.assign(own, NO_OUTCOME);
    try {
      const { interface: exported, complete } = checkFileIn(
        recording,
        file,
        globals && new Watched(globals, note),
        module,
      );
      return { interface: exported, complete, inputs, errors, warnings, guesses: { ...own } };
    } finally {
      addOutcome(own, before);
    }
  }

  /** Later files bind weak variables in place, and a place in another file may move. */
  private canReplay({ inputs, errors, interface: exported }: Entry, { source }: SourceFile): boolean {
    const fingerprints = [...inputs.values(), ...Array.from(exported.values(), (each) => this.fingerprint(each))];
    return !fingerprints.includes(undefined) && errors.every(({ value }) => value.source === source);
  }

  /** None for a definition with a weak variable, also once a later file has bound that. */
  private fingerprint(definition: Definition | undefined): string | undefined {
    if (!definition) return ABSENT;
    if (!this.fingerprints.has(definition))
      this.fingerprints.set(definition, fingerprintOf(this.logic, definition) ?? ABSENT);
    return this.fingerprints.get(definition) || undefined;
  }
}

function unworded(): never {
  throw new Error('The check of all variants words no errors.');
}
