// The marks of a feature diagram (Kang and others, 1990): dots on single features, and arcs across groups.
import type { Group } from '../../model/feature-model.js';
import { shape } from './dom.js';
import type { Point } from './layout.js';

const ARC_RADIUS = 30;
/** A narrow fan gets a larger radius, so that its arc is visible. */
const NARROW_ARC_RADIUS = 56;
/** The gap between the arcs of one feature's groups, so that they are not taken for one. */
const FURTHER_ARC = 9;
const TWIG = 30;

function toward(from: Point, to: Point, distance: number): Point {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

const hasDots = ({ kind, members, max }: Group): boolean =>
  kind === 'mandatory' || kind === 'optional' || (members.length === 1 && max > 0);

/** Straight, unless the parent is `crowded`: then lines that no arc crosses share one trunk. */
export function edgeOf(group: Group, from: Point, to: Point, crowded: boolean): SVGElement {
  const way = crowded && hasDots(group) ? `H${to.x - TWIG}V${to.y}H${to.x}` : `L${to.x} ${to.y}`;
  return shape('path', { d: `M${from.x} ${from.y}${way}` });
}

/** Filled for a mandatory feature and hollow for an optional one. The lone member of a group is one or the other. */
export function dotOf(group: Group | undefined, at: Point): SVGElement[] {
  if (!group || !hasDots(group)) return [];
  return [shape('circle', { class: `dot ${group.min > 0 ? 'mandatory' : 'optional'}`, cx: at.x, cy: at.y, r: 5.5 })];
}

/** Filled for `or`, hollow for `alternative`, and hollow with its bounds for a cardinality. */
export function arcsOf(groups: readonly Group[], apex: Point, entryOf: (member: number) => Point): SVGElement[] {
  return groups
    .filter((group) => !hasDots(group) && group.members.length > 0)
    .flatMap(({ kind, min, max, members }, index) => {
      const [first, last] = [members[0], members.at(-1)!].map((member) => toward(apex, entryOf(member), 1));
      const isNarrow = Math.hypot(first.x - last.x, first.y - last.y) < 0.6;
      const radius = (isNarrow ? NARROW_ARC_RADIUS : ARC_RADIUS) + (index % 2) * FURTHER_ARC;
      const [a, b] = [first, last].map((direction) => toward(apex, direction, radius));
      const sweep = Number((a.x - apex.x) * (b.y - apex.y) > (a.y - apex.y) * (b.x - apex.x));
      const path = `M${apex.x} ${apex.y}L${a.x} ${a.y}A${radius} ${radius} 0 0 ${sweep} ${b.x} ${b.y}Z`;
      const arc = shape('path', { class: `arc ${kind}`, d: path });
      if (kind !== 'cardinality') return [arc];
      const { x, y } = toward(apex, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, radius + 17);
      return [arc, shape('text', { class: 'bounds', x, y }, `⟨${min}..${max}⟩`)];
    });
}
