// The feature diagram: a tree for the keyboard and for screen readers, drawn in SVG.
import { describeGroup } from '../../model/configuring/outline.js';
import { byId, fill, setAttributes, shape } from './dom.js';
import { BOX_HEIGHT, layOut, type Box, type Layout } from './layout.js';
import { arcsOf, dotOf, edgeOf } from './notation.js';
import type { Page, View } from './page.js';

const MAX_LABEL_LENGTH = 44;
const LABEL_START = 33;
const LABEL_END = 13;
const MAX_FAN_WIDTH = 14;
const MIN_ZOOM = 0.1;
const MAX_ZOOM = 2;
/** A diagram that fits at this zoom is shown whole at first. */
const READABLE_ZOOM = 0.7;
const MAX_FITTED_ZOOM = 1.25;

const TICK = 'M13.5 17.2l2.6 2.6l4.6-5.4';
const CROSS = 'M14 14l6 6m0-6l-6 6';

/** Long names often differ only at their ends. */
function labelOf(name: string): string {
  const characters = [...name];
  if (characters.length <= MAX_LABEL_LENGTH) return name;
  return `${characters.slice(0, MAX_LABEL_LENGTH / 2).join('')}…${characters.slice(1 - MAX_LABEL_LENGTH / 2).join('')}`;
}

export class Diagram implements View {
  downward: boolean;
  zoom = 1;
  private readonly viewport = byId('viewport');
  private readonly svg = shape('svg', { role: 'tree', 'aria-label': 'Feature diagram', 'aria-describedby': 'keys' });
  private readonly ruler = document.createElement('canvas').getContext('2d')!;
  private readonly widths: number[] = [];
  private layout: Layout;
  private drawn?: readonly number[];
  private parts = new Map<number, { node: SVGElement; edge?: SVGElement; look?: string }>();

  constructor(private readonly page: Page) {
    this.viewport.append(this.svg);
    this.ruler.font = `14px ${getComputedStyle(this.viewport).fontFamily}`;
    this.layout = layOut(page.outline, this.widthOf, true);
    this.downward = this.zoomToFit() >= READABLE_ZOOM;
    this.draw();
    if (this.zoomToFit() >= READABLE_ZOOM) this.fit();
  }

  update(): void {
    const { page } = this;
    const { outline } = page;
    if (this.drawn !== outline.visible) this.draw();
    const found = new Set(page.found);
    const due = new Set(page.configurator?.decisions.map(({ feature }) => outline.groups[feature]));
    for (const [feature, part] of this.parts) {
      const state = page.stateOf(feature);
      const group = outline.groups[feature];
      const isDue = state === 'open' && due.has(group) && group!.min > 0;
      const current = feature === outline.cursor;
      const look = ['feature', state, current && 'current', found.has(feature) && 'found', isDue && 'due']
        .filter(Boolean)
        .join(' ');
      if (look === part.look) continue;
      part.look = look;
      const isOn = state === 'selected' || state === 'forced';
      const description = [state, group && describeGroup(group), page.flawOf(feature)].filter(Boolean).join(', ');
      setAttributes(part.node, {
        class: look,
        tabindex: current ? 0 : -1,
        'aria-checked': isOn,
        'aria-description': description,
      });
      if (part.edge) setAttributes(part.edge, { class: isOn ? 'edge on' : 'edge' });
    }
  }

  reveal(takeFocus = false): void {
    const { x, y } = this.offsetOf(this.page.outline.cursor);
    const { viewport } = this;
    const width = this.widthOf(this.page.outline.cursor) * this.zoom;
    if (x < 0 || x + width > viewport.clientWidth) viewport.scrollLeft += x - (viewport.clientWidth - width) / 2;
    if (y < 0 || y + BOX_HEIGHT * this.zoom > viewport.clientHeight)
      viewport.scrollTop += y - viewport.clientHeight / 2;
    if (!takeFocus) return;
    viewport.scrollIntoView({ block: 'nearest' });
    this.parts.get(this.page.outline.cursor)!.node.focus({ preventScroll: true });
  }

  /** Keeps the feature under the cursor in its place on the screen, as far as scrolling can. */
  rearrange(change: () => void): void {
    const { cursor } = this.page.outline;
    const before = this.offsetOf(cursor);
    change();
    this.page.update();
    const after = this.offsetOf(cursor);
    this.viewport.scrollBy(after.x - before.x, after.y - before.y);
  }

  turn(): void {
    this.downward = !this.downward;
    this.drawn = undefined;
    this.page.update();
    this.reveal();
  }

