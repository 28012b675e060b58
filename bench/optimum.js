// node bench/optimum.js [FOLDER]: the best variant beside the optimiser of Z3, and what a budget adds to `validate`.
// Every feature of busybox.uvl, ecos.uvl and automotive01.uvl in FOLDER gets a seeded cost from 1 to 1,000. Both sides
// are whole processes, timed in CPU seconds. polyr reads the UVL; Z3 gets ready clauses, and a soft one for each cost.
// SEED gives other costs, Z3_SECONDS more time for Z3, and Z3_ENGINE (such as rc2) another of its methods.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const MODELS = ['busybox', 'ecos', 'automotive01'];
const SEED = Number(process.env.SEED ?? 1);
const REPEATS = Number(process.env.REPEATS ?? 3);
/** Of CPU time, for each goal. */
const Z3_SECONDS = Number(process.env.Z3_SECONDS ?? 20);

/** Prints the least weight of broken soft clauses, or null if time runs out. */
async function optimumWithZ3(file) {
  const { Z3, em } = await (await import('z3-solver')).init();
  if (process.env.Z3_ENGINE) Z3.global_param_set('opt.maxsat_engine', process.env.Z3_ENGINE);
  const context = Z3.mk_context(Z3.mk_config());
  const optimiser = Z3.mk_optimize(context);
  Z3.optimize_inc_ref(context, optimiser);
  Z3.optimize_from_string(context, optimiser, readFileSync(file, 'utf8'));
  const timer = setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (user + system < Z3_SECONDS * 1e6) return;
    console.log('null');
    process.exit(0);
  }, 100);
  assert.equal(await Z3.optimize_check(context, optimiser, []), 1);
  clearInterval(timer);
  console.log(Z3.ast_to_string(context, Z3.optimize_get_upper(context, optimiser, 0)));
  em.PThread.terminateAllThreads();
}

/** polyr's own reader, writer and encoding, which the built commands do not export. */
async function loadInternals(root, folder) {
  const outfile = path.join(folder, 'internals.mjs');
  const contents = ['model/formats/uvl', 'model/formats/write-uvl', 'model/encode', 'logic/random']
    .map((name) => `export * from './src/${name}.ts';`)
    .join('');
  const { build } = await import('esbuild');
  await build({ stdin: { contents, resolveDir: root }, bundle: true, format: 'esm', outfile });
  return import(pathToFileURL(outfile));
}

function smtLib({ variableCount, clauses }, costs, direction) {
  const term = (literal) => (literal > 0 ? `v${literal}` : `(not v${-literal})`);
  const sign = direction === 'minimise' ? -1 : 1;
  return [
    ...Array.from({ length: variableCount }, (_, index) => `(declare-const v${index + 1} Bool)`),
    ...clauses.map((clause) => `(assert (or ${clause.map(term).join(' ')}))`),
    ...costs.map((cost, index) => `(assert-soft ${term(sign * (index + 1))} :weight ${cost} :id cost)`),
  ].join('\n');
}

/** 200 features under one root, or in 50 alternatives, and the least and greatest sums of their costs. */
function budgetModel(costs, inAlternatives) {
  const entries = costs.map((cost, index) => `F${index}: { attributes: { cost: ${cost} } }`);
  const sum = (numbers) => numbers.reduce((a, b) => a + b);
  if (!inAlternatives) return [`features: { R: { optional: { ${entries.join(', ')} } } }`, 0, sum(costs)];
  const fours = (items) => Array.from({ length: 50 }, (_, group) => items.slice(4 * group, 4 * group + 4));
  const groups = fours(entries).map((members, at) => `G${at}: { alternative: { ${members.join(', ')} } }`);
  const [least, most] = [Math.min, Math.max].map((pick) => sum(fours(costs).map((four) => pick(...four))));
  return [`features: { R: { mandatory: { ${groups.join(', ')} } } }`, least, most];
}

async function compare(folder) {
  const { measure, polyr, ratio, root, runOnce, scratchFolder, seconds, table } = await import('./support/measure.js');
  const scratch = scratchFolder();
  const { encodeModel, Random, readUvl, writeUvl } = await loadInternals(root, scratch);
  const seededCosts = (length, random = new Random(SEED)) => Array.from({ length }, () => 1 + random.below(1000));
  const save = (name, text) => (writeFileSync(path.join(scratch, name), text), path.join(scratch, name));

  const optima = [];
  for (const name of folder ? MODELS : []) {
    const file = path.join(folder, `${name}.uvl`);
    const { model } = readUvl({ path: file, text: readFileSync(file, 'utf8') });
    const costs = seededCosts(model.features.length);
    const attributesOf = (cost) => new Map([['cost', { text: String(cost), value: cost }]]);
    const features = model.features.map((feature, index) => ({ ...feature, attributes: attributesOf(costs[index]) }));
    const priced = save('priced.uvl', writeUvl({ ...model, features }, {}).text);
    for (const direction of ['minimise', 'maximise']) {
      const { own } = measure(
        { own: polyr('validate', priced, `--${direction}`, 'cost', '--json') },
        { repeats: REPEATS },
      );
      const problem = save('problem.smt2', smtLib(encodeModel(model), costs, direction));
      const z3 = runOnce([process.execPath, fileURLToPath(import.meta.url), '--z3', problem]);
      const { total, optimal } = JSON.parse(own.stdout);
      const broken = JSON.parse(z3.stdout);
      assert.ok(optimal, `polyr ran out of its budget on ${name}`);
      if (broken !== null)
        assert.equal(total, direction === 'minimise' ? broken : costs.reduce((a, b) => a + b) - broken, name);
      const [peer, share] = [seconds(z3.cpu), ratio(own.cpu, z3.cpu)];
      const times = broken === null ? [`stopped at ${peer}`, `under ${share}`] : [peer, share];
      optima.push([name, `--${direction}`, total, seconds(own.cpu), ...times]);
    }
  }
  if (folder) console.log(`${table(['Model', 'Goal', 'Optimum', 'polyr', 'Z3', 'polyr / Z3'], optima)}\n`);

  const budgets = [false, true].map((inAlternatives) => {
    const [text, least, most] = budgetModel(seededCosts(200), inAlternatives);
    const contestants = { none: polyr('validate', save('none.yaml', text)) };
    for (const percent of [1, 10, 50, 90]) {
      const budget = least + Math.round(((most - least) * percent) / 100);
      contestants[percent] = polyr(
        'validate',
        save(`${percent}.yaml`, `${text}\nconstraints: [sum(cost) <= ${budget}]`),
      );
    }
    const { none, ...others } = measure(contestants, { repeats: REPEATS });
    const ratios = Object.values(others).map(({ cpu }) => ratio(cpu, none.cpu));
    return [inAlternatives ? 'in 50 alternatives' : 'optional', seconds(none.cpu), ...ratios];
  });
  console.log(table(['200 features', 'validate', 'Budget at 1%', '10%', '50%', '90%'], budgets));
}

await (process.argv[2] === '--z3' ? optimumWithZ3(process.argv[3]) : compare(process.argv[2]));
