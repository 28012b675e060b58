// What the parts of a flat program refer to.
import { postorder } from '../../support/graph.js';
import type { BlockId, Exit, FlatProgram, Operand, Operation, Piece } from './flat.js';

function operandsOfPiece(piece: Piece): Operand[] {
  switch (piece.kind) {
    case 'one':
      return [piece.value];
    case 'slice':
      return [piece.object, piece.from, piece.to];
    case 'repeat':
      return [piece.value, piece.count];
  }
}

export function operandsOf(part: Operation | Exit): readonly Operand[] {
  switch (part.kind) {
    case 'move':
    case 'tag':
    case 'setGlobal':
    case 'switch':
      return [part.value];
    case 'arithmetic':
    case 'compare':
    case 'branch':
      return [part.left, part.right];
    case 'allocate':
      return part.fields;
    case 'splice':
      return part.pieces.flatMap(operandsOfPiece);
    case 'length':
      return [part.object];
    case 'load':
      return [part.object, part.index];
    case 'store':
      return [part.object, part.index, part.value];
    case 'primitive':
      return part.operands;
    case 'jump':
      return part.arguments;
    case 'call':
    case 'tailCall':
      return [part.callee, ...part.arguments];
    case 'return':
      return part.values;
    case 'raise':
      return [part.exception];
    case 'global':
    case 'fail':
    case 'unreachable':
      return [];
  }
}

export function targetsOf(exit: Exit): BlockId[] {
  switch (exit.kind) {
    case 'jump':
      return [exit.target];
    case 'branch':
      return [exit.then, exit.otherwise];
    case 'switch':
      return exit.cases.map(({ target }) => target).concat(exit.otherwise ?? []);
    case 'call':
      return [exit.next].concat(exit.handler ?? []);
    case 'tailCall':
    case 'return':
    case 'raise':
    case 'fail':
    case 'unreachable':
      return [];
  }
}

/** The blocks of each procedure, in reverse postorder. */
export function blocksByProcedure({ blocks, procedures }: FlatProgram): BlockId[][] {
  const order = postorder(
    blocks.map(({ exit }) => targetsOf(exit)),
    procedures.map(({ entry }) => entry),
  );
  let start = 0;
  return procedures.map(({ entry }) => order.slice(start, (start = order.indexOf(entry, start) + 1)).reverse());
}
