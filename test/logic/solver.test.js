import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { init } from 'z3-solver';
import { backbone } from '../../src/logic/backbone.js';
import { atLeast, atMost } from '../../src/logic/cardinality.js';
import { isTrue } from '../../src/logic/cnf.js';
import { Gates } from '../../src/logic/gates.js';
import { smallestCore } from '../../src/logic/smallest-core.js';
import { smallestModel } from '../../src/logic/smallest-model.js';
import { Solver } from '../../src/logic/solver.js';
import { forAll, subsetsOf } from '../model/small-models.js';

const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const VARIABLES = 8;
const ASSIGNMENTS = subsetsOf(range(VARIABLES)).map((on) =>
  Uint8Array.from([0, ...range(VARIABLES)], (v) => on.includes(v)),
);
const literal = fc.constantFrom(...range(VARIABLES).flatMap((variable) => [variable, -variable]));
const literals = fc.array(literal, { maxLength: 5 });
const clause = fc.array(literal, { minLength: 2, maxLength: 4 });
const clauses = fc.array(clause, { maxLength: 35, size: 'max' });

const satisfies = (model, all) => all.every((clause) => clause.some((literal) => isTrue(literal, model)));
const units = (literals) => literals.map((literal) => [literal]);
const modelsOf = (all, assumed = []) => ASSIGNMENTS.filter((model) => satisfies(model, [...all, ...units(assumed)]));
const solverOf = (all, variableCount = VARIABLES) => new Solver({ variableCount, clauses: all });

function seeded(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32) * below);
}

describe('the solver, against brute force', () => {
  it('is right through any run of additions, pushes and calls', () => {
    const step = fc.record({
      action: fc.constantFrom('add', 'push', 'pop', 'solve', 'solveNear', 'solveNear'),
      literals,
      clause,
    });
    forAll(300, clauses, fc.array(step, { maxLength: 25, size: 'max' }), (given, steps) => {
      const all = [...given];
      const solver = solverOf(given);
      const pushed = [];
      for (const { action, literals, clause } of steps) {
        if (action === 'pop' || action === 'add')
          solver.popTo((pushed.length = action === 'add' ? 0 : pushed.length >> 1));
        if (action === 'add') solver.addClause(all[all.push(clause) - 1]);
        if (action === 'push' && solver.push(clause[0])) pushed.push(clause[0]);
        else if (action === 'push') expect(modelsOf(all, [...pushed, clause[0]])).toEqual([]);
        if (!action.startsWith('solve')) continue;
        const assumed = [...pushed, ...literals];
        if (solver[action](literals)) expect(satisfies(solver.model, [...all, ...units(assumed)])).toBe(true);
        else
          expect([solver.core().filter((l) => !assumed.includes(l)), modelsOf(all, solver.core())]).toEqual([[], []]);
        expect(solver.depth).toBe(pushed.length);
      }
    });
  });

  it('meets preferences in their order', () => {
    forAll(200, clauses, fc.array(literal, { maxLength: 10 }), (all, preferred) => {
      const solver = solverOf(all);
      solver.prefer(preferred);
      const score = (model) => preferred.map((literal) => Number(isTrue(literal, model))).join('');
      expect(solver.solve() ? score(solver.model) : undefined).toBe(modelsOf(all).map(score).sort().at(-1));
    });
  });

  it('tries the phases that were set, and tells what propagation implies', () => {
    const solver = solverOf(
      [
        [-1, 2],
        [-2, 3],
        [-4, -3],
      ],
      5,
    );
    solver.setPhase(5);
    solver.solve();
    expect([...solver.model.slice(1, 6)]).toEqual([0, 0, 0, 0, 1]);
    expect([solver.implied([1]), solver.implied([1, 4]), solver.trailSize]).toEqual([[1, 2, 3, -4], undefined, 0]);
  });

  it('finds the backbone and the smallest model', () => {
    forAll(200, clauses, fc.array(literal, { maxLength: 2 }), (all, assumed) => {
      const models = modelsOf(all, assumed);
      const solver = solverOf(all);
      const [signs, smallest] = [backbone(solver, VARIABLES, assumed), smallestModel(solver, VARIABLES, assumed)];
      if (models.length === 0) return void expect([signs, smallest]).toEqual([undefined, undefined]);
      const signOf = (v) => Number(models.every((model) => model[v])) - Number(models.every((model) => !model[v]));
      expect([...signs.slice(1)]).toEqual(range(VARIABLES).map(signOf));
      const sets = models.map((model) => range(VARIABLES).filter((variable) => model[variable]));
      expect(sets).toContainEqual(smallest);
      expect(smallest.length).toBe(Math.min(...sets.map(({ length }) => length)));
    });
  });

  it('finds the smallest core', () => {
    forAll(100, clauses, fc.tuple(...range(6).map((v) => fc.constantFrom(v, -v))), (all, soft) => {
      const models = modelsOf(all);
      const cores = subsetsOf(soft).filter((subset) => !models.some((model) => satisfies(model, units(subset))));
      const core = smallestCore(solverOf(all), soft, []);
      expect(core?.length ?? Infinity).toBe(Math.min(...cores.map(({ length }) => length)));
      if (core) expect(cores).toContainEqual(core);
    });
  });
});

