// Fuses chains of record copies, as layers make them. A copy becomes the selection of every field and a new object, so
// the next copy finds the fields at hand, and only the last object is used. All selections are at the start of the
// chain, so no call on the way keeps an old field alive.
import type { Atom, Operation, Procedure, Variable } from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import { type Copy, MUTABLE_RECORD, MUTABLE_SELECT, partsOfCopy, RECORD, SELECT } from '../operations.js';
import type { Budget } from './budget.js';
import type { Emitter } from './emitter.js';
import type { Join } from './join.js';
import { RecordUses } from './record-uses.js';

const JOINS_THAT_REPAY = 2;

export class Records {
  private readonly uses = new Map<Procedure, RecordUses>();

  constructor(
    private readonly emitter: Emitter,
    private readonly budget: Budget,
    private readonly maxUnrolledWidth: number,
  ) {}

  /** Emits the copy that gives `result` in `source`. */
  copy(source: Procedure, result: Variable, operation: Operation & { kind: 'copy' }, operands: Atom[]): Atom {
    const { emitter } = this;
    const copy = partsOfCopy(operation.change, operands);
    const known = emitter.fieldsOf(copy.record);
    const width = emitter.knowledge.constants.smallValue(copy.length) ?? known?.length;
    if (width === undefined || !copy.indices.every(isConstant)) return emitter.append(operation, operands);
    if (width > this.maxUnrolledWidth) {
      const uses = this.usesIn(source);
      const inChain = known !== undefined || (!operation.mutable && uses.isCopiedLater(result));
      const price = (known ? 0 : width) + (uses.isUsedWhole(result) ? width >> 2 : 0);
      if (!inChain || !this.budget.buy(price)) return emitter.append(operation, operands);
    }
    return this.unroll(
      copy,
      known?.length === width ? known : this.select(copy.record, width, operation.mutable),
      operation,
    );
  }

  /** A join that would get a record which is only a link gets the fields that differ instead. */
  open(source: Procedure, parameters: readonly Variable[], join: Join): readonly Atom[] {
    const { emitter } = this;
    const links = join.isShared ? parameters.map((each, at) => this.passFields(source, each, join, at)) : undefined;
    const received = join.open(emitter, false);
    if (!links?.some(Boolean)) return received;
    return links.map((fieldsOf, at) => (fieldsOf ? emitter.emit(RECORD, fieldsOf(received)) : received[at]));
  }

  private passFields(
    source: Procedure,
    parameter: Variable,
    join: Join,
    position: number,
  ): ((received: readonly Atom[]) => Atom[]) | undefined {
    const { emitter } = this;
    const built = join.valuesAt(position).map((atom) => {
      const made = emitter.knowledge.definition(atom);
      return made?.operation === RECORD ? made.operands : undefined;
    });
    const width = built.find(Boolean)?.length;
    if (width === undefined || built.some((fields) => fields && fields.length !== width)) return undefined;
    const uses = this.usesIn(source);
    if (!uses.isLink(parameter, width)) return undefined;
    // A way that has built nothing will have to, which only a longer chain repays.
    if (built.includes(undefined) && !(uses.passesJoins(parameter, JOINS_THAT_REPAY) && this.budget.buy(width)))
      return undefined;
    const records = join.valuesAt(position).map((atom, way) => {
      join.resume(way, emitter);
      return built[way] ?? this.select(atom, width, false);
    });
    const [first] = records;
    const differing = [...first.keys()].filter((field) => records.some((other) => other[field] !== first[field]));
    if (differing.length === 0 || !this.budget.buy((differing.length * records.length) >> 2)) return undefined;
    const positions = differing.map((field) => join.addValues(records.map((record) => record[field])));
    return (received) => {
      const fields = first.slice();
      differing.forEach((field, at) => (fields[field] = received[positions[at]]));
      return fields;
    };
  }

  private select(record: Atom, width: number, mutable: boolean): Atom[] {
    const { emitter } = this;
    return Array.from({ length: width }, (_, index) =>
      emitter.emit(mutable ? MUTABLE_SELECT : SELECT, [record, emitter.knowledge.constants.small(index)]),
    );
  }

  private unroll({ change, indices, values }: Copy<Atom>, old: readonly Atom[], like: { mutable: boolean }): Atom {
    const fields = old.slice();
    indices.forEach((index, earlier) => {
      const position = this.emitter.knowledge.constants.smallValue(index)!;
      if (change === 'remove') fields.splice(position - earlier, 1);
      else fields.splice(position, change === 'update' ? 1 : 0, values[earlier]);
    });
    return fields.length === 0 ? ZERO : this.emitter.emit(like.mutable ? MUTABLE_RECORD : RECORD, fields);
  }

  private usesIn(source: Procedure): RecordUses {
    let uses = this.uses.get(source);
    if (!uses) this.uses.set(source, (uses = new RecordUses(source)));
    return uses;
  }
}
