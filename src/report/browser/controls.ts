// The keys, the mouse and the toolbar of the diagram.
import type { Step } from '../../model/configuring/outline.js';
import type { Diagram } from './diagram.js';
import { byId } from './dom.js';
import type { Page } from './page.js';

const ZOOM_STEP = 1.25;
const PAGE_ROWS = 10;

const STEPS = new Map(
  Object.entries<Step>({
    ArrowUp: 'up',
    ArrowDown: 'down',
    ArrowRight: 'in',
    ArrowLeft: 'out',
    Home: 'first',
    End: 'last',
  }),
);

function featureAt({ target }: Event): number | undefined {
  const node = (target as Element).closest<SVGElement>('[data-feature]');
  return node ? Number(node.dataset.feature) : undefined;
}

function connectKeys(page: Page, diagram: Diagram): void {
  const { outline, configurator } = page;
  const select = (): void => page.toggle(outline.cursor + 1);
  const acts = new Map<string, () => void>([
    ...[...STEPS].map(([key, step]) => [key, () => diagram.rearrange(() => outline.step(step))] as const),
    ['PageUp', () => diagram.rearrange(() => outline.moveBy(-PAGE_ROWS))],
    ['PageDown', () => diagram.rearrange(() => outline.moveBy(PAGE_ROWS))],
    [' ', select],
    ['Enter', select],
    ['x', () => page.toggle(-outline.cursor - 1)],
    ['u', () => diagram.rearrange(() => configurator?.undo())],
    ['r', () => diagram.rearrange(() => configurator?.redo())],
    ['c', () => diagram.rearrange(() => configurator?.complete())],
    ['+', () => diagram.setZoom(diagram.zoom * ZOOM_STEP)],
    ['-', () => diagram.setZoom(diagram.zoom / ZOOM_STEP)],
  ]);
  byId('viewport').addEventListener('keydown', (event) => {
    const act = acts.get(event.key);
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
    diagram.reveal(true);
  });
}

function connectMouse(page: Page, diagram: Diagram): void {
  const { outline } = page;
  const viewport = byId('viewport');
  const onFeature = (event: MouseEvent): void => {
    const feature = featureAt(event);
    if (feature === undefined) return;
    event.preventDefault();
    outline.cursor = feature;
    const refusing = event.type === 'contextmenu' || event.shiftKey;
    if ((event.target as Element).closest('.fold')) diagram.rearrange(() => outline.toggleFold(feature));
    // A click on a forced feature asks why, and is no choice.
    else if (!refusing && page.stateOf(feature) === 'forced') page.update();
    else page.toggle(refusing ? -feature - 1 : feature + 1);
    diagram.reveal(true);
  };
  viewport.addEventListener('click', onFeature);
  viewport.addEventListener('contextmenu', onFeature);
  viewport.addEventListener('focusin', (event) => {
    const feature = featureAt(event);
    if (feature === undefined || feature === outline.cursor) return;
    outline.cursor = feature;
    page.update();
  });
  viewport.addEventListener('pointerdown', (event) => {
    const onScrollBar =
      event.target === viewport && (event.offsetX >= viewport.clientWidth || event.offsetY >= viewport.clientHeight);
    if (event.pointerType === 'mouse' && featureAt(event) === undefined && !onScrollBar)
      viewport.setPointerCapture(event.pointerId);
  });
  viewport.addEventListener('pointermove', (event) => {
    const isDragging = event.pointerType === 'mouse' && viewport.hasPointerCapture(event.pointerId);
    if (isDragging) viewport.scrollBy(-event.movementX, -event.movementY);
  });
}

function connectSearch(page: Page, diagram: Diagram): void {
  const search = byId<HTMLInputElement>('search');
  let place = 0;
  const show = (): void => {
    const { length } = page.found;
    byId('matches').textContent = length > 0 ? `${place + 1} of ${length}` : search.value.trim() && 'none';
    if (length > 0) page.goTo(page.found[place], false);
    else page.update();
  };
  search.addEventListener('input', () => {
    page.found = page.outline.search(search.value);
    place = 0;
    show();
  });
  search.addEventListener('keydown', (event) => {
    const { key } = event;
    if (!['Enter', 'Escape', 'ArrowDown', 'ArrowUp'].includes(key) || event.isComposing) return;
    event.preventDefault();
    if (key === 'Enter' || key === 'Escape') return diagram.reveal(true);
    place = (place + (key === 'ArrowUp' ? page.found.length - 1 : 1)) % Math.max(1, page.found.length);
    show();
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
    search.select();
  });
}

export function connectControls(page: Page, diagram: Diagram): void {
  connectKeys(page, diagram);
  connectMouse(page, diagram);
  connectSearch(page, diagram);
  const unfold = (room: number): void => {
    page.outline.unfoldUpTo(room);
    page.goTo(page.outline.cursor, false);
  };
  byId('unfold').onclick = () => unfold(Infinity);
  byId('fold').onclick = () => unfold(0);
  byId('turn').onclick = () => diagram.turn();
  byId('zoom-in').onclick = () => diagram.setZoom(diagram.zoom * ZOOM_STEP);
  byId('zoom-out').onclick = () => diagram.setZoom(diagram.zoom / ZOOM_STEP);
  byId('fit').onclick = () => diagram.fit();
}
