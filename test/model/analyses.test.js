import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toJson } from '../../src/diagnostics/diagnostic.js';
import { holds } from '../../src/logic/formula.js';
import { anomalyWarnings, findAnomalies, voidError } from '../../src/model/anomalies.js';
import { compareModels } from '../../src/model/diff.js';
import { explainConflict } from '../../src/model/explain.js';
import { explainFeature } from '../../src/model/feature-status.js';
import { Reasoner } from '../../src/model/reasoner.js';
import { redundantConstraints } from '../../src/model/redundancy.js';
import * as small from './small-models.js';

const { forAll, formulaOver, modelOver, namesUpTo, read, smallModel, subsetsOf, variantKeys, variantsOf } = small;

function ruleHolds({ features }, rule, names) {
  const has = (index) => names.includes(features[index].name);
  const count = rule.group?.members.filter(has).length;
  return {
    root: () => has(0),
    parent: () => !has(rule.feature) || has(features[rule.feature].parent),
    mandatory: () => has(rule.feature) || !has(features[rule.feature].parent),
    atLeast: () => !has(rule.parent) || count >= rule.group.min,
    atMost: () => count <= rule.group.max,
    constraint: () => holds(rule.constraint.formula, new Set(names)),
  }[rule.kind]();
}

describe('analyses, against brute force', () => {
  it('the encoding has one model for each variant', () => {
    forAll(200, smallModel, (model) => {
      const { solver } = new Reasoner(model);
      const found = [];
      while (solver.solve()) {
        found.push(JSON.stringify(model.features.filter((_, i) => solver.model[i + 1]).map(({ name }) => name)));
        solver.addClause(
          Array.from({ length: solver.variableCount }, (_, i) => (solver.model[i + 1] ? -i - 1 : i + 1)),
        );
      }
      expect(found.sort()).toEqual(variantKeys(model));
    });
  });

  it('void, core, dead and false optional', () => {
    forAll(600, smallModel, (model) => {
      const variants = variantsOf(model);
      const having = (index) => variants.filter((names) => names.includes(model.features[index].name)).length;
      const where = (test) => (variants.length > 0 ? [...model.features.keys()].filter(test) : []);
      const mandatory = model.features.flatMap(({ groups }) =>
        groups.flatMap((g) => (g.kind === 'mandatory' ? g.members : [])),
      );
      expect(findAnomalies(new Reasoner(model))).toEqual({
        void: variants.length === 0,
        core: where((i) => having(i) === variants.length),
        dead: where((i) => having(i) === 0),
        falseOptional: where(
          (i) => i > 0 && !mandatory.includes(i) && having(i) > 0 && having(i) === having(model.features[i].parent),
        ),
      });
    });
  });

  it('one reasoner answers many questions, with the smallest examples', () => {
    const names = namesUpTo(7);
    forAll(
      100,
      modelOver(names, 1),
      fc.array(formulaOver(names), { minLength: 6, maxLength: 6 }),
      (model, formulas) => {
        const [reasoner, variants] = [new Reasoner(model), variantsOf(model)];
        for (const formula of formulas) {
          const fitting = variants.filter((variant) => holds(formula, new Set(variant)));
          expect(reasoner.isCertain(formula)).toBe(fitting.length === variants.length);
          expect(fitting.length > 0 ? fitting : [undefined]).toContainEqual(reasoner.find(formula));
          expect(reasoner.find(formula, { small: true })?.length ?? Infinity).toBe(
            Math.min(...fitting.map((v) => v.length)),
          );
        }
      },
    );
  });

  it('an explanation suffices, and no fewer rules do', () => {
    const names = namesUpTo(5);
    forAll(150, modelOver(names), fc.constantFrom(2, -2, 4, -4, 5, -5), (model, given) => {
      const reasoner = new Reasoner(model);
      const { rules } = reasoner.encoding;
      const cases = subsetsOf(names).filter((subset) => subset.includes(names[Math.abs(given) - 1]) === given > 0);
      const maskOf = (test) => rules.reduce((mask, rule, at) => mask | (Number(test(rule)) << at), 0);
      const broken = cases.map((subset) => maskOf((rule) => !ruleHolds(model, rule, subset)));
      const suffices = (mask) => broken.every((bits) => bits & mask);
      const conflict = explainConflict(reasoner, [], [given]);
      expect(conflict ? suffices(maskOf((rule) => conflict.rules.includes(rule))) : !suffices(-1)).toBe(true);
      const sizes = [...Array(2 ** rules.length).keys()]
        .filter(suffices)
        .map((mask) => mask.toString(2).replaceAll('0', '').length);
      expect(conflict?.rules.length).toBe(sizes.sort((a, b) => a - b)[0]);
    });
  });

  it('redundant constraints can go together, and then no other can', () => {
    forAll(200, modelOver(namesUpTo(6), 5), (model) => {
      const without = (gone) =>
        variantKeys({ ...model, constraints: model.constraints.filter((c) => !gone.includes(c)) });
      const [redundant, variants] = [redundantConstraints(new Reasoner(model)), variantKeys(model)];
      expect(without(redundant)).toEqual(variants);
      for (const kept of model.constraints.filter((c) => variants.length > 0 && !redundant.includes(c))) {
        expect(without([...redundant, kept])).not.toEqual(variants);
      }
    });
  });

  it('diff finds a variant gained and one lost wherever there is one', () => {
    const names = namesUpTo(6);
    const other = fc.oneof(modelOver(names, 1), modelOver(names.slice(0, 5), 1), modelOver(names.toReversed(), 1));
    const edited = fc
      .tuple(modelOver(names), modelOver(names, 1))
      .map(([a, b]) => [a, { ...a, constraints: b.constraints }]);
    forAll(500, fc.oneof(fc.tuple(modelOver(names, 1), other), edited), ([before, after]) => {
      const { gained, lost } = compareModels(new Reasoner(before), new Reasoner(after));
      for (const [witness, has, lacks] of [
        [gained, after, before],
        [lost, before, after],
      ]) {
        const lacking = new Set(variantKeys(lacks));
        const only = variantKeys(has).filter((key) => !lacking.has(key));
        expect(only.length > 0 ? only : [undefined]).toContain(JSON.stringify(witness?.features.toSorted()));
      }
    });
  });
});

