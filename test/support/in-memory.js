// A project on a host without a disk, for quick calls of the operations.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { memoryHost } from '../../src/host/memory-host.js';
import { call } from '../../src/operations/call.js';
import { root } from './cli.js';

const PACKAGE = globSync(['runtime/**/*.mlpr', 'dist/fingerprint'], { cwd: root }).map((file) => [
  `/polyr/${file}`,
  readFileSync(path.join(root, file)),
]);

export function inMemory(files) {
  const host = memoryHost({ ...Object.fromEntries(PACKAGE), ...files });
  return { host, call: (...args) => call(host, ...args), read: (file) => host.files.read(file).toString() };
}
