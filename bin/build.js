// Bundles src/ into dist/. Each command is an entry of its own, so it loads only what it uses.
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
await Promise.all([
  build({
    ...shared,
    entryPoints: [
      { in: 'src/commands/support/main.ts', out: 'main' },
      ...find('src/index.ts', 'src/commands/*.ts', 'src/**/*.worker.ts'),
    ],
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    // Libraries are bundled too: finding and reading their hundreds of files was most of a short command's time.
    external: ['typescript', 'pnpapi'],
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
    plugins: [lineValidator],
  }),
  build({ ...shared, entryPoints: find('src/**/*.page.ts'), format: 'iife', minify: true }),
]);

// Cache keys hold this, so that no other build of polyr can take what this one made for its own.
const fingerprint = createHash('sha256');
for (const file of find('dist/**/*.js').sort()) fingerprint.update(readFileSync(path.join(root, file)));
writeFileSync(path.join(root, 'dist/fingerprint'), fingerprint.digest('hex'));

// Only a package needs the library's declarations, and they take longer than all the rest.
if (process.argv.includes('--types')) {
  const tsc = [path.join(root, 'node_modules/typescript/bin/tsc'), 'src/index.ts', '--ignoreConfig', '--noCheck'];
  const options = '--strict --module nodenext --declaration --emitDeclarationOnly --rootDir src --outDir dist/types';
  execFileSync(process.execPath, [...tsc, ...options.split(' ')], { cwd: root, stdio: 'inherit' });
}
