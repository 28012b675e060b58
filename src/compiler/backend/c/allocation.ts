// Tiles that allocate. One test of the nursery serves a run of objects.
import type { Piece } from '../../anf/flat.js';
import { isCall, ZERO, type Statement, type Tree } from '../clusters/cluster.js';
import { headerOf, WORD } from '../layout.js';
import type { Selection } from './selection.js';
import { wordLiteral } from './text.js';
import type { Tile, Writer } from './writer.js';

const MAX_RUN = 512;

/** Fields are stored a few at a time, so that a long object needs few variables. */
const FIELDS_AT_A_TIME = 8;

/** The collector cannot see C's variables, so the live ones wait in an array. */
function writeReservation(out: Writer, bytes: string): void {
  const live = out.liveVariables();
  const save = live.map((name, at) => `polyr_variables[${at}] = ${name}; `).join('');
  const restore = live.map((name, at) => ` ${name} = polyr_variables[${at}];`).join('');
  out.line(`if (IS_FULL(${bytes})) { ${save}polyr_collect(sp, ${out.site()}, ${bytes}, ${live.length});${restore} }`);
}

/** Takes the room for the allocation at `first`, and for those after it up to the next chance of a collection. */
export function reserve(selection: Selection, statements: readonly Statement[], first: number): void {
  let words = 0;
  for (let at = first; at < statements.length && words < MAX_RUN; at++) {
    const { operation, operands } = statements[at];
    if (operation.kind === 'splice' || isCall(statements[at])) break;
    if (operation.kind === 'allocate') words += 1 + operands.length;
  }
  selection.reserved = words;
  const tile: Tile = {
    name: `reserve ${words}`,
    collects: true,
    write: (out) => writeReservation(out, `${words * WORD}`),
  };
  selection.add(tile, [], []);
}

export function selectAllocation(selection: Selection, { results, operands }: Statement, tag: number): void {
  const start = (selection.reserved -= 1 + operands.length);
  for (let first = 0; first < operands.length; first += FIELDS_AT_A_TIME) {
    const isLast = first + FIELDS_AT_A_TIME >= operands.length;
    const fields = operands.slice(first, first + FIELDS_AT_A_TIME);
    selection.addTrees('initialise', isLast ? results : [], fields, (out, [object], texts) => {
      const stores = texts.map((text, at) => `NEW[${start + 1 + first + at}] = ${text};`);
      if (first === 0) stores.unshift(`NEW[${start}] = ${wordLiteral(headerOf(tag, operands.length))};`);
      if (object) stores.push(`${object} = NEW_OBJECT(${start});`);
      out.line(stores.join(' '));
    });
  }
}

const MAKE_ROOM: Tile = {
  name: 'makeRoom',
  collects: true,
  slotsFrom: 0,
  write: (out, _, [length]) => writeReservation(out, `(size_t)${length} * ${WORD / 2} + ${WORD}`),
};

const OPERAND_COUNTS = { one: 1, repeat: 2, slice: 3 };
const FILLERS = { one: 'polyr_put', repeat: 'polyr_repeat', slice: 'polyr_slice' };

export function selectSplice(selection: Selection, statement: Statement, kinds: readonly Piece['kind'][]): void {
  const leaves = statement.operands.map(selection.leaf);
  let taken = 0;
  const pieces = kinds.map((kind) => ({ kind, operands: leaves.slice(taken, (taken += OPERAND_COUNTS[kind])) }));

  let length: Tree = { kind: 'integer', value: BigInt(kinds.filter((kind) => kind === 'one').length) };
  for (const { kind, operands } of pieces) {
    if (kind === 'one') continue;
    length = selection.compute(
      'add',
      [length, ...operands.slice(1).reverse()],
      ([sum, ...bounds]) => `${sum} + ${bounds.join(' - ')}`,
    );
  }
  selection.add(MAKE_ROOM, [], [selection.operand(length)]);
  let filled: Tree = ZERO;
  for (const { kind, operands } of pieces) {
    filled = selection.compute(kind, [filled, ...operands], (texts) => `${FILLERS[kind]}(${texts.join(', ')})`);
  }
  selection.addTrees('finish', statement.results, [filled], (out, [to], [count]) =>
    out.line(`${to} = polyr_finish(${count});`),
  );
}