describe('anomalies in words', () => {
  const reasoner = new Reasoner(
    small.yamlModel(`features:
  App:
    optional:
      Old: { optional: [Older] }
      Log:
      Web: { optional: [Tls] }
constraints:
  - App requires Log
  - Old excludes Log
  - Web requires Tls
`),
  );

  it('warns once of a dead subtree, and never calls it false optional', () => {
    expect(
      anomalyWarnings(reasoner, 'model.yaml', () => 'analyze')
        .map(toJson)
        .map(({ line, message }) => [line, message]),
    ).toEqual([
      [4, "'Old' is dead: no valid variant has it, nor 'Older' below it."],
      [5, "'Log' is false optional: every variant with 'App' has it."],
      [6, "'Tls' is false optional: every variant with 'Web' has it."],
    ]);
  });

  it('explains by the rules as they were written', () => {
    const statuses = [0, 1, 2, 3, 4, 5].map((index) => explainFeature(reasoner, index));
    expect(statuses.map(({ status }) => status)).toEqual(['core', 'dead', 'dead', 'core', 'optional', 'falseOptional']);
    expect(statuses[2].reasons.map(({ message }) => message)).toContain('A constraint says: Old excludes Log');
    expect(statuses[5].reasons.map(({ message }) => message)).toEqual(['A constraint says: Web requires Tls']);
  });

  it('blames a void model on the rules that clash', () => {
    const model = small.yamlModel(
      'features: { R: { mandatory: [A], optional: [B] } }\nconstraints:\n  - B\n  - not A\n',
    );
    expect(toJson(voidError(new Reasoner(model)))).toMatchObject({ line: 4, notes: { length: 3 } });
    expect(voidError(reasoner)).toBeUndefined();
  });

  it.each([1, 3000])('does linear work on a wide alternative, with %i of its members in constraints', (mentioned) => {
    const members = namesUpTo(3000).map((name) => `\t\t\t${name}\n`);
    const constraints = namesUpTo(mentioned).map((name) => `\t${name} => !F7\n`);
    const text = `features\n\tR\n\t\talternative\n${members.join('')}constraints\n${constraints.join('')}\tF7 => F0`;
    const wide = new Reasoner(read('wide.uvl', text).model);
    expect(findAnomalies(wide)).toEqual({ void: false, core: [0], dead: [8], falseOptional: [] });
    expect(wide.solver.steps).toBeLessThan(50_000);
  });
});
