import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { VALIDATOR_MODULE, validatorSource } from '../../scripts/line-validator.js';
import { root } from './measure.js';

const validator = {
  name: 'validator',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(VALIDATOR_MODULE) }, () => ({ path: 'validator', namespace: 'made' }));
    onLoad({ filter: /./, namespace: 'made' }, () => ({ contents: validatorSource(), resolveDir: root }));
  },
};

/** Imports a file of this folder that uses polyr's source. It is bundled inside the package, to find the runtime. */
export async function importBundled(name) {
  const outfile = path.join(root, 'out', `bench-${process.pid}-${name}`);
  mkdirSync(path.dirname(outfile), { recursive: true });
  const entryPoints = [path.join(root, 'bench/support', name)];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    plugins: [validator],
  });
  return import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
}
