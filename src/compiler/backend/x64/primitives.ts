// Selects members of built-in modules: a tile for each inline one, and a direct call of its C function for the others.
import { isForeign } from '../../core/primitives/foreign.js';
import { entryOf, type MemberPrimitive, runtimeSymbol } from '../../core/primitives/table.js';
import type { Place } from '../../lrec/lrec.js';
import type { Statement } from '../clusters/cluster.js';
import type { Opcode } from '../machine.js';
import { selectArrayGet, selectArrayLength, selectArraySet, selectBytesGet, selectBytesSet } from './arrays.js';
import { selectLogic, selectRotation, selectShift } from './bits.js';
import { callC, callForeign, placeOperand } from './calls.js';
import { move } from './moves.js';
import type { Selection } from './selection.js';
import { selectSize, selectSub } from './strings.js';

type Tile = (selection: Selection, statement: Statement, place?: Place) => void;

const TILES: Partial<Record<MemberPrimitive, Tile>> = {
  size: selectSize,
  sub: selectSub,
  band: selectLogic('and'),
  bor: selectLogic('or'),
  bxor: selectLogic('xor'),
  shl: selectShift('shl'),
  shr: selectShift('sar'),
  rotr32: selectRotation,
  arrayLength: selectArrayLength,
  arrayGet: selectArrayGet,
  arraySet: selectArraySet,
  bytesSize: selectSize,
  bytesGet: selectBytesGet,
  bytesSet: selectBytesSet,
};

const runtimeCall = (primitive: MemberPrimitive, collects: boolean, place: Place | undefined): Opcode => ({
  name: primitive,
  argumentsFrom: 0,
  calls: true,
  collects,
  write(out, [result], operands) {
    if (collects) {
      out.line('mov %r15,polyr_young(%rip)');
      out.line('mov %rsp,polyr_frame(%rip)');
    }
    const last = entryOf(primitive).needsPlace ? [placeOperand(out, place)] : [];
    if (isForeign(primitive)) callForeign(out, runtimeSymbol(primitive), operands, last[0]);
    else callC(out, runtimeSymbol(primitive), [...operands, ...last]);
    if (collects) {
      out.callSite();
      out.line('mov polyr_young(%rip),%r15');
    }
    move(out, result, '%rax');
  },
});

export function selectPrimitive(
  selection: Selection,
  statement: Statement,
  primitive: MemberPrimitive,
  place?: Place,
): void {
  const { native } = entryOf(primitive);
  const tile = TILES[primitive];
  if (native.kind === 'call')
    selection.add(
      runtimeCall(primitive, native.collects, place),
      statement.results,
      statement.operands.map(selection.any),
    );
  else if (tile) tile(selection, statement, place);
  else throw new Error(`x86-64 has no tile for the inline primitive ${primitive}.`);
}
