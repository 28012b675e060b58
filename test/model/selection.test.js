import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Reasoner } from '../../src/model/reasoner.js';
import { resolveSelection } from '../../src/model/selection.js';
import { forAll, isVariant, modelOver, namesUpTo, refusalOf, variantsOf, yamlModel } from './small-models.js';

const choices = (names) => names.map((name) => ({ name }));
const select = (model, wanted, refused = [], more = {}) =>
  resolveSelection(new Reasoner(model), { wanted: choices(wanted), refused: choices(refused), ...more });

const shop = yamlModel(`features:
  Shop:
    mandatory:
      Payment:
        or: [Card, Invoice]
    alternative:
      Kiosk: { mandatory: [Screen, Printer] }
      Web:
    optional: [Dark mode, Größe, ab, AB, Search]
constraints:
  - Kiosk excludes Invoice
  - Search requires (ab or AB)
`);

describe('selections', () => {
  it('are completed as the definition says, by brute force', () => {
    const names = namesUpTo(8);
    const some = (maxLength) => fc.subarray(names.slice(1), { maxLength });
    forAll(500, modelOver(names, 2), some(2), some(1), (model, wanted, refused) => {
      const fits = (variant) => wanted.every((f) => variant.includes(f)) && !refused.some((f) => variant.includes(f));
      const fitting = variantsOf(model).filter(fits);
      const codeOf = () => refusalOf(() => select(model, wanted, refused))[0].code;
      if (fitting.length === 0) return void expect(codeOf()).toMatch(/selection-conflict|void-model/);
      const forced = names.filter((name) => fitting.every((variant) => variant.includes(name)));
      if (isVariant(model, forced)) expect(select(model, wanted, refused)).toEqual(forced);
      else expect(codeOf()).toBe('selection-incomplete');
      const completed = select(model, wanted, refused, { complete: true });
      expect(fitting).toContainEqual(completed);
      expect(completed.length).toBe(Math.min(...fitting.map(({ length }) => length)));
    });
  });

  it('take the lightest way, and then the first, when asked to complete', () => {
    expect(select(shop, [], [], { complete: true })).toEqual(['Shop', 'Payment', 'Card', 'Web']);
  });

  it('match names loosely, but never guess', () => {
    expect(select(shop, ['invoice', 'dark_MODE', 'Gro\u0308ße', 'AB']).slice(2)).toEqual([
      'Invoice',
      'Web',
      'Dark mode',
      'Größe',
      'AB',
    ]);
    expect(refusalOf(() => select(shop, ['Ab', 'Serach']))).toMatchObject([
      { message: "'Ab' could mean 'ab' or 'AB'." },
      { code: 'unknown-feature', hint: "Did you mean 'Search'?" },
    ]);
  });

  it('name only the choices and rules that conflict, and a way out', () => {
    expect(refusalOf(() => select(shop, ['Search', 'Screen', 'Invoice']))).toMatchObject([
      {
        message: "'Screen' and 'Invoice' cannot be selected together.",
        line: 11,
        notes: [
          { message: "'Screen' needs its parent 'Kiosk'.", line: 7 },
          { message: 'A constraint says: Kiosk excludes Invoice', line: 11 },
        ],
        hint: "Leave out 'Screen' or leave out 'Invoice'.",
      },
    ]);
    expect(refusalOf(() => select(shop, ['Web'], ['Web']))[0].message).toBe("'Web' is both wanted and refused.");
    expect(refusalOf(() => select(shop, [], ['Card', 'Invoice']))[0].message).toBe(
      "Every valid variant has 'Card' or 'Invoice'.",
    );
  });

  it('name each group and constraint still to be decided', () => {
    expect(refusalOf(() => select(shop, ['Card', 'Search']))).toMatchObject([
      { line: 6, message: "A group is still to be decided: 'Shop' needs one of 'Kiosk' and 'Web'." },
      { line: 12, hint: "Add 'ab' or 'AB'." },
    ]);
  });
});
