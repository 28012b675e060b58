// The model's rules in words.
import type { Note } from '../diagnostics/diagnostic.js';
import { listed, MAX_LISTED, quoted } from '../diagnostics/words.js';
import type { Rule } from './encode.js';
import type { FeatureModel, Group } from './feature-model.js';
import { sayTotals } from './totals.js';

const MAX_QUOTED_CONSTRAINT_LENGTH = 300;

export function listedFeatures(model: FeatureModel, indices: readonly number[], last: 'and' | 'or'): string {
  const names = indices.map((index) => quoted(model.features[index].name));
  return listed(names, last);
}

/** As in "needs at least one of". */
export function neededOf({ min, max, members }: Group): string {
  if (members.length === 1 && min === 1) return '';
  return `${min === max ? '' : 'at least '}${min === 1 ? 'one' : min} of `;
}

/** The members of a wide group that are in `focus` are listed first. */
export function describeRule(model: FeatureModel, rule: Rule, focus: ReadonlySet<number> = new Set()): Note {
  const { features } = model;
  const nameOf = (index: number): string => quoted(features[index].name);
  const membersOf = ({ members }: Group): string => {
    const rank = (member: number): number => (members.length > MAX_LISTED && focus.has(member) ? 0 : 1);
    const ranked = members.toSorted((a, b) => rank(a) - rank(b));
    return listedFeatures(model, ranked, 'and');
  };
  switch (rule.kind) {
    case 'root':
      return { message: `${nameOf(0)} is the root, which every variant has.`, span: features[0].span };
    case 'parent': {
      const { parent, span } = features[rule.feature];
      return { message: `${nameOf(rule.feature)} needs its parent ${nameOf(parent)}.`, span };
    }
    case 'mandatory': {
      const { parent, span } = features[rule.feature];
      return { message: `${nameOf(rule.feature)} is mandatory under ${nameOf(parent)}.`, span };
    }
    case 'atLeast': {
      const { group, parent } = rule;
      return { message: `${nameOf(parent)} needs ${neededOf(group)}${membersOf(group)}.`, span: group.span };
    }
    case 'atMost': {
      const { group, parent } = rule;
      const most = ['none', 'only one'][group.max] ?? `at most ${group.max}`;
      return { message: `${nameOf(parent)} allows ${most} of ${membersOf(group)}.`, span: group.span };
    }
    case 'constraint': {
      const text = rule.constraint.text.replace(/\s*\n\s*/g, ' ');
      const shown =
        text.length > MAX_QUOTED_CONSTRAINT_LENGTH ? `${text.slice(0, MAX_QUOTED_CONSTRAINT_LENGTH)}...` : text;
      return { message: `A constraint says: ${shown}`, span: rule.constraint.span };
    }
  }
}

/** For a rule that these features break, with the sums that they reach. `when` ends that sentence. */
export function describeBreach(model: FeatureModel, rule: Rule, selected: readonly string[], when = ''): Note {
  const { message, span } = describeRule(model, rule, new Set(selected.map((name) => model.indexOf.get(name)!)));
  const totals = rule.kind === 'constraint' && sayTotals(rule.constraint, new Set(selected));
  return { message: totals ? `${message}, but ${totals}${when}.` : message, span };
}
