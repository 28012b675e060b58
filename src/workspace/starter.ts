// The files of a new project: one of the package's lines, its schema for editors, and CI.
import path from 'node:path';
import { assetPath, readAsset } from '../host/assets.js';
import type { Host } from '../host/host.js';
import type { Output } from '../line/product/product.js';
import { writeNew } from './write-folder.js';

export const EXAMPLES = ['hello', 'sal', 'graph'] as const;
export type Example = (typeof EXAMPLES)[number];

/** Maps names in templates/init/project to real ones. They have no dot there, as npm drops or obeys such files. */
const PROJECT_FILES = {
  'github-workflow.yml': '.github/workflows/polyr.yml',
  'gitlab-ci.yml': '.gitlab-ci.yml',
  gitignore: '.gitignore',
};

function filesBelow(host: Host, home: string, folder: string): Output[] {
  return host.files.list(assetPath(host, home, folder)).flatMap((entry) => {
    const name = `${folder}/${entry}`;
    const isFolder = host.files.info(assetPath(host, home, name))?.kind === 'folder';
    return isFolder ? filesBelow(host, home, name) : [{ path: name, text: readAsset(host, home, name) }];
  });
}

/**
 * Writes nothing if a file of the line exists. A project's own CI files and .gitignore stay, and are given as `kept`.
 */
export function writeStarter(host: Host, folder: string, example: Example): { written: string[]; kept: string[] } {
  const home = example === 'hello' ? 'templates/init' : '.';
  const lineFile = `product-lines/${example}.yaml`;
  const shared = [
    { path: 'product-lines/line.schema.json', text: readAsset(host, 'src/line/line.schema.json') },
    ...Object.entries(PROJECT_FILES).map(([name, to]) => ({
      path: to,
      text: readAsset(host, 'templates/init/project', name).replaceAll('LINE', lineFile),
    })),
  ];
  const kept = shared.filter((file) => host.files.info(path.join(folder, file.path)));
  const outputs = [
    { path: lineFile, text: readAsset(host, home, lineFile).replace(/\$schema=.*/, '$$schema=./line.schema.json') },
    ...filesBelow(host, home, `features/${example}`),
    ...filesBelow(host, home, `templates/${example}`),
    ...shared.filter((file) => !kept.includes(file)),
  ];
  writeNew(host, folder, outputs);
  const paths = (files: readonly Output[]): string[] => files.map((file) => path.join(folder, file.path));
  return { written: paths(outputs), kept: paths(kept) };
}
