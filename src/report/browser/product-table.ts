// The table of products by features.
import { counted } from '../../diagnostics/words.js';
import type { ProductRow } from '../data.js';
import { hasFailed } from '../products.js';
import { button, byId, element, fill, inBatches, setEnabled } from './dom.js';
import type { Page } from './page.js';

const ROWS_SHOWN = 50;
const COLUMNS_SHOWN = 24;
const MAX_LEVEL_HEADINGS = 8;

function resultCell({ result, whyInvalid }: ProductRow): HTMLElement {
  const badge = (kind: string, text: string): HTMLElement => element('span', { class: `badge ${kind}` }, text);
  const cell = (...children: (Node | string)[]): HTMLElement => element('td', { class: 'result' }, children);
  const fails = (summary: string, errors: readonly string[]): HTMLElement =>
    cell(
      element(
        'details',
        {},
        element('summary', {}, badge('bad', summary)),
        errors.map((text) => element('p', {}, text)),
      ),
    );
  if (whyInvalid) return fails('not valid', [whyInvalid]);
  if (!result) return cell(badge('', 'not built'));
  const { passed, failed } = result.tests;
  if (!hasFailed(result)) return cell(badge('good', passed > 0 ? `${counted(passed, 'test')} passed` : 'built'));
  return fails(
    result.status === 'failed' ? 'build failed' : `${failed} of ${counted(passed + failed, 'test')} failed`,
    result.errors,
  );
}

function nameCell(
  page: Page,
  { name, isNamed, features, wanted = features, set, whyInvalid }: ProductRow,
): HTMLElement {
  const open = (): void => {
    page.values?.replace(set);
    page.configurator?.replace(wanted.map((feature) => feature + 1));
    if (isNamed) byId<HTMLInputElement>('product-name').value = name;
    byId('product-name').dispatchEvent(new Event('input'));
    page.goTo(page.outline.cursor);
  };
  const label = whyInvalid ? name : button(name, open, { class: 'link', title: 'Show in the diagram' });
  return element('th', { scope: 'row', class: isNamed ? 'named' : undefined }, label);
}

function tableOf(page: Page, columns: readonly number[]): Node[] {
  const { products } = page.data;
  const hasResults = products.some(({ result, whyInvalid }) => result ?? whyInvalid);
  const headings = columns.map((feature) =>
    element('th', { scope: 'col' }, element('span', { title: page.nameOf(feature) }, page.nameOf(feature))),
  );
  const titles = ['Product', ...(hasResults ? ['Result'] : [])].map((title) =>
    element('th', { scope: 'col', class: 'title' }, title),
  );
  const head = element(
    'thead',
    { class: columns.length > MAX_LEVEL_HEADINGS ? 'turned' : undefined },
    element('tr', {}, titles, headings),
  );
  const body = element('tbody');
  const more = inBatches(body, products, ROWS_SHOWN, (row) => {
    const has = new Set(row.features);
    const cells = columns.map((feature) =>
      element('td', { class: has.has(feature) ? 'has' : undefined }, has.has(feature) ? '✓' : ''),
    );
    return element('tr', {}, nameCell(page, row), hasResults ? resultCell(row) : [], cells);
  });
  return [element('div', { class: 'scroller' }, element('table', {}, head, body)), more];
}

export function showProducts(page: Page): void {
  const { products, model } = page.data;
  const results = products.flatMap(({ result }) => result ?? []);
  const failures = results.filter(hasFailed).length;
  byId('product-count').textContent = products.length.toLocaleString('en');
  if (results.length > 0)
    byId('result-summary').textContent = `${results.length - failures} passed, ${failures} failed`;
  if (products.length === 0)
    return void fill(byId('products'), element('p', { class: 'empty' }, 'No product is named yet.'));

  const filter = byId<HTMLInputElement>('column-filter');
  const all = page.outline.all().filter((feature) => feature > 0 || model.features.length === 1);
  let [columns, first] = [all, 0];
  const show = (from: number): void => {
    if (from < 0 || (from > 0 && from >= columns.length)) return;
    first = from;
    const shown = columns.slice(first, first + COLUMNS_SHOWN);
    byId('column-range').textContent =
      `${shown.length > 0 ? `${first + 1}–${first + shown.length}` : 0} of ${columns.length}`;
    setEnabled('earlier', first > 0);
    setEnabled('later', first + COLUMNS_SHOWN < columns.length);
    fill(byId('products'), tableOf(page, shown));
  };
  byId('columns').hidden = all.length <= COLUMNS_SHOWN;
  byId('earlier').onclick = () => show(first - COLUMNS_SHOWN);
  byId('later').onclick = () => show(first + COLUMNS_SHOWN);
  filter.oninput = () => {
    columns = filter.value.trim() ? page.outline.search(filter.value) : all;
    show(0);
  };
  show(0);
}
