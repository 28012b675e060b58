// A whole line as one program, and one run of it for a set of variants.
import { OutOfBudget } from '../../logic/circuit/circuit.js';
import { lowByte } from '../core/primitives/integers.js';
import { entryOf, membersOf } from '../core/primitives/table.js';
import type { SourceFile } from '../syntax/ast.js';
import { inLibraryOrder, libraryUsedBy, type Prelude } from '../types/library.js';
import { orderFiles, type OrderedFile } from '../types/order.js';
import { outlineOf } from '../types/outline.js';
import { ALWAYS, NEVER, type Guarded, type Presence } from '../types/presence.js';
import { NeedsBytes, withBuffersOfParts } from './buffers.js';
import { Machine } from './machine.js';
import { Exhausted, Meter, type MeteredSets } from './meter.js';
import { anyOrder, exactOrder } from './order.js';
import { isKnown, type Surroundings } from './primitives.js';
import { Layouts } from './records.js';
import type { FileContext } from './translate/emitter.js';
import { ENTRY, translateFile, type TranslatedFile } from './translate/file.js';
import { Builtin, Closure, Undecided, type Value } from './values.js';

/** Makes a module that no file spells out. */
export type Provided = (machine: Machine) => Value;

export interface ProgramParts {
  /** In the order of a product's files. */
  readonly files: readonly Guarded<SourceFile>[];
  readonly prelude: Prelude;
  /** A file that defines one of these names replaces it. */
  readonly provided: ReadonlyMap<string, Provided>;
  readonly text: FileContext['text'];
}

export interface Limits {
  readonly steps: number;
  /** What one step on conditions counts for. */
  readonly weight?: number;
  hasMemory(bytes: number): boolean;
}

type Globals = Map<string, Value>;

export class Program {
  private readonly layouts = new Layouts();
  private readonly library: { readonly module: string; readonly code: TranslatedFile }[];
  private readonly files = new Map<OrderedFile, Presence>();
  private readonly translated = new Map<OrderedFile, TranslatedFile>();
  private readonly translate: (file: SourceFile) => TranslatedFile;
  /** Whether some run has shown that the order of the files can matter. */
  private isOrderSeen = false;
  /** Whether some run has looked inside a buffer. */
  private needsBytes = false;

  /** Every variant must be well typed. */
  constructor(
    private readonly sets: MeteredSets,
    private readonly parts: ProgramParts,
  ) {
    const { prelude, provided, text } = parts;
    const outlined = parts.files.map(({ value: file, when }) => ({ file, when, outline: outlineOf(file, sets, when) }));
    const ignore = (): void => undefined;
    const ordered = new Map(orderFiles(outlined, sets, ignore, ignore).map((each) => [each.outline, each]));
    for (const { outline, when } of outlined) this.files.set(ordered.get(outline)!, when);
    const library = inLibraryOrder(outlined.flatMap(({ file, outline }) => libraryUsedBy(prelude, file, outline)));
    const globals = new Set(['String', 'Primitive', ...provided.keys(), ...library.map(({ module }) => module)]);
    const setting = { logic: sets, layouts: this.layouts, text, globals };
    const base = translateFile(prelude, setting, true);
    for (const name of base.exports.keys()) globals.add(name);
    this.library = library.map(({ file, module }) => ({ module, code: translateFile(file, setting) }));
    this.library.unshift({ module: 'String', code: base });
    for (const { outline } of outlined) for (const name of outline.defines.keys()) globals.add(name);
    this.translate = (file) => translateFile(file, setting);
  }

  /** The machine afterwards knows how each variant has ended, unless it was given up. */
  run(when: Presence, surroundings: Surroundings, limits: Limits): Machine {
    const meter = new Meter(this.sets, limits.steps, limits.hasMemory, limits.weight);
    const machine = new Machine(meter, this.layouts, surroundings);
    try {
      const globals = this.loadLibrary(machine, when);
      let going = when;
      for (const step of (this.isOrderSeen ? exactOrder : anyOrder)(this.sets, this.files, when)) {
        const here = this.sets.and(going, step.when);
        if (here === NEVER) continue;
        if (!this.translated.has(step.value)) this.translated.set(step.value, this.translate(step.value.file));
        machine.fence = machine.clock + 1;
        this.load(machine, globals, this.translated.get(step.value)!, here);
        if (machine.when !== here) going = this.sets.or(this.sets.without(going, here), machine.when);
        if (machine.hasActed && !this.isOrderSeen)
          return ((this.isOrderSeen = true), this.run(when, surroundings, limits));
      }
      this.runEntry(machine, globals.get(ENTRY), going);
    } catch (thrown) {
      if (thrown instanceof NeedsBytes) return ((this.needsBytes = true), this.run(when, surroundings, limits));
      if (!(thrown instanceof Exhausted || thrown instanceof Undecided || thrown instanceof OutOfBudget)) throw thrown;
      machine.undecided.push({ when, value: thrown instanceof OutOfBudget ? 'values' : thrown.reason });
    }
    return machine;
  }

  private runEntry(machine: Machine, entry: Value, when: Presence): void {
    const { sets } = this;
    const having = [...this.files.keys()].reduce(
      (any, { outline }) => sets.or(any, outline.entry?.when ?? NEVER),
      NEVER,
    );
    machine.exit(sets.without(when, having), 0);
    const status = machine.call(entry, this.layouts.unit, sets.and(when, having));
    if (machine.when !== NEVER) machine.exit(machine.when, machine.choices.lift(lowByte, [status], machine.when));
  }

  private loadLibrary(machine: Machine, when: Presence): Globals {
    const builtIn = (module: string): Value => {
      const members = Array.from(membersOf(module), ([name, primitive]): [string, Value] => {
        if (!isKnown(primitive)) throw new Error(`The primitive ${primitive} cannot run on values that vary.`);
        return [name, entryOf(primitive).isValue ? machine.primitives.constant(primitive) : new Builtin(primitive)];
      });
      return this.layouts.record(new Map(members));
    };
    const globals: Globals = new Map([['Primitive', builtIn('Primitive')]]);
    for (const { module, code } of this.library) {
      if (!globals.has(module)) globals.set(module, builtIn(module));
      this.load(machine, globals, code, ALWAYS);
      if (module === 'Buffer' && !this.needsBytes)
        globals.set(module, withBuffersOfParts(machine, machine.records.view(globals.get(module))!));
    }
    machine.when = when;
    for (const [name, make] of this.parts.provided) globals.set(name, make(machine));
    return globals;
  }

  /** Leaves in hand the variants that get to the file's end. */
  private load(
    machine: Machine,
    globals: Globals,
    { routine, imports, exports }: TranslatedFile,
    when: Presence,
  ): void {
    const captured = imports.map((name) => machine.choices.narrow(globals.get(name), when));
    const result = machine.records.view(machine.call(new Closure(routine, captured, [], machine.clock), null, when));
    for (const [name, where] of result ? exports : [])
      globals.set(name, machine.choices.either(this.sets.and(when, where), result!.get(name), globals.get(name)));
  }
}
