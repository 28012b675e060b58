// Every analysis under arithmetic, against brute force and Z3. POLYR_ARITHMETIC_RUNS multiplies the number of models.
import { describe, expect, it } from 'vitest';
import { init } from 'z3-solver';
import { findAnomalies } from '../../src/model/anomalies.js';
import { AttributeNames } from '../../src/model/attributes.js';
import { Configurator } from '../../src/model/configuring/configurator.js';
import { countVariants, VariantCounter } from '../../src/model/count.js';
import { compareModels } from '../../src/model/diff.js';
import { explainConflict } from '../../src/model/explain.js';
import { writeModel } from '../../src/model/formats/write-model.js';
import { bestSum } from '../../src/model/optimum.js';
import { Reasoner } from '../../src/model/reasoner.js';
import { redundantConstraints } from '../../src/model/redundancy.js';
import { sampleVariants } from '../../src/model/sample.js';
import { resolveSelection } from '../../src/model/selection.js';
import { allVariants } from '../../src/model/variants.js';
import { holds } from '../../src/logic/formula.js';
import { printRational } from '../../src/support/rational.js';
import { pricedModel } from './priced-models.js';
import { read, refusalOf, subsetsOf, yamlModel } from './small-models.js';

const RUNS = Number(process.env.POLYR_ARITHMETIC_RUNS ?? 1);
const seeds = (count) => Array.from({ length: count * RUNS }, (_, index) => index + 1);
const keys = (variants) => variants.map((names) => names.toSorted().join()).sort();
const listed = (model) => keys(Array.from(allVariants(model), ({ features }) => features));
const tenthsOf = ({ top, bottom }) => Number((10n * top) / bottom);

function optimum(reasoner, attribute, direction, budget) {
  return bestSum(reasoner, new AttributeNames(reasoner.model).termsOf(attribute), { direction, budget }, []);
}

