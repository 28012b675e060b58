// Writes flat programs by hand, so that the back end is tested without the stages before it.
import { backEnd } from '../../../src/compiler/backend/x64/pipeline.js';

const operand = (value) => (typeof value === 'object' ? value : { kind: 'integer', value: BigInt(value) });

/** Appends to one block at a time. Wherever an operand is wanted, a number stands for that integer. */
class Cursor {
  constructor(builder, id) {
    this.builder = builder;
    this.moveTo(id);
  }

  moveTo(id) {
    this.block = this.builder.blocks[id];
    return this.block.parameters.map((temporary) => ({ kind: 'temporary', temporary }));
  }

  add(operation) {
    const result = this.builder.temporaryCount++;
    this.block.instructions.push({ result, operation });
    return { kind: 'temporary', temporary: result };
  }

  compute(left, operator, right, place) {
    const kind = '+-*/%'.includes(operator) ? 'arithmetic' : 'compare';
    return this.add({ kind, operator, left: operand(left), right: operand(right), place });
  }

  allocate(tag, fields) {
    return this.add({ kind: 'allocate', tag, fields: fields.map(operand) });
  }

  /** A piece is `[value]`, `[value, count]` or `[object, from, to]`. */
  splice(pieces) {
    const piece = ([a, b, c]) =>
      c
        ? { kind: 'slice', object: a, from: b, to: c }
        : b
          ? { kind: 'repeat', value: a, count: b }
          : { kind: 'one', value: a };
    return this.add({ kind: 'splice', pieces: pieces.map((parts) => piece(parts.map(operand))), mutable: true });
  }

  load(object, index, mutable = false) {
    return this.add({ kind: 'load', object, index: operand(index), mutable });
  }

  store(object, index, value) {
    return this.add({ kind: 'store', object, index: operand(index), value: operand(value) });
  }

  string(primitive, ...operands) {
    return this.add({ kind: 'primitive', primitive, operands: operands.map(operand) });
  }

  print(integer) {
    this.string('output', this.string('fromInt', integer));
    this.string('output', this.builder.string('\n'));
  }

  /** Gives the results. */
  call(callee, values, { results = 1, handler } = {}) {
    const next = this.builder.label(results);
    this.block.exit = { kind: 'call', callee, arguments: values.map(operand), next, handler };
    return this.moveTo(next);
  }

  /** Goes on where the comparison fails; `then` writes the other way. */
  when(left, operator, right, then) {
    const [yes, no] = [this.builder.label(0, then), this.builder.label(0)];
    this.block.exit = {
      kind: 'branch',
      operator,
      left: operand(left),
      right: operand(right),
      then: yes,
      otherwise: no,
    };
    this.moveTo(no);
  }

  /** `arms` has pairs of a tag and a label. */
  switch(value, among, arms, otherwise) {
    const cases = arms.map(([tag, target]) => ({ tag, target }));
    this.block.exit = { kind: 'switch', value: operand(value), among, cases, otherwise };
  }

  /** Runs `body(counter, ...state)`, which gives the next state, as the counter goes up to `count`. */
  repeat(count, initial, body) {
    const [head, done] = [this.builder.label(initial.length + 1), this.builder.label(initial.length)];
    this.jump(head, [0, ...initial]);
    const [counter, ...state] = this.moveTo(head);
    this.when(counter, '>=', count, (exit) => exit.jump(done, state));
    const next = body(counter, ...state) ?? [];
    this.jump(head, [this.compute(counter, '+', 1), ...next]);
    return this.moveTo(done);
  }

  jump(target, values = []) {
    this.block.exit = { kind: 'jump', target, arguments: values.map(operand) };
  }

  tailCall(callee, values) {
    this.block.exit = { kind: 'tailCall', callee, arguments: values.map(operand) };
  }

  return(...values) {
    this.block.exit = { kind: 'return', values: values.map(operand) };
  }

  raise(exception) {
    this.block.exit = { kind: 'raise', exception: operand(exception) };
  }
}

/** Is the `FlatProgram` itself. */
export class FlatBuilder {
  blocks = [];
  procedures = [];
  statics = [];
  globalCount = 0;
  temporaryCount = 0;

  /** `writeMain(cursor, builder)`; unless it says otherwise, the program returns 0. */
  constructor(writeMain) {
    this.procedure('main', 0, (cursor) => {
      writeMain(cursor, this);
      if (!cursor.block.exit) cursor.return(0);
    });
  }

  /** A new block, filled by `write(cursor, parameters)` if that is given. */
  label(parameterCount, write) {
    const parameters = Array.from({ length: parameterCount }, () => this.temporaryCount++);
    const id = this.blocks.push({ parameters, instructions: [], exit: undefined }) - 1;
    const cursor = new Cursor(this, id);
    write?.(cursor, cursor.moveTo(id));
    return id;
  }

  /** `write(cursor, parameters, self)`. */
  procedure(name, parameterCount, write) {
    const procedure = { name, entry: -1 };
    const self = { kind: 'code', procedure: this.procedures.push(procedure) - 1 };
    procedure.entry = this.label(parameterCount, (cursor, parameters) => write(cursor, parameters, self));
    return self;
  }

  /** Hides a value from the compiler. */
  opaque(cursor, value) {
    this.identity ??= this.procedure('identity', 1, (body, [parameter]) => body.return(parameter));
    return cursor.call(this.identity, [value])[0];
  }

  string(value) {
    return { kind: 'static', index: this.statics.push({ kind: 'string', value }) - 1 };
  }

  object(tag, fields) {
    return { kind: 'static', index: this.statics.push({ kind: 'object', tag, fields: fields.map(operand) }) - 1 };
  }
}

/** With every pass checked. */
export function assemble(program, { optimise = true, pipeline = backEnd } = {}) {
  return pipeline.run(program, { optimise }, (pass, input, options) => {
    const output = pass.run(input, options);
    pass.check(output);
    return output;
  });
}

export const range = (length, make = (index) => index) => Array.from({ length }, (_, index) => make(index));
