// What all writers share.
import { error, Refusal, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../../diagnostics/words.js';
import { comparisonsIn, feature, not, or, type Formula } from '../../logic/formula.js';
import { spellAtMost } from '../../logic/spell-out.js';
import type { Rule } from '../encode.js';
import type { FeatureModel } from '../feature-model.js';
import type { Parameter } from '../parameters.js';
import { listedFeatures } from '../wording.js';

const MAX_MENTIONS_IN_A_BOUND = 500_000;
const RENAME_HINT = 'Rename the feature, or convert to YAML, which holds any name.';

/** Gathers what a format cannot hold, into one warning for each kind of loss. */
export class Losses {
  private readonly features = new Map<string, { readonly indices: Set<number>; readonly hint?: string }>();

  constructor(private readonly model: FeatureModel) {}

  add(message: string, index: number, hint?: string): void {
    if (!this.features.has(message)) this.features.set(message, { indices: new Set(), hint });
    this.features.get(message)!.indices.add(index);
  }

  warnings(): Diagnostic[] {
    return [...this.features].map(
      ([
        message,
        {
          indices: [...indices],
          hint,
        },
      ]) => {
        const names = listedFeatures(this.model, indices, 'and');
        return warning('convert-loss', `${message} This concerns ${names}.`, this.model.features[indices[0]].span, {
          hint,
        });
      },
    );
  }
}

export function lostParameters(
  model: FeatureModel,
  message: string,
  isLost: (parameter: Parameter) => boolean = () => true,
): Diagnostic[] {
  const lost = model.parameters?.filter(isLost) ?? [];
  const names = listed(lost.map(({ name }) => quoted(name)));
  return lost.length > 0 ? [warning('convert-loss', `${message} This concerns ${names}.`, lost[0].span)] : [];
}

/** For a format that has no arithmetic. */
export function comparisonLosses({ constraints }: FeatureModel, format: string): Diagnostic[] {
  const found = constraints.filter(({ formula }) => comparisonsIn(formula).length > 0);
  const message =
    `${format} has no arithmetic, so comparisons became Boolean rules that no longer follow the attributes. ` +
    `This concerns ${counted(found.length, 'constraint')}.`;
  return found.length > 0 ? [warning('convert-loss', message, found[0].span)] : [];
}

/** Another name would make other variants, so a name that a format cannot hold stops the conversion. */
export function refuseNames(model: FeatureModel, forbidden: RegExp, reason: string, hint = RENAME_HINT): void {
  const found = model.features.find(({ name }) => forbidden.test(name));
  if (!found) return;
  throw new Refusal(error('cannot-convert', `${reason}, as in ${quoted(found.name)}.`, found.span, { hint }));
}

/** A bound of a group as a formula, or nothing if that would be too large. */
export function boundFormula(model: FeatureModel, rule: Extract<Rule, { group: unknown }>): Formula | undefined {
  const { group, parent } = rule;
  const members = group.members.map((member) => feature(model.features[member].name));
  if (rule.kind === 'atMost') {
    if (group.max === 1 && members.length > 2) return { kind: 'atMostOne', operands: members };
    return spellAtMost(members, group.max, MAX_MENTIONS_IN_A_BOUND);
  }
  const right =
    group.min === 1 ? or(members) : spellAtMost(members.map(not), members.length - group.min, MAX_MENTIONS_IN_A_BOUND);
  return right && { kind: 'implies', left: feature(model.features[parent].name), right };
}
