// From the features that someone wants and refuses to one valid variant.
import { Refusal } from '../diagnostics/diagnostic.js';
import { assuming, forcedAmong, pushing } from '../logic/backbone.js';
import type { Literal } from '../logic/cnf.js';
import { holds } from '../logic/formula.js';
import { smallestModel } from '../logic/smallest-model.js';
import { AttributeNames } from './attributes.js';
import type { Rule } from './encode.js';
import { namesWhere } from './feature-model.js';
import { featuresNamed, type Choice } from './feature-names.js';
import { bestSum, type Goal, type Optimum } from './optimum.js';
import type { Reasoner } from './reasoner.js';
import { conflictError, undecidedErrors } from './selection-errors.js';

export type { Choice };

export interface Selection {
  readonly wanted: readonly Choice[];
  readonly refused?: readonly Choice[];
  /** Decide what is left open, adding as few features as possible. */
  readonly complete?: boolean;
  /** The product that this selection defines, for messages. */
  readonly product?: Choice;
  /** What the user can do about an open decision, other than add a feature. It ends a hint. */
  readonly otherWay?: string;
}

/** The rules that do not hold if just these variables, all that some choices force on, are selected. */
export function brokenRules({ model, encoding }: Reasoner, variables: ReadonlySet<number>): Rule[] {
  const has = (index: number): boolean => variables.has(index + 1);
  const names = new Set([...variables].map((variable) => model.features[variable - 1].name));
  return encoding.rules.filter((rule) => {
    switch (rule.kind) {
      case 'atLeast':
        return has(rule.parent) && rule.group.members.filter(has).length < rule.group.min;
      case 'constraint':
        return !holds(rule.constraint.formula, names);
      // Whatever is forced on meets these.
      case 'root':
      case 'parent':
      case 'mandatory':
      case 'atMost':
        return false;
    }
  });
}

/** With the choices pushed: the variables of the variant, or the rules that are left to decide, or nothing. */
function settle(reasoner: Reasoner, complete: boolean): { selected: Set<number>; open: Rule[] } | undefined {
  const { solver, model } = reasoner;
  const variables = model.features.map((_, index) => index + 1);
  if (complete) {
    const smallest = smallestModel(solver, variables.length, []);
    return smallest && { selected: new Set(smallest), open: [] };
  }
  let selected = new Set(variables.filter((variable) => solver.value(variable) > 0));
  // If what propagation selects is valid by itself, nothing more can be forced.
  if (brokenRules(reasoner, selected).length === 0) return { selected, open: [] };
  if (!solver.solveNear()) return undefined;
  selected = new Set(forcedAmong(solver, variables));
  return { selected, open: brokenRules(reasoner, selected) };
}

function literalsOf({ model }: Reasoner, { wanted, refused = [] }: Selection): Map<Literal, Choice> {
  const all = [...wanted, ...refused];
  return new Map(featuresNamed(model, all).map((index, at) => [at < wanted.length ? index + 1 : -index - 1, all[at]]));
}

/**
 * The whole variant, in the model's order: what is wanted, and what every valid variant with these choices has.
 * Throws a `Refusal` that says why, if that is no valid variant.
 */
export function resolveSelection(reasoner: Reasoner, selection: Selection): string[] {
  const { model, solver } = reasoner;
  const { complete = false, product } = selection;
  const choices = literalsOf(reasoner, selection);
  const literals = [...choices.keys()];
  const settled = pushing(solver, literals, () => settle(reasoner, complete));
  if (!settled) throw new Refusal(conflictError(reasoner, choices, product));
  const { selected, open } = settled;
  if (open.length === 0) return namesWhere(model, (index) => selected.has(index + 1));
  throw new Refusal(assuming(solver, literals, () => undecidedErrors(reasoner, open, selected, selection))!);
}

/** As `resolveSelection`, but decides what is open for the best sum, and then adds as little else as it can. */
export function resolveBest(reasoner: Reasoner, selection: Selection, goal: Goal): [string[], Optimum] {
  const terms = new AttributeNames(reasoner.model).termsOf(goal.attribute);
  const choices = literalsOf(reasoner, selection);
  const optimum = bestSum(reasoner, terms, goal, [...choices.keys()]);
  if (!optimum) throw new Refusal(conflictError(reasoner, choices));
  return [reasoner.findAssuming([...choices.keys(), ...optimum.choices], true)!, optimum];
}
