// Bundles the extension with its libraries, and puts the line file's schema beside it.
import { copyFileSync } from 'node:fs';
import { build } from 'esbuild';

await build({
  entryPoints: ['src/extension.ts'],
  outfile: 'dist/extension.cjs',
  bundle: true,
  platform: 'node',
  target: 'node18',
  external: ['vscode'],
  logLevel: 'warning',
});
copyFileSync('../../src/line/line.schema.json', 'dist/line.schema.json');
