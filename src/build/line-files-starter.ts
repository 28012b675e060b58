// The files of a new project: one of the package's lines, its schema for editors, and CI.
import fs from 'node:fs';
import path from 'node:path';
import type { Output } from '../line/product.js';
import { assetPath, readAsset } from './assets.js';
import { statOf } from './line-files-locate.js';
import { writeNew } from './line-files-write.js';

export const EXAMPLES = ['hello', 'sal', 'graph'] as const;
export type Example = (typeof EXAMPLES)[number];

/** From the name in templates/init/project, where npm would drop or obey a dotted one. */
const PROJECT_FILES = {
  'github-workflow.yml': '.github/workflows/polyr.yml',
  'gitlab-ci.yml': '.gitlab-ci.yml',
  gitignore: '.gitignore',
};

function filesBelow(home: string, folder: string): Output[] {
  return fs.readdirSync(assetPath(home, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesBelow(home, name) : [{ path: name, text: readAsset(home, name) }];
  });
}

/** Writes nothing if a file of the line exists. A project's own CI files and .gitignore stay, and are given as `kept`. */
export function writeStarter(folder: string, example: Example): { written: string[]; kept: string[] } {
  const home = example === 'hello' ? 'templates/init' : '.';
  const lineFile = `product-lines/${example}.yaml`;
  const shared = [
    { path: 'product-lines/line.schema.json', text: readAsset('src/line/line.schema.json') },
    ...Object.entries(PROJECT_FILES).map(([name, to]) => ({
      path: to,
      text: readAsset('templates/init/project', name).replaceAll('LINE', lineFile),
    })),
  ];
  const kept = shared.filter((file) => statOf(path.join(folder, file.path)));
  const outputs = [
    { path: lineFile, text: readAsset(home, lineFile).replace(/\$schema=.*/, '$$schema=./line.schema.json') },
    ...filesBelow(home, `features/${example}`),
    ...filesBelow(home, `templates/${example}`),
    ...shared.filter((file) => !kept.includes(file)),
  ];
  writeNew(folder, outputs);
  const paths = (files: readonly Output[]): string[] => files.map((file) => path.join(folder, file.path));
  return { written: paths(outputs), kept: paths(kept) };
}