  /** About the middle of the viewport. */
  setZoom(zoom: number): void {
    const { viewport, layout } = this;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
    const factor = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom)) / this.zoom;
    this.zoom *= factor;
    setAttributes(this.svg, { width: layout.width * this.zoom, height: layout.height * this.zoom });
    viewport.scrollTo(
      (scrollLeft + clientWidth / 2) * factor - clientWidth / 2,
      (scrollTop + clientHeight / 2) * factor - clientHeight / 2,
    );
  }

  fit(): void {
    this.setZoom(Math.min(MAX_FITTED_ZOOM, this.zoomToFit()));
  }

  private zoomToFit(): number {
    const { offsetWidth, offsetHeight } = this.viewport;
    return Math.min((offsetWidth - 2) / this.layout.width, (offsetHeight - 2) / this.layout.height);
  }

  private readonly widthOf = (feature: number): number => {
    this.widths[feature] ??=
      2 * Math.ceil((LABEL_START + this.ruler.measureText(labelOf(this.page.nameOf(feature))).width + LABEL_END) / 2);
    return this.widths[feature];
  };

  /** From the viewport's top left corner to the feature's. */
  private offsetOf(feature: number): { x: number; y: number } {
    const [inner, outer] = [this.svg, this.viewport].map((each) => each.getBoundingClientRect());
    const { x, y } = this.layout.boxes.get(feature)!;
    return { x: inner.x - outer.x + x * this.zoom, y: inner.y - outer.y + y * this.zoom };
  }

  private draw(): void {
    const { outline, data } = this.page;
    const { boxes, width, height } = (this.layout = layOut(outline, this.widthOf, this.downward));
    const [edges, arcs, nodes]: SVGElement[][] = [[], [], []];
    this.parts = new Map();
    for (const feature of (this.drawn = outline.visible)) {
      const box = boxes.get(feature)!;
      const { parent, groups } = data.model.features[feature];
      const from = boxes.get(parent)?.exit;
      const crowded = !this.downward && outline.children[parent]?.length > MAX_FAN_WIDTH;
      const edge = from && edgeOf(outline.groups[feature]!, from, box.entry, crowded);
      if (edge) edges.push(edge);
      if (!outline.isFolded(feature))
        for (const arc of arcsOf(groups, box.exit, (member) => boxes.get(member)!.entry)) arcs.push(arc);
      const node = this.nodeOf(feature, box);
      nodes.push(node);
      this.parts.set(feature, { node, edge });
    }
    setAttributes(this.svg, {
      viewBox: `0 0 ${width} ${height}`,
      width: width * this.zoom,
      height: height * this.zoom,
    });
    fill(this.svg, shape('g', { 'aria-hidden': true }, edges, arcs), nodes);
  }

  private nodeOf(feature: number, { x, y, width, entry, exit }: Box): SVGElement {
    const { outline, data } = this.page;
    const { name, abstract, description } = data.model.features[feature];
    const { length } = outline.children[feature];
    const flaw = this.page.flawOf(feature);
    const attributes = {
      role: 'treeitem',
      'aria-label': name,
      'aria-level': outline.depths[feature] + 1,
      'aria-expanded': length > 0 ? !outline.isFolded(feature) : undefined,
      'data-feature': feature,
      'data-abstract': abstract || undefined,
      transform: `translate(${x} ${y})`,
    };
    return shape(
      'g',
      attributes,
      shape('title', {}, [name, flaw && `This feature is ${flaw}.`, description].filter(Boolean).join('\n')),
      shape('rect', { class: 'ring', x: -4, y: -4, width: width + 8, height: BOX_HEIGHT + 8, rx: 11 }),
      shape('rect', { class: 'box', width, height: BOX_HEIGHT, rx: 7 }),
      shape('rect', { class: 'check', x: 10, y: 10, width: 14, height: 14, rx: 3.5 }),
      shape('path', { class: 'tick', d: TICK }),
      shape('path', { class: 'cross', d: CROSS }),
      shape('text', { class: 'label', x: LABEL_START, y: BOX_HEIGHT / 2 }, labelOf(name)),
      dotOf(outline.groups[feature], { x: entry.x - x, y: entry.y - y }),
      flaw ? shape('path', { class: 'flaw', d: `M${width - 8} -7l7.5 13h-15z` }) : [],
      length > 0 ? this.foldButton(outline.isFolded(feature) ? `+${length}` : '−', exit.x - x, exit.y - y) : [],
    );
  }

  private foldButton(label: string, x: number, y: number): SVGElement {
    const width = 10 + 7 * label.length;
    const [left, top] = this.downward ? [x - width / 2, y - 6] : [x - 7, y - 8];
    return shape(
      'g',
      { class: 'fold', transform: `translate(${left} ${top})` },
      shape('rect', { width, height: 16, rx: 8 }),
      shape('text', { x: width / 2, y: 8 }, label),
    );
  }
}
