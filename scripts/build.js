// Bundles src/ into dist/. The command is one file, libraries included: Node takes as long to find and link a file as
// to scan 100 KB of it. A module behind an `await import` is still run only when it is asked for.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { VALIDATOR_MODULE, validatorSource } from './line-validator.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const find = (...patterns) => globSync(patterns, { cwd: root });
const shared = { absWorkingDir: root, bundle: true, outbase: 'src', outdir: 'dist', logLevel: 'warning' };

const lineValidator = {
  name: 'line-validator',
  setup(bundler) {
    const filter = new RegExp(`^${VALIDATOR_MODULE}$`);
    bundler.onResolve({ filter }, (module) => ({ path: module.path, namespace: 'generated' }));
    bundler.onLoad({ filter, namespace: 'generated' }, () => ({ contents: validatorSource(), resolveDir: root }));
  },
};

rmSync(path.join(root, 'dist'), { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  build({
    ...shared,
    entryPoints: [{ in: 'src/cli/main.ts', out: 'main' }, ...find('src/index.ts', 'src/**/*.worker.ts')],
    platform: 'node',
    target: 'node20',
    format: 'esm',
    minifyWhitespace: !process.env.POLYR_DEBUG,
    // oclif looks for these, and does without.
    external: ['typescript', 'pnpapi'],
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
    plugins: [lineValidator],
    metafile: true,
  }),
  build({ ...shared, entryPoints: find('src/**/*.page.ts'), format: 'iife', minify: true }),
]);

// Cache keys hold this, so that no other build of polyr can take what this one made for its own.
const fingerprint = createHash('sha256');
for (const file of find('dist/**/*.js').sort()) fingerprint.update(readFileSync(path.join(root, file)));
writeFileSync(path.join(root, 'dist/fingerprint'), fingerprint.digest('hex'));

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
if (process.argv.includes('--package')) {
  writeDeclarations();
  writeLicences();
}
