// Beside the diagram: how many variants are left, the feature under the cursor, and what to type to get the choice.
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { buildCommand, buildSmallestCommand, setFlags } from '../../line/printed-commands.js';
import { counted } from '../../diagnostics/words.js';
import type { Literal } from '../../logic/cnf.js';
import type { Configurator } from '../../model/configuring/configurator.js';
import { describeGroup } from '../../model/configuring/outline.js';
import { productEntry } from '../../model/configuring/product-yaml.js';
import { attributeText } from '../data.js';
import { button, byId, element, fill, inBatches, reasonList, setAttributes, setEnabled, withPower } from './dom.js';
import type { Page, View } from './page.js';
import { showParameters } from './parameters.js';

const MAX_DECISIONS_SHOWN = 3;
const COPIED_MILLISECONDS = 1500;

export function showVoid({ message, notes = [] }: Diagnostic): void {
  fill(byId('panel'), element('section', {}, element('p', { class: 'why blocked' }, message), reasonList(notes)));
}

function connectCopy(id: string): void {
  const copy = byId(`copy-${id}`);
  copy.onclick = async () => {
    // Where the clipboard is denied, the text is at least selected.
    getSelection()?.selectAllChildren(byId(id));
    const copied = await navigator.clipboard?.writeText(byId(id).textContent).then(
      () => true,
      () => false,
    );
    copy.textContent = copied ? 'Copied' : 'Selected';
    setTimeout(() => (copy.textContent = 'Copy'), COPIED_MILLISECONDS);
  };
}

export class Panel implements View {
  private shown?: readonly Literal[];
  private shownValues?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private counted?: readonly Literal[];

  constructor(
    private readonly page: Page,
    private readonly configurator: Configurator,
  ) {
    const acts: Record<string, () => void> = {
      undo: () => configurator.undo(),
      redo: () => configurator.redo(),
      reset: () => {
        page.values!.replace();
        configurator.replace([]);
      },
      complete: () => configurator.complete(),
    };
    for (const [id, act] of Object.entries(acts)) {
      byId(id).onclick = () => {
        act();
        page.update();
        if (id === 'complete') byId('copy-command').focus();
      };
    }
    byId('select').onclick = () => page.toggle(page.outline.cursor + 1);
    byId('refuse').onclick = () => page.toggle(-page.outline.cursor - 1);
    byId('product-name').oninput = () => this.showProduct();
    connectCopy('command');
    connectCopy('yaml');
    const { line, fileName } = page.data;
    if (line === undefined) byId('no-line').textContent = `LINE is a line file that says model: ${fileName}`;
  }

  update(): void {
    const { configurator } = this;
    this.showFeature();
    if (this.shown !== configurator.choices || this.shownValues !== this.valuesKey()) {
      this.shown = configurator.choices;
      setEnabled('undo', configurator.canUndo);
      setEnabled('redo', configurator.canRedo);
      showParameters(this.page.values!, () => this.showProduct());
      const totals = configurator.describeTotals(this.page.data.totals ?? []);
      fill(
        byId('totals'),
        totals.map((total) => element('li', {}, total)),
      );
      this.showDecisions();
      this.showProduct();
    }
    // The marks are painted first, since counting and explaining can take longer.
    setAttributes(byId('panel'), { 'aria-busy': true });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.showCount();
      this.showWhy();
      setAttributes(byId('panel'), { 'aria-busy': false });
    }, 30);
  }

  private valuesKey(): string {
    return JSON.stringify(this.page.values!.written());
  }

  private showCount(): void {
    const { configurator } = this;
    if (this.counted === configurator.choices) return;
    this.counted = configurator.choices;
    const words = configurator.describeLeft();
    fill(
      byId('left'),
      words.split(/(\d.*\d|\d)/).map((part, index) => (index === 1 ? element('strong', {}, withPower(part)) : part)),
    );
  }

  private showFeature(): void {
    const { page } = this;
    const { cursor, groups } = page.outline;
    const { name, description = '', abstract, attributes } = page.data.model.features[cursor];
    const state = page.stateOf(cursor);
    const group = groups[cursor];
    const place = group
      ? describeGroup(group) + (['mandatory', 'optional'].includes(group.kind) ? '' : ' of its group')
      : 'root';
    const tags = [place, abstract && 'abstract', page.flawOf(cursor)].filter((tag) => typeof tag === 'string');
    byId('feature-name').textContent = name;
    byId('feature-description').textContent = description;
    fill(
      byId('tags'),
      element('li', { class: state }, state),
      tags.map((tag) => element('li', {}, tag)),
    );
    fill(
      byId('attributes'),
      [...attributes].flatMap(([key, value]) => [element('dt', {}, key), element('dd', {}, attributeText(value))]),
    );
    setAttributes(byId('select'), { 'aria-pressed': state === 'selected' });
    setAttributes(byId('refuse'), { 'aria-pressed': state === 'refused' });
  }

  private showWhy(): void {
    const { page, configurator } = this;
    const { blocked, outline } = page;
    const why = configurator.why(outline.cursor);
    if (!why) return void fill(byId('why'));
    const insist = (choice: Literal): HTMLElement =>
      button(
        `${choice > 0 ? 'Select' : 'Refuse'} it instead`,
        () => {
          configurator.insist(choice);
          page.goTo(outline.cursor);
        },
        { id: 'insist', title: 'Gives up the choices that stand in the way' },
      );
    const headline = element('p', { class: blocked ? 'why blocked' : 'why' }, why.headline);
    fill(byId('why'), headline, reasonList(why.reasons), blocked && why.choices.length > 0 ? insist(blocked) : []);
  }

  private showDecisions(): void {
    const { decisions } = this.configurator;
    byId('open').hidden = decisions.length === 0;
    byId('open-title').textContent = `${counted(decisions.length, 'decision')} to make`;
    const list = element('ul', { class: 'reasons' });
    const more = inBatches(list, decisions, MAX_DECISIONS_SHOWN, ({ feature, message }) =>
      element('li', {}, this.page.link(feature, message)),
    );
    fill(byId('decisions'), list, more);
  }

  private showProduct(): void {
    const { page, configurator } = this;
    const { line = 'LINE', model } = page.data;
    const namesOf = (sign: number): string[] =>
      configurator.choices.filter((choice) => choice * sign > 0).map((choice) => page.nameOf(Math.abs(choice) - 1));
    const isWhole = configurator.decisions.length === 0;
    const wanted = isWhole ? configurator.wanted() : namesOf(1);
    const values = page.values!;
    const set = setFlags(values.set());
    this.shownValues = this.valuesKey();
    setEnabled('reset', configurator.choices.length + set.length > 0);
    // With no flag at all, `build` would build the named products.
    const command =
      isWhole && wanted.length > 0
        ? buildCommand(line, wanted, ...set)
        : buildSmallestCommand(line, wanted, isWhole ? [] : namesOf(-1), ...set);
    // Lines break between words, and not after the hyphens of a flag.
    const words = command.split(/( )/);
    fill(
      byId('command'),
      words.map((word) => (word.startsWith('-') ? element('span', {}, word) : word)),
    );
    byId('product').hidden = !isWhole;
    const name = byId<HTMLInputElement>('product-name').value.trim() || model.features[0].name;
    byId('yaml').textContent = isWhole ? `products:\n${productEntry(name, wanted, '  ', '  ', values.written())}` : '';
  }
}