describe('small models with arithmetic', () => {
  const cases = seeds(60).map((seed) => {
    const made = pricedModel(seed, 6 + (seed % 5), { nonlinear: seed % 2 === 0 });
    return { ...made, seed, model: yamlModel(made.text), valid: made.variantsWith(made.constraints) };
  });
  const possible = cases.filter(({ valid }) => valid.length > 0);

  it('are mostly neither void nor unconstrained', () => {
    const binding = possible.filter(({ valid, variantsWith }) => valid.length < variantsWith([]).length);
    expect(binding.length).toBeGreaterThan(cases.length / 2);
  });

  it('are listed, counted and analysed as brute force has them', () => {
    for (const { model, valid, text } of cases) {
      expect(listed(model), text).toEqual(keys(valid));
      expect(countVariants(model), text).toBe(BigInt(valid.length));
      expect(
        countVariants({
          ...model,
          onlyConcrete: true,
          features: model.features.map((f, i) => ({ ...f, abstract: i % 3 === 1 })),
        }),
        text,
      ).toBe(
        BigInt(new Set(valid.map((names) => names.filter((name) => model.indexOf.get(name) % 3 !== 1).join())).size),
      );
      const where = (test) =>
        model.features.flatMap(({ name }, i) => (valid.length > 0 && valid.every((v) => test(v, name)) ? i : []));
      const [core, dead] = [where((v, name) => v.includes(name)), where((v, name) => !v.includes(name))];
      expect(findAnomalies(new Reasoner(model)), text).toMatchObject({ void: valid.length === 0, core, dead });
    }
  });

  it('are evaluated exactly', () => {
    for (const { model, constraints, text } of cases) {
      const selections = subsetsOf([...model.indexOf.keys()].slice(0, 6)).map((names) => new Set(names));
      const own = selections.map((on) => model.constraints.map(({ formula }) => holds(formula, on)));
      expect(own, text).toEqual(selections.map((on) => constraints.map((constraint) => constraint.holds(on))));
    }
  });

  it('give samples that are valid, and cover every pair', () => {
    const pairs = (model, variants) => {
      const names = [...model.indexOf.keys()];
      return new Set(
        variants.flatMap((v) => names.flatMap((a) => names.map((b) => [a, v.includes(a), b, v.includes(b)].join()))),
      );
    };
    for (const { model, valid, text } of possible) {
      const counter = new VariantCounter(model);
      counter.count();
      expect(keys(valid.map((_, rank) => counter.variantAt(BigInt(rank)))), text).toEqual(keys(valid));
      const sample = sampleVariants(model, { kind: 'covering', strength: 2 }, { effort: 0.1 }).map(
        ({ features }) => features,
      );
      expect(keys(valid), text).toEqual(expect.arrayContaining(keys(sample)));
      expect(pairs(model, sample).size, text).toBe(pairs(model, valid).size);
    }
  });

  it('have the best sums and smallest variants that brute force finds', () => {
    for (const { model, valid, total, text } of possible) {
      const reasoner = new Reasoner(model);
      const sums = valid.map((names) => Number(total('cost').value(new Set(names))[0]));
      const found = ['minimise', 'maximise'].map((direction) => optimum(reasoner, 'cost', direction));
      expect(
        found.map(({ total, proved }) => [tenthsOf(total), proved]),
        text,
      ).toEqual([
        [Math.min(...sums), true],
        [Math.max(...sums), true],
      ]);
      const smallest = resolveSelection(reasoner, { wanted: [], complete: true });
      expect(valid, text).toContainEqual(smallest);
      expect(smallest.length, text).toBe(Math.min(...valid.map(({ length }) => length)));
    }
  });

  it('blame only what conflicts, and let a configurator force just what follows', () => {
    for (const { model, valid, text } of possible) {
      const reasoner = new Reasoner(model);
      const fits = (choices) =>
        valid.filter((v) => choices.every((c) => v.includes(model.features[Math.abs(c) - 1].name) === c > 0));
      for (const choices of [
        [2, 4, 6],
        [3, -5],
        [-2, -3, -6],
      ]) {
        const conflict = explainConflict(reasoner, choices);
        expect(conflict === undefined, text).toBe(fits(choices).length > 0);
        if (conflict) expect(fits(conflict.choices), text).toEqual([]);
        else {
          const configurator = new Configurator(reasoner, choices);
          const forced = model.features.map(({ name }) => fits(choices).every((v) => v.includes(name)));
          expect(
            model.features.map((_, index) => configurator.isOn(index)),
            text,
          ).toEqual(forced);
        }
      }
    }
  });

  it('differ, and have redundant constraints, as their variants do', () => {
    for (const { model, valid, text, constraints, textWith, variantsWith } of possible) {
      const fewer = constraints.slice(1);
      const { kind } = compareModels(new Reasoner(model), new Reasoner(yamlModel(textWith(fewer))));
      expect(kind, text).toBe(variantsWith(fewer).length > valid.length ? 'generalisation' : 'refactoring');
      const redundant = redundantConstraints(new Reasoner(model));
      expect(variantsWith(constraints.filter((_, at) => !redundant.includes(model.constraints[at]))), text).toEqual(
        valid,
      );

      const edited = yamlModel(text.replace(/(F3: { attributes: { cost: -?)/, '$11'));
      const [before, after] = [keys(valid), listed(edited)];
      const { gained, lost } = compareModels(new Reasoner(model), new Reasoner(edited));
      expect([Boolean(gained), Boolean(lost)], text).toEqual([
        after.some((v) => !before.includes(v)),
        before.some((v) => !after.includes(v)),
      ]);
    }
  });

  it.each(['yaml', 'uvl', 'xml', 'dimacs'])('keep their variants in %s', (format) => {
    for (const { model, valid, text } of possible) {
      const unwritten = { ...model, constraints: model.constraints.map(({ formula, text }) => ({ formula, text })) };
      expect(listed(read(`m.${format}`, writeModel(unwritten, format).text).model), text).toEqual(keys(valid));
    }
  });
});

it(
  'finds the optimum that Z3 confirms, in models beyond brute force',
  async () => {
    const { Z3, em } = await init();
    const context = Z3.mk_context(Z3.mk_config());
    let solved = 0;
    for (const seed of seeds(8)) {
      const { text, smt, total } = pricedModel(seed, 24, { spread: 300 });
      const ask = async (extra) => {
        const solver = Z3.mk_simple_solver(context);
        Z3.solver_inc_ref(context, solver);
        Z3.solver_from_string(context, solver, `${smt()}(assert ${extra})`);
        return ['unsat', 'unknown', 'sat'][(await Z3.solver_check(context, solver)) + 1];
      };
      const model = yamlModel(text);
      const best = optimum(new Reasoner(model), 'worth', 'maximise');
      if (!best) expect(await ask('true'), text).toBe('unsat');
      else {
        const chosen = best.choices.map((c) =>
          c > 0 ? model.features[c - 1].name : `(not ${model.features[-c - 1].name})`,
        );
        const [sum, value] = [total('worth').smt, printRational(best.total)];
        const answers = [await ask(`(and (= ${sum} ${value}) ${chosen.join(' ')})`), await ask(`(> ${sum} ${value})`)];
        expect([best.proved, ...answers], text).toEqual([true, 'sat', 'unsat']);
        solved++;
      }
    }
    em.PThread.terminateAllThreads();
    expect(solved).toBeGreaterThan(4);
  },
  120_000 * RUNS,
);

describe('large budgets', () => {
  const cost = (index) => ((index * index * 7919 + index * 31) % 1000) + 1;
  const worth = (index) => ((index * index * 104729 + index * 17) % 997) + 1;
  const indices = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);
  const members = (list) =>
    `{ ${list.map((i) => `F${i}: { attributes: { cost: ${cost(i)}, worth: ${worth(i)} } }`).join(', ')} }`;
  const bag = (count, ...constraints) =>
    `features: { R: { optional: ${members(indices(count))} } }\nconstraints: [${constraints}]`;
  /** By the sum of costs, `join` of what the subsets with that sum have. */
  const table = (count, budget, empty, none, join) => {
    const cells = Array.from({ length: budget + 1 }, (_, sum) => (sum === 0 ? empty : none));
    for (const i of indices(count))
      for (let sum = budget; sum >= cost(i); sum--) cells[sum] = join(cells[sum], cells[sum - cost(i)], i);
    return cells;
  };

  it('solves a knapsack of 200 features, or says how far it got', () => {
    const best = Math.max(
      ...table(200, 30_000, 0, -Infinity, (without, rest, i) => Math.max(without, rest + worth(i))),
    );
    const reasoner = new Reasoner(yamlModel(bag(200, 'sum(cost) <= 30000')));
    expect(optimum(reasoner, 'worth', 'maximise')).toMatchObject({ total: { top: BigInt(best) }, proved: true });
    const { total, bound, proved } = optimum(reasoner, 'worth', 'maximise', 0.001);
    expect([total.top <= best, bound.top >= best, proved]).toEqual([true, true, false]);
  });

  it('counts the subsets within a budget', () => {
    const count = table(120, 9000, 1n, 0n, (without, rest) => without + rest).reduce((a, b) => a + b);
    expect(countVariants(yamlModel(bag(120, 'sum(cost) <= 9000')))).toBe(count);
    const counter = new VariantCounter(yamlModel(bag(9, 'sum(cost) <= 2000', 'F0 excludes F1')));
    const ranked = Array.from({ length: Number(counter.count()) }, (_, rank) => counter.variantAt(BigInt(rank)));
    const fits = (set) => set.reduce((sum, i) => sum + cost(i), 0) <= 2000 && !(set.includes(0) && set.includes(1));
    expect(keys(ranked)).toEqual(
      keys(
        subsetsOf(indices(9))
          .filter(fits)
          .map((set) => ['R', ...set.map((i) => `F${i}`)]),
      ),
    );
  });

  it('compares budgets and prices that differ a little', () => {
    const kind = (...texts) => compareModels(...texts.map((text) => new Reasoner(yamlModel(text)))).kind;
    const text = bag(200, 'sum(cost) <= 30000');
    expect(kind(text, bag(200, 'sum(cost) <= 29000'))).toBe('specialisation');
    expect(kind(text, bag(200, '30000.5 > sum(cost)'))).toBe('refactoring');
    expect(
      kind(text, text.replace(`cost: ${cost(7)},`, `cost: ${cost(7) - 0.5},`).replace(`cost: ${cost(9)},`, 'cost: 0,')),
    ).toBe('generalisation');
  });

  it('knows what 50 alternatives cost at least, and explains it', () => {
    const groups = indices(50).map((group) => indices(4, 4 * group));
    const cheapest = (group) => Math.min(...group.map(cost));
    const least = groups.reduce((sum, group) => sum + cheapest(group), 0);
    const tree = groups.map((group, at) => `G${at}: { alternative: ${members(group)} }`).join(', ');
    const within = (budget) =>
      new Reasoner(yamlModel(`features: { R: { mandatory: { ${tree} } } }\nconstraints: [sum(cost) <= ${budget}]`));
    const reasoner = within(least + 500);
    const dead = groups.flatMap((group) => group.filter((i) => cost(i) > cheapest(group) + 500)).map((i) => `F${i}`);
    expect(findAnomalies(reasoner).dead.map((index) => reasoner.model.features[index].name)).toEqual(dead);
    const [{ notes }] = refusalOf(() => resolveSelection(within(least - 1), { wanted: [] }));
    expect(notes.at(-1).message).toBe(
      `A constraint says: sum(cost) <= ${least - 1}, but sum(cost) is at least ${least}.`,
    );
  });

  it('knows the same where constraints, and not groups, force the costs', () => {
    const triples = indices(30).map((triple) => indices(3, 3 * triple));
    const cheapest = (triple) => Math.min(...triple.map(cost));
    const least = triples.reduce((sum, triple) => sum + cheapest(triple), 0);
    const rules = triples.map((triple) => triple.map((i) => `F${i}`).join(' or '));
    const within = (budget) => findAnomalies(new Reasoner(yamlModel(bag(90, ...rules, `sum(cost) <= ${budget}`))));
    const dead = triples.flatMap((triple) => triple.filter((i) => cost(i) > cheapest(triple) + 700));
    expect(within(least + 700)).toMatchObject({ void: false, dead: dead.map((i) => i + 1) });
    expect(within(least - 1).void).toBe(true);
  });

  it('is exact beyond what a double holds', () => {
    const huge = ['10000000000000000001', '10000000000000000002', '0.000000000000000000003', '1e19'];
    const tree = huge.map((cost, at) => `F${at}: { attributes: { cost: ${cost} } }`).join(', ');
    const model = yamlModel(
      `features: { R: { optional: { ${tree} } } }\nconstraints: [sum(cost) <= 20000000000000000002]`,
    );
    expect(countVariants(model)).toBe(11n);
    expect(printRational(optimum(new Reasoner(model), 'cost', 'maximise').total)).toBe('20000000000000000002');
  });
});
