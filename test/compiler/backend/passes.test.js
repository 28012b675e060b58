import { expect, test } from 'vitest';
import { sequenceMoves } from '../../../src/compiler/backend/emission/parallel-move.js';
import { backEnd } from '../../../src/compiler/backend/x64/pipeline.js';
import { runAssembly } from '../../support/native.js';
import { assemble, FlatBuilder, range } from './flat-builder.js';

const sample = () =>
  new FlatBuilder((main, builder) => {
    const box = builder.opaque(main, main.allocate(0, [20]));
    const [sum] = main.repeat(3, [0], (index, total) => [main.compute(total, '+', builder.opaque(main, index))]);
    main.return(main.compute(sum, '+', main.load(box, 0)));
  });

function outputOf(name) {
  let output = sample();
  for (const pass of backEnd.passes) {
    output = pass.run(output, { optimise: true });
    if (pass.name === name) return { pass, output };
  }
}

test.each(backEnd.passes.map(({ name }) => name))('%s prints its output', (name) => {
  const { pass, output } = outputOf(name);
  expect(pass.print(output)).toMatch(/main[^]*call[^]*identity/);
  expect(pass.print(output)).not.toMatch(/undefined|NaN|\[object/);
});

const lastBlock = ({ blocks }) => blocks.findLast(({ targets }) => targets.length === 0);

test.each([
  ['clusters', (main) => main.blocks[0].statements.reverse(), /is not set/],
  ['numbering', (main) => main.blocks[0].operands.pop(), /wrong number of arguments/],
  ['trees', (main) => (lastBlock(main).operands = [main.blocks[0].statements[1]]), /not pure/],
  ['traces', (main) => main.schedule.order.pop(), /each block once/],
  ['select', (main) => main.blocks[0].instructions.unshift(main.blocks[0].instructions[2]), /set twice/],
  ['spill', (main) => main.blocks[0].instructions.splice(2, 1), /is not set/],
  ['colour', (main) => main.colours.fill(0), /is lost/],
  [
    'colour',
    (main) => main.blocks.forEach((block) => block.instructions.forEach(({ roots }) => roots?.splice(0))),
    /is lost/,
  ],
  ['emit', (main) => (main.code = ''), /call site/],
])('the checker of %s finds damage', (name, damage, complaint) => {
  const { pass, output } = outputOf(name);
  pass.check(output);
  damage(output.procedures[0]);
  expect(() => pass.check(output)).toThrow(complaint);
});

test('the checker of asm finds a missing label', () => {
  const { pass, output } = outputOf('asm');
  expect(() => pass.check(output.replace('.LP1:', ''))).toThrow(/LP1 is not defined/);
});

test('every way of moving four places at once is sequenced rightly', () => {
  const places = ['a', 'b', 'c', 'd'];
  for (const choice of range(4 ** 4)) {
    const sources = places.map((_, index) => places[(choice >> (2 * index)) & 3]);
    const contents = Object.fromEntries(places.map((place) => [place, place]));
    sequenceMoves(places, sources, 'spare', (to, from) => (contents[to] = contents[from]));
    expect(places.map((place) => contents[place])).toEqual(sources);
  }
});

test('a loop may have two entries', async () => {
  const program = new FlatBuilder((main, builder) => {
    const limit = builder.opaque(main, 20);
    const [doubling, adding] = [builder.label(1), builder.label(1)];
    main.when(limit, '<', 0, (never) => never.jump(doubling, [0]));
    main.jump(adding, [1]);
    main.jump(adding, [main.compute(main.moveTo(doubling)[0], '*', 2)]);
    const sum = builder.opaque(main, main.compute(main.moveTo(adding)[0], '+', 1));
    main.when(sum, '<', limit, (again) => again.jump(doubling, [sum]));
    main.return(sum);
  });
  expect((await runAssembly(assemble(program))).status).toBe(23);
});
