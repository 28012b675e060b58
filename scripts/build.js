// Bundles src/ into dist/, libraries included. What is behind an `await import` goes into chunks of its own, which
// dist/launch.cjs loads through V8's code cache. The other files of dist/ only name an entry point to it.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { asScript } from './chunk-format.js';
import { deferredLibraries } from './deferred-libraries.js';
import { VALIDATOR_MODULE, validatorSource } from './line-validator.js';
import { updateFolder } from './update-folder.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const find = (...patterns) => globSync(patterns, { cwd: root });
const dist = path.join(root, 'dist');
const isPackage = process.argv.includes('--package');
const shared = { absWorkingDir: root, bundle: true, write: false, outbase: 'src', outdir: 'dist', logLevel: 'warning' };
const forNode = { ...shared, platform: 'node', target: 'node20', minifyWhitespace: !process.env.POLYR_DEBUG };
const nameInDist = (file) => path.relative(dist, path.resolve(root, file)).replaceAll(path.sep, '/');

const lineValidator = {
  name: 'line-validator',
  setup(bundler) {
    const filter = new RegExp(`^${VALIDATOR_MODULE}$`);
    bundler.onResolve({ filter }, (module) => ({ path: module.path, namespace: 'generated' }));
    bundler.onLoad({ filter, namespace: 'generated' }, () => ({ contents: validatorSource(), resolveDir: root }));
  },
};

const threads = find('src/**/*.worker.ts').map((file) => file.slice('src/'.length, -'.ts'.length));
const sources = { main: 'src/cli/main.ts', index: 'src/index.ts' };
for (const thread of threads) sources[thread] = `src/${thread}.ts`;

const [{ metafile, outputFiles: chunks }, { outputFiles: pages }] = await Promise.all([
  build({
    ...forNode,
    entryPoints: Object.values(sources),
    format: 'esm',
    splitting: true,
    // A name that follows the content lets the chunks of two builds stand side by side.
    entryNames: 'chunks/[name]-[hash]',
    chunkNames: 'chunks/[name]-[hash]',
    supported: { 'top-level-await': false },
    // oclif looks for these, and does without.
    external: ['typescript', 'pnpapi'],
    plugins: [lineValidator, deferredLibraries],
    metafile: true,
  }),
  build({ ...shared, entryPoints: find('src/**/*.page.ts'), format: 'iife', minify: true }),
]);

const files = new Map([
  ...chunks.map((chunk) => [nameInDist(chunk.path), asScript(chunk.text)]),
  ...pages.map((page) => [nameInDist(page.path), page.text]),
]);

// Cache keys hold this, so that no other build of polyr can take what this one made for its own.
const hash = createHash('sha256');
for (const name of [...files.keys()].sort()) hash.update(files.get(name));
const fingerprint = hash.digest('hex');

const outputOf = (source) => Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === source);
const entries = Object.entries(sources).map(([name, source]) => [name, path.basename(outputOf(source)[0])]);
const launcher = await build({
  ...forNode,
  entryPoints: ['src/host/node/launch/launch.ts'],
  format: 'cjs',
  define: { POLYR_BUILD: JSON.stringify({ fingerprint, entries: Object.fromEntries(entries) }) },
});

files.set('fingerprint', fingerprint);
files.set('launch.cjs', launcher.outputFiles[0].text);
files.set('main.cjs', "module.exports = require('./launch.cjs').command();\n");
for (const thread of threads) {
  const launch = path.posix.relative(path.posix.dirname(thread), 'launch.cjs');
  files.set(`${thread}.cjs`, `require('./${launch}').thread('${thread}');\n`);
}
files.set(
  'index.js',
  `import { createRequire } from 'node:module';
export const { ${outputOf(sources.index)[1].exports.join(', ')} } =
  createRequire(import.meta.url)('./launch.cjs').library();
`,
);

// A package holds nothing of earlier builds.
if (isPackage) rmSync(dist, { recursive: true, force: true });
updateFolder(dist, files);

function writeDeclarations() {
  const tsc = [path.join(root, 'node_modules/typescript/bin/tsc'), 'src/index.ts', '--ignoreConfig', '--noCheck'];
  const options = '--strict --module nodenext --declaration --emitDeclarationOnly --rootDir src --outDir dist/types';
  execFileSync(process.execPath, [...tsc, ...options.split(' ')], { cwd: root, stdio: 'inherit' });
}

function writeLicences() {
  const inputs = Object.keys(metafile.inputs);
  const libraries = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...libraries].sort().map((library) => {
    const files = globSync('licen[cs]e*', { cwd: path.join(root, library), caseSensitiveMatch: false, absolute: true });
    const { name, version, license } = JSON.parse(readFileSync(path.join(root, library, 'package.json'), 'utf8'));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(file, 'utf8'))].join('\n\n');
  });
  writeFileSync(path.join(root, 'dist/bundled-licences.txt'), notices.join('\n\n'));
}

// Only a package needs these, and they take longer than all the rest.
if (isPackage) {
  writeDeclarations();
  writeLicences();
}
