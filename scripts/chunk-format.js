// V8 caches the code of scripts, but esbuild splits only ES modules. So each module that it gives becomes a script:
// one function, which takes the loader of src/host/node/launch/launch.ts and returns the exports.
import { init, parse } from 'es-module-lexer';

await init;

/** Written round an `import()`, this loads the chunk at once and gives its exports. */
export const SYNCHRONOUS = '__loadNow';

const STATIC = -1;
const META = -2;

const loading = (specifier) =>
  specifier.startsWith('./') ? `__loader.chunk("${specifier.slice(2)}")` : `require("${specifier}")`;

/** The declarations that stand for `import CLAUSE from 'specifier'`. */
function declarations(statement, specifier) {
  const value = loading(specifier);
  const clause = /^import\s*(.*?)\s*(from\s*)?"[^"]+"$/s.exec(statement)[1];
  const [, whole, named] = /^(?:\*\s*as\s+)?([\w$]+)?\s*,?\s*(\{.*\})?$/s.exec(clause);
  if (!whole && !named) return value;
  const patterns = [whole, named?.replace(/\s+as\s+/g, ':')].filter(Boolean);
  return `const ${patterns.map((pattern) => `${pattern}=${value}`).join(',')}`;
}

/** The edit that turns the module's last statement, its one `export`, into a `return`. */
function returning(module, exports) {
  const start = module.lastIndexOf('export', exports[0].ln ? exports[0].ls - 1 : exports[0].s);
  const statement = /^export\s*(?:default (\w+\(\))|\{[^}]*\})/.exec(module.slice(start));
  if (!statement) throw new Error(`esbuild wrote an export of an unknown form: ${module.slice(start, start + 80)}`);
  const [{ length }, commonJs] = statement;
  const fields = exports.map(({ n: name, ln: local }) => `${name}:${commonJs ?? local}`);
  // esbuild wraps an ES module that CommonJS reaches in a function, and its variables are empty until that has run.
  const calls = exports.filter(({ ln: local }) => /^init_(?!exports|default)/.test(local)).map(({ ln }) => `${ln}();`);
  return { start, end: start + length, text: `${calls.join('')}return{${fields.join(',')}}` };
}

/** Exports are copied once, when the chunk has run, so a module may not export a variable that it later assigns. */
export function asScript(module) {
  const [imports, exports] = parse(module);
  const edits = imports.map(({ n: specifier, ss: start, se: end, d: kind }) => {
    if (kind === STATIC) return { start, end, text: declarations(module.slice(start, end), specifier) };
    if (kind === META) return { start, end, text: '__loader.meta' };
    if (module.endsWith(`${SYNCHRONOUS}(`, start))
      return { start: start - SYNCHRONOUS.length - 1, end, text: `(${loading(specifier)}` };
    return { start, end: start + 'import'.length, text: ' __loader.later' };
  });
  if (exports.length > 0) edits.push(returning(module, exports));
  let [body, at] = ['', 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    body += module.slice(at, start) + text;
    at = end;
  }
  return `(function(__loader,require){"use strict";${body}${module.slice(at)}\n})`;
}
