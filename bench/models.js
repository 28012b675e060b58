// node bench/models.js [FOLDER]: whole processes of polyr beside Z3, on each .uvl file of FOLDER, or on models made up here.
// polyr reads the model and finds core, dead and false-optional features. Z3 gets ready CNF and finds only core and dead.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { madeUpModel } from './support/made-up-model.js';

/** The peer: the consequence finder of Z3, on its SAT core. */
async function backboneWithZ3(file) {
  const { Z3, em } = await (await import('z3-solver')).init();
  const context = Z3.mk_context(Z3.mk_config());
  const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, 'QF_FD'));
  Z3.solver_inc_ref(context, solver);
  const text = readFileSync(file, 'utf8');
  Z3.solver_from_string(context, solver, text);
  const bool = Z3.mk_bool_sort(context);
  const [assumptions, variables, consequences] = [0, 1, 2].map(() => {
    const vector = Z3.mk_ast_vector(context);
    Z3.ast_vector_inc_ref(context, vector);
    return vector;
  });
  for (let variable = Number(/^; (\d+)/.exec(text)[1]); variable > 0; variable--) {
    Z3.ast_vector_push(context, variables, Z3.mk_const(context, Z3.mk_string_symbol(context, `v${variable}`), bool));
  }
  await Z3.solver_get_consequences(context, solver, assumptions, variables, consequences);
  const dead = Z3.ast_vector_to_string(context, consequences).split('(not ').length - 1;
  console.log(JSON.stringify([Z3.ast_vector_size(context, consequences) - dead, dead]));
  em.PThread.terminateAllThreads();
}

/** polyr's own reader and encoding, which the built commands do not export. */
async function loadEncoder(root, folder) {
  const outfile = path.join(folder, 'encoder.mjs');
  const contents = `export { readUvl } from './src/model/formats/uvl.ts'; export { encodeModel } from './src/model/encode.ts';`;
  const { build } = await import('esbuild');
  await build({ stdin: { contents, resolveDir: root }, bundle: true, format: 'esm', outfile });
  const { readUvl, encodeModel } = await import(pathToFileURL(outfile));
  const load = (file) => ({ path: file, text: readFileSync(file, 'utf8') });
  return (file) =>
    encodeModel(readUvl(load(file), (name, from) => load(path.join(from.source.path, '..', name))).model);
}

function smtLib({ featureCount, variableCount, clauses }) {
  const term = (literal) => (literal > 0 ? `v${literal}` : `(not v${-literal})`);
  const declarations = Array.from({ length: variableCount }, (_, index) => `(declare-const v${index + 1} Bool)`);
  const assertions = clauses.map((clause) => `(assert (or ${clause.map(term).join(' ') || 'false'}))`);
  return [`; ${featureCount}`, ...declarations, ...assertions].join('\n');
}

async function compare(given) {
  const { measure, megabytes, polyr, ratio, root, runOnce, scratchFolder, seconds, table } =
    await import('./support/measure.js');
  const scratch = scratchFolder();
  for (const size of given ? [] : [1000, 10_000])
    writeFileSync(path.join(scratch, `made-up-${size}.uvl`), madeUpModel(size));
  const folder = path.resolve(given ?? scratch);
  const encode = await loadEncoder(root, scratch);
  const rows = [];
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.uvl'))) {
    const [file, cnf] = [path.join(folder, name), path.join(scratch, 'model.smt2')];
    writeFileSync(cnf, smtLib(encode(file)));
    // One valid selection: the smallest variant, without its core features.
    const { core } = JSON.parse(runOnce(polyr('analyze', file, '--json')).stdout);
    const { features } = JSON.parse(runOnce(polyr('validate', file, '--complete', '--json')).stdout);
    const chosen = features.filter((feature, index) => index === 0 || !core.includes(feature));
    const contestants = {
      analyze: polyr('analyze', file, '--json'),
      z3: [process.execPath, fileURLToPath(import.meta.url), '--z3', cnf],
      validate: polyr('validate', file, ...chosen.map((feature) => `--feature=${feature}`), '--json'),
    };
    const { analyze, z3, validate } = measure(contestants, { repeats: 7 });
    const found = JSON.parse(analyze.stdout);
    assert.deepEqual([found.core.length, found.dead.length], JSON.parse(z3.stdout), `Z3 disagrees on ${name}`);
    let count;
    try {
      count = ratio(runOnce({ command: polyr('count', file, '--json') }).wall, analyze.wall);
    } catch (thrown) {
      if (!/budget/.test(thrown.message)) throw thrown;
      count = 'over budget';
    }
    const times = [seconds(analyze.wall), seconds(z3.wall), ratio(analyze.wall, z3.wall)];
    rows.push([
      name,
      found.featureCount,
      ...times,
      megabytes(analyze.memory),
      megabytes(z3.memory),
      ratio(validate.wall, analyze.wall),
      count,
    ]);
  }
  const header = [
    'Model',
    'Features',
    'analyze',
    'Z3',
    'analyze / Z3',
    'Memory',
    'Z3 memory',
    'validate -f / analyze',
    'count / analyze',
  ];
  console.log(table(header, rows));
}

await (process.argv[2] === '--z3' ? backboneWithZ3(process.argv[3]) : compare(process.argv[2]));
