// Where the boxes and lines of the diagram go: a tidy tree that grows downward, or to the right if that is too wide.
import { hierarchy, tree } from 'd3-hierarchy';
import type { Outline } from '../../model/configuring/outline.js';

export const BOX_HEIGHT = 34;
const MARGIN = 36;
const SIBLING_GAP = 16;
const COUSIN_GAP = 28;
const ROW_PITCH = 112;
const LINE_PITCH = 42;
const COLUMN_GAP = 72;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point is its top left corner. */
export interface Box extends Point {
  readonly width: number;
  /** Where the line from its parent ends, and where those to its children start. */
  readonly entry: Point;
  readonly exit: Point;
}

export interface Layout {
  readonly boxes: ReadonlyMap<number, Box>;
  readonly width: number;
  readonly height: number;
}

export function layOut(outline: Outline, widthOf: (feature: number) => number, downward: boolean): Layout {
  const root = hierarchy(0, (feature) => (outline.isFolded(feature) ? [] : outline.children[feature]));
  const nodes = tree<number>()
    .nodeSize([1, 1])
    .separation((a, b) => {
      const gap = outline.groups[a.data] === outline.groups[b.data] ? SIBLING_GAP : COUSIN_GAP;
      return downward ? (widthOf(a.data) + widthOf(b.data)) / 2 + gap : LINE_PITCH + gap - SIBLING_GAP;
    })(root)
    .descendants();

  // A column is as wide as its widest box, and leaves more room for a wide fan of lines.
  const widest: number[] = [];
  const fans: number[] = [];
  for (const { depth, data, children = [] } of nodes) {
    widest[depth] = Math.max(widest[depth] ?? 0, widthOf(data));
    fans[depth] = Math.max(fans[depth] ?? 0, children.length > 0 ? children.at(-1)!.x - children[0].x : 0);
  }
  const columns = [MARGIN];
  widest.forEach((width, depth) => columns.push(columns[depth] + width + COLUMN_GAP + Math.min(120, fans[depth] / 12)));

  const start = nodes.reduce((least, { x, data }) => Math.min(least, x - (downward ? widthOf(data) / 2 : 0)), 0);
  const boxes = new Map<number, Box>();
  let [right, bottom] = [0, 0];
  for (const node of nodes) {
    const width = widthOf(node.data);
    const across = Math.round(MARGIN + node.x - start);
    const [x, y] = downward
      ? [across - width / 2, MARGIN + node.depth * ROW_PITCH]
      : [Math.round(columns[node.depth]), across];
    const entry = downward ? { x: across, y } : { x, y: y + BOX_HEIGHT / 2 };
    const exit = downward ? { x: across, y: y + BOX_HEIGHT } : { x: x + width, y: entry.y };
    boxes.set(node.data, { x, y, width, entry, exit });
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + BOX_HEIGHT)];
  }
  return { boxes, width: right + MARGIN + (downward ? 0 : MARGIN), height: bottom + MARGIN };
}
