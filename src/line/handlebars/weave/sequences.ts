// What a stretch of conditional tokens is in each variant: its few outcomes, or a list of items between separators.
import type { TokenKind } from '../../../compiler/syntax/tokens.js';
import { and, not, TRUE } from '../../../logic/formula.js';
import { NEVER, type Conditions, type Presence } from '../../../model/conditions.js';
import { isGroup, nest, tokensOf, Unweavable, type Guard, type Part, type Token } from './tokens.js';

export interface Outcome extends Guard {
  readonly parts: readonly Part[];
}

/** A `try` has no place for an annotation of its own, so what varies in it is left to the item around it. */
const isOpen = (part: Part): boolean => part.kind === 'loose' || (isGroup(part) && part.opener.kind === 'try');

const guardsOf = (part: Part): readonly Guard[] => (isOpen(part) ? tokensOf(part) : [part]);

export class Sequences {
  constructor(
    private readonly sets: Conditions,
    private readonly maxOutcomes: number,
  ) {}

  varies(part: Part, within: Presence): boolean {
    return guardsOf(part).some(({ when }) => !this.sets.implies(within, when));
  }

  /** Without the parts that none of these variants has. */
  kept(parts: readonly Part[], within: Presence): Part[] {
    return parts.filter((part) => guardsOf(part).some(({ when }) => this.sets.overlap(when, within)));
  }

  /** Where there is any token. */
  presence(parts: readonly Part[], within: Presence): Presence {
    const { sets } = this;
    const conditions = new Set(parts.flatMap(guardsOf).map(({ when }) => when));
    return sets.and(
      within,
      [...conditions].reduce((any, when) => sets.or(any, when), NEVER),
    );
  }

  /** Splits the variants until the parts are the same throughout, but for the insides of groups. */
  outcomes(parts: readonly Part[], within: Presence): Outcome[] {
    const { sets } = this;
    let cases: Guard[] = [{ formula: TRUE, when: within }];
    for (const guard of new Map(parts.flatMap(guardsOf).map((each) => [each.when, each])).values()) {
      cases = cases.flatMap((each): Guard[] => {
        if (!sets.overlap(each.when, guard.when) || sets.implies(each.when, guard.when)) return [each];
        const suffices = sets.implies(sets.and(within, guard.when), each.when);
        return [
          {
            formula: suffices ? guard.formula : and([each.formula, guard.formula]),
            when: sets.and(each.when, guard.when),
          },
          { formula: and([each.formula, not(guard.formula)]), when: sets.without(each.when, guard.when) },
        ];
      });
      if (cases.length > this.maxOutcomes) throw new Unweavable();
    }
    return cases.map(({ formula, when }) => {
      const isThere = (guard: Guard): boolean => sets.overlap(guard.when, when);
      const settled = (part: Part): Part[] =>
        isOpen(part) ? nest(tokensOf(part).filter(isThere), sets, when) : isThere(part) ? [part] : [];
      return { formula, when, parts: parts.flatMap(settled) };
    });
  }

  /** The stretches between separators. In every variant, those that it has must alternate with the separators that it has. */
  separated(parts: readonly Part[], kinds: readonly TokenKind[], within: Presence): Part[][] {
    const { sets } = this;
    const items: Part[][] = [[]];
    let [afterItem, afterSeparator] = [NEVER, NEVER];
    const refuse = (where: Presence): void => {
      if (where !== NEVER) throw new Unweavable(where);
    };
    const endItem = (): void => {
      const when = this.presence(items[items.length - 1], within);
      refuse(sets.and(when, afterItem));
      [afterItem, afterSeparator] = [sets.or(afterItem, when), sets.without(afterSeparator, when)];
    };
    for (const part of parts) {
      if (isGroup(part) || !kinds.includes(part.kind)) {
        items[items.length - 1].push(part);
        continue;
      }
      endItem();
      const when = sets.and(within, part.when);
      refuse(sets.without(when, afterItem));
      [afterItem, afterSeparator] = [sets.without(afterItem, when), sets.or(afterSeparator, when)];
      items.push([]);
    }
    endItem();
    refuse(afterSeparator);
    return items.filter((item) => item.length > 0);
  }
}

const DECLARING = new Set<Part['kind']>(['val', 'fun', 'module', 'template']);

export function declarationsIn(parts: readonly Part[], textOf: (token: Token) => string): Part[][] {
  const items: Part[][] = [];
  parts.forEach((part, at) => {
    const declares = (index: number): boolean => {
      const [each, before] = [parts.at(index), parts[index - 1]?.kind];
      if (!each || isGroup(each) || before === '.' || before === '`' || before === '!') return false;
      if (each.kind !== 'name') return DECLARING.has(each.kind);
      return (
        /^(type|signature)$/.test(textOf(each)) && parts.slice(index + 2, index + 4).some(({ kind }) => kind === '=')
      );
    };
    const starts = part.kind === '@when' ? declares(at + 1) : declares(at) && parts[at - 1]?.kind !== '@when';
    if (starts || at === 0) items.push([]);
    items[items.length - 1].push(part);
  });
  return items;
}
