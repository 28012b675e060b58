// Elements are made here, and strings only ever become text nodes or attribute values.
import type { Note } from '../../diagnostics/diagnostic.js';
import { placeOf } from '../data.js';

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
type Child = Node | string | readonly (Node | string)[];

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) target.removeAttribute(name);
    else if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

export function fill<T extends Element>(target: T, ...children: Child[]): T {
  target.replaceChildren();
  for (const child of children.flat()) target.append(child);
  return target;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  setAttributes(made, attributes);
  return fill(made, ...children);
}

export function shape(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(made, attributes);
  return fill(made, ...children);
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function setEnabled(id: string, enabled: boolean): void {
  setAttributes(byId(id), { 'aria-disabled': !enabled });
}

/** Shows what follows a `^` as a superscript. */
export function withPower(text: string): (Node | string)[] {
  return text.split(/\^(\d+)/).map((part, index) => (index % 2 ? element('sup', {}, part) : part));
}

export function placeLabel({ span }: Pick<Note, 'span'>): HTMLElement {
  return element('span', { class: 'place' }, placeOf(span));
}

export function reasonList(reasons: readonly Note[]): HTMLElement {
  const items = reasons.map((reason) => element('li', {}, reason.message, ' ', placeLabel(reason)));
  return element('ul', { class: 'reasons' }, items);
}

/** Appends to `list` a batch at a time, and gives the button that asks for the next. */
export function inBatches<T>(
  list: Element,
  items: readonly T[],
  batch: number,
  draw: (item: T, index: number) => Node,
): HTMLElement {
  let shown = 0;
  const showMore = (): void => {
    const end = Math.min(items.length, shown + Math.max(batch, shown));
    for (; shown < end; shown++) list.append(draw(items[shown], shown));
    more.textContent = `Show more (${(items.length - shown).toLocaleString('en')} left)`;
    more.hidden = shown === items.length;
  };
  const more = button('', showMore, { class: 'more' });
  showMore();
  return more;
}
