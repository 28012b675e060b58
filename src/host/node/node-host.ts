// The machine that this process runs on.
import { createRequire } from 'node:module';
import os from 'node:os';
import type { Host, Machine } from '../host.js';
import { nodeFileSystem } from './file-system.js';
import { deferInterrupts, onInterrupt } from './interrupts.js';
import { packageRoot } from './package-root.js';
import { nodeProcesses } from './processes.js';
import { nodeStreams } from './streams.js';
import { nodeSystem } from './system.js';
import { nodeThreads } from './threads.js';

function hasHeapRoom(bytes: number): boolean {
  // Loading this module takes milliseconds, which only the interpreter should pay.
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  const heap = v8.getHeapStatistics();
  return heap.used_heap_size + bytes < 0.75 * (heap.heap_size_limit - 64 * 2 ** 20);
}

const machine: Machine = {
  platform: process.platform,
  arch: process.arch,
  env: (name) => process.env[name],
  workingFolder: () => process.cwd(),
  homeFolder: () => os.homedir(),
  temporaryFolder: () => os.tmpdir(),
  cores: () => os.availableParallelism(),
  memory: () => Math.min(os.totalmem(), process.constrainedMemory() || Infinity),
  hasHeapRoom,
};

export const nodeHost: Host = {
  files: nodeFileSystem,
  processes: nodeProcesses,
  threads: nodeThreads,
  streams: nodeStreams,
  system: nodeSystem,
  machine,
  packageRoot,
  onInterrupt,
  deferInterrupts,
};
