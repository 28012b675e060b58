// Takes the flat program's operations apart into what they do and what they read.
import type * as flat from '../../anf/flat.js';
import type { Operation } from './cluster.js';

function operandsOfPiece(piece: flat.Piece): flat.Operand[] {
  switch (piece.kind) {
    case 'one':
      return [piece.value];
    case 'slice':
      return [piece.object, piece.from, piece.to];
    case 'repeat':
      return [piece.value, piece.count];
  }
}

export function operandsOf(operation: flat.Operation): readonly flat.Operand[] {
  switch (operation.kind) {
    case 'move':
    case 'tag':
    case 'setGlobal':
      return [operation.value];
    case 'arithmetic':
    case 'compare':
      return [operation.left, operation.right];
    case 'allocate':
      return operation.fields;
    case 'splice':
      return operation.pieces.flatMap(operandsOfPiece);
    case 'length':
      return [operation.object];
    case 'load':
      return [operation.object, operation.index];
    case 'store':
      return [operation.object, operation.index, operation.value];
    case 'global':
      return [];
    case 'string':
      return operation.operands;
  }
}

export function withoutOperands(operation: Exclude<flat.Operation, { kind: 'move' }>): Operation {
  switch (operation.kind) {
    case 'splice':
      return { kind: 'splice', pieces: operation.pieces.map((piece) => piece.kind) };
    case 'store':
      return { kind: 'store', integer: operation.integer ?? false };
    // These have the right shape already; their operand fields are not looked at again.
    case 'arithmetic':
    case 'compare':
    case 'allocate':
    case 'length':
    case 'tag':
    case 'load':
    case 'global':
    case 'setGlobal':
    case 'string':
      return operation;
  }
}
