// What a small command costs, whole process, beside a Node that does nothing: with V8's code cache, and without it.
// Usage: node bench/start-up.js [FOLDER OF ANOTHER BUILT POLYR [LINE FILE TO PROVE TOO]]
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { measure, ratio, root, scratchFolder, seconds, table } from './support/measure.js';

const [other, line] = process.argv.slice(2).map((file) => path.resolve(file));
const folder = scratchFolder();
const notAFolder = path.join(folder, 'file');
writeFileSync(notAFolder, '');

const command =
  (...args) =>
  (tool) => [path.join(tool, 'bin/run.js'), ...args];

function libraryCall(tool) {
  const library = JSON.stringify(pathToFileURL(path.join(tool, 'dist/index.js')));
  return ['--input-type=module', '-e', `import { count } from ${library}; await count('sal');`];
}

const TASKS = {
  '`--version`': command('--version'),
  '`--help`': command('--help'),
  '`count sal`': command('count', 'sal'),
  '`variants sal`': command('variants', 'sal'),
  '`validate sal`': command('validate', 'sal'),
  '`check sal`': command('check', 'sal'),
  "the library's `count`": libraryCall,
  ...(line && { [`\`check\` of ${path.parse(line).name}`]: command('check', line) }),
};

// Reading extra certificates would more than double bare Node's time, and flatter every ratio.
const node = (argsFor, tool, cache = folder) => ({
  command: [process.execPath, ...argsFor(tool)],
  cwd: tool,
  env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, XDG_CACHE_HOME: cache },
});

const rows = Object.entries(TASKS).map(([name, argsFor]) => {
  const contestants = {
    bare: node(() => ['-e', '0'], root),
    warm: node(argsFor, root),
    cold: node(argsFor, root, notAFolder),
    // Another version may have other functions.
    ...(other && argsFor !== libraryCall && { other: node(argsFor, other) }),
  };
  const { bare, warm, cold, other: peer } = measure(contestants, { repeats: 5, warmUps: 1 });
  const toPeer = peer ? [ratio(peer.cpu, bare.cpu), ratio(warm.cpu, peer.cpu)] : [];
  return [name, seconds(warm.cpu), ratio(warm.cpu, bare.cpu), ratio(cold.cpu, bare.cpu), ...toPeer];
});
const header = ['Command', 'CPU time', 'To bare Node', 'With no code cache'];
console.log(table([...header, ...(other ? ['The other, to bare Node', 'To the other'] : [])], rows));
