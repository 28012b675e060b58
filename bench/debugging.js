// What --debug costs at run time, and what a call of C does. POLYR_TARGET chooses the target.
// Usage: node bench/debugging.js
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  geometricMean,
  measure,
  polyr,
  ratio,
  root,
  runOnce,
  scratchFolder,
  seconds,
  table,
} from './support/measure.js';
import { GROUPS } from './support/workloads.js';

const CALLS = 20_000_000;
const folder = scratchFolder();
const at = (name) => path.join(folder, name);
const compile = (out, ...args) => runOnce(polyr('compile', ...args, '-o', at(out), '--cache-dir', at('cache')));

const rows = Object.entries(Object.assign({}, ...Object.values(GROUPS))).map(([name, size]) => {
  const source = path.join(root, 'bench/programs', `${name}.mlpr`);
  compile('plain', source);
  compile('debug', source, '--debug');
  const { plain, debug } = measure(
    { plain: [at('plain'), `${size}`], debug: [at('debug'), `${size}`] },
    { repeats: 2 },
  );
  if (plain.stdout !== debug.stdout) throw new Error(`${name} prints something else with --debug.`);
  return { name, plain: plain.cpu, debug: debug.cpu };
});
console.log(
  table(
    ['', 'CPU time with --debug', 'Without', 'Ratio'],
    [
      ...rows.map(({ name, plain, debug }) => [name, seconds(debug), seconds(plain), ratio(debug, plain)]),
      ['Geometric mean', '', '', ratio(geometricMean(rows.map(({ plain, debug }) => debug / plain)))],
    ],
  ),
);

writeFileSync(at('next.c'), '#include <stdint.h>\nint64_t next(int64_t n) { return n + 1; }\n');
writeFileSync(
  at('calls.mlpr'),
  `val next = foreign "next" : int -> int
fun loop n = if n == ${CALLS} then 0 else loop (next n)
fun main () = loop 0`,
);
compile('calls', at('calls.mlpr'), at('next.c'));
const { calls } = measure({ calls: [at('calls')] }, { repeats: 2 });
console.log(`\nA call of C takes ${((calls.cpu / CALLS) * 1e9).toFixed(0)} ns.`);
