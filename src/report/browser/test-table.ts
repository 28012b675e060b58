// The table of tests, as they came out on all variants.
import { describeCount } from '../../model/count.js';
import type { TestRow } from '../data.js';
import { button, byId, element, fill, inBatches, withPower } from './dom.js';
import type { Page } from './page.js';

const ROWS_SHOWN = 50;
const BADGES = { failed: 'bad', unproved: '', passed: 'good' };

function problemText(page: Page, { message, when, example }: TestRow['problems'][number]): HTMLElement[] {
  const features = example?.map((name) => page.data.model.indexOf.get(name) ?? -1);
  const show = (): void => {
    page.configurator?.replace(features!.map((feature) => feature + 1));
    page.goTo(page.outline.cursor);
  };
  // The model may have lost a feature since the tests ran.
  const isKnown = features && !features.includes(-1);
  const link = isKnown ? [' ', button('Show one', show, { class: 'link', title: 'Show in the diagram' })] : [];
  return [element('p', {}, message), element('p', {}, when ? ['When: ', element('code', {}, when)] : [], link)];
}

function rowOf(page: Page, { name, status, applies, fails, unproved, problems }: TestRow): HTMLElement {
  const badge = element('span', { class: `badge ${BADGES[status]}` }, status);
  const details = problems.flatMap((problem) => problemText(page, problem));
  const result =
    details.length > 0 ? element('details', { open: true }, element('summary', {}, badge), details) : badge;
  const counts = [applies, fails, unproved].map((count) =>
    element('td', {}, count === '0' ? '' : withPower(describeCount(count))),
  );
  return element('tr', {}, element('th', { scope: 'row' }, name), element('td', { class: 'result' }, result), counts);
}

export function showTests(page: Page): void {
  const { tests = [] } = page.data;
  if (tests.length === 0) return;
  const byStatus = Object.keys(BADGES).map((status) => tests.filter((test) => test.status === status));
  byId('tests-card').hidden = false;
  byId('test-count').textContent = tests.length.toLocaleString('en');
  byId('test-summary').textContent = byStatus
    .flatMap((some) => (some.length > 0 ? `${some.length} ${some[0].status}` : []))
    .join(', ');
  const titles = ['Test', 'Result', 'Applies to', 'Fails in', 'Unproved in'].map((title, index) =>
    element('th', { scope: 'col', class: index < 2 ? 'title' : undefined }, title),
  );
  const body = element('tbody');
  const more = inBatches(body, byStatus.flat(), ROWS_SHOWN, (test) => rowOf(page, test));
  const table = element('table', {}, element('thead', {}, element('tr', {}, titles)), body);
  fill(byId('tests'), element('div', { class: 'scroller' }, table), more);
}
