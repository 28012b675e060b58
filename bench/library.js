// What a program pays for the library: the time to compile it and the size of its executable, by what it uses.
// Usage: node bench/library.js [FOLDER OF ANOTHER BUILT POLYR, to compare the empty program with]
import { rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { measure, ratio, root, scratchFolder, seconds, table } from './support/measure.js';

const USES = {
  nothing: '0',
  'Int.abs': 'Int.abs 0',
  'List.sort': 'List.length (List.sort String.compare String.cmdline_args)',
  StringMap: 'StringMap.size (StringMap.fromList (List.map (fn word => (word, 1)) String.cmdline_args))',
  'File.load': 'String.size (File.load String.cmdline_pgm) handle `Io _ => 1',
};

const folder = scratchFolder();
let edits = 0;

/** Each run compiles a new program, so only the runtime and the library can come from the cache. */
function contestant(name, tool, expression, isFirstUse = false) {
  const [source, output, cache] = ['mlpr', 'exe', 'cache'].map((kind) => path.join(folder, `${name}.${kind}`));
  return {
    command: [process.execPath, path.join(tool, 'bin/run.js'), 'compile', source, '-o', output],
    env: { ...process.env, POLYR_CACHE_DIR: cache },
    before() {
      writeFileSync(source, `fun main () = ${++edits} + (${expression})\n`);
      if (isFirstUse) rmSync(cache, { recursive: true, force: true });
    },
  };
}

function report(title, contestants, repeats) {
  const results = measure(contestants, { repeats, warmUps: 1 });
  const sizeOf = (name) => statSync(contestants[name].command.at(-1)).size;
  const [first] = Object.keys(contestants);
  const rows = Object.entries(results).map(([name, { cpu }]) => [
    name,
    seconds(cpu),
    ratio(cpu, results[first].cpu),
    sizeOf(name),
    ratio(sizeOf(name), sizeOf(first)),
  ]);
  console.log(`${table([title, 'CPU time', 'Ratio', 'Bytes', 'Ratio'], rows)}\n`);
}

const byUse = Object.entries(USES).map(([name, expression]) => [name, contestant(name, root, expression)]);
report('The program uses', Object.fromEntries(byUse), 5);

const [other] = process.argv.slice(2);
for (const isFirstUse of other ? [false, true] : []) {
  const both = { other: contestant('other', other, '0', isFirstUse), this: contestant('this', root, '0', isFirstUse) };
  report(`An empty program, ${isFirstUse ? 'empty' : 'warm'} cache`, both, isFirstUse ? 3 : 15);
}
