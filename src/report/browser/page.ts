// What the parts of the page share, and the actions that more than one of them offers.
import type { Literal } from '../../logic/cnf.js';
import type { Anomalies } from '../../model/anomalies.js';
import type { Configurator, FeatureState } from '../../model/configuring/configurator.js';
import type { Outline } from '../../model/configuring/outline.js';
import { ValueEditor } from '../../model/configuring/value-editor.js';
import type { Reasoner } from '../../model/reasoner.js';
import type { ReportData } from '../data.js';
import { button } from './dom.js';

export interface View {
  update(): void;
  /** Brings the feature under the cursor into sight. */
  reveal?(takeFocus: boolean): void;
}

export class Page {
  readonly views: View[] = [];
  /** What the search has found. */
  found: readonly number[] = [];
  /** The choice that was just turned down. */
  blocked?: Literal;
  readonly values?: ValueEditor;
  private readonly flaws = new Map<number, string>();

  /** A void model has no configurator. */
  constructor(
    readonly data: ReportData,
    readonly reasoner: Reasoner,
    readonly anomalies: Anomalies,
    readonly outline: Outline,
    readonly configurator?: Configurator,
  ) {
    this.values = configurator && new ValueEditor(configurator);
    for (const feature of anomalies.dead) this.flaws.set(feature, 'dead');
    for (const feature of anomalies.falseOptional) this.flaws.set(feature, 'false optional');
  }

  nameOf(feature: number): string {
    return this.data.model.features[feature].name;
  }

  stateOf(feature: number): FeatureState {
    return this.configurator?.states[feature] ?? 'open';
  }

  flawOf(feature: number): string | undefined {
    return this.flaws.get(feature);
  }

  update(blocked?: Literal): void {
    this.blocked = blocked;
    for (const view of this.views) view.update();
  }

  /** Makes the choice, or takes it back if it is made. */
  toggle(choice: Literal): void {
    const { configurator } = this;
    if (!configurator?.choices.includes(choice)) return this.update(configurator?.choose(choice) ? undefined : choice);
    configurator.clear(Math.abs(choice) - 1);
    this.update();
  }

  goTo(feature: number, takeFocus = true): void {
    this.outline.goTo(feature);
    this.update();
    for (const view of this.views) view.reveal?.(takeFocus);
  }

  /** Leads to the feature in the diagram. */
  link(feature: number, label = this.nameOf(feature)): HTMLElement {
    return button(label, () => this.goTo(feature), { class: 'link' });
  }
}
