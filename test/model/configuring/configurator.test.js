import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Configurator } from '../../../src/model/configuring/configurator.js';
import { Outline } from '../../../src/model/configuring/outline.js';
import { Reasoner } from '../../../src/model/reasoner.js';
import { resolveSelection } from '../../../src/model/selection.js';
import { forAll, isVariant, smallModel, variantsOf, yamlModel } from '../small-models.js';

const act = fc.tuple(
  fc.constantFrom('choose', 'choose', 'insist', 'clear', 'complete', 'undo', 'redo'),
  fc.nat(8),
  fc.boolean(),
);

test('marks, counts, explains and saves as brute force says, after any acts', () => {
  forAll(120, smallModel, fc.array(act, { minLength: 3, maxLength: 8 }), (model, acts) => {
    const all = variantsOf(model);
    fc.pre(all.length > 0);
    const names = model.features.map(({ name }) => name);
    const having = (choices) => all.filter((v) => choices.every((c) => v.includes(names[Math.abs(c) - 1]) === c > 0));
    const reasoner = new Reasoner(model);
    const configurator = new Configurator(reasoner);
    for (const [kind, number, on] of acts) {
      const feature = number % names.length;
      const choice = on ? feature + 1 : -feature - 1;
      const others = () => configurator.choices.filter((other) => Math.abs(other) !== feature + 1);
      const possible = having(kind === 'choose' ? [...others(), choice] : [choice]).length > 0;
      const answer = configurator[kind](kind === 'clear' ? feature : choice);
      if (answer !== undefined) expect([answer, configurator.choices.includes(choice)]).toEqual([possible, possible]);

      const left = having(configurator.choices);
      expect(parseInt(configurator.describeLeft())).toBe(left.length);
      const states = names.map((name, index) => {
        if (configurator.choices.includes(index + 1)) return 'selected';
        if (configurator.choices.includes(-index - 1)) return 'refused';
        const { length } = left.filter((variant) => variant.includes(name));
        return length === 0 ? 'forbidden' : length === left.length ? 'forced' : 'open';
      });
      expect(configurator.states).toEqual(states);

      const opposite = configurator.isOn(feature) ? -feature - 1 : feature + 1;
      const why = configurator.why(feature);
      expect(having([...(why?.choices ?? others()), opposite]).length === 0).toBe(why !== undefined);

      const variant = names.filter((_, index) => configurator.isOn(index));
      expect(configurator.decisions.length === 0).toBe(isVariant(model, variant));
      if (kind === 'complete') expect(configurator.decisions).toEqual([]);
      if (configurator.decisions.length > 0) continue;
      expect(resolveSelection(reasoner, { wanted: configurator.wanted().map((name) => ({ name })) })).toEqual(variant);
    }
  });
});

test('undoes and redoes, until a new choice is made', () => {
  const configurator = new Configurator(new Reasoner(yamlModel('features: { App: { optional: [A, B] } }')));
  const after = (work) => (work(), configurator.choices);
  configurator.choose(2);
  configurator.choose(-3);
  expect(after(() => configurator.undo())).toEqual([2]);
  expect(after(() => configurator.redo())).toEqual([2, -3]);
  configurator.undo();
  configurator.choose(3);
  expect(after(() => configurator.redo())).toEqual([2, 3]);
});

test('an outline folds, moves and searches', () => {
  const model = yamlModel(`features:
    App: { optional: { Wide: { or: [Size1, Size2, Größe] }, Small: { description: By size., optional: [Size] } } }`);
  const outline = new Outline(model, 4);
  const names = (features) => features.map((feature) => model.features[feature].name).join(' ');
  expect(names(outline.visible)).toBe('App Wide Small Size');
  expect(names(outline.search('size'))).toBe('Size Size1 Size2 Small');
  outline.goTo(outline.search('gro')[0]);
  expect(names(outline.visible)).toBe('App Wide Size1 Size2 Größe Small Size');
  const path = ['out', 'out', 'down', 'in', 'first', 'up'].map((step) => (outline.step(step), outline.cursor));
  expect(names(path)).toBe('Wide Wide Small Size App App');
  outline.step('last');
  outline.unfoldUpTo(0);
  expect([names(outline.visible), names([outline.cursor])]).toEqual(['App Wide Small', 'Small']);
});
