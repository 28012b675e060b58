// Choosing features one by one, for the terminal and the page alike. No choice can lead to a dead end.
import type { Note } from '../../diagnostics/diagnostic.js';
import { listed, quoted } from '../../diagnostics/words.js';
import { totalOf, type Quantity } from '../../logic/arithmetic/expression.js';
import { assuming, backbone } from '../../logic/backbone.js';
import type { Literal } from '../../logic/cnf.js';
import { references } from '../../logic/formula.js';
import { printQuantity } from '../../logic/print-formula.js';
import { smallestModel } from '../../logic/smallest-model.js';
import { printRational } from '../../support/rational.js';
import { describeSize, VariantCounter } from '../count.js';
import { variableOf, type Rule } from '../encode.js';
import { explainConflict } from '../explain.js';
import { namesWhere, type FeatureModel } from '../feature-model.js';
import type { Reasoner } from '../reasoner.js';
import { brokenRules } from '../selection.js';
import { describeBreach, describeRule } from '../wording.js';

/** Small, since a count follows every choice. */
const COUNT_BUDGET = 150;

/** `selected` and `refused` are the user's own choices; `forced` and `forbidden` follow from them and the model. */
export type FeatureState = 'selected' | 'refused' | 'forced' | 'forbidden' | 'open';

export interface Explanation {
  readonly headline: string;
  readonly reasons: readonly Note[];
  /** The user's choices that are to blame. */
  readonly choices: readonly Literal[];
}

/** A rule that would be broken if all open features were left off. */
export interface Decision extends Note {
  /** An open feature that it concerns. */
  readonly feature: number;
}

/** Features are indices. A choice is a literal: `i + 1` selects feature `i`, and its negation refuses it. */
export class Configurator {
  readonly model: FeatureModel;
  states: readonly FeatureState[] = [];
  /** Empty if the selected and forced features are a valid variant. */
  decisions: readonly Decision[] = [];
  private readonly history: (readonly Literal[])[];
  private present = 0;
  private counter?: VariantCounter;

  /** Some variant must have the choices. */
  constructor(
    private readonly reasoner: Reasoner,
    choices: readonly Literal[] = [],
  ) {
    this.model = reasoner.model;
    this.history = [choices];
    this.refresh();
  }

  get choices(): readonly Literal[] {
    return this.history[this.present];
  }

  get canUndo(): boolean {
    return this.present > 0;
  }

  get canRedo(): boolean {
    return this.present < this.history.length - 1;
  }

  isOn(feature: number): boolean {
    return this.states[feature] === 'selected' || this.states[feature] === 'forced';
  }

  /** Gives false, and changes nothing, if no variant has this with the choices about other features. */
  choose(choice: Literal): boolean {
    return this.choices.includes(choice) || this.replace([...this.without(choice), choice]);
  }

  /** Gives up the choices that stand in the way, the newest first. Gives false if the model itself does. */
  insist(choice: Literal): boolean {
    const { solver } = this.reasoner;
    if (!solver.solveNear([choice])) return false;
    const kept: Literal[] = [];
    for (const other of this.without(choice)) if (solver.solveNear([choice, ...kept, other])) kept.push(other);
    return this.replace([...kept, choice]);
  }

  clear(feature: number): void {
    this.replace(this.without(feature + 1));
  }

  /** Makes these the only choices, if some variant has them. */
  replace(choices: readonly Literal[]): boolean {
    if (!this.reasoner.solver.solveNear(choices)) return false;
    if (choices.join() === this.choices.join()) return true;
    this.history.splice(++this.present, Infinity, choices);
    this.refresh();
    return true;
  }

  /** Settles all decisions, selecting as few features as it can. */
  complete(): void {
    const variant = smallestModel(this.reasoner.solver, this.model.features.length, this.choices)!;
    this.replace([...this.choices, ...this.additionsFor(variant, this.choices)]);
  }

  /** Settles all decisions as in this variant, which has the choices. */
  completeTo(features: readonly string[]): void {
    const variant = features.map((name) => variableOf(this.model, name));
    this.replace([...this.choices, ...this.additionsFor(variant, this.choices)]);
  }

