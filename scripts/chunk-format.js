// V8 caches the code of scripts, but esbuild splits only ES modules. So each module that it gives becomes a script:
// one function, which takes the loader of src/host/node/launch/launch.ts and returns the exports.
import { init, parse } from 'es-module-lexer';

await init;

const STATIC = -1;
const META = -2;

/** The declarations that stand for `import CLAUSE from 'specifier'`. */
function declarations(statement, specifier) {
  const isChunk = specifier.startsWith('./');
  const value = isChunk ? `__loader.chunk("${specifier.slice(2)}")` : `__loader.builtin("${specifier}")`;
  const clause = /^import\s*(.*?)\s*(from\s*)?"[^"]+"$/s.exec(statement)[1];
  const [, whole, named] = /^(?:\*\s*as\s+)?([\w$]+)?\s*,?\s*(\{.*\})?$/s.exec(clause);
  if (!whole && !named) return value;
  const patterns = [whole, named?.replace(/\s+as\s+/g, ':')].filter(Boolean);
  return `const ${patterns.map((pattern) => `${pattern}=${value}`).join(',')}`;
}

/** Exports are copied once, when the chunk has run, so a module may not export a variable that it later assigns. */
export function asScript(module) {
  const [imports, exports] = parse(module);
  const edits = imports.map(({ n: specifier, ss: start, se: end, d: kind }) => {
    if (kind === STATIC) return { start, end, text: declarations(module.slice(start, end), specifier) };
    if (kind === META) return { start, end, text: '__loader.meta' };
    return { start, end: start + 'import'.length, text: ' __loader.later' };
  });
  if (exports.length > 0) {
    const start = module.lastIndexOf('export', exports[0].ls - 1);
    const fields = exports.map(({ n: name, ln: local }) => `${name}:${local}`);
    edits.push({ start, end: module.indexOf('}', start) + 1, text: `return{${fields.join(',')}}` });
  }
  let [body, at] = ['', 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    body += module.slice(at, start) + text;
    at = end;
  }
  return `(function(__loader,require){"use strict";${body}${module.slice(at)}\n})`;
}