describe('bounds', () => {
  it.each([
    [3, 2],
    [9, 1],
    [40, 1],
    [12, 5],
    [12, 9],
    [90, 44],
    [131, 65],
    [201, 120],
  ])('of %i literals at %i hold just when they should', (size, bound) => {
    const random = seeded(size);
    for (const [encode, meets] of [
      [atMost, (count) => count <= bound],
      [atLeast, (count) => count >= bound],
    ]) {
      const solver = solverOf([], size);
      for (const clause of encode(new Gates(solver), range(size), bound)) solver.addClause(clause);
      for (let trial = 0; trial < 40; trial++) {
        const on = new Set();
        while (on.size < bound + (trial % 3) - 1) on.add(1 + random(size));
        const implied = solver.implied(range(size).map((variable) => (on.has(variable) ? variable : -variable)));
        // Every further variable follows from the inputs, so counts are kept.
        expect(implied && implied.length + solver.trailSize).toBe(meets(on.size) ? solver.variableCount : undefined);
      }
    }
  });

  it.each([
    [4000, 1, 4],
    [2000, 1000, 300],
  ])('of %i literals at %i are far from quadratic', (size, bound, each) => {
    let count = 0;
    const gates = new Gates({ addVariable: () => size + ++count, addClause: () => count++ });
    expect(atMost(gates, range(size), bound).length + count).toBeLessThan(size * (each + 1));
  });
});

describe('the solver, on larger formulas', () => {
  it('proves that 8 pigeons fit no 7 holes, or gives up when told to', () => {
    const rows = range(8).map((pigeon) => range(7).map((hole) => (pigeon - 1) * 7 + hole));
    const apart = rows.flatMap((a, i) => rows.slice(0, i).flatMap((b) => a.map((v, hole) => [-v, -b[hole]])));
    const solver = solverOf([...rows, ...apart], 56);
    expect([solver.solveWithin([], 10), solver.solve()]).toEqual([undefined, false]);
  });

  it('agrees with Z3 on random 3-SAT at the threshold, under assumptions', async () => {
    const { Z3, em } = await init();
    const context = Z3.mk_context(Z3.mk_config());
    const random = seeded(4);
    const answers = [];
    for (let round = 0; round < 8; round++) {
      const size = 80 + 10 * round;
      const some = (count) => range(count).map(() => (1 + random(size)) * (random(2) ? 1 : -1));
      const all = range(size * 4).map(() => some(3));
      const term = (literal) => (literal > 0 ? `v${literal}` : `(not v${-literal})`);
      const script = [
        ...range(size).map((v) => `(declare-const v${v} Bool)`),
        ...all.map((c) => `(assert (or ${c.map(term).join(' ')}))`),
      ];
      const peer = Z3.mk_simple_solver(context);
      Z3.solver_inc_ref(context, peer);
      Z3.solver_from_string(context, peer, script.join(''));
      const ast = (literal) => {
        const variable = Z3.mk_const(
          context,
          Z3.mk_string_symbol(context, `v${Math.abs(literal)}`),
          Z3.mk_bool_sort(context),
        );
        return literal > 0 ? variable : Z3.mk_not(context, variable);
      };
      const solver = solverOf(all, size);
      for (let query = 0; query < 8; query++) {
        const assumed = some(query);
        const found = query % 2 ? solver.solveNear(assumed) : solver.solve(assumed);
        if (found) expect(satisfies(solver.model, [...all, ...units(assumed)])).toBe(true);
        const asked = found ? assumed : solver.core();
        expect(await Z3.solver_check_assumptions(context, peer, asked.map(ast))).toBe(found ? 1 : -1);
        answers.push(found);
      }
    }
    em.PThread.terminateAllThreads();
    expect(new Set(answers).size).toBe(2);
  });
});
