// Programs that are huge in one direction. Each gives `{ program, prints }` for a size.
import { FlatBuilder, range } from './flat-builder.js';

const sumOf = (at, values) => values.reduce((sum, value) => at.compute(sum, '+', value));
const triangle = (size) => (size * (size - 1)) / 2;
const summing = (write) => (size) => ({
  program: new FlatBuilder((main, builder) => main.print(write(main, builder, size))),
  prints: `${triangle(size)}\n`,
});

export const LARGE_PROGRAMS = {
  'values live across calls': summing((main, builder, size) => {
    const boxes = range(size, (index) => builder.opaque(main, main.allocate(0, [index])));
    return sumOf(
      main,
      boxes.map((box) => main.load(box, 0)),
    );
  }),

  'values live across joins': summing((main, builder, size) => {
    const zero = builder.opaque(main, 0);
    const values = range(size, (index) => {
      const join = builder.label(1);
      main.when(zero, '>', index, (never) => never.jump(join, [-1]));
      main.jump(join, [index]);
      return main.moveTo(join)[0];
    });
    return sumOf(main, values);
  }),

  'fields of one object': summing((main, builder, size) => {
    const zero = builder.opaque(main, 0);
    const object = builder.opaque(
      main,
      main.allocate(
        0,
        range(size, (index) => main.compute(zero, '+', index)),
      ),
    );
    return main.repeat(size, [0], (index, sum) => [main.compute(sum, '+', main.load(object, index))])[0];
  }),

  'arguments of a tail call': summing((main, builder, size) => {
    const rotate = builder.procedure('rotate', size + 1, (at, [rounds, first, ...rest], self) => {
      at.when(rounds, '==', 0, (done) => done.return(sumOf(done, [first, ...rest])));
      at.tailCall(self, [at.compute(rounds, '-', 1), ...rest, first]);
    });
    return main.call(rotate, [5, ...range(size)])[0];
  }),

  'parameters of a loop': summing((main, _, size) =>
    sumOf(
      main,
      main.repeat(5, range(size), (_, ...values) => [...values.slice(1), values[0]]),
    ),
  ),

  'cases of a switch': summing((main, builder, size) => {
    const choose = builder.procedure('choose', 2, (at, [dense, sparse]) => {
      const join = builder.label(1);
      const arms = range(size, (index) => [index, builder.label(0, (arm) => arm.jump(join, [index]))]);
      at.switch(dense, 'integers', arms);
      const [found] = at.moveTo(join);
      const [right, wrong] = [found, -1].map((result) => builder.label(0, (arm) => arm.return(result)));
      at.switch(
        sparse,
        'integers',
        range(size, (index) => [index * 101, right]),
        wrong,
      );
    });
    const step = (index, sum) => [main.compute(sum, '+', main.call(choose, [index, main.compute(index, '*', 101)])[0])];
    return main.repeat(size, [0], step)[0];
  }),

  'tests in a chain': summing((main, builder, size) => {
    const wanted = builder.opaque(main, size - 1);
    const join = builder.label(1);
    for (const index of range(size)) main.when(wanted, '==', index, (found) => found.jump(join, [triangle(index + 1)]));
    main.jump(join, [-1]);
    return main.moveTo(join)[0];
  }),

  'loops in a row': summing((main, _, size) =>
    range(size).reduce((sum, index) => main.repeat(1, [sum], (_, total) => [main.compute(total, '+', index)])[0], 0),
  ),

  procedures: summing((main, builder, size) => {
    let callee = builder.procedure('step', 1, (at, [sum]) => at.return(sum));
    for (const index of range(size)) {
      const next = callee;
      callee = builder.procedure('step', 1, (at, [sum]) => at.return(at.compute(at.call(next, [sum])[0], '+', index)));
    }
    return main.call(callee, [0])[0];
  }),
};
