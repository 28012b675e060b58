// The user's own headers, found without a compiler: by the `#include` lines, whatever `#if` stands around them.
import path from 'node:path';
import { stringLiteral } from '../../compiler/backend/c/text.js';
import type { Host } from '../../host/host.js';
import { absolutePath } from '../../host/paths.js';
import { readBytes } from '../../host/read-source.js';
import type { CCode } from './c-code.js';

/** Comments and strings are matched too, so that nothing in them is taken for a directive. */
const INCLUDE =
  /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|^[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;
const PRAGMA_ONCE = /^[ \t]*#[ \t]*pragma[ \t]+once\b/m;

function locate(host: Host, { includes }: CCode, from: string, quoted?: string, angled?: string): string | undefined {
  const name = quoted ?? angled;
  if (name === undefined) return undefined;
  const folders = quoted ? [path.dirname(from), ...includes] : includes;
  const files = path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name));
  return files.find((file) => host.files.info(file)?.kind === 'file');
}

/** The sources and all that they include, by their absolute paths. */
export function withHeaders(host: Host, code: CCode): Map<string, Buffer> {
  const found = new Map<string, Buffer>();
  const waiting = [...code.sources];
  for (const file of waiting) {
    if (found.has(absolutePath(host, file))) continue;
    const bytes = readBytes(host, file);
    found.set(absolutePath(host, file), bytes);
    for (const [, quoted, angled] of bytes.toString().matchAll(INCLUDE)) {
      const header = locate(host, code, file, quoted, angled);
      if (header && !path.isAbsolute(quoted ?? angled)) waiting.push(header);
    }
  }
  return found;
}

/** In a literal, a byte that is no UTF-8 must stay that byte. */
function textOf(bytes: Buffer): string {
  const text = bytes.toString();
  if (Buffer.from(text).equals(bytes)) return text.replace(/^\uFEFF/, '');
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => `\\${byte.charCodeAt(0).toString(8)}`);
}

/** All the sources as one text, with each header where it is included. `#line` keeps the places of errors. */
export function inlinedSources(host: Host, code: CCode): string {
  const guards = new Map<string, string>();
  const lineDirective = (line: number, file: string): string => `\n#line ${line} ${stringLiteral(file)}\n`;
  /** `known` are the guarded headers that are surely included by now. `isSure` is false under an `#if`. */
  const known = new Set<string>();
  const inlined = (file: string, above: readonly string[], isSure: boolean): string => {
    const identity = host.files.realPath(file);
    if (above.includes(identity) || known.has(identity)) return '';
    const text = textOf(readBytes(host, file));
    const hasGuard = /^(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*#\s*ifndef\s+(\w+)\s+#\s*define\s+\1\b/.test(text);
    if (isSure && (hasGuard || PRAGMA_ONCE.test(text))) known.add(identity);
    const body = text.replace(INCLUDE, (whole: string, quoted: string, angled: string, offset: number) => {
      const header = locate(host, code, file, quoted, angled);
      if (!header) return whole;
      const before = text.slice(0, offset);
      const count = (pattern: RegExp): number => before.match(pattern)?.length ?? 0;
      const depth = count(/^[ \t]*#[ \t]*if/gm) - count(/^[ \t]*#[ \t]*endif/gm) - Number(hasGuard);
      return inlined(header, [...above, identity], isSure && depth <= 0) + lineDirective(count(/\n/g) + 1, file);
    });
    const placed = `${lineDirective(1, file)}${body.replace(PRAGMA_ONCE, '')}\n`;
    if (!PRAGMA_ONCE.test(text)) return placed;
    if (!guards.has(identity)) guards.set(identity, `POLYR_INCLUDED_${guards.size}`);
    return `\n#ifndef ${guards.get(identity)}\n#define ${guards.get(identity)}${placed}#endif\n`;
  };
  return code.sources.map((file) => inlined(file, [], true)).join('');
}
