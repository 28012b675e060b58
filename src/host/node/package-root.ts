import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// This code runs from src in tests, and from any depth of dist once bundled.
function findRoot(): string {
  let folder = path.dirname(fileURLToPath(import.meta.url));
  while (!fs.existsSync(path.join(folder, 'package.json')) && folder !== path.dirname(folder))
    folder = path.dirname(folder);
  return folder;
}

export const packageRoot = findRoot();
