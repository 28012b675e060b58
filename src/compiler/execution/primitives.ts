// Primitives on values that vary. Each is the table's function, applied once for each combination of operands, unless
// it keeps state, or a list or a string of optional parts can be dealt with more cheaply.
import type { Span } from '../../diagnostics/source.js';
import type { Fail } from '../core/primitives/entry.js';
import { isForeign } from '../core/primitives/foreign.js';
import { entryOf, type Primitive } from '../core/primitives/table.js';
import type { World } from '../core/primitives/world.js';
import { utf8 } from '../il/machine/host.js';
import { ALWAYS, type Presence } from '../types/presence.js';
import { BLOCKS } from './blocks.js';
import { Groups } from './groups.js';
import { Files, type Inputs } from './files.js';
import type { Machine } from './machine.js';
import { onStrings, STRINGS } from './strings.js';
import { SYSTEM } from './system.js';
import { Cell, MAX_BYTES, Undecided, Varying, type Builtin, type Value } from './values.js';

/** How a program is started, and what it finds. */
export interface Surroundings extends Inputs {
  readonly program: string;
  readonly args: readonly string[];
}

/** Works on the variants in hand. */
export type Lifted = (machine: Machine, operands: readonly Value[], place?: Span) => Value;
type Plain = (...operands: never[]) => Value;

/** A run-time error, on its way to the place that knows its variants. */
export class Failure {
  constructor(readonly message: string) {}
}

const fail: Fail = (message) => {
  throw new Failure(message);
};

const SPECIAL: Partial<Record<Primitive, Lifted>> = {
  ...BLOCKS,
  ...STRINGS,
  ...SYSTEM,
  isnull: ({ choices, lists, when }, [list]) => {
    const empty = lists.whereEmpty(list, when);
    return empty === when || choices.either(empty, true, false);
  },
};

/** Whether this machine knows what a primitive does. */
export function isKnown(primitive: Primitive): boolean {
  const { effects, takes, gives, isValue } = entryOf(primitive);
  const isScalar = [...takes, gives].every((type) => type === 'int' || type === 'bool' || type === 'string');
  return primitive in SPECIAL || !!isValue || (isScalar && !effects.reads && !effects.writes);
}

export class Primitives {
  readonly files: Files;
  private readonly world: World;
  private readonly functions = new Map<Primitive, Plain>();

  constructor(
    private readonly machine: Machine,
    private readonly surroundings: Surroundings,
  ) {
    this.files = new Files(machine, surroundings);
    const world: Partial<World> = { unit: machine.records.layouts.unit, reserve: (bytes) => this.reserve(bytes) };
    this.world = world as World;
  }

  reserve(bytes: number): void {
    this.machine.meter.spend(bytes / 16);
    if (bytes > 2 ** 20 && (bytes > MAX_BYTES || !this.machine.meter.hasMemory(bytes))) throw new Undecided('memory');
  }

  /** The members that are no functions. */
  constant(primitive: Primitive): Value {
    const { program, args } = this.surroundings;
    if (primitive === 'cmdline_pgm') return utf8(program);
    return args.reduceRight<Value>((rest, word) => new Cell(ALWAYS, utf8(word), rest), null);
  }

  /** The table's function. It throws a `Failure`. */
  plain(primitive: Primitive): Plain {
    let known = this.functions.get(primitive);
    if (!known) this.functions.set(primitive, (known = entryOf(primitive).interpret(this.world, fail) as Plain));
    return known;
  }

  apply({ primitive, place }: Builtin, argument: Value): Value {
    if (typeof primitive === 'function') return primitive(argument);
    if (isForeign(primitive)) throw new Undecided('foreign');
    const { length } = entryOf(primitive).takes;
    if (length <= 1) return this.run(primitive, length === 0 ? [] : [argument], place);
    const fields = this.machine.records.view(argument)!;
    return this.run(
      primitive,
      fields.values.length === length ? fields.values : Array.from({ length }, (_, at) => fields.get(`${at + 1}`)),
      place,
    );
  }

  run(primitive: Primitive, given: readonly Value[], place?: Span): Value {
    const { choices, when } = this.machine;
    const operands = given.some(varies) ? given.map((operand) => choices.narrow(operand, when)) : given;
    const special = SPECIAL[primitive];
    if (special) return special(this.machine, operands, place);
    const plain = this.plain(primitive);
    const { effects } = entryOf(primitive);
    if (!operands.some(varies)) {
      if (!effects.fails) return plain(...(operands as never[]));
    } else {
      const answer = onStrings(this.machine, primitive, operands);
      if (answer !== undefined) return answer;
      const isDivision = primitive === '/' || primitive === '%';
      if (!effects.fails || (isDivision && operands[1] !== 0 && !varies(operands[1])))
        return choices.lift(plain, operands, when);
    }
    return this.each(operands, place, (values) => plain(...values));
  }

  /** Does `work` for each combination of operands in the variants in hand, and stops those in which it fails. */
  each(operands: readonly Value[], place: Span | undefined, work: (values: never[], when: Presence) => Value): Value {
    const { machine } = this;
    if (!operands.some(varies)) return this.attempt(work, operands as never[], machine.when, place);
    const groups = new Groups<Value>();
    machine.choices.combinations(operands, machine.when, (values, when) => {
      const result = this.attempt(work, values, when, place);
      if (result !== undefined) groups.add(result, when);
    });
    return machine.choices.grouped(groups);
  }

  private attempt(
    work: (values: never[], when: Presence) => Value,
    values: never[],
    when: Presence,
    place?: Span,
  ): Value {
    try {
      return work(values, when);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      return void this.machine.fail(when, thrown.message, place);
    }
  }
}

const varies = (value: Value): boolean => value instanceof Varying;
