// Turns marks into positions. The optimiser has merged functions, but has kept their marks in order. So following the
// marks along the blocks shows which calls of the source are open at each: no other pass need keep track of that.
import { markAt, type Mark } from '../../core/primitives/mark.js';
import type { Block, Cluster, Statement } from '../clusters/cluster.js';

export interface Position extends Omit<Mark, 'enters'> {
  /** The call that was inlined to get here. */
  readonly caller?: Position;
  /** Equal for equal positions. */
  readonly key: string;
}

function follow(current: Position | undefined, { enters, ...mark }: Mark): Position {
  let same = current;
  if (!enters) while (same && same.owner !== mark.owner) same = same.caller;
  // A function that starts again within itself has become a loop.
  const caller = same?.owner === mark.owner ? same.caller : current;
  return { ...mark, caller, key: `${caller?.key ?? ''}/${mark.owner}:${mark.line}:${mark.column}:${mark.file}` };
}

const markOf = ({ operation }: Statement): Mark | undefined =>
  operation.kind === 'primitive' && operation.primitive === 'mark' ? markAt(operation.place!) : undefined;

const statementAt = (position: Position, isStep: boolean): Statement => ({
  kind: 'statement',
  results: [],
  operation: { kind: 'position', position, isStep },
  operands: [],
});

/** Blocks will be reordered, and a callee changes the position. So it is said again after each label and call. */
function placeBlock(block: Block, start: Position, before?: Position): { block: Block; end?: Position } {
  const statements: Statement[] = [];
  let current = before;
  let isSaid = false;
  const say = (): void => void (isSaid || statements.push(statementAt(current ?? start, false)));
  for (const statement of block.statements) {
    const mark = markOf(statement);
    if (mark) {
      const next = follow(current, mark);
      const isStep = mark.enters || next.line !== current?.line || next.caller?.key !== current.caller?.key;
      statements.push(statementAt((current = next), isStep));
      isSaid = true;
    } else {
      say();
      statements.push(statement);
      isSaid = statement.operation.kind !== 'call';
    }
  }
  if (block.exit.kind !== 'jump' && block.exit.kind !== 'raised') say();
  return { block: { ...block, statements }, end: current };
}

export function placePositions(cluster: Cluster): Cluster {
  const nowhere: Position = { owner: -1, name: cluster.name, file: '', path: '', line: 0, column: 0, key: '' };
  const first = cluster.blocks[0].statements.map(markOf).find(Boolean);
  const start = first ? follow(undefined, first) : nowhere;
  const ends: (Position | undefined)[] = [];
  // In reverse postorder, a block's first predecessor comes before it.
  const blocks = cluster.blocks.map((block, index) => {
    const placed = placeBlock(block, start, index === 0 ? undefined : ends[cluster.predecessors[index][0]]);
    ends[index] = placed.end;
    return placed.block;
  });
  return { ...cluster, blocks };
}
