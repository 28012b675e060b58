// The C of a line's variant, and the copy of it that a generated product gets.
import path from 'node:path';
import type { Host } from '../host/host.js';
import { competingPaths } from '../line/file-names.js';
import type { Conditional, Line, Variant } from '../line/line.js';
import { holds } from '../logic/formula.js';
import type { CCode } from '../toolchain/foreign/c-code.js';
import { withHeaders } from '../toolchain/foreign/headers.js';
import { commonFolder } from '../host/paths.js';
import type { FolderFile } from '../workspace/write-folder.js';

export function variantC({ c }: Line, { features }: Pick<Variant, 'features'>): CCode {
  const selected = new Set(features);
  const applies = ({ when }: Conditional): boolean => holds(when, selected);
  return {
    sources: c.sources.filter(applies).map(({ source }) => source),
    includes: c.includes.filter(applies).map(({ folder }) => folder),
    libraries: c.libraries.filter(applies).map(({ name, nameSpan }) => ({ name, span: nameSpan })),
  };
}

/** The sources and their headers, laid out as they are, so that each `#include` still finds its file. */
export function copiesOfC(host: Host, code: CCode, others: readonly FolderFile[]): FolderFile[] {
  const files = withHeaders(host, code);
  if (files.size === 0) return [];
  const folder = commonFolder([...files.keys()]);
  for (let number = 0; ; number++) {
    const prefix = number === 0 ? '' : number === 1 ? 'c/' : `c-${number}/`;
    const copies = [...files]
      .map(([file, text]) => ({ path: prefix + path.relative(folder, file).split(path.sep).join('/'), text }))
      .filter((copy) => !others.some((other) => other.path === copy.path && copy.text.equals(Buffer.from(other.text))));
    const clashes = competingPaths([...others, ...copies].map((file) => file.path));
    if (!clashes.some(([earlier, later]) => earlier < others.length && later >= others.length)) return copies;
  }
}
