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

type Follow = (current: Position | undefined, mark: Mark) => Position;

/** Inlined calls may nest thousands deep, so a key holds only a number for the caller. */
function followerIn({ index }: Cluster): Follow {
  const known = new Map<string, Position>();
  return (current, { enters, ...mark }) => {
    let same = current;
    if (!enters) while (same && same.owner !== mark.owner) same = same.caller;
    // A function that starts again within itself has become a loop.
    const caller = same?.owner === mark.owner ? same.caller : current;
    const identity = [caller?.key, mark.owner, mark.line, mark.column, mark.file].join();
    if (!known.has(identity)) known.set(identity, { ...mark, caller, key: `${index}.${known.size}` });
    return known.get(identity)!;
  };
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
function placeBlock(
  block: Block,
  follow: Follow,
  start: Position,
  before?: Position,
): { block: Block; end?: Position } {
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
  const follow = followerIn(cluster);
  const first = cluster.blocks[0].statements.map(markOf).find(Boolean);
  const start = first ? follow(undefined, first) : nowhere;
  const ends: (Position | undefined)[] = [];
  // In reverse postorder, a block's first predecessor comes before it.
  const blocks = cluster.blocks.map((block, index) => {
    const placed = placeBlock(block, follow, start, index === 0 ? undefined : ends[cluster.predecessors[index][0]]);
    ends[index] = placed.end;
    return placed.block;
  });
  return { ...cluster, blocks };
}
