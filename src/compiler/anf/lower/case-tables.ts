// Cases whose default is known only at run time would form a chain, as long as the layers that built them. So they
// become a table: a closure of the dispatcher, the cases at the bottom, and for each constructor that any such layer
// handles, the topmost layer that does. A match takes constant time; an extension copies the table.
import type { Procedure, Program } from '../anf.js';
import type * as flat from '../flat.js';
import { isDroppable } from '../operations.js';
import { integer, load, type Output, temporary } from './output.js';

interface Layer {
  readonly tags: readonly number[];
  /** The position of the default among the captured values. */
  readonly rest: number;
}

const BOTTOM_SLOT = 1;

export class CaseTables {
  private readonly layers = new Map<Procedure, Layer>();
  /** By tag. */
  private readonly slots = new Map<number, number>();
  private dispatcher: flat.Constant | undefined;

  constructor(
    private readonly program: Program,
    private readonly output: Output,
  ) {
    for (const procedure of program.procedures) {
      const layer = asLayer(procedure, program);
      if (!layer) continue;
      this.layers.set(procedure, layer);
      for (const tag of layer.tags) if (!this.slots.has(tag)) this.slots.set(tag, BOTTOM_SLOT + 1 + this.slots.size);
    }
  }

  isLayer(procedure: Procedure): boolean {
    return this.layers.has(procedure);
  }

  /** The table of a layer's default, with the layer's closure in the slots of its own constructors. */
  extend(procedure: Procedure, closure: flat.Operand, captured: readonly flat.Operand[]): flat.Operation {
    const { tags, rest } = this.layers.get(procedure)!;
    const object = this.tableOf(captured[rest]);
    const pieces: flat.Piece[] = [];
    let from = 0;
    for (const slot of tags.map((tag) => this.slots.get(tag)!).sort((a, b) => a - b)) {
      if (from < slot) pieces.push({ kind: 'slice', object, from: integer(from), to: integer(slot) });
      pieces.push({ kind: 'one', value: closure });
      from = slot + 1;
    }
    pieces.push({ kind: 'slice', object, from: integer(from), to: integer(BOTTOM_SLOT + 1 + this.slots.size) });
    return { kind: 'splice', pieces, mutable: false };
  }

  private tableOf(cases: flat.Operand): flat.Operand {
    const { output } = this;
    const dispatcher = (this.dispatcher ??= this.writeDispatcher());
    const table = output.fresh();
    const target = output.newBlock([table]);
    const [isTable, isPlain] = output.fork('==', output.emit(load(cases, 0)), dispatcher);
    output.current = isTable;
    output.end({ kind: 'jump', target, arguments: [cases] });
    output.current = isPlain;
    const pieces: flat.Piece[] = [
      { kind: 'one', value: dispatcher },
      { kind: 'repeat', value: cases, count: integer(1 + this.slots.size) },
    ];
    output.end({ kind: 'jump', target, arguments: [output.emit({ kind: 'splice', pieces, mutable: false })] });
    output.current = target;
    return temporary(table);
  }

  private writeDispatcher(): flat.Constant {
    const { output } = this;
    const slots = output.staticObject(
      this.program.constructors.map(({ tag }) => integer(this.slots.get(tag) ?? BOTTOM_SLOT)),
    );
    return output.casesProcedure('match', (table, sum) => {
      const tag = output.emit({ kind: 'tag', value: sum });
      const index = output.emit({ kind: 'load', object: slots, index: tag, mutable: false });
      output.passOn(output.emit({ kind: 'load', object: table, index, mutable: false }), sum);
    });
  }
}

/** Recognises cases that do nothing with other constructors but pass them on to a captured value. */
function asLayer({ role, convention, blocks: [entry] }: Procedure, { constants }: Program): Layer | undefined {
  const { exit } = entry;
  const sum = entry.parameters[1];
  if (role !== 'cases' || convention !== 'closure') return undefined;
  if (exit.kind !== 'switch' || exit.on !== 'tag' || exit.operands[0] !== sum || !exit.otherwise) return undefined;
  const passing = exit.otherwise.exit;
  if (passing.kind !== 'call' || passing.callee || passing.next || passing.operands[1] !== sum) return undefined;
  const before = entry.instructions.concat(exit.otherwise.instructions);
  const rest = before.find(({ result }) => result === passing.operands[0])?.operation;
  if (rest?.kind !== 'captured' || before.some((instruction) => !isDroppable(instruction, constants))) return undefined;
  return { tags: exit.cases.map(({ tag }) => tag), rest: rest.index };
}
