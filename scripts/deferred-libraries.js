// Libraries that are imported at the start but that few commands call. This plugin of esbuild gives their importers a
// stand-in, which loads the library when it is first used.
import { isBuiltin } from 'node:module';
import { SYNCHRONOUS } from './chunk-format.js';

/** oclif needs these only for help, for plugins or on Windows. */
const FOR_OCLIF = `ansi-escapes ansis clean-stack cli-spinners ejs get-package-type indent-string lilconfig minimatch
  semver string-width supports-color tinyglobby widest-line wrap-ansi node:child_process node:fs/promises
  node:perf_hooks node:readline`.split(/\s+/);
/** Our own source may import only functions of these. */
const FOR_US = ['tinyglobby', 'node:child_process', 'node:module', 'node:readline'];

const loading = (name) => (isBuiltin(name) ? `require('${name}')` : `${SYNCHRONOUS}(import('${name}'))`);

// oclif looks for three small files that never exist, which would start Node's pool of threads.
const READ_AT_ONCE = "key === 'readFile' ? async (...values) => require('node:fs').readFileSync(...values) :";

const STAND_INS = {
  required: (name) => `module.exports = new Proxy(() => {}, {
    get: (_, key) => ${name === 'node:fs/promises' ? READ_AT_ONCE : ''}
      key === '__esModule' || (${loading(name)}[key] ?? ${loading(name)}.default?.[key]),
    apply: (_, self, values) => ${loading(name)}.default(...values),
  });`,
  async imported(name) {
    const functions = Object.entries(await import(name)).filter(([, value]) => typeof value === 'function');
    return functions
      .filter(([key]) => /^(?!default$)[a-z]/.test(key))
      .map(([key]) => `export const ${key} = (...values) => ${loading(name)}.${key}(...values);`)
      .join('\n');
  },
  // oclif asks every time whether this is WSL, and for PowerShell only on Windows.
  wsl: () => `export { default as isWsl } from 'is-wsl';
    export const powerShellPath = async () => (await import('wsl-utils')).powerShellPath();`,
  // fdir would search node_modules for picomatch as it loads, though tinyglobby hands it the bundled one.
  searchless: () => 'export const createRequire = () => ({});',
};

function standInFor(name, importer) {
  if (/node_modules.fdir\b/.test(importer)) return name === 'module' ? 'searchless' : undefined;
  if (!/@oclif.core/.test(importer)) return /\.ts$/.test(importer) && FOR_US.includes(name) ? 'imported' : undefined;
  return name === 'wsl-utils' ? 'wsl' : FOR_OCLIF.includes(name) ? 'required' : undefined;
}

export const deferredLibraries = {
  name: 'deferred-libraries',
  setup(bundler) {
    const filter = new RegExp(`^(${[...FOR_OCLIF, ...FOR_US, 'wsl-utils', 'module'].join('|')})$`);
    bundler.onResolve({ filter }, ({ path, importer, resolveDir }) => {
      const namespace = standInFor(path, importer);
      return namespace && { path, namespace, pluginData: resolveDir };
    });
    for (const [namespace, standIn] of Object.entries(STAND_INS))
      bundler.onLoad({ filter: /./, namespace }, async ({ path, pluginData }) => ({
        contents: await standIn(path),
        resolveDir: pluginData,
      }));
  },
};
