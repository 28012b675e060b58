// Bundles src/ into dist/. Each command is an entry of its own, so it loads only what it uses.
import { rmSync } from 'node:fs';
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
    entryPoints: find('src/index.ts', 'src/commands/*.ts', 'src/**/*.worker.ts'),
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
    plugins: [lineValidator],
  }),
  build({ ...shared, entryPoints: find('src/**/*.page.ts'), format: 'iife', minify: true }),
]);
