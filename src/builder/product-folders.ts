// Where each product goes. A folder's name depends only on the product and its line, never on what else is being
// built, so that shards and separate builds can share one output folder.
import path from 'node:path';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { writeAtomically } from '../host/write-file.js';
import { foldedPath } from '../line/file-names.js';
import type { ModelFile } from '../line/line.js';

const MAX_NAME_LENGTH = 80;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** `name`, reduced to what every file system, shell and archive takes as one plain name. */
export function plainName(name: string): string {
  const ascii = name
    .normalize('NFKD')
    .replace(/[\p{M}']/gu, '')
    .replace(/[^\w+.-]+/g, '-');
  const plain =
    ascii
      .replace(/^[-+.]+/, '')
      .slice(0, MAX_NAME_LENGTH)
      .replace(/[-.]+$/, '') || 'product';
  return DEVICE.test(plain) ? `_${plain}` : plain;
}

/**
 * A name is its own folder if it is plain and nothing else has it, in any case. Other folders end in `@` and a digest.
 * The names of unnamed variants are plain and differ from one another already, but a product may have taken one.
 */
export function folderNamer({ products }: Pick<ModelFile, 'products'>): (name: string, isProduct: boolean) => string {
  const claims = new Map<string, number>();
  for (const { name } of products) claims.set(foldedPath(name), (claims.get(foldedPath(name)) ?? 0) + 1);
  return (name, isProduct) => {
    const claimed = claims.get(foldedPath(name)) ?? 0;
    const free = isProduct ? claimed === 1 && plainName(name) === name : claimed === 0 && !DEVICE.test(name);
    return free ? name : `${plainName(name)}@${digest(JSON.stringify([name, isProduct])).slice(0, 10)}`;
  };
}

function holdsAlready({ files }: Host, file: string, content: Buffer, executable: boolean): boolean {
  try {
    const info = files.info(file);
    return (
      info?.size === content.length && (!executable || (info.mode & 0o100) !== 0) && files.read(file).equals(content)
    );
  } catch {
    return false;
  }
}

/** Leaves a file that is already right alone, with its time, so that later steps of a build see no change. */
export function install(host: Host, file: string, content: Buffer, executable: boolean): void {
  if (!holdsAlready(host, file, content, executable)) writeAtomically(host, file, content, { executable });
}

/** Removes what an earlier build made and this one does not, so that nobody takes it for current. */
export function withdraw({ files }: Host, file: string): void {
  // A folder in its place is the user's.
  if ((files.linkInfo(file)?.kind ?? 'folder') === 'folder') return;
  try {
    files.remove(file);
    files.removeEmptyFolder(path.dirname(file));
  } catch {
    // The folder holds other files.
  }
}
