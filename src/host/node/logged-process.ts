// Runs a user's command with its output in a file, and leaves none of its processes behind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import type { ProcessOptions, ProcessResult } from '../host.js';
import { onInterrupt } from './interrupts.js';
import { ProcessTree } from './process-tree.js';

const WATCH_MILLISECONDS = 50;

/** A file keeps both streams in order, and unlike a pipe it leaves us no background process to wait for. */
export async function runLogged(
  file: string,
  args: readonly string[],
  log: string,
  { cwd, env, timeout = Infinity, maxOutput = Infinity }: ProcessOptions,
): Promise<ProcessResult> {
  const output = fs.openSync(log, 'a');
  let tree: ProcessTree | undefined;
  let watcher: NodeJS.Timeout | undefined;
  const release = onInterrupt(() => tree?.endNow());
  try {
    const detached = process.platform !== 'win32';
    const child = spawn(file, args, { cwd, env, detached, stdio: ['ignore', output, output] });
    if (child.pid !== undefined) tree = new ProcessTree(child.pid);
    const deadline = performance.now() + timeout * 1000;
    let exceeded: ProcessResult['exceeded'];
    const checkSize = (): void => void (fs.fstatSync(output).size > maxOutput && (exceeded ??= 'maxOutput'));
    watcher = setInterval(() => {
      if (performance.now() > deadline) exceeded ??= 'timeout';
      checkSize();
      if (exceeded) void tree?.end();
    }, WATCH_MILLISECONDS);
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    checkSize();
    const ending = signal ? { status: 128 + os.constants.signals[signal], signal } : { status: code ?? 1 };
    return { ...ending, exceeded, stdout: Buffer.alloc(0), stderr: Buffer.alloc(0) };
  } finally {
    clearInterval(watcher);
    await tree?.end();
    if (fs.fstatSync(output).size > maxOutput) fs.ftruncateSync(output, Math.floor(maxOutput));
    fs.closeSync(output);
    release();
  }
}