  undo(): void {
    if (this.canUndo) this.present--;
    this.refresh();
  }

  redo(): void {
    if (this.canRedo) this.present++;
    this.refresh();
  }

  /**
   * With no decision left: what a product must list to be this variant. A product cannot refuse features, so what
   * refusals have forced is listed too.
   */
  wanted(): string[] {
    const selected = this.choices.filter((choice) => choice > 0);
    const all = [...selected, ...this.additionsFor(this.variablesOn(), selected)];
    return all.sort((a, b) => a - b).map((variable) => this.model.features[variable - 1].name);
  }

  /** As in `12 variants left`. */
  describeLeft(): string {
    const count = (this.counter ??= new VariantCounter(this.model)).count(this.choices, COUNT_BUDGET);
    return count === undefined ? 'variants left: not countable yet' : `${describeSize({ count, exact: true })} left`;
  }

  /** As in `sum(cost) = 42`, over the selected and forced features. */
  describeTotals(quantities: readonly Quantity[]): string[] {
    const selected = new Set(this.namesOn());
    return quantities.map((quantity) => `${printQuantity(quantity)} = ${printRational(totalOf(quantity, selected))}`);
  }

  /** Why the feature cannot have the other value, or nothing if it can. */
  why(feature: number): Explanation | undefined {
    if (this.states[feature] === 'open') return undefined;
    const on = this.isOn(feature);
    const other = on ? -feature - 1 : feature + 1;
    const conflict = explainConflict(this.reasoner, this.without(other), [other]);
    if (!conflict) return undefined;
    const { choices, reasons } = conflict;
    const name = quoted(this.model.features[feature].name);
    const causes = choices.map((choice) => {
      return `${choice > 0 ? 'selecting' : 'refusing'} ${quoted(this.model.features[Math.abs(choice) - 1].name)}`;
    });
    const byModel = on ? `Every variant has ${name}.` : `No variant has ${name}.`;
    const headline = choices.length > 0 ? `${name} is ${on ? 'forced' : 'forbidden'} by ${listed(causes)}.` : byModel;
    return { headline, reasons, choices };
  }

  private without(choice: Literal): Literal[] {
    return this.choices.filter((other) => Math.abs(other) !== Math.abs(choice));
  }

  private namesOn(): string[] {
    return namesWhere(this.model, (feature) => this.isOn(feature));
  }

  private variablesOn(): number[] {
    return this.states.flatMap((_, feature) => (this.isOn(feature) ? feature + 1 : []));
  }

  /**
   * Variables of the variant from which, with the choices, all the others follow. Children are tried before parents.
   */
  private additionsFor(variant: readonly number[], choices: readonly Literal[]): Literal[] {
    const { solver } = this.reasoner;
    const isNeeded = (variable: number): boolean => solver.value(variable) === 0 && solver.push(variable);
    return assuming(solver, choices, () => variant.toReversed().filter(isNeeded))!;
  }

  private refresh(): void {
    const { reasoner, model, choices } = this;
    const signs = backbone(reasoner.solver, model.features.length, choices)!;
    const states = model.features.map((_, i) => (['forbidden', 'open', 'forced'] as FeatureState[])[signs[i + 1] + 1]);
    for (const choice of choices) states[Math.abs(choice) - 1] = choice > 0 ? 'selected' : 'refused';
    this.states = states;
    this.decisions = brokenRules(reasoner, new Set(this.variablesOn())).map((rule) => ({
      ...(rule.kind === 'constraint'
        ? describeBreach(model, rule, this.namesOn(), ' so far')
        : describeRule(model, rule)),
      feature: this.featuresOf(rule).find((feature) => states[feature] === 'open') ?? 0,
    }));
  }

  private featuresOf(rule: Rule): readonly number[] {
    if (rule.kind !== 'constraint') return 'group' in rule ? rule.group.members : [];
    return references(rule.constraint.formula).map(({ name }) => variableOf(this.model, name) - 1);
  }
}
