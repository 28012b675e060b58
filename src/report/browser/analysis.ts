// The lists of constraints and anomalies.
import { references } from '../../logic/formula.js';
import type { Constraint } from '../../model/feature-model.js';
import { explainConflict } from '../../model/explain.js';
import { byId, element, fill, inBatches, placeLabel, reasonList } from './dom.js';
import type { Page } from './page.js';

const CONSTRAINTS_SHOWN = 12;
const ANOMALIES_SHOWN = 10;
const MAX_ANOMALIES_EXPLAINED = 3;

/** Its text, with each feature's name as a link. */
function linked(page: Page, { formula, text }: Constraint): (Node | string)[] {
  const parts: (Node | string)[] = [];
  const isWordAt = (place: number): boolean => /[\p{L}\p{N}_]/u.test(text[place] ?? '');
  let done = 0;
  for (const { name } of references(formula)) {
    let start = text.indexOf(name, done);
    while (start >= 0 && (isWordAt(start - 1) || isWordAt(start + name.length))) start = text.indexOf(name, start + 1);
    if (start < 0) continue;
    parts.push(text.slice(done, start), page.link(page.data.model.indexOf.get(name)!));
    done = start + name.length;
  }
  return [...parts, text.slice(done)];
}

export function showConstraints(page: Page): void {
  const { constraints } = page.data.model;
  const filter = byId<HTMLInputElement>('constraint-filter');
  const show = (): void => {
    const wanted = filter.value.trim().toLowerCase();
    const kept = constraints.filter(({ text }) => text.toLowerCase().includes(wanted));
    const list = element('ul', { class: 'rows' });
    const more = inBatches(list, kept, CONSTRAINTS_SHOWN, (constraint) =>
      element('li', {}, element('code', {}, linked(page, constraint)), placeLabel(constraint)),
    );
    const none = element('p', { class: 'empty' }, wanted ? 'None has this text.' : 'None beyond the tree.');
    fill(byId('constraints'), kept.length > 0 ? [list, more] : none);
  };
  byId('constraint-count').textContent = constraints.length.toLocaleString('en');
  filter.hidden = constraints.length <= CONSTRAINTS_SHOWN;
  filter.oninput = show;
  show();
}

/** The reasons are worked out when it is opened. */
function anomaly(page: Page, feature: number, isOpen: boolean): HTMLElement {
  const flaw = page.flawOf(feature)!;
  const { parent } = page.data.model.features[feature];
  const tag = element('span', { class: `badge ${flaw === 'dead' ? 'bad' : 'warn'}` }, flaw);
  const details = element('details', {}, element('summary', {}, page.nameOf(feature), tag));
  const explain = (): void => {
    const given = flaw === 'dead' ? [feature + 1] : [parent + 1, -feature - 1];
    const meaning = flaw === 'dead' ? 'No variant has it' : `Every variant with '${page.nameOf(parent)}' has it`;
    const { reasons } = explainConflict(page.reasoner, [], given)!;
    details.append(
      element('p', {}, `${meaning}, because:`),
      reasonList(reasons),
      page.link(feature, 'Show in the diagram'),
    );
  };
  details.addEventListener('toggle', explain, { once: true });
  details.open = isOpen;
  return element('li', {}, details);
}

export function showAnomalies(page: Page): void {
  const { dead, falseOptional, void: isVoid } = page.anomalies;
  const { features } = page.data.model;
  // What is dead only because its parent is comes last.
  const follows = (feature: number): boolean => page.flawOf(features[feature].parent) === 'dead';
  const all = [...dead.filter((feature) => !follows(feature)), ...falseOptional, ...dead.filter(follows)];
  const list = element('ul', { class: 'rows' });
  const more = inBatches(list, all, ANOMALIES_SHOWN, (feature, index) =>
    anomaly(page, feature, index < MAX_ANOMALIES_EXPLAINED),
  );
  const none = isVoid
    ? 'The model is void. The reasons stand beside the diagram.'
    : 'No feature is dead or false optional.';
  byId('anomaly-count').textContent = (isVoid ? 1 : all.length).toLocaleString('en');
  fill(byId('anomalies'), all.length > 0 ? [list, more] : element('p', { class: 'empty' }, none));
}
