// Cases whose default is known only at run time form a chain, as long as the layers that built them. So each such
// layer is wrapped in a link, which after a few matches makes a table: for each constructor that any such layer
// handles, the topmost layer that does. Extending takes constant time, and so does matching, apart from those few.
import type { Procedure, Program } from '../anf.js';
import type * as flat from '../flat.js';
import { asLayer, type Layer } from '../layers.js';
import { integer, load, type Output, temporary } from './output.js';

/** The fields of a link, after its code. `SLOTS` is a constant list of the slots of the layer's constructors. */
const [LAYER, BELOW, SLOTS, MATCHES, TABLE] = [1, 2, 3, 4, 5];

/** The slot of the constructors that no layer handles. */
const BOTTOM_SLOT = 0;

export class CaseTables {
  private readonly layers = new Map<Procedure, Layer>();
  /** By tag. */
  private readonly slots = new Map<number, number>();
  private readonly slotLists = new Map<Procedure, flat.Constant>();
  private dispatcher: flat.Constant | undefined;

  constructor(
    private readonly program: Program,
    private readonly output: Output,
  ) {
    for (const procedure of program.procedures) {
      const layer = asLayer(procedure, program.constants);
      if (!layer) continue;
      this.layers.set(procedure, layer);
      for (const tag of layer.tags) if (!this.slots.has(tag)) this.slots.set(tag, BOTTOM_SLOT + 1 + this.slots.size);
    }
  }

  isLayer(procedure: Procedure): boolean {
    return this.layers.has(procedure);
  }

  /** The link for a layer's closure. */
  extend(procedure: Procedure, closure: flat.Operand, captured: readonly flat.Operand[]): flat.Operation {
    const { tags, rest } = this.layers.get(procedure)!;
    const cell = (tail: flat.Constant, tag: number): flat.Constant =>
      this.output.staticObject([integer(this.slots.get(tag)!), tail]);
    if (!this.slotLists.has(procedure)) this.slotLists.set(procedure, tags.reduce(cell, integer(0)));
    this.dispatcher ??= this.writeDispatcher();
    const fields = [this.dispatcher, closure, captured[rest], this.slotLists.get(procedure)!, integer(0), integer(0)];
    return { kind: 'allocate', tag: 0, fields };
  }

  private writeDispatcher(): flat.Constant {
    const { output, program } = this;
    const slots = output.staticObject(
      program.constructors.map(({ tag }) => integer(this.slots.get(tag) ?? BOTTOM_SLOT)),
    );
    const lookUp = (table: flat.Operand, sum: flat.Operand): void => {
      const tag = output.emit({ kind: 'tag', value: sum });
      const index = output.emit({ kind: 'load', object: slots, index: tag, mutable: false });
      output.passOn(output.emit({ kind: 'load', object: table, index, mutable: true }), sum);
    };
    return output.casesProcedure('match', (link, sum) => {
      const table = output.emit(load(link, TABLE, true));
      const [built, missing] = output.fork('<>', table, integer(0));
      output.current = built;
      lookUp(table, sum);

      output.current = missing;
      const matches = output.emit(load(link, MATCHES, true));
      const [early, due] = output.fork('<', matches, integer(program.thresholds.matchesBeforeTable));
      output.current = early;
      const value = output.emit({ kind: 'arithmetic', operator: '+', left: matches, right: integer(1) });
      output.emit({ kind: 'store', object: link, index: integer(MATCHES), value, integer: true });
      output.passOn(output.emit(load(link, LAYER)), sum);

      output.current = due;
      const made = this.writeTable(link);
      output.emit({ kind: 'store', object: link, index: integer(TABLE), value: made });
      lookUp(made, sum);
    });
  }

  private writeTable(top: flat.Operand): flat.Operand {
    const { output } = this;
    const dispatcher = output.emit(load(top, 0));
    const isLink = (cases: flat.Operand): Fork => output.fork('==', output.emit(load(cases, 0)), dispatcher);
    const bottom = this.writeWalk(top, BELOW, isLink);
    const pieces: flat.Piece[] = [{ kind: 'repeat', value: bottom, count: integer(1 + this.slots.size) }];
    const table = output.emit({ kind: 'splice', pieces, mutable: false });
    const isCell = (list: flat.Operand): Fork => output.fork('<>', list, integer(0));
    this.writeWalk(top, BELOW, isLink, (link) =>
      this.writeWalk(output.emit(load(link, SLOTS)), 1, isCell, (cell) => {
        const index = output.emit(load(cell, 0));
        const [free, taken] = output.fork(
          '==',
          output.emit({ kind: 'load', object: table, index, mutable: true }),
          bottom,
        );
        output.current = free;
        output.emit({ kind: 'store', object: table, index, value: output.emit(load(link, LAYER)) });
        output.end({ kind: 'jump', target: taken, arguments: [] });
        output.current = taken;
      }),
    );
    return table;
  }

  /** Writes a loop that follows the field `next` while `test` holds, and gives the value at which it ends. */
  private writeWalk(
    first: flat.Operand,
    next: number,
    test: (node: flat.Operand) => Fork,
    visit?: (node: flat.Operand) => void,
  ): flat.Operand {
    const { output } = this;
    const parameter = output.fresh();
    const node = temporary(parameter);
    const target = output.newBlock([parameter]);
    output.end({ kind: 'jump', target, arguments: [first] });
    output.current = target;
    const [body, done] = test(node);
    output.current = body;
    visit?.(node);
    output.end({ kind: 'jump', target, arguments: [output.emit(load(node, next))] });
    output.current = done;
    return node;
  }
}

type Fork = ReturnType<Output['fork']>;
